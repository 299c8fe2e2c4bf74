import { mkdirSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { explainCacheFault } from "./cache-fault.js";
import { removeTree } from "./files.js";
import { isAbandoned, ownerName } from "./owner.js";

/**
 * Temporary space on the store's disk, so that finished work can be renamed into place. Each process has one folder,
 * and clears away those of dead processes when it first needs its own.
 */
export class Scratch {
  readonly #root: string;
  #own: string | undefined;
  #count = 0;

  constructor(root: string) {
    this.#root = root;
  }

  /** A path that nothing has used. Its folder may have been deleted since, so create it through `withParent`. */
  name(): string {
    this.#own ??= this.#claim();
    return this.#own + sep + (this.#count++).toString(36);
  }

  directory(): string {
    const path = this.name();
    mkdirSync(path, { recursive: true });
    return path;
  }

  #claim(): string {
    const own = join(this.#root, ownerName());
    try {
      mkdirSync(own, { recursive: true });
    } catch (cause) {
      throw explainCacheFault(cause, this.#root);
    }
    try {
      for (const name of readdirSync(this.#root)) removeIfAbandoned(join(this.#root, name));
    } catch {
      // The cache was deleted just now, which leaves nothing to clear away.
    }
    return own;
  }
}

function removeIfAbandoned(path: string): void {
  try {
    if (isAbandoned(path)) removeTree(path);
  } catch {
    // It is another user's, or another process is removing it too.
  }
}
