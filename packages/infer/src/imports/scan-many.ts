import { once } from "node:events";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Packed, type Source, scanPacked } from "./packed.js";

/** In characters. Less than this is parsed before a thread has started and warmed up. */
const WORK_PER_THREAD = 2_000_000;
const BATCH = 200_000;
const MOST_THREADS = 8;

/** Parses files on as many threads as pay off. The results are in the order of `sources`. */
export async function scanMany(sources: readonly Source[], signal: AbortSignal | undefined): Promise<Packed[]> {
  const results = Array.from<Packed>({ length: sources.length });
  let next = 0;
  const drain = async (scan: (batch: readonly Source[]) => Promise<readonly Packed[]>): Promise<void> => {
    while (next < sources.length) {
      signal?.throwIfAborted();
      const start = next;
      for (let size = 0; next < sources.length && size < BATCH; ) size += sources[next++]!.text.length;
      for (const [at, packed] of (await scan(sources.slice(start, next))).entries()) results[start + at] = packed;
    }
  };
  const total = sources.reduce((size, { text }) => size + text.length, 0);
  const count = Math.min(Math.floor(total / WORK_PER_THREAD), availableParallelism(), MOST_THREADS);
  const address = count > 1 ? (await import("./scan-thread.js")).address : undefined;
  // Node cannot load this package's sources.
  if (address === undefined || address.endsWith(".ts")) {
    await drain(async (batch) => (await setImmediate(), Promise.all(batch.map(scanPacked))));
    return results;
  }
  const threads = Array.from(
    { length: count },
    () => new Worker(new URL(address), { workerData: address, execArgv: [] }),
  );
  const scanOn = (thread: Worker) => async (batch: readonly Source[]) => {
    thread.postMessage(batch);
    return (await once(thread, "message"))[0] as Packed[];
  };
  try {
    await Promise.all(threads.map((thread) => drain(scanOn(thread))));
    return results;
  } finally {
    for (const thread of threads) void thread.terminate();
  }
}
