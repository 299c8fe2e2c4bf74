import * as files from "node:fs";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join, relative, sep } from "node:path";
import { type Content, type Digest, type Entry, RbsError, sha256, type TreeContent } from "@rbs/base";
import { DiskCrew, systemErrorCode } from "@rbs/base/internal";
import type { Blobs } from "./blobs.js";
import { explainCacheFault } from "./cache-fault.js";
import { survey } from "./disk-jobs.js";
import { hashFileSync, isMissing, patiently, removeTree, withParent } from "./files.js";
import { withLock } from "./lock.js";
import type { Scratch } from "./scratch.js";
import { MergePlan, mergedId } from "./tree-merge.js";
import { seal } from "./tree-seal.js";
import { type TreeSize, TreeWatch } from "./tree-watch.js";
import type { Usage } from "./upkeep/usage.js";

/** Fills a folder, and may give its survey if it has left it sealed. */
type Maker = (directory: string) => Promise<string | undefined>;

interface TreeOptions {
  readonly signal?: AbortSignal | undefined;
}

interface Trust extends TreeSize {
  /** By `performance.now()`. */
  readonly seenAt: number;
  /** It spares a merge the reading of its parts, for as long as memory is not wanted. */
  readonly kept: WeakRef<{ readonly survey: string }>;
}

/** Immutable shared folders, each named by the digest of its recipe. */
export class Trees {
  readonly #root: string;
  readonly #scratch: Scratch;
  readonly #blobs: Blobs;
  readonly #usage: Usage;
  readonly #crew = new DiskCrew();
  readonly #watch: TreeWatch;
  /** The trees found intact. */
  readonly #trusted = new Map<Digest, Trust>();
  readonly #checking = new Map<Digest, Promise<string | undefined>>();
  #begunAt = 0;
  #rehearsals: Map<Digest, Promise<void>> | undefined;

