import { RbsError, sha256 } from "@rbs/base";
import { defineKey, Failures } from "@rbs/engine";
import type { Label } from "@rbs/graph";
import {
  analyse,
  type AnalysedTarget,
  buildOutputs,
  type GraphScope,
  locateTarget,
  needTarget,
  outputGroupsOf,
  programInputs,
  programStart,
  type ProgramStart,
  same,
} from "@rbs/graph/internal";
import { contextOf } from "../context.js";
import { stopsBuild } from "../failures.js";
import { testOf } from "./tests.js";
import { isDebugged, isWanted, type Options, type Part, partId, targetsIn } from "./goal-plan.js";
import type { Achievement } from "./goals.js";

const NONE: readonly never[] = [];
export const NOTHING: Achievement = { targets: NONE, tests: NONE, errors: NONE };

/** A goal's share in one label or package. An edit elsewhere does not touch it. */
export const partOf = defineKey({
  name: "goal part",
  id: partId,
  equals: (a: Achievement, b: Achievement) =>
    a.errors.length + b.errors.length === 0 && !a.trials && !b.trials && same(a, b),
  async compute(scope: GraphScope, part: Part): Promise<Achievement> {
    const { subject, options } = part;
    await contextOf(scope).command.intake.enter();
    const { command } = contextOf(scope);
    const failed = (error: unknown): Achievement => {
      const errors = Failures.flatten(error);
      for (const fatal of errors.filter(stopsBuild)) command.noteError(fatal);
      return { ...NOTHING, errors };
    };
    try {
      const targets = await scope.retrying(() => targetsIn(scope, part));
      const results = targets.map(({ label }) => reach(scope, label, options, label === subject).catch(failed));
      return unite(scope, await Promise.all(results));
    } catch (error) {
      return unite(scope, [failed(error)]);
    }
  },
});

async function reach(scope: GraphScope, label: Label, options: Options, isNamed: boolean): Promise<Achievement> {
  const target = await scope.retrying(() => analyse(scope, label, options));
  const refuse = async (code: string, message: string, hint: string): Promise<RbsError> =>
    new RbsError(code, message, { hint, location: await scope.retrying(() => locateTarget(scope, label)) });
  if (target.incompatible !== undefined) {
    if (!isNamed) return NOTHING;
    throw await refuse(
      "INCOMPATIBLE_TARGET",
      `\`${label.text}\` cannot be built: ${target.incompatible}`,
      "choose another platform with --platforms",
    );
  }
  if (options.purpose === "analyse") return NOTHING;
  const isTested = target.launch?.test !== undefined;
  if (
    isTested &&
    target.label !== label &&
    !isWanted(await scope.retrying(() => needTarget(scope, target.label)), options)
  )
    return NOTHING;
  if ((options.purpose === "debug" || options.choice.onlyTests) && !isTested) return NOTHING;
  const start = options.purpose === "run" ? programStart(target) : undefined;
  if (options.purpose === "run" && (!start || (await isPlainFile(scope, start))))
    throw await refuse(
      "NOT_RUNNABLE",
      `\`${label.text}\` is not a program`,
      "only a binary, a test, a tool or an executable file can be run",
    );
  const isStarted = options.purpose === "run" || options.purpose === "debug";
  if (isStarted && isDebugged(options) && !programStart(target)?.debugging)
    throw await refuse(
      "NOT_DEBUGGABLE",
      `\`${label.text}\` cannot be debugged: its rule offers no debugger`,
      "leave out `--debug`, or name the program that it starts; a rule of your own offers one with DebugInfo",
    );

  // It may have been another rule once, and no step of its own will remove what that made.
  if (target.steps.length === 0 || target.label !== label)
    await contextOf(scope).graph.outputs.installStep(options.configuration.key(label).step(0), NONE, NONE);
  const targets = [{ label: label.text, outputs: await buildOutputs(scope, target, options) }];
  const trials = isTested ? [{ target: options.configuration.key(target.label), ...options.testing }] : NONE;
  return {
    targets,
    tests: options.purpose === "test" && isTested ? await scope.all(trials.map(testOf)) : NONE,
    trials: options.purpose === "debug" ? trials : undefined,
    groups: options.outputGroups.some((name) => name !== "default") ? outputGroupsOf(target) : undefined,
    program: start && {
      ...start,
      ...(await filesOf(scope, target, start)),
      chdir: target.launch?.test?.chdir,
      services: target.launch?.test?.services,
    },
    errors: NONE,
  };
}

async function isPlainFile(scope: GraphScope, { path, runfiles }: ProgramStart): Promise<boolean> {
  if (runfiles !== undefined || path.startsWith(".rbs/")) return false;
  return !(await scope.get(scope.context.content(path)))?.executable;
}

async function filesOf(scope: GraphScope, target: AnalysedTarget, { path }: ProgramStart) {
  const inputs = await programInputs(scope, target);
  const trees = inputs.flatMap(({ content }) => (content.kind === "tree" ? [content.tree] : []));
  const own = inputs.length > 0 ? undefined : await scope.get(scope.context.content(path));
  // Where a file's bytes are kept does not change the program.
  const text = JSON.stringify([own, inputs], (name, value: unknown) => (name === "origin" ? undefined : value));
  return { trees, digest: sha256(text) };
}

export function unite(scope: GraphScope, parts: readonly Achievement[]): Achievement {
  const errors = parts.flatMap((part) => part.errors);
  if (errors.length > 0) scope.volatile();
  if (parts.length < 2) return parts[0] ?? NOTHING;
  // A suite or an alias may lead to a target that is also named.
  const distinct = <Item>(items: readonly Item[], labelOf: (item: Item) => string): Item[] => [
    ...new Map(items.map((item) => [labelOf(item), item])).values(),
  ];
  return {
    targets: distinct(
      parts.flatMap(({ targets }) => targets),
      ({ label }) => label,
    ),
    tests: distinct(
      parts.flatMap(({ tests }) => tests),
      ({ verdict }) => verdict.label,
    ),
    trials: parts.find(({ trials }) => trials)?.trials,
    groups: [...new Set(parts.flatMap(({ groups }) => groups ?? NONE))].sort(),
    errors: [...new Set(errors)],
  };
}
