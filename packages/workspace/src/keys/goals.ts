import { type Digest, RbsError, sha256 } from "@rbs/base";
import { defineKey, Failures } from "@rbs/engine";
import {
  type AnalysedTarget,
  analyse,
  type BuildOptions,
  buildOutputs,
  configurationOf,
  findAspect,
  type GraphScope,
  type Label,
  locateTarget,
  namesNothing,
  needTarget,
  type PackageSelection,
  type Pattern,
  type ProgramStart,
  parseOutputGroups,
  parsePattern,
  programInputs,
  programStart,
  same,
  select,
  selectedTargets,
  type Target,
  tagsOf,
  withoutSubtracted,
  withoutSuites,
} from "@rbs/graph";
import type { BuildRequest, ConfigurationFlags, TargetResult } from "../api.js";
import { contextOf } from "../context.js";
import { stopsBuild } from "../failures.js";
import { type TestOutcome, testOf } from "./tests.js";

/** `analyse` stops short of building, which fetches all that a build would need. */
export type Purpose = "build" | "test" | "run" | "analyse";

/** All of a request that decides its result. */
export interface Goal {
  readonly id: string;
  readonly purpose: Purpose;
  readonly patterns: readonly string[];
  readonly directory: string;
  readonly aspects: readonly string[];
  readonly outputGroups: readonly string[];
  readonly flags: ConfigurationFlags;
}

export interface Program extends ProgramStart {
  readonly trees: readonly Digest[];
}

/** What was reached. It is plain data when there are no errors. */
export interface Achievement {
  readonly targets: readonly TargetResult[];
  readonly tests: readonly TestOutcome[];
  readonly program?: Program | undefined;
  readonly errors: readonly unknown[];
  /** Said to every command that asks for the goal. */
  readonly warnings?: readonly string[] | undefined;
}

interface Options extends BuildOptions {
  readonly id: string;
  readonly purpose: Purpose;
  /** The goal's patterns if any of them subtracts, since that also holds for the members of suites. */
  readonly subtracting: readonly Pattern[];
}

const NONE: readonly never[] = [];
const NOTHING: Achievement = { targets: NONE, tests: NONE, errors: NONE };

export function goalFor(purpose: Purpose, request: BuildRequest): Goal {
  const { patterns, aspects = [], outputGroups = [], configuration: flags = {} } = request;
  const directory = patterns.every((pattern) => /^-?(?:\/\/|@)/.test(pattern)) ? "" : (request.directory ?? "");
  const goal = { purpose, patterns, directory, aspects, outputGroups, flags };
  return { id: sha256(JSON.stringify(goal)), ...goal };
}

export const achievementOf = defineKey({
  name: "goal",
  id: ({ id }: Goal) => id,
  async compute(scope: GraphScope, goal: Goal): Promise<Achievement> {
    const { purpose } = goal;
    const patterns = goal.patterns.map((pattern) => parsePattern(pattern, goal.directory));
    const configuration = configurationOf(scope, goal.flags);
    const aspects = [...new Set(goal.aspects)].map((aspect) => findAspect(scope, aspect));
    const outputGroups = parseOutputGroups(goal.outputGroups);
    const { labels, packages, sound, errors } = selectDespiteErrors(scope, patterns);
    const subtracting = sound.some(({ negative }) => negative) ? sound : NONE;
    const identity = [
      purpose,
      configuration.values,
      goal.aspects,
      outputGroups,
      subtracting.length > 0 && [goal.id, sound.map(({ text }) => text)],
    ];
    const id = sha256(JSON.stringify(identity)).slice(0, 16);
    const options = { id, purpose, configuration, aspects, outputGroups, subtracting };
    for (const error of errors) contextOf(scope).command.noteError(error);
    if (purpose === "run" && errors.length === 0 && (labels.length !== 1 || packages.length > 0))
      throw new RbsError("INVALID_PATTERN", `\`${goal.patterns.join(" ")}\` does not name one target`, {
        hint: "run takes a label, such as `//app:server`",
      });
    const warnings = subtracting
      .filter((pattern) => pattern.negative && namesNothing(scope, pattern))
      .map(({ text }) => `\`-${text}\` subtracts nothing, because there is no such target or folder`);
    const parts = [...labels, ...packages].map((subject) => partOf({ subject, options }));
    const results = await scope.allSettled(parts);
    const reached = results.map((result) => (result.ok ? result.value : { ...NOTHING, errors: [result.error] }));
    return { ...unite(scope, errors.length > 0 ? [{ ...NOTHING, errors }, ...reached] : reached), warnings };
  },
});

