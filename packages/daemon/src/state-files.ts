import { existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { systemErrorCode } from "@rbs/base/internal";

export const LOG_FILE = ".rbs/daemon.log";
const RECORD_FILE = ".rbs/daemon.json";
const LARGEST_LOG = 1 << 20;

/** Opens the file that takes the daemon's stderr, which is where Node reports running out of memory. */
export function openLog(root: string): number {
  prepareStateFolder(root);
  const path = join(root, LOG_FILE);
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  return openSync(path, size > LARGEST_LOG ? "w" : "a");
}

export function hasRecord(root: string): boolean {
  return existsSync(join(root, RECORD_FILE));
}

/** The record is for people and scripts. Clients do not read it, so failing to write it stops nothing. */
export function writeRecord(root: string, record: { socket: string; buildId: string; cacheDirectory: string }): void {
  const path = join(root, RECORD_FILE);
  try {
    prepareStateFolder(root);
    writeFileSync(`${path}.${process.pid}`, `${JSON.stringify({ pid: process.pid, ...record }, null, 2)}\n`);
    renameSync(`${path}.${process.pid}`, path);
  } catch (error) {
    if (!systemErrorCode(error)) throw error;
  }
}

export function recordedPid(root: string): number | undefined {
  try {
    return (JSON.parse(readFileSync(join(root, RECORD_FILE), "utf8")) as { pid?: number }).pid;
  } catch {
    return undefined;
  }
}

/** Leaves a successor's record alone. */
export function removeRecord(root: string): void {
  try {
    if (recordedPid(root) === process.pid) rmSync(join(root, RECORD_FILE), { force: true });
  } catch (error) {
    if (!systemErrorCode(error)) throw error;
  }
}

/** Not recursive: a workspace that has been deleted must not come back. */
export function prepareStateFolder(root: string): void {
  try {
    mkdirSync(join(root, ".rbs"));
  } catch (error) {
    if (systemErrorCode(error) !== "EEXIST") throw error;
  }
  const ignore = join(root, ".rbs", ".gitignore");
  if (!existsSync(ignore)) writeFileSync(ignore, "*\n");
}
