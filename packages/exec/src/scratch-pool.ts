import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import type { Environment } from "@rbs/base";
import type { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { Launcher } from "./launcher.js";
import { WorkFolder } from "./work-folder.js";

/** The work folders and launchers of one executor, kept from action to action. */
export class ScratchPool {
  readonly #store: Store;
  /** In the name of every work folder, which marks the processes of the action that runs there. */
  readonly #token = randomBytes(6).toString("hex");
  readonly #folders: WorkFolder[] = [];
  readonly #launchers: Launcher[] = [];
  readonly #removals = new Set<Promise<void>>();
  #base: string | undefined;
  #count = 0;

  constructor(store: Store) {
    this.#store = store;
  }

  /** An unsandboxed action gets a path that no other has had, with a home and a temporary folder. */
  takeFolder(sandboxed: boolean): WorkFolder {
    const idle = this.#folders.pop();
    const usable = idle !== undefined && existsSync(idle.root) ? idle : undefined;
    if (sandboxed && usable) return usable;
    if (usable) this.#folders.push(usable);
    const folder = new WorkFolder(this.#newPath());
    if (!sandboxed) for (const name of ["home", "tmp"]) mkdirSync(`${folder.path}/${name}`);
    return folder;
  }

  /** Only a folder that no process can still reach may be `reusable`. */
  returnFolder(folder: WorkFolder, reusable: boolean): void {
    if (reusable && folder.wipe()) this.#folders.push(folder);
    else this.#discard(folder);
  }

  /** Matches the environment of an unsandboxed action in this folder. */
  markerOf(folder: WorkFolder): RegExp {
    return new RegExp(`${folder.path.slice(folder.path.lastIndexOf("/"))}/(home|tmp)`);
  }

  takeLauncher(env: Environment): Launcher | Promise<Launcher> {
    for (let idle = this.#launchers.pop(); idle !== undefined; idle = this.#launchers.pop()) {
      if (idle.reset()) return idle;
      idle.close();
    }
    return Launcher.start({ pipe: this.#newPath(), marker: `/${this.#token}-[0-9]+/(home|tmp)`, env });
  }

  returnLauncher(launcher: Launcher): void {
    this.#launchers.push(launcher);
  }

  /** Frees the idle folders, and all but `launchers` idle launchers. */
  trim(launchers: number): void {
    for (const folder of this.#folders.splice(0)) this.#discard(folder);
    for (const launcher of this.#launchers.splice(launchers)) launcher.close();
  }

  async close(): Promise<void> {
    this.trim(0);
    await Promise.all(this.#removals);
    if (this.#base !== undefined) await remove(this.#base);
  }

  #newPath(): string {
    if (this.#base === undefined || !existsSync(this.#base)) this.#base = this.#store.scratch();
    return `${this.#base}/${this.#token}-${this.#count++}`;
  }

  #discard({ path }: WorkFolder): void {
    const removal = remove(path).finally(() => this.#removals.delete(removal));
    this.#removals.add(removal);
  }
}

async function remove(path: string): Promise<void> {
  try {
    await rm(path, { recursive: true, force: true }).catch(() => removeTree(path));
  } catch {
    // It stays in the store's scratch space, which a later process clears.
  }
}
