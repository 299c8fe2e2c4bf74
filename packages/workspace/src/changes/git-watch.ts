import { statSync } from "node:fs";
import { dirname } from "node:path";
import { RbsError } from "@rbs/base";
import type { DiskChanges } from "@rbs/watch";
import { listingOf } from "../keys/files.js";
import type { LiveGraph } from "../live-graph.js";
import { upwardFrom } from "./changed-files.js";
import {
  type Change,
  compare,
  findRepository,
  type GitChanges,
  type Index,
  listFiles,
  type Repository,
  readIndex,
  refuseIgnored,
} from "./git.js";
import { mergeBase, type Place } from "./git-process.js";

/** Past this, asking git about each path is no quicker than asking about all. */
const MOST_PATHS = 100;
/** A folder with more tracked files below it is not left to git for good. */
const MOST_FILES_LEFT = 200;

interface Answer {
  /** The commit, and what `stat` says of git's own files. */
  readonly stamp: string;
  readonly repository: Repository;
  readonly index: Omit<Index, "text">;
  readonly changes: Map<string, Change>;
  /** Present if all that git can see is covered. */
  readonly cover: Cover | undefined;
}

/** Paths are from the root. */
interface Cover {
  /** What git is asked about each time. All else is watched. */
  readonly unwatched: Set<string>;
  /** How many tracked files are below each folder that has some, but for the root. */
  readonly sizes: ReadonlyMap<string, number>;
}

/**
 * Git looks at every file and folder each time, which in a large workspace takes several times as long as a build that
 * has nothing to do. From the second question about one commit on, the graph's watches cover all that git can see, and
 * git is asked only about the files that were written since, and the small folders whose entries have changed.
 * Whatever else happens, it is asked about all again.
 */
export class GitWatch {
  private last: Answer | undefined;
  private readonly written = new Set<string>();
  private readonly reshaped = new Set<string>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly graph: LiveGraph) {}

  note({ paths, listings }: DiskChanges): void {
    if (!this.last?.cover) return;
    const isSource = (path: string): boolean => !/^(?:\/|\.rbs(?:\/|$))/.test(path);
    for (const path of paths) if (isSource(path) && this.written.size <= MOST_PATHS) this.written.add(path);
    for (const path of listings) if (isSource(path) && this.reshaped.size <= MOST_PATHS) this.reshaped.add(path);
  }

  changes(ref: string, place: Place): Promise<GitChanges> {
    const answer = this.turn.then(() => this.ask(ref, place));
    this.turn = answer.catch(() => (this.last = undefined));
    return answer;
  }

  private async ask(ref: string, place: Place): Promise<GitChanges> {
    const base = await mergeBase(ref, place);
    await this.graph.catchUp();
    const { last } = this;
    const isRepeat = last !== undefined && last.stamp === stampOf(base, place, last.repository);
    const [written, reshaped] = [[...this.written], [...this.reshaped]];
    const isSlight = written.length <= MOST_PATHS && !written.some((path) => /(?:^|\/)\.git/.test(path));
    this.written.clear();
    this.reshaped.clear();
    if (isRepeat && last.cover && isSlight && leaveToGit(last.cover, reshaped) && this.watch(written, []))
      await this.amend(last, [...written, ...last.cover.unwatched], base, place);
    else await this.askAll(base, place, isRepeat);

    const { index, changes } = this.last!;
    const unseen = index.unseen.map((path) => [path, { presence: "modified", isDeep: false }] as const);
    return { base, changes: new Map([...unseen, ...changes]), links: index.links };
  }

  private async amend({ repository, changes }: Answer, paths: readonly string[], base: string, place: Place) {
    if (paths.length === 0) return;
    const found = await compare(place, repository, base, paths);
    const asked = new Set(paths.map((path) => this.graph.absolute(path)));
    for (const path of changes.keys())
      if ([...upwardFrom(path)].some((above) => asked.has(above))) changes.delete(path);
    for (const [path, change] of found) changes.set(path, change);
  }

  private async askAll(base: string, place: Place, isRepeat: boolean): Promise<void> {
    const repository = await findRepository(place);
    const stamp = stampOf(base, place, repository);
    const reading = readIndex(place, repository);
    const mayWatch = isRepeat && repository.prefix === "";
    if (mayWatch) {
      const { text, ...index } = await reading;
      // `note` has to listen before the first watch begins, and git has to look after the last.
      this.last = { stamp, repository, index, changes: new Map(), cover: { unwatched: new Set(), sizes: new Map() } };
      const cover = await this.watchAll(text, index.links, place);
      this.last = { ...this.last, changes: await compare(place, repository, base), cover };
      return;
    }
    const [{ text, ...index }, changes] = await Promise.all([reading, compare(place, repository, base)]);
    refuseIgnored(repository, { text, ...index }, changes);
    this.last = { stamp, repository, index, changes, cover: undefined };
  }

  /** It leaves to git the links, whose targets a watch would follow, and the folders with no tracked file. */
  private async watchAll(index: string, links: readonly string[], place: Place): Promise<Cover | undefined> {
    if (index.includes(" 160000 ") || index.includes("\t.gitmodules\0")) return undefined;
    const files = index
      .split("\0")
      .slice(1, -1)
      .map((entry) => entry.slice(entry.indexOf("\t") + 1));
    const sizes = new Map<string, number>();
    for (const file of files)
      for (let at = dirname(file); at !== "."; at = dirname(at)) sizes.set(at, (sizes.get(at) ?? 0) + 1);
    const folders = ["", ...sizes.keys()];
    if (files.some((path) => path.startsWith(".rbs/") || path.includes("\ufffd")) || !this.watch(files, folders))
      return undefined;
    const others = (await listFiles(place, ["--others", "--exclude-standard", "--directory"])).split("\0");
    const unwatched = [
      ...others.filter((path) => path.endsWith("/") && path !== ".rbs/").map((path) => path.slice(0, -1)),
      ...links.map((path) => path.slice(this.graph.root.length + 1)),
    ];
    // An ignore file may be untracked itself.
    const isWatched = this.watch(
      others.filter((path) => path.endsWith(".gitignore")),
      [],
    );
    return isWatched && unwatched.length <= MOST_PATHS ? { unwatched: new Set(unwatched), sizes } : undefined;
  }

  /** False if some path cannot be read. */
  private watch(files: Iterable<string>, folders: Iterable<string>): boolean {
    const { disk, engine } = this.graph;
    try {
      for (const path of folders) if (!engine.isFresh(listingOf(path))) disk.list(path);
      for (const path of files) if (disk.signature(path) === undefined) disk.stat(path);
      return true;
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      return false;
    }
  }
}

/** What is new in a folder has no watch, so git looks at the folder from now on. False if that would be too much. */
function leaveToGit({ unwatched, sizes }: Cover, folders: readonly string[]): boolean {
  if (folders.some((folder) => (sizes.get(folder) ?? Infinity) > MOST_FILES_LEFT)) return false;
  for (const folder of folders) unwatched.add(folder);
  return unwatched.size <= MOST_PATHS;
}

function stampOf(base: string, { env }: Place, { controls }: Repository): string {
  const facts = controls.map((path) => statSync(path, { throwIfNoEntry: false }));
  const settings = Object.entries(env).filter(([name]) => name.startsWith("GIT_"));
  return JSON.stringify([base, settings, facts.map((one) => one && [one.ino, one.size, one.mtimeMs, one.ctimeMs])]);
}
