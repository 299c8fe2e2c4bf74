import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import type { Environment } from "@rbs/base";
import { Blobs } from "./blobs.js";
import { Downloads } from "./downloads.js";
import { Scratch } from "./scratch.js";
import { Trees } from "./trees.js";
import { Usage } from "./upkeep/usage.js";
import { Vendored } from "./vendored/vendored.js";

/** Changes whenever the layout does, so that different versions of RBS can share a cache folder. */
const LAYOUT = "v1";

/** `$RBS_CACHE_DIR`, or else `rbs` in the user's cache folder. */
export function defaultCacheDirectory(env: Environment): string {
  if (env.RBS_CACHE_DIR) return resolve(env.RBS_CACHE_DIR);
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, "rbs");
  if (process.platform === "win32") {
    return join(env.LOCALAPPDATA || join(env.USERPROFILE || homedir(), "AppData", "Local"), "rbs");
  }
  return join(env.HOME || homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "rbs");
}

/** All that RBS keeps for one user. Any number of processes may share it, and any part of it may be deleted. */
export class Store {
  /** The versioned subfolder that holds everything. It is made on demand. */
  readonly directory: string;
  readonly blobs: Blobs;
  readonly trees: Trees;
  readonly downloads: Downloads;
  /** @internal */
  readonly usage: Usage;
  /** @internal */
  readonly vendored: Vendored;
  readonly #scratch: Scratch;

  constructor(cacheDirectory: string) {
    this.directory = resolve(cacheDirectory, LAYOUT);
    this.usage = new Usage(this.directory);
    this.#scratch = new Scratch(join(this.directory, "scratch"));
    this.blobs = new Blobs(join(this.directory, "blobs"), this.#scratch, this.usage);
    this.trees = new Trees(join(this.directory, "trees"), {
      scratch: this.#scratch,
      blobs: this.blobs,
      usage: this.usage,
    });
    this.vendored = new Vendored(this.#scratch, this.usage);
    this.downloads = new Downloads(join(this.directory, "downloads"), this.usage, this.vendored);
  }

  /** A fresh folder on the store's disk. Those of dead processes are removed by later ones. */
  scratch(): string {
    return this.#scratch.directory();
  }
}
