import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import { type FromWorker, type Outcome, type Problem, serveSolves, type ToWorker } from "./solver-worker.js";

/** Undefined for a page that does not exist. Throwing ends the solve with that error. */
type FetchPage = (url: string) => Promise<Uint8Array | undefined>;

/**
 * rattler, in a worker. A solve takes hundreds of megabytes that WebAssembly never gives back, blocks its thread, and
 * wants the global `fetch`. Here all three end with `close`. Solves are made one at a time.
 */
export class Solver {
  readonly #fetchPage: FetchPage;
  readonly #signal: AbortSignal | undefined;
  #worker: Worker | undefined;

  constructor(fetchPage: FetchPage, signal: AbortSignal | undefined) {
    this.#fetchPage = fetchPage;
    this.#signal = signal;
  }

  async solve(problem: Problem): Promise<Outcome> {
    const worker = (this.#worker ??= await startWorker());
    const signal = this.#signal;
    signal?.throwIfAborted();
    const send = (message: ToWorker): void => worker.postMessage(message);
    let stopListening = (): void => {};
    return new Promise<Outcome>((resolve, reject) => {
      const receive = (message: FromWorker): void => {
        if (message.kind !== "fetch") resolve(message);
        else this.#fetchPage(message.url).then((body) => send({ kind: "page", url: message.url, body }), reject);
      };
      const abort = (): void => reject(signal?.reason);
      const exit = (): void => reject(new Error("the solver ended without an answer"));
      // A page may be asked for by a solve that has failed already, and awaited again by the next.
      worker.removeAllListeners("message").on("message", receive).on("error", reject).on("exit", exit);
      signal?.addEventListener("abort", abort);
      stopListening = () => {
        worker.off("error", reject).off("exit", exit);
        signal?.removeEventListener("abort", abort);
      };
      send({ kind: "solve", problem });
    }).finally(() => stopListening());
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }
}

async function startWorker(): Promise<Worker> {
  const { Worker } = await import("node:worker_threads");
  const { address } = await import("./rattler-chunk.js");
  const ownChunk = /\.m?js$/.test(address) && address !== import.meta.url;
  const rattler = ownChunk
    ? `import(${JSON.stringify(address)}).then((chunk) => chunk.load())`
    : `Promise.resolve(require(${JSON.stringify(createRequire(address).resolve("@conda-org/rattler"))}))`;
  const program = `${rattler}.then((rattler) => (${serveSolves.toString()})(rattler, require("node:worker_threads").parentPort));`;
  // What rattler prints about its own failures is not for the user's terminal.
  const worker = new Worker(program, { eval: true, execArgv: [], env: {}, stdout: true, stderr: true });
  return worker.on("error", () => {});
}
