import { lstatSync, readdirSync, readlinkSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { compareText, leniently } from "@rbs/base/internal";
import type { DirectoryEntry } from "@rbs/graph/internal";
import { realPath } from "@rbs/store/internal";
import { listDirectory } from "@rbs/watch/internal";
import type { Change, GitChanges } from "./git.js";

export type Listing = readonly DirectoryEntry[] | undefined;

/** A path and each folder above it, but for the top of the file system. */
export function* upwardFrom(path: string): Generator<string> {
  for (let at = path; at !== dirname(at); at = dirname(at)) yield at;
}

/** On a Mac, git gives accents composed, while a folder lists them as they were written, which is often apart. */
function asOnDisk(path: string): string {
  if (path === path.normalize("NFD")) return path;
  const [folder, name] = [asOnDisk(dirname(path)), basename(path)];
  const names = leniently(() => readdirSync(folder)) ?? [];
  // One that is gone may have been either. The other spelling is git's own.
  const listed = names.find((one) => one.normalize() === name.normalize());
  return resolve(folder, listed ?? name.normalize("NFD"));
}

/** The files that differ from a commit, by every name that they have. Paths are absolute. */
export class ChangedFiles {
  readonly changes = new Map<string, Change>();
  /** The changed paths, and each folder that holds one. */
  readonly touched = new Set<string>();
  /** For each folder, the names below which something came or went. */
  private readonly reshaped = new Map<string, Set<string>>();
  private readonly listings = new Map<string, Listing | "unknown">();

  constructor({ changes, links }: GitChanges, isSource: (path: string) => boolean) {
    for (const [path, change] of changes) {
      if (!isSource(path)) continue;
      const isLink = change.presence !== "deleted" && leniently(() => lstatSync(path).isSymbolicLink());
      const spellings = new Set([path, process.platform === "darwin" ? asOnDisk(path) : path]);
      for (const spelling of spellings) this.add(spelling, isLink ? { ...change, isDeep: true } : change);
    }
    if (this.changes.size > 0) this.follow(links);
  }

  /** Whether a path lies in a link or submodule that has changed. */
  isDeepIn(path: string): boolean {
    for (const above of upwardFrom(path)) if (this.changes.get(above)?.isDeep) return true;
    return false;
  }

  /** The folders whose entries may have been others. */
  get folders(): Iterable<string> {
    return this.reshaped.keys();
  }

  /** A folder's entries with the changes undone. What git ignores is taken to have been there. */
  listingBefore(folder: string): Listing | "unknown" {
    if (!this.listings.has(folder)) this.listings.set(folder, this.undo(folder));
    return this.listings.get(folder);
  }

  private undo(folder: string): Listing | "unknown" {
    if (this.isDeepIn(folder)) return this.changes.get(folder)?.presence === "added" ? undefined : "unknown";
    const now = leniently(() => listDirectory(folder));
    const names = this.reshaped.get(folder);
    if (!names) return now;
    const entries = (now ?? []).filter(({ name }) => !names.has(name));
    for (const name of names) {
      const path = `${folder}/${name}`;
      const presence = this.changes.get(path)?.presence;
      const inner = this.reshaped.has(path) && presence !== "deleted" ? this.listingBefore(path) : undefined;
      if (presence === "unknown" || (presence === "added" && inner === "unknown")) return "unknown";
      if (presence === "added" && this.reshaped.has(path) && this.changes.get(path)!.isDeep) return "unknown";
      if (presence === "deleted") entries.push({ name, kind: "file", link: false });
      else if (inner !== undefined) entries.push({ name, kind: "directory", link: false });
    }
    return entries.length === 0 ? undefined : entries.sort((a, b) => compareText(a.name, b.name));
  }

  private add(path: string, change: Change): void {
    this.changes.set(path, change);
    for (const at of upwardFrom(path)) {
      this.touched.add(at);
      if (change.presence === "modified") continue;
      const names = this.reshaped.get(dirname(at)) ?? new Set();
      this.reshaped.set(dirname(at), names.add(basename(at)));
    }
  }

  /** A link has changed if anything has at, below or on the way to where it leads. */
  private follow(links: readonly string[]): void {
    const targets = new Map<string, string[]>();
    for (const link of links) {
      const text = this.changes.has(link) ? undefined : leniently(() => readlinkSync(link));
      if (text !== undefined) targets.set(link, [resolve(dirname(link), text), realPath(link)]);
    }
    for (let count = -1; count !== targets.size; ) {
      count = targets.size;
      for (const [link, places] of targets) {
        if (!places.some((place) => this.touched.has(place) || this.isDeepIn(place))) continue;
        targets.delete(link);
        const kept = (place: string): boolean => this.changes.get(place)?.presence === "modified";
        const isFile = leniently(() => statSync(link).isFile()) === true && places.every(kept);
        const isFolder =
          leniently(() => statSync(link).isDirectory()) === true && places.every((place) => this.wasFolder(place));
        this.add(link, { presence: isFile || isFolder ? "modified" : "unknown", isDeep: !isFile });
      }
    }
  }

  private wasFolder(path: string): boolean {
    const isSure = !this.changes.has(path) && Array.isArray(this.listingBefore(path));
    this.listings.clear();
    return isSure;
  }
}
