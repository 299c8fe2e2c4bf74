import * as files from "node:fs";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";

/** It is sent to another thread as source text, so it may use nothing but its parameters and the globals. */
export type DiskJob<Input, Output> = (fileSystem: typeof files, input: Input) => Output;

/** A thread costs about this much to start, so less work than this is done without one. */
const WORTH_A_THREAD_MS = 20;
const TURN_MS = 10;
const THREAD_IDLE_MS = 2000;

const THREAD = `
const { parentPort } = require("node:worker_threads");
const files = require("node:fs");
const jobs = new Map();
parentPort.on("message", ({ id, code, input, claim }) => {
  if (Atomics.exchange(claim, 0, 1) === 1) return;
  if (!jobs.has(code)) jobs.set(code, (0, eval)("(" + code + ")"));
  try {
    parentPort.postMessage({ id, output: jobs.get(code)(files, input) });
  } catch ({ message, code, path }) {
    parentPort.postMessage({ id, failure: { message, code, path } });
  }
});`;

interface Task {
  readonly id: number;
  readonly job: DiskJob<never, unknown>;
  readonly input: unknown;
  /** Set by the first thread to reach the task. */
  readonly claim: Int32Array;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Answer {
  readonly id: number;
  readonly output?: unknown;
  readonly failure?: { readonly message: string };
}

/**
 * Shares jobs between this thread and one more. Node's own pool would not do, as it costs ten times a blocking call.
 * Every task is offered to both, so the other thread goes on while this one is busy with something else.
 */
export class DiskCrew {
  readonly #unfinished = new Map<number, Task>();
  readonly #queue: Task[] = [];
  #count = 0;
  #spentMs = 0;
  #mayHire = availableParallelism() > 1;
  #thread: Worker | undefined;
  #idle: NodeJS.Timeout | undefined;

  run<Input, Output>(job: DiskJob<Input, Output>, input: Input): Promise<Output> {
    return new Promise((resolve, reject) => {
      const claim = new Int32Array(new SharedArrayBuffer(4));
      const task: Task = { id: this.#count++, job, input, claim, resolve, reject };
      this.#unfinished.set(task.id, task);
      clearTimeout(this.#idle);
      if (this.#queue.push(task) === 1) setImmediate(() => this.#work());
      this.#offer(task);
    });
  }

  #offer({ id, job, input, claim }: Task): void {
    this.#thread?.ref();
    this.#thread?.postMessage({ id, code: job.toString(), input, claim });
  }

  /** Takes the newest tasks, as the other thread takes the oldest. */
  #work(): void {
    const start = performance.now();
    while (this.#queue.length > 0 && performance.now() - start < TURN_MS) {
      const task = this.#queue.pop()!;
      if (Atomics.exchange(task.claim, 0, 1) === 1) continue;
      try {
        task.resolve(task.job(files, task.input as never));
      } catch (error) {
        task.reject(error);
      }
      this.#finish(task.id);
    }
    this.#spentMs += performance.now() - start;
    if (this.#queue.length === 0) return;
    setImmediate(() => this.#work());
    // Where no thread can be had, this one does all the work.
    if (this.#mayHire && this.#spentMs > WORTH_A_THREAD_MS) this.#hire().catch(() => {});
  }

  async #hire(): Promise<void> {
    this.#mayHire = false;
    const { Worker } = await import("node:worker_threads");
    const thread = new Worker(THREAD, { eval: true, execArgv: [] });
    thread.on("message", ({ id, output, failure }: Answer) => {
      const task = this.#unfinished.get(id);
      if (failure) task?.reject(Object.assign(new Error(failure.message), failure));
      else task?.resolve(output);
      this.#finish(id);
    });
    thread.on("error", (error) => {
      this.#thread = undefined;
      for (const task of this.#unfinished.values()) {
        if (Atomics.load(task.claim, 0) === 0) continue;
        task.reject(error);
        this.#finish(task.id);
      }
    });
    thread.unref();
    this.#thread = thread;
    for (const task of this.#queue) this.#offer(task);
  }

  #finish(id: number): void {
    this.#unfinished.delete(id);
    if (this.#unfinished.size > 0) return;
    this.#thread?.unref();
    this.#idle = setTimeout(() => this.#dismiss(), THREAD_IDLE_MS).unref();
  }

  #dismiss(): void {
    this.#spentMs = 0;
    if (!this.#thread) return;
    void this.#thread.terminate();
    this.#thread = undefined;
    this.#mayHire = true;
  }
}
