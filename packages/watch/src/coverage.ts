import { systemErrorCode } from "@rbs/base/internal";
import { Devices } from "./devices.js";
import { type EventQueue, watchLimit } from "./event-queue.js";
import { isDirectory, isLink, look, lookWithoutFollowing, type Sight } from "./facts.js";
import { absolutePath, type Cover, type PathNode, type PathTree, walk } from "./path-tree.js";

export interface CoverageOptions {
  readonly root: string;
  readonly tree: PathTree;
  /** Undefined to watch nothing. */
  readonly queue: EventQueue | undefined;
  readonly maxWatches: number | undefined;
  readonly onEvent: (folder: PathNode, type: string, name: string) => void;
  /** What is known of this node can no longer be trusted to events. */
  readonly onUncovered: (node: PathNode) => void;
  readonly onNotice: ((message: string) => void) | undefined;
}

/** How many folders one process watches at most: half the user's limit, less one for the cookie folder. */
export function watchBudget(): number {
  return Math.floor(watchLimit() / 2) - 1;
}

/** Decides which folders have a watch, within the budget, and keeps each watch on the folder now at its path. */
export class Coverage {
  readonly #options: CoverageOptions;
  /** Watched folders that held no source when their watch was made, parents first. */
  #spare: PathNode[] = [];
  /** Folders whose cover, and that of all below them, must be made anew. */
  readonly #stale = new Set<PathNode>();
  readonly #devices = new Devices();
  #limit: number;
  #count = 0;
  #noticed = false;
  /** The limit that has run out, or will. */
  #setting = "max_user_watches";

  constructor(options: CoverageOptions) {
    this.#options = options;
    const share = options.queue ? watchBudget() : 0;
    this.#limit = Math.min(options.maxWatches ?? share, share);
  }

  /** Covers the folder and all above it, as far as possible. */
  ensure(folder: PathNode | undefined, forSource: boolean): void {
    if (folder === undefined || (folder.cover !== undefined && (folder.holdsSources || !forSource))) return;
    this.ensure(folder.parent, forSource);
    folder.holdsSources ||= forSource;
    if (folder.cover === undefined) folder.cover = this.#cover(folder);
    else if (folder.cover === "blind") this.#stale.add(folder);
  }

  /** Whether an event comes when the entry at this path is changed through this path. */
  hears(node: PathNode): boolean {
    return node.parent?.cover !== undefined && node.parent.cover !== "blind";
  }

  markStale(folder: PathNode): void {
    this.#stale.add(folder);
  }

  /**
   * Marks the folder as stale unless its watch is on what is there now. A new folder can have the inode number of a
   * deleted one, but only after the old watch has had an event about itself.
   */
  verify(folder: PathNode): void {
    const { cover } = folder;
    if (cover === undefined) return;
    if (typeof cover === "object") {
      const sight = this.#look(folder);
      if (isDirectory(sight) && sight.ino === cover.ino && sight.dev === cover.dev) return;
    }
    this.#stale.add(folder);
  }

  /** Makes the stale covers anew, and passes all that lay under them to `onUncovered`. */
  renew(): void {
    for (const top of this.#stale) {
      if (this.#hasStaleAncestor(top)) continue;
      walk(top, (node) => {
        this.#options.onUncovered(node);
        if (node.cover === undefined) return;
        // The old watch goes last, so that one on an unchanged folder never leaves the kernel.
        const old = node.cover;
        node.cover = "blind";
        if (typeof old === "object") this.#count--;
        node.cover = this.#cover(node);
        if (typeof old === "object") this.#options.queue?.unwatch(old.watcher);
      });
    }
    this.#stale.clear();
    if (this.#spare.length > 2 * this.#count) this.#spare = [...new Set(this.#spare)].filter(isSpare);
  }

  release(folder: PathNode): void {
    this.#unwatch(folder);
    this.#stale.delete(folder);
    folder.cover = undefined;
  }

  /** Ends every watch, for good. */
  close(): void {
    this.#limit = 0;
    this.#noticed = true;
    this.#blind(this.#options.tree.root);
  }

  #hasStaleAncestor(node: PathNode): boolean {
    return node.parent !== undefined && (this.#stale.has(node.parent) || this.#hasStaleAncestor(node.parent));
  }

  /** Links on the way to the root are followed, as it is verified on every call. */
  #look(folder: PathNode): Sight {
    const { root, tree } = this.#options;
    return folder === tree.root ? look(root) : lookWithoutFollowing(absolutePath(root, folder.path));
  }

  #cover(folder: PathNode): Cover {
    const { root, tree, queue, onEvent } = this.#options;
    const isRoot = folder === tree.root;
    if (queue === undefined || !(isRoot || this.hears(folder))) return "blind";
    if (folder.parent?.cover === "absent") return "absent";
    const sight = this.#look(folder);
    if (!isDirectory(sight)) return isRoot || isLink(sight) || sight === "unreadable" ? "blind" : "absent";
    const path = absolutePath(root, folder.path);
    if (!this.#devices.isLocal(path, sight.dev)) return "blind";
    while (this.#makeRoom(folder)) {
      try {
        const watcher = queue.watch(path, (type, name) => onEvent(folder, type, name));
        this.#count++;
        if (!folder.holdsSources) this.#spare.push(folder);
        return { watcher, ino: sight.ino, dev: sight.dev };
      } catch (error) {
        const code = systemErrorCode(error);
        if (code !== "ENOSPC" && code !== "EMFILE") break;
        if (code === "EMFILE") this.#setting = "max_user_instances";
        this.#limit = Math.min(this.#count, this.#limit - 1);
      }
    }
    return "blind";
  }

  #makeRoom(folder: PathNode): boolean {
    while (this.#count >= this.#limit) {
      if (!this.#noticed) {
        this.#noticed = true;
        this.#options.onNotice?.(
          "there are too few file watches for this workspace, so some folders are scanned for each command; " +
            `raise \`fs.inotify.${this.#setting}\` with sysctl to make that faster`,
        );
      }
      const victim = folder.holdsSources ? this.#spare.pop() : undefined;
      if (victim === undefined) return false;
      if (isSpare(victim)) this.#blind(victim);
    }
    return true;
  }

  #blind(top: PathNode): void {
    walk(top, (node) => {
      this.#unwatch(node);
      if (node.cover !== undefined) node.cover = "blind";
      this.#options.onUncovered(node);
    });
  }

  #unwatch({ cover }: PathNode): void {
    if (typeof cover !== "object") return;
    this.#count--;
    this.#options.queue?.unwatch(cover.watcher);
  }
}

function isSpare(folder: PathNode): boolean {
  return !folder.holdsSources && typeof folder.cover === "object";
}
