import { type Action, type Diagnostic, type Entry, RbsError, type TreeContent } from "@rbs/base";
import type { ActionOrigin, GraphScope, StepFacts, StepKey } from "@rbs/graph";
import type { Listener, Request } from "../api.js";
import { type Attempted, attempt } from "../attempts.js";
import { Command } from "../command.js";
import { diagnose } from "../failures.js";
import { WorkspaceHost } from "../host.js";
import { bytesOf } from "../keys/files.js";
import { LOCK_FILE } from "../keys/lock-file.js";
import { buildTree } from "../keys/trees.js";
import type { LiveGraph } from "../live-graph.js";

/** What failed is tried again no more often than this, unless something that it read has changed. */
const RETRY_MS = 10_000;

/**
 * An editor's outputs have a folder of their own, so it takes no turn among the commands that write. When none of
 * those is running, it readies the executor and the outputs itself, and only if it comes to need them.
 */
class EditorHost extends WorkspaceHost {
  private hasBegun = false;

  constructor(
    graph: LiveGraph,
    command: Command,
    private readonly isWriting: () => boolean,
  ) {
    super(graph, command);
  }

  override execute(scope: GraphScope, action: Action, origin: ActionOrigin): Promise<readonly Entry[]> {
    this.begin();
    return super.execute(scope, action, origin);
  }

  override readonly buildTree = (scope: GraphScope, action: Action, origin: ActionOrigin): Promise<TreeContent> => {
    this.begin();
    return buildTree(scope, action, origin);
  };

  override install(step: StepKey, entries: readonly Entry[], facts: StepFacts): Promise<void> {
    this.begin();
    return super.install(step, entries, facts);
  }

  end(): void {
    if (!this.hasBegun || this.isWriting()) return;
    this.graph.executor.end();
    this.graph.outputs.end();
    this.graph.digests.flush();
  }

  private begin(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    if (this.isWriting()) return;
    this.graph.outputs.begin();
    this.graph.executor.begin({ jobs: this.command.jobs });
  }
}

export interface Reading<Value> {
  readonly value: Value | undefined;
  readonly errors: readonly Diagnostic[];
}

/** Reads the graph for an editor, beside whatever else is running. */
export class EditorReader {
  private readonly running = new Map<Promise<unknown>, AbortController>();
  private retriedAt = Number.NEGATIVE_INFINITY;
  private isClosed = false;

  constructor(
    readonly graph: LiveGraph,
    readonly request: Request,
    private readonly isWriting: () => boolean,
  ) {}

  /** A mistake of the user's is in `errors`. `errorsOf` gives those that a value carries. */
  async read<Value>(
    listener: Listener,
    read: (scope: GraphScope) => Value | Promise<Value>,
    errorsOf?: (value: Value) => readonly unknown[],
  ): Promise<Reading<Value>> {
    if (this.isClosed) throw new Error("the editor is closed");
    listener.signal?.throwIfAborted();
    const { graph } = this;
    const controller = new AbortController();
    const interrupt = (): void => controller.abort(listener.signal?.reason);
    listener.signal?.addEventListener("abort", interrupt);
    const own = { signal: controller.signal, onEvent: listener.onEvent };
    const command = new Command({ ...this.request, keepGoing: true }, own, true);
    const host = new EditorHost(graph, command, this.isWriting);
    const result = this.attempt(host, read, errorsOf);
    this.running.set(result, controller);
    try {
      return await result;
    } finally {
      host.end();
      command.end();
      listener.signal?.removeEventListener("abort", interrupt);
      if (command.wroteLockFile) graph.engine.invalidate([bytesOf(LOCK_FILE)]);
      this.running.delete(result);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const controller of this.running.values()) controller.abort(new Error("the editor is closed"));
    await Promise.allSettled(this.running.keys());
  }

  private async attempt<Value>(
    host: EditorHost,
    read: (scope: GraphScope) => Value | Promise<Value>,
    errorsOf: ((value: Value) => readonly unknown[]) | undefined,
  ): Promise<Reading<Value>> {
    const expires = !this.isWriting() && performance.now() - this.retriedAt > RETRY_MS;
    if (expires) this.retriedAt = performance.now();
    let outcome: Attempted<Value>;
    try {
      this.graph.makeStateFolder();
      outcome = await attempt(host, read, { expires, ...(errorsOf && { errorsOf }) });
    } catch (error) {
      host.command.throwIfInterrupted();
      outcome = { value: undefined, errors: [error] };
    }
    return { value: outcome.value, errors: await diagnose(host, outcome.errors) };
  }
}

/** The value, or else the first error is thrown. */
export function valueOf<Value>({ value, errors: [first] }: Reading<Value>): Value {
  if (first) throw new RbsError(first.code, first.message, first);
  return value as Value;
}
