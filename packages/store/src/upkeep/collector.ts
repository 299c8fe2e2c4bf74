import { existsSync, renameSync, unlinkSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { RbsError } from "@rbs/base";
import { explainCacheFault } from "../cache-fault.js";
import { isMissing, removeTree } from "../files.js";
import { tryLock, withLock } from "../lock.js";
import type { Store } from "../store.js";
import { Pace } from "../waiting.js";
import { type Amount, amountsOf, bytesOf, type Census, isInUse, takeCensus } from "./census.js";
import { collectionNeed, noteMeasure } from "./growth.js";
import { factsOf, type Kind, MANIFEST_SUFFIX, type StoredEntry } from "./inventory.js";
import { type Leases, readLeases } from "./leases.js";

/** An automatic collection leaves some room, so that the next is not due at once. */
const REFILL_SHARE = 0.9;
const LEASES_FRESH_MS = 5;

export interface CacheReport {
  readonly directory: string;
  readonly bytes: number;
  /** What running commands, daemons and programs keep from being removed. */
  readonly bytesInUse: number;
  readonly kinds: Readonly<Record<Kind, Amount>>;
}

export interface CollectOptions {
  readonly limit: number;
  /** Only say what would go. */
  readonly dryRun?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface Collection extends CacheReport {
  readonly removed: Amount;
}

export async function describeCache(store: Store): Promise<CacheReport> {
  const census = await takeCensus(store.directory, new Pace(undefined));
  return reportOn(store, census, census.entries);
}

/** Removes what dead processes left, then the entries that were used longest ago, until the rest fit the limit. */
export function collectGarbage(store: Store, options: CollectOptions): Promise<Collection> {
  return inTurn(store, options.signal, () => collect(store, options.limit, options));
}

/** Collects if the estimate of the store's size says so. A process that is not idle acts only on a cache that is over. */
export async function keepWithinLimit(store: Store, options: CollectOptions & { isIdle: boolean }): Promise<void> {
  const { limit, isIdle, signal } = options;
  const isDue = (): boolean => ["over", isIdle && "stale"].includes(collectionNeed(store.directory, limit));
  if (isDue()) await inTurn(store, signal, async () => isDue() && collect(store, limit * REFILL_SHARE, options));
}

async function inTurn<T>(store: Store, signal: AbortSignal | undefined, body: () => Promise<T>): Promise<T> {
  try {
    return await withLock(join(store.directory, "collector"), { signal }, body);
  } catch (error) {
    throw explainCacheFault(error, dirname(store.directory));
  }
}

async function collect(store: Store, target: number, { limit, dryRun, signal }: CollectOptions): Promise<Collection> {
  const { directory } = store;
  const pace = new Pace(signal);
  const census = await takeCensus(directory, pace);
  const remover = new Remover(store, census);
  const before = bytesOf(census.entries);
  const left = new Set(census.entries);
  let bytes = before;
  const drop = async (entry: StoredEntry): Promise<void> => {
    if (pace.due()) await pace.rest();
    if (remover.isInUse(entry) || !(dryRun || (await remover.remove(entry)))) return;
    left.delete(entry);
    bytes -= entry.shared.reduce((sum, file) => sum + (--file.names === 0 ? file.bytes : 0), entry.bytes);
  };

  for (const entry of census.entries) if (entry.state === "garbage") await drop(entry);
  const age = ({ kind, lastUse }: StoredEntry): number => (kind === "older" ? -Infinity : lastUse);
  const oldestFirst = bytes > limit ? [...left].sort((a, b) => age(a) - age(b) || 0) : [];
  for (const entry of oldestFirst) if (bytes > target) await drop(entry);
  const marks = new Set([...left].map(({ mark }) => mark));
  for (const [result, needed] of census.needs)
    if (left.has(result) && !needed.every((mark) => marks.has(mark))) await drop(result);

  if (!dryRun && existsSync(directory)) {
    for (const path of readLeases(directory).expired) removeTree(path);
    if (census.needs.size > 0) await census.results.compact({ eagerly: true });
    await census.history.tidy(marks);
    noteMeasure(directory, bytes, limit);
  }
  const removed = { entries: census.entries.length - left.size, bytes: before - bytes };
  return { ...reportOn(store, census, [...left]), removed };
}

function reportOn({ directory }: Store, census: Census, entries: readonly StoredEntry[]): CacheReport {
  const leases = readLeases(directory);
  return {
    directory: dirname(directory),
    bytes: bytesOf(entries),
    bytesInUse: bytesOf(entries.filter((entry) => isInUse(entry, census, leases))),
    kinds: amountsOf(entries),
  };
}

/** Takes entries away under the feet of other processes. */
class Remover {
  readonly #store: Store;
  readonly #census: Census;
  #leases: { readonly found: Leases; readonly time: number } | undefined;

  constructor(store: Store, census: Census) {
    this.#store = store;
    this.#census = census;
  }

  isInUse(entry: StoredEntry): boolean {
    if (!this.#leases || performance.now() - this.#leases.time > LEASES_FRESH_MS)
      this.#leases = { found: readLeases(this.#store.directory), time: performance.now() };
    return isInUse(entry, this.#census, this.#leases.found);
  }

  /** False if it has come into use. */
  async remove(entry: StoredEntry): Promise<boolean> {
    const { kind, path } = entry;
    if (kind === "results") return (this.#census.results.delete(path), true);
    const lock = entry.lock === undefined ? undefined : await tryLock(entry.lock);
    if (entry.lock !== undefined && lock === undefined) return false;
    try {
      if (kind === "downloads" || kind === "trees") return await this.#withdraw(entry);
      await erase(path);
      if (kind === "older") await erase(path + MANIFEST_SUFFIX);
      return true;
    } finally {
      await lock?.release();
    }
  }

  /**
   * A user takes its lease and then looks for the entry. This hides the entry and then looks for a lease, so at least
   * one of the two sees the other.
   */
  async #withdraw(entry: StoredEntry): Promise<boolean> {
    const { path } = entry;
    const isLeased = (): boolean => ((this.#leases = undefined), this.isInUse(entry));
    if (isLeased()) return false;
    let bin: string | undefined;
    try {
      bin = this.#store.scratch();
      renameSync(path, join(bin, "entry"));
      if (isLeased()) return (renameSync(join(bin, "entry"), path), false);
    } catch (error) {
      // A full disk has no room even for the folder.
      if (isFull(error)) await erase(path);
      else if (!isMissing(error)) throw error;
    } finally {
      if (bin !== undefined) await erase(bin);
    }
    if (entry.kind === "trees") await erase(path + MANIFEST_SUFFIX);
    return true;
  }
}

function isFull(error: unknown): boolean {
  const explained = explainCacheFault(error, "");
  return explained instanceof RbsError && explained.code === "CACHE_FULL";
}

async function erase(path: string): Promise<void> {
  if (factsOf(path)?.isDirectory()) return rm(path, { recursive: true, force: true }).catch(() => removeTree(path));
  try {
    unlinkSync(path);
  } catch (error) {
    if (!isMissing(error)) removeTree(path);
  }
}
