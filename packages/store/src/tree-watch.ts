import type { Worker } from "node:worker_threads";
import type { Digest } from "@rbs/base";
import { WATCH_THREAD } from "./tree-watch-thread.js";

/** Fewer than this take five milliseconds to survey, which is not worth a thread. */
const LEAST_PATHS = 1000;
/** A write through a hard link in a tree that is not watched gives no event, so an idle thread also surveys. */
const SURVEY_EVERY_MS = 60_000;
const IDLE_MS = 3000;

export interface TreeSize {
  readonly paths: number;
  readonly folders: number;
}

/**
 * Hears of changes to shared trees, by an inotify watch on each folder. A thread of its own has the watches, so that
 * neither setting them nor a flood of their events holds up the watches on sources.
 */
export class TreeWatch {
  readonly #root: string;
  readonly #onChange: () => void;
  /** Those that the thread was given, with their folders. */
  readonly #asked = new Map<Digest, number>();
  readonly #covered = new Set<Digest>();
  #thread: Worker | undefined;
  /** Settles the request that the thread is working on. */
  #answer: ((covered: readonly Digest[]) => void) | undefined;
  #turn: Promise<void> = Promise.resolve();
  #surveyedAt = performance.now();
  #idle: NodeJS.Timeout | undefined;
  #isOver = false;

  /** After `onChange`, no tree is covered until the next `extend`. */
  constructor(root: string, onChange: () => void) {
    this.#root = root;
    this.#onChange = onChange;
  }

  /** Whether the tree was intact when its watches were set, and nothing has been heard since. */
  covers(id: Digest): boolean {
    return this.#covered.has(id);
  }

  /** In the background, watches those of the trees that fit within `maxFolders`, the largest first. */
  extend(trees: ReadonlyMap<Digest, TreeSize>, maxFolders: number): void {
    const fresh = [...trees].filter(([id]) => !this.#asked.has(id)).sort(([, a], [, b]) => b.paths - a.paths);
    if (this.#asked.size === 0 && fresh.reduce((sum, [, { paths }]) => sum + paths, 0) < LEAST_PATHS) return;
    let room = [...this.#asked.values()].reduce((left, folders) => left - folders, maxFolders);
    const ids: Digest[] = [];
    for (const [id, { folders }] of fresh) {
      if (folders > room) continue;
      room -= folders;
      this.#asked.set(id, folders);
      ids.push(id);
    }
    if (ids.length > 0) void this.#ask(ids);
    clearTimeout(this.#idle);
    if (performance.now() - this.#surveyedAt > SURVEY_EVERY_MS)
      this.#idle = setTimeout(() => this.#surveyAgain(), IDLE_MS).unref();
  }

  /** Waits until the watches are set, and every earlier change has been heard. */
  catchUp(): Promise<void> {
    clearTimeout(this.#idle);
    return this.#ask([]);
  }

  async close(): Promise<void> {
    this.#isOver = true;
    clearTimeout(this.#idle);
    await this.#thread?.terminate();
  }

  #surveyAgain(): void {
    this.#surveyedAt = performance.now();
    void this.#ask([...this.#covered]);
  }

  /** It never rejects: where no thread can be had, trees go unwatched. */
  #ask(ids: readonly Digest[]): Promise<void> {
    const ask = async (): Promise<void> => {
      if (ids.length > 0) this.#thread ??= await this.#start();
      const thread = this.#thread;
      if (!thread) return;
      thread.ref();
      const covered = await new Promise<readonly Digest[]>((answer) => {
        this.#answer = answer;
        thread.postMessage(ids);
      });
      thread.unref();
      if (thread === this.#thread) for (const id of covered) this.#covered.add(id);
    };
    return (this.#turn = this.#turn.then(ask).catch(() => this.close()));
  }

  async #start(): Promise<Worker | undefined> {
    const { Worker } = await import("node:worker_threads");
    if (this.#isOver) return undefined;
    const thread = new Worker(WATCH_THREAD, { eval: true, execArgv: [], workerData: this.#root });
    thread.on("message", (covered: Digest[]) => this.#answer?.(covered));
    thread.on("error", () => (this.#isOver = true));
    thread.on("exit", () => {
      this.#thread = undefined;
      this.#asked.clear();
      this.#covered.clear();
      this.#onChange();
      this.#answer?.([]);
    });
    return thread;
  }
}
