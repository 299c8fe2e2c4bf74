import { chmodSync, lstatSync, readdirSync, utimesSync } from "node:fs";
import { sep } from "node:path";
import { Pace } from "./waiting.js";

/** Every file of a tree has this time, so any write shows. It is late enough for a zip file to hold. */
const SEALED_SECONDS = Date.UTC(2010, 0, 1) / 1000;

/** Makes the files at and below `path` read-only, and gives them the fixed time. */
export async function seal(path: string, signal: AbortSignal | undefined): Promise<void> {
  const pace = new Pace(signal);
  for (const pending = [path]; pending.length > 0; ) {
    const next = pending.pop()!;
    if (sealOne(next).isFolder) for (const name of readdirSync(next)) pending.push(next + sep + name);
    if (pace.due()) await pace.rest();
  }
}

export function sealOne(path: string): { readonly isFolder: boolean; readonly hadItsMode: boolean } {
  const facts = lstatSync(path);
  const isFolder = facts.isDirectory();
  const mode = isFolder ? 0o755 : facts.mode & 0o100 ? 0o555 : 0o444;
  const hadItsMode = facts.isSymbolicLink() || (facts.mode & 0o7777) === mode;
  if (facts.isFile() && facts.mtimeMs !== SEALED_SECONDS * 1000) utimesSync(path, SEALED_SECONDS, SEALED_SECONDS);
  if (!hadItsMode) chmodSync(path, mode);
  return { isFolder, hadItsMode };
}
