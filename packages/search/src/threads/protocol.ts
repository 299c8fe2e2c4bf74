import type { Match } from "../api.js";

/** Chains of character sets, with one bit for each link. Both tables are by byte. */
export interface Shape {
  /** The links that a byte can move on to. */
  readonly enter: readonly number[];
  /** The links after which a byte may come any number of times. */
  readonly stay: readonly number[];
  readonly first: number;
  readonly last: number;
}

export interface ThreadPattern {
  /** The quicker form, right for a text that is all ASCII. */
  readonly ascii: { readonly source: string; readonly flags: string };
  readonly unicode: { readonly source: string; readonly flags: string };
  /** ASCII text that every match holds in some case of letters, or "". */
  readonly needle: string;
  /** Only for a pattern that has no needle and that V8 would be slow with. */
  readonly shape: Shape | undefined;
}

export interface MatchSettings {
  readonly pattern: ThreadPattern;
  readonly invert: boolean;
  readonly contextLines: number;
  readonly maxPerFile: number;
}

export interface SearchTask extends MatchSettings {
  readonly kind: "search";
  readonly root: string;
  readonly paths: readonly string[];
  readonly maxFileSize: number;
  /** The thread stops at the first match beyond this many. */
  readonly maxResults: number;
}

export interface IndexTask {
  readonly kind: "index";
  readonly root: string;
  readonly paths: readonly string[];
  readonly maxFileSize: number;
}

export type Task = SearchTask | IndexTask;

export interface Hits {
  readonly matches: Match[];
  /** What ended the matching before the end of the file, if anything did. */
  readonly cut: "file limit" | "search limit" | undefined;
  /** About the number of characters in `matches`. */
  readonly weight: number;
}

export interface SearchReply {
  /** How many of the paths were dealt with. A thread stops early when it has much to tell. */
  readonly done: number;
  readonly files: (Hits & { readonly index: number })[];
  /** The regex engine gave up on the path at `done`. */
  readonly failure?: string;
}

export interface IndexReply {
  /** The filters, one after the other. */
  readonly words: Int32Array;
  /** For each path: the words in its filter, 0 if it is binary, or -1 if it has to be read for every search. */
  readonly lengths: number[];
}

/** The slots of the memory that a thread shares with the pool. */
export const SLOTS = {
  /** Not 0 when the task is no longer wanted. */
  cancelled: 0,
  /** The index of the path at hand. */
  path: 1,
  /** The size in MiB, rounded up, of the text that a regex is running on, or 0. */
  matching: 2,
} as const;
