import { posix } from "node:path";
import { parseLabel, ROOT_PACKAGE } from "@rbs/graph";
import {
  analyse,
  configurationOf,
  findAspect,
  type GraphScope,
  parseOutputGroups,
  requestedFiles,
} from "@rbs/graph/internal";
import type { RemoteSession } from "@rbs/remote";
import type { RemoteFlags } from "./api.js";
import { contextOf } from "./context.js";
import type { WorkspaceHost } from "./host.js";
import type { Achievement, Goal } from "./keys/goals.js";

/** Loads the client, which a command that names no server never does. */
export async function openRemote({ graph, command }: WorkspaceHost, settings: RemoteFlags): Promise<RemoteSession> {
  const { remoteJobs: jobs, env } = command;
  const { RemoteSession } = await import("@rbs/remote");
  const { store, root: cwd } = graph;
  return new RemoteSession({ settings, store, jobs, cwd, env, onProgress: (event) => command.emit(event) });
}

/**
 * Downloads and installs those of the withheld outputs that the command wants. It is done once the goal is reached, so
 * that they come in a few large batches, and so that the graph need not know which outputs are wanted.
 */
export async function deliverOutputs(scope: GraphScope, goal: Goal, achievement: Achievement): Promise<void> {
  const { graph, command } = contextOf(scope);
  const downloads = goal.purpose === "run" && command.downloads === "minimal" ? "toplevel" : command.downloads;
  if (!graph.outputs.hasWithheld || downloads === "minimal") return;
  const tops = downloads === "all" ? undefined : await scope.retrying(() => topLevelPaths(scope, goal, achievement));
  const isWanted = (path: string): boolean =>
    tops === undefined || tops.has(path) || (path.includes("/") && isWanted(posix.dirname(path)));
  await graph.outputs.deliver(isWanted, (entries) => graph.executor.download(entries, command));
}

/** Of a test that has been run, only the reports are of use here. */
function topLevelPaths(scope: GraphScope, goal: Goal, { targets }: Achievement): Set<string> {
  const options = {
    configuration: configurationOf(scope, goal.flags),
    aspects: [...new Set(goal.aspects)].map((aspect) => findAspect(scope, aspect)),
    outputGroups: parseOutputGroups(goal.outputGroups),
  };
  const paths = new Set<string>();
  for (const { label } of targets) {
    const target = analyse(scope, parseLabel(label, ROOT_PACKAGE), options);
    if (goal.purpose === "test" && target.launch?.test) continue;
    for (const { path } of requestedFiles(target, options).needed) paths.add(path);
  }
  return paths;
}
