import { lstatSync } from "node:fs";
import { type Digest, type Entry, type FileContent, sha256, type TreeContent } from "@rbs/base";
import type { DiskCrew } from "@rbs/base/internal";
import { type Placement, place } from "./disk-jobs.js";
import { sealOne } from "./tree-seal.js";

const PATHS_PER_JOB = 400;

export function mergedId(parts: readonly Entry[]): Digest {
  const recipe = parts.map(({ path, content }) => {
    switch (content.kind) {
      case "tree":
        return [path, content.kind, content.tree, content.subpath];
      case "file":
        return [path, content.kind, content.digest, content.executable];
      case "symlink":
        return [path, content.kind, content.target];
      case "directory":
        return [path, content.kind];
    }
  });
  return sha256(JSON.stringify(["merge", recipe]));
}

/** A file, link or folder of a surveyed tree, with all that is below it: `words[start]` up to `words[end]`. */
interface Span {
  readonly root: string;
  readonly words: readonly string[];
  readonly start: number;
  readonly end: number;
}

/** A folder is opened only where two parts meet, or where it is too big for one job. */
type Folder = Map<string, Node>;
type Node = Folder | Span | FileContent;
type Run = Placement["runs"][number];

export interface MergeTools {
  readonly crew: DiskCrew;
  readonly signal: AbortSignal | undefined;
  readonly copyOut: (content: FileContent, destination: string) => Promise<void> | undefined;
}

/**
 * A merged tree, worked out from the surveys of its parts before anything is written. The first to give a path wins,
 * and nothing is written through a link.
 */
export class MergePlan {
  readonly #top: Folder = new Map();

  add(path: string, content: Exclude<Entry["content"], TreeContent>): void {
    if (content.kind === "directory") this.#addAt(path, new Map());
    else if (content.kind === "file") this.#addAt(path, content);
    else this.#addAt(path, spanAt("", ["", `link ${content.target}`, ""], 0));
  }

  /** Adds what the tree at `root` has at `subpath`. False if its survey has no such path. */
  addSurveyed(path: string, { root, survey, subpath }: { root: string; survey: string; subpath: string }): boolean {
    const words = survey.split("\0");
    const start = subpath === "" ? 0 : words.indexOf(`/${subpath}`);
    if (start >= 0) this.#addAt(path, spanAt(root, words, start));
    return start >= 0;
  }

  /**
   * Fills an empty folder. Hard links are sealed already, so this gives the new tree's survey without looking at it, or
   * nothing if the disk did not do just as it was asked.
   */
  async write(directory: string, { crew, signal, copyOut }: MergeTools): Promise<string | undefined> {
    const survey: string[] = [];
    const copies: { readonly content: FileContent; readonly path: string; readonly position: number }[] = [];
    const opened: string[] = [];
    const jobs: Run[][] = [];
    let room = 0;
    const visit = (node: Node, path: string): void => {
      if ("kind" in node) return void copies.push({ content: node, path, position: survey.push("") - 1 });
      if (node instanceof Map || node.end - node.start > 2 * PATHS_PER_JOB) {
        survey.push(`${path}\0folder\0`);
        if (path !== "") opened.push(survey.at(-1)!);
        const folder = open(node)!;
        for (const name of [...folder.keys()].sort()) visit(folder.get(name)!, `${path}/${name}`);
        return;
      }
      if (room <= 0) {
        jobs.push([]);
        room = PATHS_PER_JOB;
      }
      room -= (node.end - node.start) / 2;
      const run = runOf(node, path);
      jobs.at(-1)!.push(run);
      survey.push(run.survey);
    };
    visit(this.#top, "");

    const folders = { survey: opened.join(""), prefix: "", from: "" };
    const exact = [sealOne(directory).hadItsMode, await crew.run(place, { directory, runs: [folders] })];
    // Every job must have ended before a failure lets the folder be removed.
    for (const outcome of await Promise.allSettled(jobs.map((runs) => crew.run(place, { directory, runs })))) {
      if (outcome.status === "rejected") throw outcome.reason;
      exact.push(outcome.value);
    }
    for (const { content, path, position } of copies) {
      signal?.throwIfAborted();
      await copyOut(content, directory + path);
      sealOne(directory + path);
      const { mode, size, mtimeMs } = lstatSync(directory + path);
      survey[position] = `${path}\0${mode} ${size} ${mtimeMs}\0`;
    }
    return exact.includes(false) ? undefined : survey.join("");
  }

  #addAt(path: string, node: Node): void {
    const names = path === "" ? [] : path.split("/");
    if (names.some((name) => name === "" || name === "." || name === ".."))
      throw new Error(`\`${path}\` is not a path inside a tree`);
    join(
      this.#top,
      names.reduceRight<Node>((inner, name) => new Map([[name, inner]]), node),
    );
  }
}

function spanAt(root: string, words: readonly string[], start: number): Span {
  const below = `${words[start]}/`;
  let end = start + 2;
  while (words[end]!.startsWith(below)) end += 2;
  return { root, words, start, end };
}

/** Nothing if it is not a folder. */
function open(node: Node): Folder | undefined {
  if (node instanceof Map) return node;
  if ("kind" in node || node.words[node.start + 1] !== "folder") return undefined;
  const { root, words, start, end } = node;
  const folder: Folder = new Map();
  for (let index = start + 2; index < end; ) {
    const child = spanAt(root, words, index);
    folder.set(words[index]!.slice(words[start]!.length + 1), child);
    index = child.end;
  }
  return folder;
}

/** What a path holds once `later` has been given for it too. */
function join(first: Node, later: Node): Node {
  const [folder, added] = [open(first), open(later)];
  if (!folder || !added) return first;
  for (const [name, node] of added) folder.set(name, folder.has(name) ? join(folder.get(name)!, node) : node);
  return folder;
}

function runOf({ root, words, start, end }: Span, path: string): Run {
  const from = words[start]!;
  const own = words.slice(start, end);
  if (from !== path)
    for (let index = 0; index < own.length; index += 2) own[index] = path + own[index]!.slice(from.length);
  return { survey: `${own.join("\0")}\0`, prefix: path, from: root + from };
}
