import { RbsError } from "@rbs/base";
import type { GraphScope } from "@rbs/graph/internal";
import { interactiveAction } from "@rbs/testing";
import type { DebugFlags, Invocation } from "../api.js";
import { contextOf } from "../context.js";
import { type Achievement, achievementOf, type Goal } from "../keys/goals.js";
import { atChdir, testProgramOf } from "../keys/tests.js";
import { underDebugger } from "./debugging.js";

/** Builds the goal's one test, and stages it for the caller to start on its terminal. */
export async function stageTest(
  scope: GraphScope,
  goal: Goal,
  debug: DebugFlags | undefined,
): Promise<Achievement & { invocation?: Invocation }> {
  const achievement = await scope.get(achievementOf(goal));
  if (achievement.errors.length > 0) return achievement;
  const [trial] = achievement.trials ?? [];
  if (!trial) throw new RbsError("CHANGED_DURING_BUILD", "the test changed while it was being built");
  const { graph, command } = contextOf(scope);
  const { env, sandbox, signal, remote, fetchContext: fetch } = command;
  const { program: built, listener } = underDebugger(await testProgramOf(scope, trial), debug);
  // The debugger's client is outside the sandbox, so the test cannot have a loopback of its own.
  const { settings } = built;
  const program = listener
    ? { ...built, settings: { ...settings, policy: { ...settings.policy, network: true } } }
    : built;
  const action = await atChdir(scope, trial, () => interactiveAction(program, trial.flags, env));
  const { argv, folder } = await graph.executor.stage(action, { env, sandbox, signal, remote, fetch });
  return { ...achievement, invocation: { argv, cwd: folder, env: {}, scratch: folder, debugger: listener } };
}
