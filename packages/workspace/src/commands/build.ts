import { posix } from "node:path";
import { type Digest, sha256 } from "@rbs/base";
import type { GraphScope } from "@rbs/graph/internal";
import { REPORTS } from "@rbs/testing/internal";
import type { BuildResult, Invocation, Request, RunResult } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import type { WorkspaceHost } from "../host.js";
import { type Achievement, achievementOf, type Goal } from "../keys/goals.js";
import { clashErrors } from "../outputs/clashes.js";
import { STRAYS_FOLDER } from "../outputs/output-folder.js";
import { deliverOutputs, openRemote } from "../remote.js";
import type { RestartRecord } from "../restart-record.js";
import { underDebugger } from "./debugging.js";
import { stageTest } from "./interactive-test.js";
import { invocationOf } from "./invocation.js";
import { updateSources } from "./update-sources.js";

export const NOTHING_BUILT = {
  actions: { run: 0, cached: 0, remoteCached: 0, remoteRun: 0, failed: 0 },
  targets: [],
  tests: [],
} as const;

type Reached = Achievement & { readonly invocation?: Invocation };

/** Serves `build`, `test` and `run`. */
export async function build(
  host: WorkspaceHost,
  record: RestartRecord,
  goal: Goal,
  request: Request,
): Promise<RunResult> {
  const { graph, command } = host;
  await graph.store.trees.begin();
  // Only the graph knows which sources to watch.
  const recorded = request.watch === undefined ? record.recall(goal, command) : undefined;
  if (recorded && (await damagedTreeOf(host, recorded.achievement)) === undefined)
    return withInvocation(
      host,
      recorded.achievement,
      request,
      await resultOf(host, recorded.achievement, recorded.actions),
    );

  const key = achievementOf(goal);
  graph.adopt(command.env, command.sandbox);
  graph.executor.begin({ jobs: command.jobs });
  const remote = command.remoteFlags && (await openRemote(host, command.remoteFlags));
  command.remote = remote;
  // It may be reached, and then be interrupted before its outputs have come.
  if (remote) record.note(goal, "minimal");
  const reach = async (scope: GraphScope): Promise<Reached> => {
    if (goal.purpose === "debug") return stageTest(scope, goal, request.debug);
    const reached = await scope.get(key);
    const damaged = await damagedTreeOf(host, reached);
    if (damaged !== undefined) throw graph.store.trees.damaged(damaged);
    if (remote && !command.signal.aborted) await deliverOutputs(scope, goal, reached);
    return reached;
  };
  try {
    const { value, errors } = await attempt<Reached>(host, reach, { errorsOf: (achievement) => achievement.errors });
    const achievement = { targets: [], tests: [], ...value, errors: [...errors, ...(await clashErrors(host, key))] };
    if (goal.purpose !== "debug" && errors.length === 0) record.note(goal, command.downloads);
    return withInvocation(
      host,
      achievement,
      request,
      await resultOf(host, achievement, graph.tally.of(goal.id, key).actions),
    );
  } finally {
    graph.executor.end();
    reportStrays(host);
    await remote?.close(command.interrupt);
  }
}

/** A program is no action, so nothing else makes sure of its trees. An earlier run may even have written into them. */
async function damagedTreeOf({ graph }: WorkspaceHost, { program }: Achievement): Promise<Digest | undefined> {
  for (const tree of program?.trees ?? []) if (!(await graph.store.trees.confirm(tree))) return tree;
  return undefined;
}

function reportStrays({ graph, command }: WorkspaceHost): void {
  const [first, ...others] = graph.outputs.keptStrays;
  if (first === undefined) return;
  const more = others.length > 0 ? `, and ${others.length} more under \`${STRAYS_FOLDER}\`` : "";
  command.notify(
    "warning",
    `what a program left in its working folder was moved to \`${first}\`${more}; files to keep belong under $BUILD_WORKING_DIRECTORY`,
  );
}

async function resultOf(
  host: WorkspaceHost,
  { targets, tests, coverage, errors, warnings = [] }: Achievement,
  actions: number,
): Promise<BuildResult> {
  for (const warning of warnings) host.command.notify("warning", warning);
  const { counts, testsRun, remoteHits } = host.command;
  const remoteCached = [...remoteHits.values()].filter(Boolean).length;
  const updates = tests.some((test) => test.updates) ? updateSources(host, tests) : undefined;
  const outcome = await outcomeOf(host, [...errors, ...(updates?.errors ?? [])]);
  return {
    ok: outcome.ok && tests.every(({ verdict: { status } }) => status === "passed" || status === "flaky"),
    errors: outcome.errors,
    actions: {
      run: counts.run,
      cached: Math.max(remoteCached, actions - counts.stored),
      remoteCached,
      remoteRun: counts.remoteRun,
      failed: counts.failed,
    },
    targets,
    tests: tests.map(({ verdict, coverage: report }) => ({
      ...verdict,
      cached: !testsRun.has(verdict.label),
      ...(report && { coverage: `${posix.dirname(verdict.log)}/${REPORTS.coverageFile}` }),
    })),
    ...(coverage && { coverage }),
    ...(updates && { updated: updates.updated }),
  };
}

function withInvocation(
  { graph }: WorkspaceHost,
  { program, invocation }: Reached,
  request: Request,
  result: BuildResult,
): RunResult {
  if ((invocation || program) && request.runnerId !== undefined) graph.store.usage.lend(request.runnerId);
  if (invocation) return { ...result, invocation };
  if (!program || !result.ok) return result;
  const digest = request.watch !== undefined && { digest: sha256(JSON.stringify(program)) };
  const started = underDebugger(program, request.debug);
  return {
    ...result,
    invocation: { ...invocationOf(started.program, graph.root, request), ...digest, debugger: started.listener },
  };
}
