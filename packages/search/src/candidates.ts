import type { PathFilter } from "./path-filter.js";
import type { File, FilterTest } from "./trigram-index.js";

/** A file as a search needs it. `realPath` is where to read it, if that is not its own path. */
export type Source = Pick<File, "folder" | "name" | "note" | "seen"> & { readonly realPath?: string };

/** Some files to read, in order. */
export interface Batch {
  readonly files: readonly Source[];
  /** For each, how many files the search has covered once it is read. */
  readonly covered: readonly number[];
}

const FIRST_BATCH = 8;
const LARGEST_BATCH = 256;

export interface Sieve {
  readonly paths: PathFilter;
  readonly mayMatch: FilterTest;
  readonly maxFileSize: number;
}

/** Chooses the files to read, only as they are asked for: a search that is soon satisfied looks at few. */
export class Candidates {
  /** The files so far that the request's paths and globs leave. */
  covered = 0;
  #part: readonly Source[] = [];
  #at = 0;
  #size = FIRST_BATCH;

  constructor(
    private readonly parts: AsyncIterator<readonly Source[]>,
    private readonly sieve: Sieve,
  ) {}

  async next(): Promise<Batch | undefined> {
    for (;;) {
      const batch = this.#take();
      if (batch.files.length > 0) return batch;
      const part = await this.parts.next();
      if (part.done) return undefined;
      this.#part = part.value;
      this.#at = 0;
    }
  }

  #take(): Batch {
    const { paths, mayMatch, maxFileSize } = this.sieve;
    const { admitsAll } = paths;
    const part = this.#part;
    const files: Source[] = [];
    const covered: number[] = [];
    while (this.#at < part.length && files.length < this.#size) {
      const file = part[this.#at++]!;
      if (!admitsAll && !paths.admits(file)) continue;
      this.covered++;
      if (file.note && !(mayMatch(file.note) && file.seen!.size <= maxFileSize)) continue;
      files.push(file);
      covered.push(this.covered);
    }
    if (files.length === this.#size) this.#size = Math.min(2 * this.#size, LARGEST_BATCH);
    return { files, covered };
  }
}