  /** @internal */
  constructor(root: string, { scratch, blobs, usage }: { scratch: Scratch; blobs: Blobs; usage: Usage }) {
    this.#root = root;
    this.#scratch = scratch;
    this.#blobs = blobs;
    this.#usage = usage;
    this.#watch = new TreeWatch(root, () => this.distrust());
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
  ensure(id: Digest, make: (directory: string) => Promise<void>, options: TreeOptions = {}): Promise<void> {
    const maker: Maker = (directory) => make(directory).then(() => undefined);
    const rehearsals = this.#rehearsals;
    if (!rehearsals) return this.#ensure(id, maker, options);
    if (!rehearsals.has(id)) rehearsals.set(id, this.#remake(id, maker, options));
    return rehearsals.get(id)!.then(
      () => this.#ensure(id, maker, options),
      (error: unknown) => (rehearsals.delete(id), Promise.reject(error)),
    );
  }

  /**
   * From now on `ensure` runs each tree's `make` once even if the tree exists, which shows what making it takes.
   * @internal
   */
  rehearse(): void {
    this.#rehearsals = new Map();
  }

  /** @internal */
  get isRehearsing(): boolean {
    return this.#rehearsals !== undefined;
  }

  /** Whether no file was added, removed or changed, judged by `stat`. A good answer is kept until `distrust`. */
  intact(id: Digest): boolean {
    this.#usage.hold(id);
    return this.#isTrusted(id) || this.#judge(id, survey(files, this.path(id))) !== undefined;
  }

  /** @internal Whether the tree is intact now, whatever was found before. The files are read by another thread. */
  async recheck(id: Digest): Promise<boolean> {
    return (await this.#check(id)) !== undefined;
  }

  /** @internal Starts a command. It resolves once the watches have told of every earlier change. */
  begin(): Promise<void> {
    this.#begunAt = performance.now();
    return this.#watch.catchUp();
  }

  /** @internal As `recheck`, but a check since `begin` will do, and so will a watch that has heard nothing. */
  async confirm(id: Digest): Promise<boolean> {
    return this.#isCurrent(id) || this.recheck(id);
  }

  /**
   * On Linux, watches the trees that were found intact, with at most `maxFolders` watches. A change distrusts them.
   * @internal
   */
  watch(maxFolders: number): void {
    if (process.platform === "linux") this.#watch.extend(this.#trusted, maxFolders);
  }

  /** @internal Ends the watches, for good. */
  close(): Promise<void> {
    return this.#watch.close();
  }

  /** @internal How many files and folders it has. */
  sizeIfTrusted(id: Digest): number | undefined {
    return this.#isTrusted(id) ? this.#trusted.get(id)?.paths : undefined;
  }

  /** @internal Has one tree, or all, checked again at its next use. */
  distrust(id?: Digest): void {
    for (const known of [this.#trusted, this.#checking]) {
      if (id === undefined) known.clear();
      else known.delete(id);
    }
  }

  /**
   * A tree that holds all the parts, each at its `path` ("" for the top). Where two give one path, the first wins.
   * The id depends only on the parts. Trees among them must have been ensured: a lost one is a `DAMAGED_TREE` error.
   */
  async merge(parts: readonly Entry[], options: TreeOptions = {}): Promise<Digest> {
    const id = mergedId(parts);
    const make: Maker = async (directory) => {
      const trees = [...new Set(parts.flatMap(({ content }) => (content.kind === "tree" ? [content.tree] : [])))];
      // The files are hard links, so whatever harmed an earlier merge has harmed its parts as well.
      if (this.has(id)) for (const tree of trees) this.distrust(tree);
      const surveys = new Map(
        await Promise.all(trees.map(async (tree) => [tree, await this.#surveyOf(tree)] as const)),
      );
      const plan = new MergePlan();
      for (const { path, content } of parts) {
        if (content.kind !== "tree") plan.add(path, content);
        else if (!plan.addSurveyed(path, this.#part(content, surveys.get(content.tree)!))) throw this.#lacks(content);
      }
      const copyOut: Blobs["copyOut"] = (content, destination) => this.#blobs.copyOut(content, destination);
      try {
        return await plan.write(directory, { crew: this.#crew, signal: options.signal, copyOut });
      } catch (error) {
        if (!isMissing(error)) throw error;
        for (const tree of trees) this.distrust(tree);
        await Promise.all(trees.map((tree) => this.#surveyOf(tree)));
        throw error;
      }
    };
    await this.#ensure(id, make, options);
    return id;
  }

  /** What one folder of a tree holds, sorted, or only what has one of `names`. Each `path` is a bare name. Files are hashed. */
  list(content: TreeContent, names?: readonly string[]): Entry[] {
    const directory = this.#locate(content);
    return this.names(content)
      .filter((name) => !names || names.includes(name))
      .map((name) => ({ path: name, content: contentAt(directory, name, content) }));
  }

  /** The names in one folder of a tree, sorted. */
  names(content: TreeContent): string[] {
    return readdirSync(this.#locate(content)).sort();
  }

  async #ensure(id: Digest, make: Maker, options: TreeOptions): Promise<void> {
    this.#usage.hold(id);
    if (this.#isTrusted(id) || (this.has(id) && (await this.#check(id)) !== undefined)) return;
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

  async #remake(id: Digest, make: Maker, options: TreeOptions): Promise<void> {
    let wasMade = false;
    await this.#ensure(id, (directory) => ((wasMade = true), make(directory)), options);
    if (wasMade) return;
    const directory = this.#scratch.directory();
    await make(directory).finally(() => removeTree(directory));
  }

  #isTrusted(id: Digest): boolean {
    return this.#trusted.has(id) && this.has(id);
  }

  #isCurrent(id: Digest): boolean {
    const trust = this.#trusted.get(id);
    return trust !== undefined && (trust.seenAt >= this.#begunAt || this.#watch.covers(id));
  }

  /** Gives the tree's survey if it is intact. */
  #check(id: Digest): Promise<string | undefined> {
    const known = this.#checking.get(id);
    if (known) return known;
    const checked: Promise<string | undefined> = this.#crew.run(survey, this.path(id)).then(
      (found) =>
        this.#checking.get(id) === checked && this.#checking.delete(id) ? this.#judge(id, found) : this.#check(id),
      (error: unknown) => {
        this.#checking.delete(id);
        throw error;
      },
    );
    this.#checking.set(id, checked);
    return checked;
  }

  /** Trusts the tree, and gives `found` back, if that is the survey with which the tree was made. */
  #judge(id: Digest, found: string | undefined): string | undefined {
    this.#trusted.delete(id);
    try {
      if (found === undefined || readFileSync(this.#manifestPath(id), "utf8") !== sha256(found)) return undefined;
    } catch (error) {
      if (isMissing(error) || systemErrorCode(error) === "EACCES") return undefined;
      throw error;
    }
    this.#trust(id, found);
    return found;
  }

  /** A check that is under way may have seen an earlier state, so it is made to start again. */
  #trust(id: Digest, survey: string): void {
    this.#checking.delete(id);
    this.#trusted.set(id, { ...sizeOf(survey), seenAt: performance.now(), kept: new WeakRef({ survey }) });
  }

  async #surveyOf(id: Digest): Promise<string> {
    const kept = this.#isCurrent(id) && this.has(id) ? this.#trusted.get(id)?.kept.deref() : undefined;
    const found = kept?.survey ?? (await this.#check(id));
    if (found === undefined) throw this.damaged(id);
    return found;
  }

  /** A survey does not look through links, so the subpath is given without any. */
  #part(content: TreeContent, survey: string): { root: string; survey: string; subpath: string } {
    const root = this.path(content.tree);
    const subpath = content.subpath && relative(realpathSync.native(root), realpathSync.native(this.#locate(content)));
    return { root, survey, subpath: subpath.replaceAll(sep, "/") };
  }

  /** False if the scratch folder was deleted meanwhile. What was made since may lack files, even if nothing failed. */
  async #attempt(id: Digest, make: Maker, signal?: AbortSignal): Promise<boolean> {
    const work = this.#scratch.directory();
    const witness = join(work, "witness");
    const directory = join(work, "tree");
    try {
      writeFileSync(witness, "");
      mkdirSync(directory);
      let made = await make(directory);
      signal?.throwIfAborted();
      if (made === undefined) {
        await seal(directory, signal);
        // What the disk reports is recorded, since not every disk keeps what it is told.
        made = await this.#crew.run(survey, directory);
        this.#usage.noteAdded(spaceIn(made ?? ""));
      } else this.#usage.noteAdded(made.length);
      if (made === undefined || !existsSync(witness)) return false;
      writeFileSync(join(work, "manifest"), sha256(made));
      this.#publish(id, directory, work, made);
      return true;
    } catch (error) {
      if (systemErrorCode(error) === "ENOSPC") throw explainCacheFault(error, this.#root);
      if (signal?.aborted || existsSync(witness)) throw error;
      return false;
    } finally {
      removeTree(work);
    }
  }

  #publish(id: Digest, directory: string, work: string, made: string): void {
    const path = this.path(id);
    // Locks do not reach across containers, so one that shares this cache may have got here first, and be using it.
    if (this.intact(id)) return;
    if (lstatSync(path, { throwIfNoEntry: false })) renameSync(path, join(work, "damaged"));
    withParent(path, () => renameSync(join(work, "manifest"), this.#manifestPath(id)));
    try {
      patiently(() => renameSync(directory, path));
      this.#trust(id, made);
    } catch (error) {
      if (!this.intact(id)) throw error;
    }
  }

  #manifestPath(id: Digest): string {
    return `${this.path(id)}.manifest`;
  }

  #locate(content: TreeContent): string {
    const { tree, subpath } = content;
    if (subpath.split("/").includes("..")) throw new Error(`\`${subpath}\` is not a path inside a tree`);
    const path = join(this.path(tree), subpath);
    if (existsSync(path)) return path;
    this.distrust(tree);
    if (!this.intact(tree)) throw this.damaged(tree);
    throw this.#lacks(content);
  }

  #lacks({ tree, subpath }: TreeContent): RbsError {
    return new RbsError("NOT_IN_TREE", `there is no \`${subpath}\` in \`${this.path(tree)}\``);
  }

  /** @internal */
  damaged(id: Digest): RbsError {
    return new RbsError("DAMAGED_TREE", `\`${this.path(id)}\` was changed or deleted while it was in use`, {
      hint: "run the command again, and it will be made afresh",
    });
  }
}

function sizeOf(found: string): TreeSize {
  const countOf = (text: string): number => {
    let count = 0;
    for (let at = found.indexOf(text); at !== -1; at = found.indexOf(text, at + 1)) count++;
    return count;
  };
  return { paths: countOf("\0") / 2, folders: countOf("\0folder\0") };
}

/** Roughly what the files and folders of a survey take. */
function spaceIn(found: string): number {
  let bytes = 0;
  for (const [, size = "0"] of found.matchAll(/\0(?:folder|\d+ (\d+) [\d.]+)\0/g)) bytes += Number(size) + 4096;
  return bytes;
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
