import { randomBytes } from "node:crypto";
import { type FSWatcher, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { systemErrorCode } from "@rbs/base/internal";
import { Devices } from "../devices.js";
import { EventQueue, watchLimit } from "../event-queue.js";

const TOO_FEW =
  "there are too few file watches, so some folders are scanned for each search and their events come late; " +
  "raise `fs.inotify.max_user_watches` and `fs.inotify.max_user_instances` with sysctl";

export interface WatchOptions {
  readonly root: string;
  /** False to list everything anew on each call, as is always done off Linux. */
  readonly watch: boolean;
  /** Lowers the budget, which is a quarter of the user's limit. */
  readonly maxWatches?: number | undefined;
  /** Told once when watches run out. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

/** Hands out watches within a budget. Its cookies go to a temporary folder, so the tree may be read-only. */
export class FolderWatches {
  /** Why a folder that could be read got no watch, if one did not in the last round. */
  shortfall: string | undefined;
  #shortfallSoFar: string | undefined;
  readonly #cookies = join(tmpdir(), `rbs-watch-${randomBytes(8).toString("hex")}`);
  readonly #queue: EventQueue | undefined;
  readonly #devices = new Devices();
  readonly #open = new Set<FSWatcher>();
  #released: FSWatcher[] = [];
  readonly #limit: number;
  #onNotice: WatchOptions["onNotice"];

  constructor({ root, watch, maxWatches = Infinity, onNotice }: WatchOptions) {
    this.#queue = watch && process.platform === "linux" ? new EventQueue(root, this.#cookies) : undefined;
    this.#limit = this.#queue ? Math.min(maxWatches, watchLimit() / 4) : 0;
    this.#onNotice = onNotice;
  }

  /** Undefined if the folder has to be scanned instead. */
  watch(path: string, device: number, onEvent: (name: string) => void): FSWatcher | undefined {
    if (!this.#queue) return this.#lack("folders are watched only on Linux, and scanned elsewhere");
    if (!this.#devices.isLocal(path, device)) return this.#lack("folders on a shared file system are scanned");
    try {
      if (this.#open.size < this.#limit) {
        const watcher = this.#queue.watch(path, (_, name) => onEvent(name));
        this.#open.add(watcher);
        return watcher;
      }
    } catch (error) {
      if (!["ENOSPC", "EMFILE"].includes(systemErrorCode(error) ?? "")) return undefined;
    }
    this.#onNotice?.(TOO_FEW);
    this.#onNotice = undefined;
    return this.#lack(TOO_FEW);
  }

  /** It stays open until `endRound`, so that a watch which is made anew never leaves the kernel. */
  release(watcher: FSWatcher | undefined): void {
    if (watcher && this.#open.delete(watcher)) this.#released.push(watcher);
  }

  /** In a round, every folder that lacks a watch asks for one. */
  endRound(): void {
    this.shortfall = this.#shortfallSoFar;
    this.#shortfallSoFar = undefined;
    for (const watcher of this.#released) this.#queue?.unwatch(watcher);
    this.#released = [];
  }

  /** Waits for the events of all that has happened so far. False if any may have been lost. */
  async drain(): Promise<boolean> {
    return (await this.#queue?.drain()) ?? true;
  }

  close(): void {
    if (!this.#queue) return;
    this.#queue.close();
    for (const watcher of [...this.#open, ...this.#released]) watcher.close();
    this.#open.clear();
    rmSync(this.#cookies, { recursive: true, force: true });
  }

  #lack(reason: string): undefined {
    this.#shortfallSoFar = reason;
  }
}
