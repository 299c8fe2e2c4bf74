import type { Diagnostic } from "@rbs/base";
import { Failures } from "@rbs/engine";
import type { GraphScope } from "@rbs/graph/internal";
import { deservesRetry, diagnose, mendUpsets } from "./failures.js";
import type { WorkspaceHost } from "./host.js";

const MOST_ATTEMPTS = 5;

export interface Attempted<Value> {
  readonly value: Value | undefined;
  readonly errors: readonly unknown[];
}

/**
 * Reads the graph as the disk now stands, and again if files or the cache changed underneath. `expires` says whether
 * the first attempt may drop earlier failures, which a build that runs beside this command still relies on.
 */
export async function attempt<Value>(
  host: WorkspaceHost,
  read: (scope: GraphScope) => Value | Promise<Value>,
  { expires = true, errorsOf = (_: Value): readonly unknown[] => [] } = {},
): Promise<Attempted<Value>> {
  const { graph, command } = host;
  for (let count = 1; ; count++) {
    command.begin();
    await graph.catchUp();
    for (const notice of graph.notices.splice(0)) command.notify("warning", notice);
    if (command.hasEffects && !command.remote) graph.outputs.giveUpWithheld();
    if (expires || count > 1) graph.engine.expire();
    const outcome = await graph.engine.run(host, read).then(
      (value): Attempted<Value> => ({ value, errors: errorsOf(value) }),
      (error: unknown): Attempted<Value> => ({ value: undefined, errors: Failures.flatten(error) }),
    );
    command.throwIfInterrupted();
    const errors = [...new Set([...command.fatalErrors, ...outcome.errors])];
    if (count === MOST_ATTEMPTS || !deservesRetry(errors, command)) return { value: outcome.value, errors };
    mendUpsets(graph, errors);
  }
}

export async function outcomeOf(
  host: WorkspaceHost,
  errors: readonly unknown[],
): Promise<{ ok: boolean; errors: Diagnostic[] }> {
  const diagnostics = await diagnose(host, errors);
  return { ok: diagnostics.length === 0, errors: diagnostics };
}
