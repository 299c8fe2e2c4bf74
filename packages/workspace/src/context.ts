import type { GraphScope } from "@rbs/graph/internal";
import type { Command } from "./command.js";
import type { LiveGraph } from "./live-graph.js";

/** What this package's keys find in their scope, beside the graph's `Host`. */
export interface Context {
  readonly graph: LiveGraph;
  readonly command: Command;
}

/** Throws if the command has stopped, so that a computation starts no new work for it. */
export function contextOf(scope: GraphScope): Context {
  const context = scope.context as unknown as Context;
  context.command.signal.throwIfAborted();
  return context;
}
