import { join } from "node:path";
import type { Entry, FileContent } from "@rbs/base";
import { LogMap } from "../log-map.js";
import type { Pace } from "../waiting.js";
import { believable, History } from "./history.js";
import { factsOf, KINDS, type Kind, type SharedFile, type StoredEntry, takeInventory } from "./inventory.js";
import type { Leases } from "./leases.js";
import { ACTION_LOG, ALL_CONTENT, markOf } from "./records.js";

/** As much of an action's cached result as names content. */
interface Result {
  readonly outputs: readonly Entry[];
  readonly log?: FileContent | undefined;
}

export interface Amount {
  readonly entries: number;
  readonly bytes: number;
}

/** Every entry of a store, with its size and its last use. The `path` of an action's result is its key. */
export interface Census {
  readonly entries: readonly StoredEntry[];
  readonly history: History;
  readonly results: LogMap<Result>;
  /** The marks of the content that each result needs. */
  readonly needs: ReadonlyMap<StoredEntry, readonly string[]>;
}

export async function takeCensus(directory: string, pace: Pace): Promise<Census> {
  const entries = await takeInventory(directory, pace);
  const history = new History(directory);
  const blobs = new Map<string, StoredEntry>();
  for (const entry of entries) {
    entry.lastUse = Math.max(believable(entry.lastUse), history.lastUse(entry.mark));
    if (entry.kind === "content") blobs.set(entry.mark, entry);
  }

  const path = join(directory, ACTION_LOG);
  const results = new LogMap<Result>(path);
  const needs = new Map<StoredEntry, string[]>();
  for (const key of factsOf(path)?.isFile() ? [...results.keys()] : []) {
    if (pace.due()) await pace.rest();
    const result = results.get(key)!;
    const outputs = result.outputs.flatMap(({ content }) => (content.kind === "file" ? markOf(content.digest) : []));
    // A daemon that still has a result in its graph claims its outputs, and never looks it up again.
    const inherited = outputs.reduce((time, mark) => Math.min(time, blobs.get(mark)?.lastUse ?? -Infinity), Infinity);
    const lastUse = Math.max(history.lastUse(markOf(key)), outputs.length > 0 ? inherited : -Infinity);
    const bytes = key.length + JSON.stringify(result).length;
    const entry: StoredEntry = {
      kind: "results",
      mark: markOf(key),
      path: key,
      bytes,
      shared: [],
      lastUse,
      state: "kept",
    };
    needs.set(entry, result.log ? [...outputs, markOf(result.log.digest)] : outputs);
  }
  for (const [result, marks] of needs) {
    entries.push(result);
    for (const blob of marks.flatMap((mark) => blobs.get(mark) ?? []))
      blob.lastUse = Math.max(blob.lastUse, result.lastUse);
  }
  return { entries, history, results, needs };
}

export function isInUse({ state, mark, kind, lastUse }: StoredEntry, { history }: Census, leases: Leases): boolean {
  if (state !== "kept") return state === "busy";
  if ((kind === "content" || kind === "results") && leases.marks.has(ALL_CONTENT)) return true;
  return leases.marks.has(mark) || lastUse >= leases.workSince || (kind === "trees" && history.running.has(mark));
}

/** A file with several names counts once, for the first kind that has it. */
export function amountsOf(entries: readonly StoredEntry[]): Record<Kind, Amount> {
  const counted = new Set<SharedFile>();
  const amounts = KINDS.map((kind) => {
    const members = entries.filter((entry) => entry.kind === kind);
    let bytes = 0;
    for (const entry of members) {
      bytes += entry.bytes;
      for (const file of entry.shared) if (counted.size < counted.add(file).size) bytes += file.bytes;
    }
    return [kind, { entries: members.length, bytes }];
  });
  return Object.fromEntries(amounts) as Record<Kind, Amount>;
}

export function bytesOf(entries: readonly StoredEntry[]): number {
  return Object.values(amountsOf(entries)).reduce((sum, { bytes }) => sum + bytes, 0);
}
