import type { LiveTree, TreeFile } from "@rbs/watch";
import type { Need } from "./pattern/literals.js";
import type { ThreadPool } from "./threads/pool.js";
import { makeTrigrams, type Trigrams } from "./threads/trigrams.js";

/** Larger files are read by each search that allows them. */
const LARGEST_INDEXED = 2 ** 24;
const BATCH_FILES = 128;
const BATCH_BYTES = 2 ** 21;
const DELAY_MS = 100;

/** A file's filter: `length` words from `offset`. The length is 0 for a binary file, and -1 if there is no filter. */
export interface Filter {
  readonly words: Int32Array;
  readonly offset: number;
  readonly length: number;
}

export type File = TreeFile<Filter>;
export type Tree = Pick<LiveTree<Filter>, "files" | "edits" | "see">;
export type FilterTest = (filter: Filter) => boolean;

let trigrams: Trigrams | undefined;

/** A test that fails only for the filters of files which cannot meet the need. */
export function filterTestOf(need: Need, ignoreCase: boolean): FilterTest {
  const test = testOf(need, ignoreCase);
  return (filter) => filter.length < 0 || (filter.length > 0 && (!test || test(filter)));
}

function testOf(need: Need, ignoreCase: boolean): FilterTest | undefined {
  if (typeof need === "string") return testOfText(need, ignoreCase);
  const parts = ("all" in need ? need.all : need.any).map((part) => testOf(part, ignoreCase));
  const tests = parts.filter((test) => test !== undefined);
  if ("any" in need) return tests.length < parts.length ? undefined : (filter) => tests.some((test) => test(filter));
  return tests.length <= 1 ? tests[0] : (filter) => tests.every((test) => test(filter));
}

function testOfText(text: string, ignoreCase: boolean): FilterTest | undefined {
  const codec = (trigrams ??= makeTrigrams());
  // The bytes in a file differ for a letter beyond ASCII in another case, and for a replacement character.
  const unsure = ignoreCase ? /(?!\p{ASCII})[\p{Cased}\p{Changes_When_Casemapped}\ufffd\p{Cs}]/u : /[\ufffd\p{Cs}]/u;
  const all = text.split(unsure).flatMap((run) => [...codec.of(Buffer.from(run))]);
  if (all.length === 0) return undefined;
  const places = Int32Array.from(all, (trigram) => codec.placeOf(trigram));
  const bits = Int32Array.from(all, (trigram) => codec.bitsOf(trigram));
  return ({ words, offset, length }) => {
    for (let at = 0; at < places.length; at++) {
      const wanted = bits[at]!;
      if ((words[offset + ((places[at]! * length) >>> 16)]! & wanted) !== wanted) return false;
    }
    return true;
  };
}

/** Gives files their filters in the background. A search never waits for it: a file without one is simply read. */
export class Indexer {
  readonly #controller = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #isBusy = false;
  #indexedEdits = -1;

  constructor(
    private readonly root: string,
    private readonly tree: Tree,
    private readonly pool: ThreadPool,
  ) {}

  /** Soon indexes all that lacks a filter. */
  wake(): void {
    if (this.#isBusy || this.#indexedEdits === this.tree.edits || this.#controller.signal.aborted) return;
    this.#isBusy = true;
    this.#timer = setTimeout(() => void this.#catchUp(), DELAY_MS).unref();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#controller.abort();
  }

  async #catchUp(): Promise<void> {
    this.#indexedEdits = this.tree.edits;
    const batches = this.#batches();
    const lane = async (): Promise<void> => {
      for (const batch of batches) await this.#index(batch);
    };
    // A thread that dies only leaves some files to be read by each search.
    await Promise.allSettled(Array.from({ length: this.pool.size }, lane));
    this.#isBusy = false;
    this.wake();
  }

  *#batches(): Generator<File[]> {
    let batch: File[] = [];
    let bytes = 0;
    for (const file of this.tree.files) {
      const seen = file.note ? undefined : this.tree.see(file);
      if (!seen) continue;
      batch.push(file);
      bytes += seen.size;
      if (batch.length < BATCH_FILES && bytes < BATCH_BYTES) continue;
      yield batch;
      batch = [];
      bytes = 0;
    }
    if (batch.length > 0) yield batch;
  }

  async #index(files: readonly File[]): Promise<void> {
    const sightings = files.map(({ seen }) => seen);
    const paths = files.map(({ path }) => path);
    const { words, lengths } = await this.pool.index(
      { kind: "index", root: this.root, paths, maxFileSize: LARGEST_INDEXED },
      { signal: this.#controller.signal, deadlineMs: Infinity },
    );
    let offset = 0;
    for (const [at, file] of files.entries()) {
      const length = lengths[at]!;
      if (file.seen === sightings[at]) file.note = { words, offset, length };
      offset += Math.max(0, length);
    }
  }
}
