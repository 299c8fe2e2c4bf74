import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
} from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Action, RbsError, type TreeContent } from "@rbs/base";
import type { Store } from "@rbs/store";
import { checkNamesDiffer } from "./systems.js";
import { invalid } from "./validate.js";

const FOLDER_MODE = 0o755;
/** Staging gives the event loop a turn after this many inputs. */
const INPUTS_PER_TURN = 256;
/** A folder with more entries is not wiped with blocking calls. */
const MAX_WIPED_ENTRIES = 1000;

/** The folder on the host of each input that is a tree. */
export function locateTrees(action: Action, store: Store, sandboxed: boolean): Map<string, string> {
  const trees = new Map<string, string>();
  for (const { path, content } of action.inputs) {
    if (content.kind === "tree") trees.set(path, locateTree(content, store, sandboxed));
  }
  return trees;
}

export function locateTree({ tree, subpath }: TreeContent, store: Store, sandboxed: boolean): string {
  // Only a sandboxed result claims to follow from its inputs alone, so only it is worth a scan of the tree.
  if (!(sandboxed ? store.trees.intact(tree) : store.trees.has(tree))) throw store.trees.damaged(tree);
  const directory = join(store.trees.path(tree), subpath);
  if (statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(directory);
  throw new RbsError("NOT_IN_TREE", `there is no folder \`${subpath}\` in \`${store.trees.path(tree)}\``);
}

/**
 * A scratch folder whose `root` holds one action's inputs at a time. Making and removing a folder costs four times as
 * much as renaming one, so the emptied folders of one action become those of the next.
 */
export class WorkFolder {
  /** With no link in it, so that it is what a process inside finds as its working directory. */
  readonly path: string;
  readonly root: string;
  /** The folders that we made under `root`, parents first. */
  #folders: ReadonlySet<string> = new Set();
  readonly #umaskIsHarmless: boolean;
  readonly #ignoresCase: boolean;

  constructor(path: string) {
    mkdirSync(`${path}/root`, { recursive: true, mode: FOLDER_MODE });
    this.path = realpathSync.native(path);
    this.root = `${this.path}/root`;
    this.#ignoresCase = process.platform !== "linux" && existsSync(`${this.path}/ROOT`);
    this.#umaskIsHarmless = hasFolderMode(this.root);
    if (!this.#umaskIsHarmless) chmodSync(this.root, FOLDER_MODE);
  }

  /** `links` are the trees to link to. Any other tree gets an empty folder to be mounted on. */
  async stage(action: Action, store: Store, links: ReadonlyMap<string, string>, signal?: AbortSignal): Promise<void> {
    const folders = foldersOf(action, links);
    if (this.#ignoresCase)
      checkNamesDiffer([...folders, ...[...action.inputs, ...action.outputs].map(({ path }) => path)]);
    this.#arrange(folders);
    let count = 0;
    for (const { path, content } of action.inputs) {
      const destination = `${this.root}/${path}`;
      const target = content.kind === "symlink" ? content.target : links.get(path);
      if (target !== undefined) symlinkSync(target, destination);
      const copying = content.kind === "file" ? store.blobs.copyOut(content, destination) : undefined;
      if (copying === undefined && ++count % INPUTS_PER_TURN !== 0) continue;
      await (copying ?? nextTurn());
      signal?.throwIfAborted();
    }
  }

  /** Leaves nothing but our own empty folders. False if that is not cheap or not possible: then it must be discarded. */
  wipe(): boolean {
    const kept = new Set<string>();
    let budget = MAX_WIPED_ENTRIES;
    const empty = (folder: string, prefix: string): boolean => {
      const entries = readdirSync(folder, { withFileTypes: true });
      budget -= entries.length;
      if (budget < 0) return false;
      for (const entry of entries) {
        const absolute = `${folder}/${entry.name}`;
        if (!entry.isDirectory()) {
          unlinkSync(absolute);
          continue;
        }
        const path = prefix + entry.name;
        const keep =
          (prefix === "" || kept.has(prefix.slice(0, -1))) && this.#folders.has(path) && hasFolderMode(absolute);
        if (keep) kept.add(path);
        if (!empty(absolute, `${path}/`)) return false;
        if (!keep) rmdirSync(absolute);
      }
      return true;
    };
    try {
      return hasFolderMode(this.root) && empty(this.root, "");
    } catch {
      return false;
    } finally {
      this.#folders = kept;
    }
  }

  #arrange(wanted: ReadonlySet<string>): void {
    // Taken from the end, each is empty by the time that its turn comes.
    const spare = [...this.#folders].filter((path) => !wanted.has(path));
    for (const path of wanted) {
      if (this.#folders.has(path)) continue;
      const absolute = `${this.root}/${path}`;
      const reused = spare.pop();
      if (reused !== undefined) renameSync(`${this.root}/${reused}`, absolute);
      else mkdirSync(absolute, FOLDER_MODE);
      if (!this.#umaskIsHarmless) chmodSync(absolute, FOLDER_MODE);
    }
    for (const path of spare.reverse()) rmdirSync(`${this.root}/${path}`);
    this.#folders = wanted;
  }
}

function hasFolderMode(path: string): boolean {
  return (lstatSync(path).mode & 0o7777) === FOLDER_MODE;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The folders that must exist before the action starts, parents first. */
export function foldersOf(action: Action, links: ReadonlyMap<string, string>): Set<string> {
  const leaves = new Set(action.inputs.filter(({ content }) => content.kind !== "directory").map(({ path }) => path));
  const folders = new Set<string>();
  /** False if the path is, or lies under, an input that is no plain folder. */
  const add = (path: string): boolean => {
    if (path === "" || folders.has(path)) return true;
    if (leaves.has(path) || !add(parentOf(path))) return false;
    folders.add(path);
    return true;
  };
  for (const { path, content } of action.inputs) {
    if (add(content.kind === "directory" ? path : parentOf(path))) continue;
    throw invalid(`its input \`${path}\` needs a folder where another input is`, "give one of them another path");
  }
  for (const { path, kind } of action.outputs) add(kind === "directory" ? path : parentOf(path));
  add(action.cwd);
  for (const { path, content } of action.inputs) if (content.kind === "tree" && !links.has(path)) folders.add(path);
  return folders;
}
