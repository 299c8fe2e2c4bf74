/**
 * Finds and weighs the entries of a store. Only a name that RBS gives, in a folder where it gives it, is an entry, and
 * no link is followed. So a cache folder that also holds someone's own files loses none of them.
 */
import { lstatSync, readdirSync, type Stats } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { systemErrorCode } from "@rbs/base/internal";
import { isAbandoned, isOwnerName } from "../owner.js";
import type { Pace } from "../waiting.js";
import { CLAIMS, LEASES, markOf } from "./records.js";

export const KINDS = ["downloads", "trees", "content", "results", "pages", "failures", "scratch", "older"] as const;
export type Kind = (typeof KINDS)[number];

/** A file with several names, which takes space until the last of them goes. */
export interface SharedFile {
  readonly bytes: number;
  names: number;
}

export interface StoredEntry {
  readonly kind: Kind;
  readonly mark: string;
  readonly path: string;
  /** Of the files that have no other name. */
  bytes: number;
  readonly shared: SharedFile[];
  lastUse: number;
  /** `garbage` goes whatever the limit, and `busy` stays whatever the limit. */
  readonly state: "kept" | "garbage" | "busy";
  /** What its maker locks while writing it. */
  readonly lock?: string | undefined;
}

interface Shelf {
  readonly kind: Kind;
  readonly folder: string;
  readonly name: RegExp;
  readonly lockSuffix?: string;
}

const DIGEST = /^[0-9a-f]{64}$/;
const UNFINISHED_WRITE = /^\.rbs-[0-9a-f]{12}\.tmp$/;
const LONGEST_WRITE_MS = 3600 * 1000;
export const MANIFEST_SUFFIX = ".manifest";

function shelvesOf(directory: string): Shelf[] {
  const foldersIn = (folder: string, name: RegExp): string[] =>
    namesIn(directory, folder).flatMap((found) => (name.test(found) ? join(folder, found) : []));
  const byDigest = (kind: Kind, folders: string[]): Shelf[] =>
    folders.map((folder) => ({ kind, folder, name: DIGEST }));
  return [
    ...byDigest("downloads", ["downloads/files", "downloads/latest"]),
    { kind: "downloads", folder: "downloads/partial", name: DIGEST, lockSuffix: "" },
    { kind: "downloads", folder: "git", name: DIGEST, lockSuffix: ".lock" },
    { kind: "trees", folder: "trees", name: /^[0-9a-f]{64}(?:\.manifest)?$/, lockSuffix: "" },
    ...byDigest("content", ["tree-digests", ...foldersIn("blobs", /^[0-9a-f]{2}$/)]),
    ...byDigest("pages", ["downloads/pages", ...foldersIn("", /^python-metadata(?:-\d+)?$/)]),
    { kind: "pages", folder: "python", name: /^[0-9a-f]{64}\.json$/ },
    { kind: "failures", folder: "failures", name: /^[0-9a-f]{12}$/ },
    ...["", CLAIMS, LEASES].map((folder): Shelf => ({ kind: "scratch", folder, name: UNFINISHED_WRITE })),
  ];
}

/** What cannot be read is another user's, or has just been deleted. Either way it is passed over. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (systemErrorCode(error) === undefined) throw error;
    return undefined;
  }
}

export function factsOf(path: string): Stats | undefined {
  return ifReadable(() => lstatSync(path, { throwIfNoEntry: false }));
}

/** Nothing if the way to the folder leads through a link, since what is behind that may be another cache's. */
export function namesIn(directory: string, folder: string): string[] {
  for (let part = folder; part !== "" && part !== "."; part = dirname(part))
    if (!factsOf(join(directory, part))?.isDirectory()) return [];
  return ifReadable(() => readdirSync(join(directory, folder))) ?? [];
}

function spaceOf({ blocks, size }: Stats): number {
  return process.platform === "win32" ? size : blocks * 512;
}

/** The entries of the layout in `directory`, and of the older layouts beside it. A newer one is not ours to judge. */
export async function takeInventory(directory: string, pace: Pace): Promise<StoredEntry[]> {
  const versionOf = (name: string): number => Number(/^v(\d+)$/.exec(name)?.[1]);
  const top = dirname(directory);
  const older = namesIn(top, "").filter((name) => versionOf(name) < versionOf(basename(directory)));
  const scale = new Scale(pace);
  const entries = await entriesOf(directory, scale);
  for (const layout of older.map((name) => join(top, name)).filter((path) => factsOf(path)?.isDirectory()))
    for (const entry of await entriesOf(layout, scale)) entries.push({ ...entry, kind: "older" });
  return entries;
}

async function entriesOf(directory: string, scale: Scale): Promise<StoredEntry[]> {
  const entries: StoredEntry[] = [];
  const add = async (kind: Kind, path: string, state: StoredEntry["state"], lock?: string): Promise<void> => {
    const entry = { kind, mark: markOf(basename(path)), path, bytes: 0, shared: [], lastUse: 0, state, lock };
    for (const part of kind === "trees" ? [path, path + MANIFEST_SUFFIX] : [path]) await scale.weigh(part, entry);
    entries.push(entry);
  };
  for (const { kind, folder, name, lockSuffix } of shelvesOf(directory)) {
    const paths = new Set<string>();
    for (const found of namesIn(directory, folder)) {
      const path = join(directory, folder, found);
      if (UNFINISHED_WRITE.test(found)) {
        const age = Date.now() - (factsOf(path)?.mtimeMs ?? 0);
        await add("scratch", path, age > LONGEST_WRITE_MS ? "garbage" : "busy");
      } else if (name.test(found)) paths.add(path.replace(/\.manifest$/, ""));
    }
    for (const path of paths) await add(kind, path, "kept", lockSuffix === undefined ? undefined : path + lockSuffix);
  }
  for (const name of namesIn(directory, "scratch").filter(isOwnerName)) {
    const path = join(directory, "scratch", name);
    await add("scratch", path, isAbandoned(path) ? "garbage" : "busy");
  }
  return entries;
}

/** Adds up the space under paths, and knows a file again under another name. */
class Scale {
  readonly #pace: Pace;
  readonly #linked = new Map<number, SharedFile>();

  constructor(pace: Pace) {
    this.#pace = pace;
  }

  async weigh(top: string, entry: StoredEntry): Promise<void> {
    for (const pending = [top]; pending.length > 0; ) {
      if (this.#pace.due()) await this.#pace.rest();
      const path = pending.pop()!;
      const facts = factsOf(path);
      if (facts === undefined) continue;
      // The time of the last write is the writer's to choose.
      if (path === top) entry.lastUse = Math.max(entry.lastUse, facts.ctimeMs);
      if (facts.isDirectory())
        for (const name of ifReadable(() => readdirSync(path)) ?? []) pending.push(path + sep + name);
      if (facts.isDirectory() || facts.nlink === 1) entry.bytes += spaceOf(facts);
      else entry.shared.push(this.#another(facts));
    }
  }

  #another(facts: Stats): SharedFile {
    let file = this.#linked.get(facts.ino);
    if (!file) this.#linked.set(facts.ino, (file = { bytes: spaceOf(facts), names: 0 }));
    file.names++;
    return file;
  }
}
