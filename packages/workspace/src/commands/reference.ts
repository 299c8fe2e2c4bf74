import type { ReferenceEntry } from "@rbs/graph";
import { fileReference, type GraphScope, libraryReference, workspaceReference } from "@rbs/graph/internal";
import { readLibrary } from "@rbs/rules";
import type { Listener, Outcome, Request, WorkspaceOptions } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import { Command } from "../command.js";
import { WorkspaceHost } from "../host.js";
import { LiveGraph } from "../live-graph.js";

export type { ReferenceEntry, ReferenceParameter } from "@rbs/graph";

export interface ReferenceRequest extends Request {
  /** `FILE` or `FILE%NAME`. Without it, the rules that the workspace file gives every BUILD file. */
  readonly subject?: string | undefined;
}

/** The documentation of all that ships with RBS. */
export function shippedReference(): Promise<ReferenceEntry[]> {
  return libraryReference(readLibrary());
}

/** The documentation of a user's own rules. It loads no package, and so needs no daemon. */
export async function ownReference(
  options: Omit<WorkspaceOptions, "watch">,
  request: ReferenceRequest,
  listener: Listener = {},
): Promise<Outcome & { readonly entries: readonly ReferenceEntry[] }> {
  const { subject, directory = "" } = request;
  const graph = new LiveGraph({ ...options, watch: false });
  const host = new WorkspaceHost(graph, new Command(request, listener, false));
  const read = (scope: GraphScope): ReferenceEntry[] =>
    subject === undefined ? workspaceReference(scope) : fileReference(scope, subject, directory);
  try {
    const { value = [], errors } = await attempt(host, read);
    return { ...(await outcomeOf(host, errors)), entries: value };
  } finally {
    host.command.end();
    await graph.close();
  }
}
