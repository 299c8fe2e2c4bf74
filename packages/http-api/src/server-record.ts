import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { prepareStateFolder } from "@rbs/daemon/internal";

export const RECORD_FILE = ".rbs/server.json";

/** How editors and scripts find the server of a workspace. */
export interface ServerRecord {
  readonly url: string;
  /** Empty if the server needs none. */
  readonly token: string;
  readonly pid: number;
}

/** The file appears whole, and is never readable by others. */
export function writeServerRecord(root: string, record: ServerRecord): void {
  const path = join(root, RECORD_FILE);
  const temporary = `${path}.${record.pid}`;
  prepareStateFolder(root);
  rmSync(temporary, { force: true });
  writeFileSync(temporary, `${JSON.stringify(record, null, 2)}\n`, { mode: 0o600, flag: "wx" });
  renameSync(temporary, path);
}

export function readServerRecord(root: string): ServerRecord | undefined {
  try {
    return JSON.parse(readFileSync(join(root, RECORD_FILE), "utf8")) as ServerRecord;
  } catch {
    return undefined;
  }
}

/** Leaves another server's record alone. */
export function removeServerRecord(root: string): void {
  if (readServerRecord(root)?.pid === process.pid) rmSync(join(root, RECORD_FILE), { force: true });
}
