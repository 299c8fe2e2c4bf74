import { type Action, type Diagnostic, type Entry, RbsError, type TreeContent } from "@rbs/base";
import type { ActionOrigin, GraphScope, StepFacts, StepKey } from "@rbs/graph/internal";
import type { Listener, Request } from "../api.js";
import { type Attempted, attempt } from "../attempts.js";
import type { Command } from "../command.js";
import { diagnose } from "../failures.js";
import { WorkspaceHost } from "../host.js";
import { buildTree } from "../keys/trees.js";
import type { LiveGraph } from "../live-graph.js";
import { RunningCommands } from "../running-commands.js";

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
  private readonly running: RunningCommands;
  private retriedAt = Number.NEGATIVE_INFINITY;

  constructor(
    readonly graph: LiveGraph,
    readonly request: Request,
    private readonly isWriting: () => boolean,
  ) {
    this.running = new RunningCommands(graph, "editor");
  }

  /** A mistake of the user's is in `errors`. `errorsOf` gives those that a value carries. */
  read<Value>(
    listener: Listener,
    read: (scope: GraphScope) => Value | Promise<Value>,
    errorsOf?: (value: Value) => readonly unknown[],
  ): Promise<Reading<Value>> {
    const request = { ...this.request, keepGoing: true };
    return this.running.run({ request, listener, hasEffects: true }, (command) => {
      const host = new EditorHost(this.graph, command, this.isWriting);
      return this.attempt(host, read, errorsOf).finally(() => host.end());
    });
  }

  close(): Promise<void> {
    return this.running.close();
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
  if (first) throw RbsError.fromJSON(first);
  return value as Value;
}
