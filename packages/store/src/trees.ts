import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join, sep } from "node:path";
import { type Content, type Digest, type Entry, RbsError, systemErrorCode, type TreeContent } from "@rbs/base";
import type { Blobs } from "./blobs.js";
import { explainCacheFault } from "./cache-fault.js";
import { hashFileSync, isMissing, removeTree, withParent } from "./files.js";
import { withLock } from "./lock.js";
import type { Scratch } from "./scratch.js";
import { manifestOf, seal } from "./tree-manifest.js";
import { Merger, mergedId } from "./tree-merge.js";

interface TreeOptions {
  readonly signal?: AbortSignal | undefined;
}

/** Immutable shared folders, each named by the digest of its recipe. */
export class Trees {
  readonly #root: string;
  readonly #scratch: Scratch;
  readonly #blobs: Blobs;
  readonly #trusted = new Set<Digest>();

  constructor(root: string, scratch: Scratch, blobs: Blobs) {
    this.#root = root;
    this.#scratch = scratch;
    this.#blobs = blobs;
  }

  path(id: Digest): string {
    return this.#root + sep + id;
  }

  has(id: Digest): boolean {
    return existsSync(this.path(id));
  }

  /**
   * Makes the tree unless an intact one exists. `make` fills an empty scratch folder, which is then sealed and renamed
   * into place, so it must not write that folder's path into any file. Folders stay writable by their owner, so that
   * `rm -rf` of the cache works.
   */
  async ensure(id: Digest, make: (directory: string) => Promise<void>, options: TreeOptions = {}): Promise<void> {
    if (this.intact(id)) return;
    await withLock(this.path(id), options, async () => {
      for (let attempt = 1; !this.intact(id); attempt++) {
        if (await this.#attempt(id, make, options.signal)) return;
        if (attempt === 3) {
          throw new RbsError("CACHE_DELETED", `the cache folder \`${this.#root}\` keeps being deleted`, {
            hint: "run the command again once nothing is cleaning it",
          });
        }
      }
    });
  }

  /** Whether no file was added, removed or changed, judged by `stat`. A good answer is kept until `distrust`. */
  intact(id: Digest): boolean {
    if (this.#trusted.has(id) && this.has(id)) return true;
    this.#trusted.delete(id);
    try {
      if (readFileSync(this.#manifestPath(id), "utf8") !== manifestOf(this.path(id))) return false;
    } catch (error) {
      if (isMissing(error) || systemErrorCode(error) === "EACCES") return false;
      throw error;
    }
    this.#trusted.add(id);
    return true;
  }

  /** Has one tree, or all, checked again at its next use. */
  distrust(id?: Digest): void {
    if (id === undefined) this.#trusted.clear();
    else this.#trusted.delete(id);
  }

  /**
   * A tree that holds all the parts, each at its `path` ("" for the top). Where two give one path, the first wins.
   * The id depends only on the parts. Trees among them must have been ensured: a lost one is a `DAMAGED_TREE` error.
   */
  async merge(parts: readonly Entry[], options: TreeOptions = {}): Promise<Digest> {
    const id = mergedId(parts);
    const make = async (directory: string): Promise<void> => {
      // The files are hard links, so whatever harmed an earlier merge has harmed its parts as well.
      const repairing = this.has(id);
      for (const tree of new Set(parts.flatMap(({ content }) => (content.kind === "tree" ? [content.tree] : [])))) {
        if (repairing) this.distrust(tree);
        if (!this.intact(tree)) throw this.#damaged(tree);
      }
      const merger = new Merger(
        directory,
        {
          locate: (content) => this.#locate(content),
          copyOut: (content, destination) => this.#blobs.copyOut(content, destination),
        },
        options.signal,
      );
      for (const part of parts) await merger.add(part);
    };
    await this.ensure(id, make, options);
    return id;
  }

  /** What one folder of a tree holds, sorted. Each `path` is a bare name. */
  list(content: TreeContent): Entry[] {
    const directory = this.#locate(content);
    return readdirSync(directory)
      .sort()
      .map((name) => ({ path: name, content: contentAt(directory, name, content) }));
  }

  /** False if the scratch folder was deleted meanwhile. What was made since may lack files, even if nothing failed. */
  async #attempt(id: Digest, make: (directory: string) => Promise<void>, signal?: AbortSignal): Promise<boolean> {
    const work = this.#scratch.directory();
    const witness = join(work, "witness");
    const directory = join(work, "tree");
    try {
      writeFileSync(witness, "");
      mkdirSync(directory);
      await make(directory);
      signal?.throwIfAborted();
      writeFileSync(join(work, "manifest"), await seal(directory, signal));
      if (!existsSync(witness)) return false;
      this.#publish(id, directory, work);
      return true;
    } catch (error) {
      if (systemErrorCode(error) === "ENOSPC") throw explainCacheFault(error, this.#root);
      if (signal?.aborted || existsSync(witness)) throw error;
      return false;
    } finally {
      removeTree(work);
    }
  }

  #publish(id: Digest, directory: string, work: string): void {
    const path = this.path(id);
    if (lstatSync(path, { throwIfNoEntry: false })) renameSync(path, join(work, "damaged"));
    withParent(path, () => renameSync(join(work, "manifest"), this.#manifestPath(id)));
    try {
      renameSync(directory, path);
    } catch (error) {
      // Locks do not reach across containers, so one that shares this cache may have got here first.
      if (!this.intact(id)) throw error;
    }
    this.#trusted.add(id);
  }

  #manifestPath(id: Digest): string {
    return `${this.path(id)}.manifest`;
  }

  #locate({ tree, subpath }: TreeContent): string {
    if (subpath.split("/").includes("..")) throw new Error(`\`${subpath}\` is not a path inside a tree`);
    const path = join(this.path(tree), subpath);
    if (existsSync(path)) return path;
    this.distrust(tree);
    if (!this.intact(tree)) throw this.#damaged(tree);
    throw new RbsError("NOT_IN_TREE", `there is no \`${subpath}\` in \`${this.path(tree)}\``);
  }

  #damaged(id: Digest): RbsError {
    return new RbsError("DAMAGED_TREE", `\`${this.path(id)}\` was changed or deleted while it was in use`, {
      hint: "run the command again, and it will be made afresh",
    });
  }
}

function contentAt(directory: string, name: string, parent: TreeContent): Content {
  const path = join(directory, name);
  const facts = lstatSync(path);
  if (facts.isSymbolicLink()) return { kind: "symlink", target: readlinkSync(path) };
  if (facts.isDirectory()) {
    return { kind: "tree", tree: parent.tree, subpath: parent.subpath === "" ? name : `${parent.subpath}/${name}` };
  }
  return { kind: "file", ...hashFileSync(path), executable: (facts.mode & 0o100) !== 0, origin: path };
}
