import { type Diagnostic, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { CycleError } from "@rbs/engine";
import { explainCycle, type GraphKey, outputsOf, withoutSecrets } from "@rbs/graph/internal";
import { StaleContentError } from "@rbs/store";
import { EffectWithheld } from "./actions.js";
import { Abandoned, type Command } from "./command.js";
import type { WorkspaceHost } from "./host.js";
import { arrivalOf } from "./keys/arrivals.js";
import { responseOf } from "./keys/downloads.js";
import { contentOf } from "./keys/files.js";
import { pieceOf, testOf } from "./keys/tests.js";
import type { LiveGraph } from "./live-graph.js";

function abandonmentIn(error: unknown): Abandoned | undefined {
  const reason = error instanceof Error && error.name === "AbortError" ? error.cause : error;
  return reason instanceof Abandoned ? reason : undefined;
}

/** Whether the world moved under the build, so that another attempt may well succeed. */
function isUpset(error: unknown): boolean {
  return (
    error instanceof StaleContentError ||
    (error instanceof RbsError && ["DAMAGED_TREE", "CHANGED_DURING_BUILD"].includes(error.code))
  );
}

export function stopsBuild(error: unknown): boolean {
  return !isUpset(error) && !abandonmentIn(error) && !(error instanceof EffectWithheld);
}

/** Whether another attempt could do better: something was upset, or shared work was stopped by another command. */
export function deservesRetry(errors: readonly unknown[], command: Command): boolean {
  if (!command.keepGoing && errors.some(stopsBuild)) return false;
  return errors.some((error) => isUpset(error) || isLeftByAnother(error, command));
}

/** A query that runs beside a build may be first to a key that both need, and leave it undone. */
function isLeftByAnother(error: unknown, command: Command): boolean {
  return error instanceof EffectWithheld ? command.hasEffects : (abandonmentIn(error)?.command ?? command) !== command;
}

/** Invalidates all that names bytes or trees which can no longer be had. */
export function mendUpsets(graph: LiveGraph, errors: readonly unknown[]): void {
  if (!errors.some(isUpset)) return;
  const { engine, store, unsteady } = graph;
  for (const error of errors)
    if (error instanceof StaleContentError && error.content.origin) unsteady.add(error.content.origin);
  const keys: GraphKey<unknown>[] = [];
  for (const [path, content] of engine.entries(contentOf))
    if (content && unsteady.has(graph.absolute(path))) keys.push(contentOf(path));
  for (const [request, { digest }] of engine.entries(responseOf))
    if (!store.blobs.has(digest)) keys.push(responseOf(request));
  for (const [step, entries] of engine.entries(outputsOf)) {
    if (entries.some(({ content }) => content.kind === "file" && !content.origin && !store.blobs.has(content.digest)))
      keys.push(outputsOf(step));
  }
  for (const [content] of engine.entries(arrivalOf)) keys.push(arrivalOf(content));
  for (const [piece] of engine.entries(pieceOf)) keys.push(pieceOf(piece), testOf(piece.trial));
  engine.invalidate(keys);
  store.trees.distrust();
}

/** The errors that are worth showing, each once. A bug is thrown. */
export async function diagnose(host: WorkspaceHost, errors: readonly unknown[]): Promise<Diagnostic[]> {
  const shown = errors.filter((error) => !abandonmentIn(error) && !(error instanceof EffectWithheld));
  if (shown.length === 0 && errors.some((error) => abandonmentIn(error) || host.command.hasEffects)) {
    return [
      {
        code: "STOPPED",
        message: "work that this command shared with another was stopped",
        hint: "run the command again",
      },
    ];
  }
  const distinct = new Map<string, Diagnostic>();
  for (const error of shown) {
    const diagnostic = (error instanceof CycleError ? await explain(host, error) : asUserError(error)).toJSON();
    // A server that fails does so for every action that is waiting for it.
    const gist = diagnostic.code === "REMOTE_FAILED" ? diagnostic.message.replace(/^in `.*?`: /, "") : undefined;
    distinct.set(gist ?? JSON.stringify([diagnostic.message, diagnostic.location]), diagnostic);
  }
  return [...distinct.values()];
}

async function explain(host: WorkspaceHost, cycle: CycleError): Promise<RbsError> {
  host.command.begin();
  return host.graph.engine.run(host, (scope) => explainCycle(scope, cycle));
}

export function asUserError(error: unknown): RbsError {
  if (error instanceof RbsError) return withoutSecrets(error);
  if (error instanceof StaleContentError)
    return new RbsError("CHANGED_DURING_BUILD", error.message, { hint: "run the command again" });
  const code = systemErrorCode(error);
  if (code === undefined || !(error instanceof Error) || !("syscall" in error)) throw error;
  const hints: Readonly<Record<string, string>> = {
    ENOSPC: "free some space on that disk",
    EACCES: "check the permissions of that path",
    EROFS: "RBS needs to write to `.rbs` and to its cache folder",
    ENAMETOOLONG: "choose a shorter name",
  };
  return new RbsError("SYSTEM_ERROR", `the system refused: ${error.message}`, { hint: hints[code], cause: error });
}
