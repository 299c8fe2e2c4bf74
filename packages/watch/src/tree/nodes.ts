import type { FSWatcher, Stats } from "node:fs";
import { isFresh, type Stamp } from "../facts.js";

/** Decides which entries of one folder belong to the tree. */
export interface FolderRules {
  admits(name: string, isFolder: boolean): boolean;
}

export interface RulesRequest<Rules> {
  readonly path: string;
  /** Undefined for the root. */
  readonly parent: Rules | undefined;
  /** To be returned if it still holds. Any other answer has all below the folder listed again. */
  readonly previous: Rules | undefined;
  /** The folder's names that start with a dot. Only those may bear on its rules. */
  readonly dotNames: readonly string[];
}

export interface Sighting extends Stamp {
  readonly birthtimeMs: number;
  /** It was seen so soon after a write that a second one could leave the same numbers. */
  readonly racy: boolean;
}

/** `now` must have been read before `stats`. */
export function sightingOf(stats: Stats, now: number): Sighting {
  const { mode, size, ino, mtimeMs, ctimeMs, birthtimeMs } = stats;
  return { mode, size, ino, mtimeMs, ctimeMs, birthtimeMs, racy: isFresh(stats, now) };
}

export class TreeFile<Note = unknown> {
  /** Undefined until it is asked for. It is another object whenever the bytes may have changed. */
  seen: Sighting | undefined = undefined;
  /** What the tree's user has learnt from the bytes after `see`. It is dropped whenever they may have changed. */
  note: Note | undefined = undefined;

  constructor(
    readonly folder: { readonly prefix: string },
    readonly name: string,
  ) {}

  get path(): string {
    return this.folder.prefix + this.name;
  }
}

export class TreeFolder<Note, Rules> {
  /** Its path and a slash, or "" for the root. */
  readonly prefix: string;
  /** In the order of their names. */
  entries: TreeEntry<Note, Rules>[] = [];
  rules: Rules | undefined;
  seen: Sighting | undefined;
  watcher: FSWatcher | undefined;
  /** The names in events since it was last listed. */
  touched: Set<string> | undefined;
  /** It, or a folder below it, has to be looked at. */
  isMarked = true;

  constructor(
    readonly parent: TreeFolder<Note, Rules> | undefined,
    readonly name: string,
  ) {
    this.prefix = parent ? `${parent.prefix}${name}/` : "";
  }

  get path(): string {
    return this.prefix.slice(0, -1);
  }

  touch(name: string): void {
    (this.touched ??= new Set()).add(name);
    this.mark();
  }

  mark(): void {
    this.isMarked = true;
    this.parent?.mark();
  }

  /** Calls `visit` for all below it, each folder before what it holds. */
  walk(visit: (entry: TreeEntry<Note, Rules>) => void): void {
    for (const entry of this.entries) {
      visit(entry);
      if (entry instanceof TreeFolder) entry.walk(visit);
    }
  }
}

export type TreeEntry<Note, Rules> = TreeFile<Note> | TreeFolder<Note, Rules>;

/** One path's step from one state to the next. Undefined stands for nothing there. */
export interface TreeChange {
  readonly path: string;
  readonly before: Sighting | undefined;
  readonly after: Sighting | undefined;
}
