import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { isAbandoned, isOwnerName } from "../owner.js";
import { ifReadable, namesIn } from "./inventory.js";
import { LEASES } from "./records.js";

/** A file's time may lag the clock by a tick of the kernel. */
const CLOCK_TICK_MS = 50;

export interface Leases {
  readonly marks: ReadonlySet<string>;
  /** When the oldest running command began. Infinite if there is none. */
  readonly workSince: number;
  /** The paths of those whose processes are dead. */
  readonly expired: readonly string[];
}

export function readLeases(directory: string): Leases {
  const leases = { marks: new Set<string>(), workSince: Infinity, expired: [] as string[] };
  for (const name of namesIn(directory, LEASES).filter(isOwnerName)) {
    const path = join(directory, LEASES, name);
    if (isAbandoned(path)) {
      leases.expired.push(path);
      continue;
    }
    const text = ifReadable(() => readFileSync(path, "latin1")) ?? "";
    for (const line of text.split("\n")) leases.marks.add(line);
    const since = /^since (\d+)\n/m.exec(text)?.[1];
    if (since !== undefined) leases.workSince = Math.min(leases.workSince, Number(since) - CLOCK_TICK_MS);
  }
  return leases;
}

/**
 * The workspaces with a process that names a path in their outputs or toolchains, or runs there. Such a program was
 * perhaps started by hand, with no lease. Only Linux tells.
 */
export function workspacesAtWork(): Set<string> {
  const roots = new Set<string>();
  const processIds = process.platform === "linux" ? (ifReadable(() => readdirSync("/proc")) ?? []) : [];
  for (const id of processIds.filter((name) => /^\d+$/.test(name))) {
    const folder = ifReadable(() => readlinkSync(`/proc/${id}/cwd`));
    if (folder === undefined) continue;
    for (const word of [".", ...(ifReadable(() => readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0")) ?? [])]) {
      const root = /^(.*?)\/\.rbs\/(?:bin|toolchains|external-deps)\//.exec(resolve(folder, word))?.[1];
      if (root !== undefined) roots.add(root);
    }
  }
  return roots;
}
