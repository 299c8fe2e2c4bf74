import { join, resolve } from "node:path";
import type { BuildResult, Request, RunResult } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import type { WorkspaceHost } from "../host.js";
import { type Achievement, achievementOf, type Goal } from "../keys/goals.js";
import { clashErrors } from "../outputs/clashes.js";
import { STRAYS_FOLDER } from "../outputs/output-folder.js";
import type { RestartRecord } from "../restart-record.js";

export const NOTHING_BUILT = {
  actions: { run: 0, cached: 0, remoteCached: 0, remoteRun: 0, failed: 0 },
  targets: [],
  tests: [],
} as const;

/** Serves `build`, `test` and `run`. */
export async function build(
  host: WorkspaceHost,
  record: RestartRecord,
  goal: Goal,
  request: Request,
): Promise<RunResult> {
  const { graph, command } = host;
  const recorded = record.recall(goal, command.env, command.sandbox);
  if (recorded)
    return withInvocation(
      host,
      recorded.achievement,
      request,
      await resultOf(host, recorded.achievement, recorded.actions),
    );

  const key = achievementOf(goal);
  graph.adopt(command.env, command.sandbox);
  graph.executor.begin({ jobs: command.jobs });
  try {
    const { value, errors } = await attempt(host, (scope) => scope.get(key), {
      errorsOf: (achievement) => achievement.errors,
    });
    const achievement = { targets: [], tests: [], ...value, errors: [...errors, ...(await clashErrors(host, key))] };
    record.note(goal);
    return withInvocation(
      host,
      achievement,
      request,
      await resultOf(host, achievement, graph.tally.of(goal.id, key).actions),
    );
  } finally {
    graph.executor.end();
    reportStrays(host);
  }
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
  { targets, tests, errors, warnings = [] }: Achievement,
  actions: number,
): Promise<BuildResult> {
  for (const warning of warnings) host.command.notify("warning", warning);
  const { counts, testsRun } = host.command;
  const outcome = await outcomeOf(host, errors);
  return {
    ok: outcome.ok && tests.every(({ status }) => status === "passed"),
    errors: outcome.errors,
    actions: {
      ...NOTHING_BUILT.actions,
      run: counts.run,
      failed: counts.failed,
      cached: Math.max(0, actions - counts.stored),
    },
    targets,
    tests: tests.map((test) => ({ ...test, cached: !testsRun.has(test.label) })),
  };
}

function withInvocation(
  { graph }: WorkspaceHost,
  { program }: Achievement,
  request: Request,
  result: BuildResult,
): RunResult {
  if (!program || !result.ok) return result;
  // It runs outside the sandbox, where it could write into them.
  for (const tree of program.trees) graph.store.trees.distrust(tree);
  const cwd =
    program.runfiles === undefined
      ? join(graph.root, request.directory ?? "")
      : join(graph.root, program.runfiles, "_main");
  return {
    ...result,
    invocation: { argv: [resolve(graph.root, program.path), ...program.args], cwd, env: program.env },
  };
}
