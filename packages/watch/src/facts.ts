import { lstatSync, readlinkSync, type Stats, statSync } from "node:fs";
import { systemErrorCode } from "@rbs/base/internal";

export type PathState =
  | { readonly kind: "missing" }
  | { readonly kind: "directory" }
  | { readonly kind: "other" }
  | { readonly kind: "link"; readonly target: string }
  | { readonly kind: "file"; readonly size: number; readonly executable: boolean };

/** What `stat` found: something, nothing, or a refusal to say. */
export type Sight = Stats | "missing" | "unreadable";

/** The numbers that differ whenever a file's bytes or mode do, unless they were read too soon after a write. */
export interface Stamp {
  readonly mode: number;
  readonly size: number;
  readonly ino: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
}

/** All that matters about a path. Only a file has a stamp: a folder stays the same while it is a folder. */
export type Facts = Stamp | "missing" | "unreadable" | "directory" | "other";

const QUIET = { throwIfNoEntry: false } as const;
const NOT_THERE = new Set(["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"]);

export function sightOfError(error: unknown): "missing" | "unreadable" {
  return NOT_THERE.has(systemErrorCode(error) ?? "") ? "missing" : "unreadable";
}

export function look(path: string): Sight {
  try {
    return statSync(path, QUIET) ?? "missing";
  } catch (error) {
    return sightOfError(error);
  }
}

export function lookWithoutFollowing(path: string): Sight {
  try {
    return lstatSync(path, QUIET) ?? "missing";
  } catch (error) {
    return sightOfError(error);
  }
}

export function isLink(sight: Sight): boolean {
  return typeof sight !== "string" && sight.isSymbolicLink();
}

export function isDirectory(sight: Sight): sight is Stats {
  return typeof sight !== "string" && sight.isDirectory();
}

export function hasOtherNames(sight: Sight): boolean {
  return typeof sight !== "string" && sight.nlink > 1 && sight.isFile();
}

/** "" if the path is no link. */
export function linkTarget(path: string): string {
  try {
    return readlinkSync(path);
  } catch {
    return "";
  }
}

export function stampOf({ mode, size, ino, mtimeMs, ctimeMs }: Stats): Stamp {
  return { mode, size, ino, mtimeMs, ctimeMs };
}

export function factsOf(sight: Sight): Facts {
  if (typeof sight === "string") return sight;
  if (sight.isFile()) return stampOf(sight);
  return sight.isDirectory() ? "directory" : "other";
}

export function sameStamp(a: Stamp, b: Stamp): boolean {
  return (
    a.ctimeMs === b.ctimeMs && a.mtimeMs === b.mtimeMs && a.size === b.size && a.ino === b.ino && a.mode === b.mode
  );
}

export function factsHold(facts: Facts, sight: Sight): boolean {
  if (typeof facts === "string") return facts === factsOf(sight);
  return typeof sight !== "string" && sameStamp(facts, sight);
}

export function stateOf(facts: Exclude<Facts, "unreadable">): PathState {
  if (typeof facts === "string") return { kind: facts };
  return { kind: "file", size: facts.size, executable: (facts.mode & 0o100) !== 0 };
}

/** The kernel stamps files from a clock that ticks every 10 ms at worst. Some file systems round to two seconds. */
const FINE_TICK_MS = 30;
const COARSE_TICK_MS = 2_030;

/** Whether a write just after `now` could leave the same stamp. `now` must be read before the stamp is. */
export function isFresh(stamp: Stamp, now: number): boolean {
  return stamp.ctimeMs > now - (stamp.ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS);
}
