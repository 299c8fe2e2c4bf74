import { dirname } from "node:path";
import { type Entry, type Environment, RbsError } from "@rbs/base";
import { leniently, systemErrorCode } from "@rbs/base/internal";
import { outputsOf } from "@rbs/graph/internal";
import { keepWithinLimit } from "@rbs/store";
import { sizeLimitOf } from "@rbs/store/internal";
import { isSharedFileSystem, watchBudget } from "@rbs/watch/internal";
import { responseOf } from "./keys/downloads.js";
import { pieceOf } from "./keys/tests.js";
import type { LiveGraph } from "./live-graph.js";

const IDLE_MS = 3000;
/** Of the watches that sources may take. */
const TREE_WATCH_SHARE = 0.25;

/** In the pauses between commands: tells the cache what this workspace uses, watches that, and keeps to the limit. */
export class Upkeep {
  private readonly graph: LiveGraph;
  private treeWatches: number | undefined;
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
    const { usage } = this.graph.store;
    // Before the answer, so that a `rbs cache gc` that follows it knows of these uses.
    usage.flush();
    usage.endWork();
    if (this.graph.watches) this.watchTrees();
    this.timer = setTimeout(() => {
      const controller = new AbortController();
      this.collecting = { controller, done: this.settle(controller.signal) };
    }, IDLE_MS).unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.collecting?.controller.abort();
    await this.collecting?.done;
    await this.graph.store.trees.close();
    await this.settle(undefined);
    this.graph.store.usage.close();
  }

  private watchTrees(): void {
    const { directory, trees } = this.graph.store;
    this.treeWatches ??= leniently(() => (isSharedFileSystem(directory) ? 0 : watchBudget() * TREE_WATCH_SHARE));
    trees.watch(this.treeWatches ?? 0);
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