/** Leaves out each pattern that is in error, for a command that keeps going. */
function selectDespiteErrors(scope: GraphScope, patterns: readonly Pattern[]) {
  const errors: RbsError[] = [];
  const isSound = (pattern: Pattern): boolean => {
    try {
      select(scope, [pattern]);
      return true;
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      errors.push(error);
      return false;
    }
  };
  const sound = patterns.length > 1 ? patterns.filter(isSound) : patterns;
  return { ...select(scope, sound), sound, errors };
}

interface Part {
  readonly subject: Label | PackageSelection;
  readonly options: Options;
}

/** A goal's share in one label or package. An edit elsewhere does not touch it. */
const partOf = defineKey({
  name: "goal part",
  id: ({ subject, options }: Part) =>
    "except" in subject
      ? `${options.id}${subject.package.text}:${[subject.files, ...subject.except].join(":")}:`
      : options.id + subject.text,
  equals: (a: Achievement, b: Achievement) => a.errors.length + b.errors.length === 0 && same(a, b),
  async compute(scope: GraphScope, { subject, options }: Part): Promise<Achievement> {
    await contextOf(scope).command.intake.enter();
    const { command } = contextOf(scope);
    const failed = (error: unknown): Achievement => {
      const errors = Failures.flatten(error);
      for (const fatal of errors.filter(stopsBuild)) command.noteError(fatal);
      return { ...NOTHING, errors };
    };
    const targetsOf = (): readonly Target[] => {
      const named =
        "except" in subject
          ? selectedTargets(scope, subject).filter((target) => !isManual(scope, target))
          : [needTarget(scope, subject)];
      return options.purpose === "run"
        ? named
        : withoutSubtracted(scope, withoutSuites(scope, named), options.subtracting);
    };
    try {
      const targets = await scope.retrying(targetsOf);
      const results = targets.map(({ label }) => reach(scope, label, options, label === subject).catch(failed));
      return unite(scope, await Promise.all(results));
    } catch (error) {
      return unite(scope, [failed(error)]);
    }
  },
});

function isManual(scope: GraphScope, target: Target): boolean {
  return tagsOf(target.kind === "output" ? needTarget(scope, target.generator) : target).includes("manual");
}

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
  const start = options.purpose === "run" ? programStart(target) : undefined;
  if (options.purpose === "run" && (!start || (await isPlainFile(scope, start))))
    throw await refuse(
      "NOT_RUNNABLE",
      `\`${label.text}\` is not a program`,
      "only a binary, a test, a tool or an executable file can be run",
    );

  // It may have been another rule once, and no step of its own will remove what that made.
  if (target.steps.length === 0 || target.label !== label)
    await contextOf(scope).graph.outputs.installStep(options.configuration.key(label).step(0), NONE, NONE);
  const targets = [{ label: label.text, outputs: await buildOutputs(scope, target, options) }];
  const isTested = options.purpose === "test" && target.launch?.test !== undefined;
  const tests = isTested ? [await scope.get(testOf(options.configuration.key(target.label)))] : NONE;
  return { targets, tests, program: start && { ...start, trees: await treesOf(scope, target) }, errors: NONE };
}

async function isPlainFile(scope: GraphScope, { path, runfiles }: ProgramStart): Promise<boolean> {
  if (runfiles !== undefined || path.startsWith(".rbs/")) return false;
  return !(await scope.get(scope.context.content(path)))?.executable;
}

async function treesOf(scope: GraphScope, target: AnalysedTarget): Promise<Digest[]> {
  return (await programInputs(scope, target)).flatMap(({ content }) => (content.kind === "tree" ? [content.tree] : []));
}

function unite(scope: GraphScope, parts: readonly Achievement[]): Achievement {
  const errors = parts.flatMap((part) => part.errors);
  if (errors.length > 0) scope.volatile();
  if (parts.length < 2) return parts[0] ?? NOTHING;
  // A suite or an alias may lead to a target that is also named.
  const distinct = <Item extends { label: string }>(items: readonly Item[]): Item[] => [
    ...new Map(items.map((item) => [item.label, item])).values(),
  ];
  return {
    targets: distinct(parts.flatMap(({ targets }) => targets)),
    tests: distinct(parts.flatMap(({ tests }) => tests)),
    errors: [...new Set(errors)],
  };
}
