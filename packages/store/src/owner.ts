/** Names of files and folders that belong to one process: `<machine>-<process id>-<random>`. */
import { randomBytes } from "node:crypto";
import { lstatSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { basename } from "node:path";
import { sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

const OWNED = /^([0-9a-f]{8})-(\d+)-[0-9a-f]{6}(?:\.work)?$/;
const FOREIGN_LIFETIME_MS = 7 * 24 * 3600 * 1000;

let machine: string | undefined;

export function ownerName(processId: number = process.pid, tag: string = randomBytes(3).toString("hex")): string {
  return `${machineName()}-${processId}-${tag}`;
}

export function isOwnerName(name: string): boolean {
  return OWNED.test(name);
}

/** False for a name that RBS did not give. Another machine's process is taken for dead after a week of silence. */
export function isAbandoned(path: string): boolean {
  const [, owner, processId] = OWNED.exec(basename(path)) ?? [];
  if (owner === undefined) return false;
  if (owner === machineName()) return !isAlive(Number(processId));
  return Date.now() - (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > FOREIGN_LIFETIME_MS;
}

/** Process ids mean something only on one host, and on Linux only in one container. */
function machineName(): string {
  if (machine !== undefined) return machine;
  let namespace = "";
  try {
    namespace = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Other systems have one space of process ids.
  }
  return (machine = sha256(hostname() + namespace).slice(0, 8));
}

export function isAlive(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return true;
  } catch (error) {
    return systemErrorCode(error) === "EPERM";
  }
}
