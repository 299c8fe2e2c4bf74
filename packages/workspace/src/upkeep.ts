import { dirname } from "node:path";
import { type Entry, type Environment, RbsError, systemErrorCode } from "@rbs/base";
import { outputsOf } from "@rbs/graph";
import { keepWithinLimit, sizeLimitOf } from "@rbs/store";
import { responseOf } from "./keys/downloads.js";
import { pieceOf } from "./keys/tests.js";
import type { LiveGraph } from "./live-graph.js";

const IDLE_MS = 3000;

/** Tells the cache what this workspace uses, and keeps it within its limit, in the pauses between commands. */
export class Upkeep {
  private readonly graph: LiveGraph;
  private limit: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private collecting: { readonly controller: AbortController; readonly done: Promise<void> } | undefined;

  constructor(graph: LiveGraph) {
    this.graph = graph;
  }

  /** Starts a command that writes. Throws if its limit is not a size. */
  begin(env: Environment): void {
    const { store, root } = this.graph;
    clearTimeout(this.timer);
    this.collecting?.controller.abort();
    this.limit = sizeLimitOf(dirname(store.directory), env);
    store.usage.beginWork();
    store.usage.renewClaim(root);
  }

  end(): void {
    this.graph.store.usage.endWork();
    this.timer = setTimeout(() => {
      const controller = new AbortController();
      this.collecting = { controller, done: this.settle(controller.signal) };
    }, IDLE_MS).unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.collecting?.controller.abort();
    await this.collecting?.done;
    await this.settle(undefined);
    this.graph.store.usage.close();
  }

  /** An idle process gives the signal by which a new command stops this. */
  private async settle(signal: AbortSignal | undefined): Promise<void> {
    const { graph, limit } = this;
    const { store, engine, root } = graph;
    if (limit === undefined) return;
    // A process that answered from the restart record has no graph, and has renewed the claim of the one that had.
    if (engine.shape > 0) store.usage.claim(root, `${engine.revision} ${engine.shape}`, () => this.blobs());
    store.usage.flush();
    try {
      await keepWithinLimit(store, { limit, signal, isIdle: signal !== undefined });
    } catch (error) {
      if (signal?.aborted) return;
      if (!(error instanceof RbsError) && systemErrorCode(error) === undefined) throw error;
      graph.notices.push(`the cache could not be kept within its limit: ${(error as Error).message}`);
    }
  }

  private *blobs(): Generator<string> {
    const { engine } = this.graph;
    function* filesIn(entries: readonly Entry[]): Generator<string> {
      for (const { content } of entries) if (content.kind === "file" && !content.origin) yield content.digest;
    }
    for (const [, entries] of engine.entries(outputsOf)) yield* filesIn(entries);
    for (const [, attempts] of engine.entries(pieceOf)) for (const { outputs } of attempts) yield* filesIn(outputs);
    for (const [, { digest }] of engine.entries(responseOf)) yield digest;
  }
}
