import { createHash } from "node:crypto";
import { chmodSync, lstatSync, readdirSync, readlinkSync, type Stats, utimesSync } from "node:fs";
import { sep } from "node:path";
import { Pace } from "./waiting.js";

/** Every file of a tree has this time, so any write shows. It is late enough for a zip file to hold. */
const SEALED_SECONDS = Date.UTC(2010, 0, 1) / 1000;

interface Visit {
  readonly absolute: string;
  readonly relative: string;
  readonly facts: Stats;
}

/** Each folder is yielded before it is read. */
function* walk(absolute: string, relative = ""): Generator<Visit> {
  const facts = lstatSync(absolute);
  yield { absolute, relative, facts };
  if (!facts.isDirectory()) return;
  for (const name of readdirSync(absolute).sort()) yield* walk(absolute + sep + name, `${relative}/${name}`);
}

function describe({ absolute, relative, facts }: Visit): string {
  if (facts.isDirectory()) return `${relative}\0folder\0`;
  if (facts.isSymbolicLink()) return `${relative}\0link ${readlinkSync(absolute)}\0`;
  return `${relative}\0${facts.mode} ${facts.size} ${facts.mtimeMs}\0`;
}

/** A digest of every name in the tree and of what `stat` says about it. Inodes are left out: a cache may be copied. */
export function manifestOf(directory: string): string {
  const hash = createHash("sha256");
  for (const visit of walk(directory)) hash.update(describe(visit));
  return hash.digest("hex");
}

/** Makes files read-only and gives them the fixed time. Returns the manifest. */
export async function seal(directory: string, signal: AbortSignal | undefined): Promise<string> {
  const hash = createHash("sha256");
  const pace = new Pace(signal);
  for (const visit of walk(directory)) {
    const { absolute, facts } = visit;
    let changed = false;
    if (!facts.isSymbolicLink()) {
      const mode = facts.isDirectory() ? 0o755 : facts.mode & 0o100 ? 0o555 : 0o444;
      const touch = facts.isFile() && facts.mtimeMs !== SEALED_SECONDS * 1000;
      if (touch) utimesSync(absolute, SEALED_SECONDS, SEALED_SECONDS);
      if ((facts.mode & 0o7777) !== mode) chmodSync(absolute, mode);
      changed = touch || (facts.mode & 0o7777) !== mode;
    }
    // What the disk reports is recorded, since not every disk keeps what it is told.
    hash.update(describe(changed ? { ...visit, facts: lstatSync(absolute) } : visit));
    if (pace.due()) await pace.rest();
  }
  return hash.digest("hex");
}
