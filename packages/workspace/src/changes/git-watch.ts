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

interface Answer {
  /** The commit, and what `stat` says of git's own files. */
  readonly stamp: string;
  readonly repository: Repository;
  readonly index: Omit<Index, "text">;
  readonly changes: Map<string, Change>;
  /** Present if all else that git can see is watched. From the root. */
  readonly unwatched: readonly string[] | undefined;
}

/**
 * Git looks at every file and folder each time, which in a large workspace takes several times as long as a build that
 * has nothing to do. From the second question about one commit on, the graph's watches cover all that git can see, and
 * git is asked only about the files that were written since. Whatever else happens, it is asked about all again.
 */
export class GitWatch {
  private last: Answer | undefined;
  private readonly written = new Set<string>();
  private isReshaped = false;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly graph: LiveGraph) {}

  note({ paths, listings }: DiskChanges): void {
    if (!this.last?.unwatched) return;
    const isSource = (path: string): boolean => !/^(?:\/|\.rbs(?:\/|$))/.test(path);
    for (const path of paths) if (isSource(path) && this.written.size <= MOST_PATHS) this.written.add(path);
    this.isReshaped ||= listings.some(isSource);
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
    const written = [...this.written];
    const isSlight =
      !this.isReshaped && written.length <= MOST_PATHS && !written.some((path) => /(?:^|\/)\.git/.test(path));
    this.written.clear();
    this.isReshaped = false;
    if (isRepeat && last.unwatched && isSlight && this.watch(written, []))
      await this.amend(last, [...written, ...last.unwatched], base, place);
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
      this.last = { stamp, repository, index, changes: new Map(), unwatched: [] };
      const unwatched = await this.watchAll(text, index.links, place);
      this.last = { ...this.last, changes: await compare(place, repository, base), unwatched };
      return;
    }
    const [{ text, ...index }, changes] = await Promise.all([reading, compare(place, repository, base)]);
    refuseIgnored(repository, { text, ...index }, changes);
    this.last = { stamp, repository, index, changes, unwatched: undefined };
  }

  /** Gives what it leaves to git: links, whose targets a watch would follow, and folders with no tracked file. */
  private async watchAll(index: string, links: readonly string[], place: Place): Promise<string[] | undefined> {
    if (index.includes(" 160000 ") || index.includes("\t.gitmodules\0")) return undefined;
    const files = index
      .split("\0")
      .slice(1, -1)
      .map((entry) => entry.slice(entry.indexOf("\t") + 1));
    const folders = new Set([""]);
    for (const file of files)
      for (let at = dirname(file); at !== "." && !folders.has(at); at = dirname(at)) folders.add(at);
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
    return isWatched && unwatched.length <= MOST_PATHS ? unwatched : undefined;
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

function stampOf(base: string, { env }: Place, { controls }: Repository): string {
  const facts = controls.map((path) => statSync(path, { throwIfNoEntry: false }));
  const settings = Object.entries(env).filter(([name]) => name.startsWith("GIT_"));
  return JSON.stringify([base, settings, facts.map((one) => one && [one.ino, one.size, one.mtimeMs, one.ctimeMs])]);
}
