import { Worker } from "node:worker_threads";
import { threadProgram } from "./program.js";
import { type IndexReply, type IndexTask, type SearchReply, type SearchTask, SLOTS, type Task } from "./protocol.js";

const TICK_MS = 50;
/** A thread that has spent this long on one file no longer counts, and another may start in its place. */
const STALL_MS = 150;
const MOST_STAND_INS = 8;
/** Indexing gives way to searches only for this long, or a busy server would never get its index. */
const INDEX_PATIENCE_MS = 20;
/** A thread's garbage dies young, and V8 would let it take 48 MB. */
const YOUNG_HEAP_MB = 6;

/** A regex has used up its time on this path. */
export class Overrun extends Error {
  constructor(readonly path: string) {
    super(`matching \`${path}\` took too long`);
  }
}

/** One search, or the indexer. */
export interface Client {
  readonly signal: AbortSignal;
  /** For each MiB of a file. */
  readonly deadlineMs: number;
}

interface Job {
  readonly task: Task;
  readonly client: Client;
  readonly since: number;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  readonly state: Int32Array;
  job: Job | undefined;
  /** The path that the last tick found it matching, and for how long it has been. */
  path: number;
  stalledMs: number;
}

/** Threads that take tasks in order, searches mostly before indexing. They start when needed and keep no process alive. */
export class ThreadPool {
  readonly #threads = new Set<Thread>();
  #waiting: Job[] = [];
  /** The number of tasks that each client has had started. */
  readonly #served = new WeakMap<Client, number>();
  #turn = 0;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(readonly size: number) {}

  /** More tasks wait than one search and the indexer ever send. */
  get isCrowded(): boolean {
    return this.#waiting.length > 4 * this.size;
  }

  async search(task: SearchTask, client: Client): Promise<SearchReply> {
    return JSON.parse((await this.#run(task, client)) as string) as SearchReply;
  }

  async index(task: IndexTask, client: Client): Promise<IndexReply> {
    return (await this.#run(task, client)) as IndexReply;
  }

  /** Starts the threads ahead of their first task. */
  warm(): void {
    while (this.#threads.size < this.size && !this.#isClosed) this.#start();
  }

  /** Drops the tasks of clients whose signal has been aborted. */
  dropAborted(): void {
    const isAborted = ({ client }: Job): boolean => client.signal.aborted;
    for (const job of this.#waiting.filter(isAborted)) job.reject(job.client.signal.reason);
    this.#waiting = this.#waiting.filter((job) => !isAborted(job));
    for (const { job, state } of this.#threads) {
      if (!job || !isAborted(job)) continue;
      Atomics.store(state, SLOTS.cancelled, 1);
      job.reject(job.client.signal.reason);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#timer);
    const closed = new Error("the search is closed");
    for (const job of this.#waiting.splice(0)) job.reject(closed);
    await Promise.all([...this.#threads].map((thread) => this.#end(thread, closed)));
  }

  #run(task: Task, client: Client): Promise<unknown> {
    return new Promise((resolve, reject) => {
      client.signal.throwIfAborted();
      if (this.#isClosed) throw new Error("the search is closed");
      this.#waiting.push({ task, client, since: performance.now(), resolve, reject });
      this.#dispatch();
    });
  }

  #dispatch(): void {
    const overdue = performance.now() - INDEX_PATIENCE_MS;
    while (this.#waiting.length > 0 && !this.#isClosed) {
      const busy = [...this.#threads].filter(({ job }) => job);
      const stalled = busy.filter(({ stalledMs }) => stalledMs >= STALL_MS);
      if (busy.length >= this.size + Math.min(stalled.length, MOST_STAND_INS)) return;
      // A search that holds up a thread gets no other meanwhile.
      const isFree = ({ client }: Job): boolean => !stalled.some(({ job }) => job?.client === client);
      // The newest goes first then, or it would wait for each runaway in the queue to be found out.
      const isSearch = (job: Job): boolean => job.task.kind === "search" && isFree(job);
      let at = this.#waiting.findIndex(({ task, since }) => task.kind === "index" && since < overdue);
      if (at === -1) at = stalled.length > 0 ? this.#waiting.findLastIndex(isSearch) : this.#nextOf(isSearch);
      if (at === -1) at = this.#waiting.findIndex(isFree);
      if (at === -1) return;
      const job = this.#waiting.splice(at, 1)[0]!;
      this.#served.set(job.client, this.#servedOf(job) + 1);
      const thread = [...this.#threads].find((other) => !other.job) ?? this.#start();
      Object.assign(thread, { job, path: -1, stalledMs: 0 });
      Atomics.store(thread.state, SLOTS.cancelled, 0);
      // Many short strings cross faster as JSON.
      thread.worker.postMessage(JSON.stringify(job.task));
      if (job.task.kind === "search") this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    }
  }

  /** By turns the oldest task, and that of the client who has had fewest: a short search passes a crowd of long ones. */
  #nextOf(isWanted: (job: Job) => boolean): number {
    let next = this.#waiting.findIndex(isWanted);
    if (next === -1 || this.#turn++ % 2 === 0) return next;
    for (const [at, job] of this.#waiting.entries())
      if (isWanted(job) && this.#servedOf(job) < this.#servedOf(this.#waiting[next]!)) next = at;
    return next;
  }

  #servedOf({ client }: Job): number {
    return this.#served.get(client) ?? 0;
  }

  #start(): Thread {
    const state = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOTS).length));
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
    const options = { eval: true, workerData: state, execArgv: [], resourceLimits, trackUnmanagedFds: false };
    const worker = new Worker(threadProgram(), options);
    const thread: Thread = { worker, state, job: undefined, path: -1, stalledMs: 0 };
    worker.on("message", (reply) => {
      thread.job?.resolve(reply);
      thread.job = undefined;
      this.#dispatch();
      if (!thread.job && this.#threads.size > this.size) void this.#end(thread, undefined);
    });
    worker.on("error", (error) => void this.#end(thread, error));
    worker.unref();
    this.#threads.add(thread);
    return thread;
  }

  /** It counts ticks and not the clock, so that a process which was suspended fails no search. */
  #tick(): void {
    for (const thread of this.#threads) {
      const { job, state } = thread;
      if (!job) continue;
      const mebibytes = Atomics.load(state, SLOTS.matching);
      const path = mebibytes > 0 ? Atomics.load(state, SLOTS.path) : -1;
      thread.stalledMs = path !== -1 && path === thread.path ? thread.stalledMs + TICK_MS : 0;
      thread.path = path;
      if (thread.stalledMs === 0) continue;
      if (job.client.signal.aborted || thread.stalledMs >= job.client.deadlineMs * mebibytes)
        void this.#end(thread, new Overrun(job.task.paths[path]!));
    }
    this.#dispatch();
    const jobs = [...this.#waiting, ...[...this.#threads].map(({ job }) => job)];
    if (jobs.some((job) => job?.task.kind === "search")) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  async #end(thread: Thread, error: unknown): Promise<void> {
    this.#threads.delete(thread);
    thread.job?.reject(error);
    thread.job = undefined;
    await thread.worker.terminate();
    this.#dispatch();
  }
}
