import type { Environment } from "@rbs/base";
import type { HubDeclaration } from "@rbs/external-deps";
import { type GraphScope, locateSite, workspaceDeclarations } from "@rbs/graph/internal";
import type { WorkspaceOptions } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import { Command } from "../command.js";
import { asUserError } from "../failures.js";
import { WorkspaceHost } from "../host.js";
import { LiveGraph } from "../live-graph.js";
import type { Finding } from "./finding.js";
import { withoutPaths } from "./registries.js";

interface Declared {
  readonly hubs: readonly HubDeclaration[];
  /** Says which addresses are left untried. */
  readonly rest: Finding;
}

/** Evaluates the workspace file for the registries that it names. It downloads nothing, and pins nothing. */
export async function readWorkspaceFile(
  place: Pick<WorkspaceOptions, "root" | "cacheDirectory">,
  env: Environment,
): Promise<Declared> {
  const command = new Command({ env, offline: true, locked: true }, {}, false);
  let graph: LiveGraph | undefined;
  try {
    graph = new LiveGraph({ ...place, buildId: "doctor", watch: false });
    const host = new WorkspaceHost(graph, command);
    const { value: hubs, errors } = await attempt(host, hubsIn);
    if (!hubs) return unread((await outcomeOf(host, errors)).errors[0]?.message ?? "it cannot be read");
    const message = "addresses in locks, and those of downloads and images, are not tried; `rbs sync` tries them";
    return { hubs, rest: { check: "other", status: "skipped", message } };
  } catch (error) {
    return unread(asUserError(error).message);
  } finally {
    command.end();
    await graph?.close();
  }
}

function hubsIn(scope: GraphScope): HubDeclaration[] {
  return [...scope.need(workspaceDeclarations(undefined)).repositories.values()].flatMap((one) =>
    one.kind === "hub" ? { ...one, location: locateSite(scope, one.location) } : [],
  );
}

function unread(why: string): Declared {
  const message = `the registries that the workspace file names are not tried: ${withoutPaths(why)}`;
  const hint = "`rbs workspace` fetches what that file loads, or shows its error";
  return { hubs: [], rest: { check: "other", status: "warning", message, hint } };
}
