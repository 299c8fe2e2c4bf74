import {
  chmodSync,
  constants,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Action, Content } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { foldersOf } from "../work-folder.js";

const OPEN = 0o755;
const CLOSED = 0o555;
/** Staging gives the event loop a turn after this many entries. */
const ENTRIES_PER_TURN = 256;
/** How many trees are kept out of sight for later requests. */
const MOST_PARKED = 400;

/** What one request needs in the folder. */
export interface Staging {
  readonly action: Action;
  /** For each input that is a tree, its folder on the host. */
  readonly trees: ReadonlyMap<string, string>;
  /** The trees that the sandbox mounted when the worker started. Absent outside the sandbox, where trees are links. */
  readonly mounted: ReadonlySet<string> | undefined;
}

interface Staged {
  readonly identity: string;
  /** What `stat` said once it was in place. */
  readonly stamp: string;
}

/**
 * The folder that a worker runs in. Before each request its `root` is made to hold that request's inputs and nothing else,
 * keeping what is the same as last time.
 *
 * A running sandbox takes no new mounts. So a tree that is not part of the worker's program is lent: a read-only copy of
 * hard links is made once, and moved between `root` and a place that the worker cannot see.
 */
export class WorkerFolder {
  readonly path: string;
  readonly #store: Store;
  #staged = new Map<string, Staged>();
  /** The edition of each lent tree, by its path in `root`. */
  readonly #lent = new Map<string, string>();
  /** Oldest first. */
  readonly #parked: { readonly edition: string; readonly path: string }[] = [];
  #count = 0;

  constructor(path: string, store: Store) {
    for (const name of ["root", "home", "tmp", "parked"]) mkdirSync(`${path}/${name}`, { recursive: true });
    this.path = realpathSync.native(path);
    this.#store = store;
    chmodSync(this.#at(""), OPEN);
  }

  async stage({ action, trees, mounted }: Staging, signal: AbortSignal): Promise<void> {
    const wanted = new Map<string, Content>();
    const loans = new Map<string, string>();
    for (const { path, content } of action.inputs) {
      if (content.kind === "directory" || mounted?.has(path)) continue;
      if (content.kind !== "tree") wanted.set(path, content);
      else if (mounted) loans.set(path, trees.get(path)!);
      else wanted.set(path, { kind: "symlink", target: trees.get(path)! });
    }
    for (const [path, edition] of this.#lent)
      if (!loans.has(path) || editionOf(loans.get(path)!) !== edition) this.#park(path, edition);
    const folders = foldersOf(action, new Map([...trees].filter(([path]) => !mounted?.has(path))));
    const present = new Set<string>();
    this.#sweep("", { wanted, folders, mounted, present });

    for (const path of folders) {
      if (present.has(path)) continue;
      mkdirSync(this.#at(path));
      chmodSync(this.#at(path), OPEN);
    }
    const staged = new Map<string, Staged>();
    for (const [path, content] of wanted) {
      staged.set(path, present.has(path) ? this.#staged.get(path)! : await this.#place(path, content));
      if (staged.size % ENTRIES_PER_TURN === 0) await nextTurn();
      signal.throwIfAborted();
    }
    this.#staged = staged;
    for (const [path, source] of loans) if (!this.#lent.has(path)) await this.#lend(path, source, signal);
    for (const { path } of this.#parked.splice(0, this.#parked.length - MOST_PARKED)) removeTree(path);
  }

  #at(path: string): string {
    return `${this.path}/root/${path}`;
  }

  /** Removes all that is not wanted as it is, and notes the rest in `present`. */
  #sweep(
    prefix: string,
    plan: Pick<Staging, "mounted"> & { wanted: Map<string, Content>; folders: Set<string>; present: Set<string> },
  ): void {
    for (const entry of readdirSync(this.#at(prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      const content = plan.wanted.get(path);
      if (this.#lent.has(path) || plan.mounted?.has(path) || (content && this.#holds(path, content))) {
        plan.present.add(path);
      } else if (!entry.isDirectory()) {
        unlinkSync(this.#at(path));
      } else if (plan.folders.has(path)) {
        plan.present.add(path);
        chmodSync(this.#at(path), OPEN);
        this.#sweep(`${path}/`, plan);
      } else {
        removeTree(this.#at(path));
      }
    }
  }

  #holds(path: string, content: Content): boolean {
    const staged = this.#staged.get(path);
    return staged?.identity === identityOf(content) && staged.stamp === stampOf(this.#at(path));
  }

  async #place(path: string, content: Content): Promise<Staged> {
    const place = this.#at(path);
    if (content.kind === "symlink") symlinkSync(content.target, place);
    if (content.kind === "file") {
      await this.#store.blobs.copyOut(content, place);
      // With a time in the past, a write shows even if it comes within the same tick of the disk's clock.
      const past = Date.now() / 1000 - 2;
      utimesSync(place, past, past);
    }
    return { identity: identityOf(content), stamp: stampOf(place) };
  }

  #park(path: string, edition: string): void {
    this.#lent.delete(path);
    const parked = `${this.path}/parked/${this.#count++}`;
    chmodSync(this.#at(path), OPEN);
    renameSync(this.#at(path), parked);
    this.#parked.push({ edition, path: parked });
  }

  async #lend(path: string, source: string, signal: AbortSignal): Promise<void> {
    const edition = editionOf(source);
    const index = this.#parked.findLastIndex((parked) => parked.edition === edition);
    if (index < 0) await linkTree(source, this.#at(path), signal);
    else renameSync(this.#parked.splice(index, 1)[0]!.path, this.#at(path));
    chmodSync(this.#at(path), CLOSED);
    this.#lent.set(path, edition);
  }
}

/** Differs once a tree that was damaged or deleted has been made again at the same path. */
export function editionOf(tree: string): string {
  return `${tree} ${stampOf(tree)}`;
}

function identityOf(content: Content): string {
  if (content.kind === "file") return `${content.digest} ${content.executable}`;
  return content.kind === "symlink" ? `-> ${content.target}` : content.kind;
}

function stampOf(path: string): string {
  const { ino, size, mode, mtimeMs, ctimeMs } = lstatSync(path);
  return `${ino} ${size} ${mode} ${mtimeMs} ${ctimeMs}`;
}

/** The files of a shared tree are read-only already. */
async function linkTree(source: string, destination: string, signal: AbortSignal): Promise<void> {
  let count = 0;
  for (const pending = [""]; pending.length > 0; ) {
    const folder = pending.pop()!;
    if (folder === "") mkdirSync(destination);
    for (const entry of readdirSync(source + folder, { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) {
        mkdirSync(destination + path);
        pending.push(path);
      } else if (entry.isSymbolicLink()) {
        symlinkSync(readlinkSync(source + path), destination + path);
      } else {
        linkOrCopy(source + path, destination + path);
      }
      if (++count % ENTRIES_PER_TURN === 0) await nextTurn();
    }
    chmodSync(destination + folder, CLOSED);
    signal.throwIfAborted();
  }
}

function linkOrCopy(source: string, destination: string): void {
  try {
    linkSync(source, destination);
  } catch (error) {
    if (!["EXDEV", "EMLINK", "EPERM", "ENOTSUP"].includes(systemErrorCode(error) ?? "")) throw error;
    copyFileSync(source, destination, constants.COPYFILE_FICLONE);
  }
}
