import { type Digest, didYouMean, RbsError, sha256 } from "@rbs/base";
import { defineKey, Failures } from "@rbs/engine";
import {
  type AnalysedTarget,
  analyse,
  type BuildOptions,
  buildOutputs,
  configurationOf,
  DEBUG_VARIABLE,
  findAspect,
  type GraphScope,
  isTest,
  type Label,
  locateTarget,
  namesNothing,
  needTarget,
  outputGroupsOf,
  type PackageSelection,
  type Pattern,
  type ProgramStart,
  parseOutputGroups,
  parsePattern,
  programInputs,
  programStart,
  type Selection,
  same,
  select,
  selectedTargets,
  sizeOf,
  type Target,
  tagsOf,
  withoutSubtracted,
  withoutSuites,
} from "@rbs/graph";
import { type CoverageSummary, isChosen, type RunFlags, type TestChoice } from "@rbs/testing";
import type { BuildRequest, ConfigurationFlags, TargetResult } from "../api.js";
import { contextOf } from "../context.js";
import { stopsBuild } from "../failures.js";
import { installCoverage } from "./coverage.js";
import { type TestOutcome, type Trial, testOf } from "./tests.js";

/** `analyse` stops short of building, which fetches all that a build would need. `debug` builds one test. */
export type Purpose = "build" | "test" | "debug" | "run" | "analyse";

/** All of a request that decides its result. */
export interface Goal {
  readonly id: string;
  readonly purpose: Purpose;
  readonly patterns: readonly string[];
  readonly directory: string;
  readonly aspects: readonly string[];
  readonly outputGroups: readonly string[];
  readonly flags: ConfigurationFlags;
  readonly choice: TestChoice;
  readonly testFlags: RunFlags;
}

export interface Program extends ProgramStart {
  readonly trees: readonly Digest[];
  /** Of all its files. */
  readonly digest: Digest;
  /** Present for a test. */
  readonly chdir?: string | undefined;
  readonly services?: readonly string[] | undefined;
}

/** What was reached. It is plain data when there are no errors and no trials. */
export interface Achievement {
  readonly targets: readonly TargetResult[];
  readonly tests: readonly TestOutcome[];
  readonly coverage?: CoverageSummary | undefined;
  /** The tests that `debug` has built. */
  readonly trials?: readonly Trial[] | undefined;
  /** The output groups that the targets have, if the goal asks for any. */
  readonly groups?: readonly string[] | undefined;
  readonly program?: Program | undefined;
  readonly errors: readonly unknown[];
  /** Said to every command that asks for the goal. */
  readonly warnings?: readonly string[] | undefined;
}

export interface Options extends BuildOptions {
  readonly id: string;
  readonly purpose: Purpose;
  /** The goal's patterns if any of them subtracts, since that also holds for the members of suites. */
  readonly subtracting: readonly Pattern[];
  readonly choice: TestChoice;
  readonly testing: Omit<Trial, "target">;
}

const NONE: readonly never[] = [];
const NOTHING: Achievement = { targets: NONE, tests: NONE, errors: NONE };

export function goalFor(purpose: Purpose, request: BuildRequest): Goal {
  const { patterns, aspects = [], outputGroups = [], configuration = {} } = request;
  const { choice = {}, run: testFlags = {} } = purpose === "test" || purpose === "debug" ? (request.testing ?? {}) : {};
  const flags = testFlags.coverage
    ? { ...configuration, defines: { ...configuration.defines, COLLECT_CODE_COVERAGE: "1" } }
    : configuration;
  const directory = patterns.every((pattern) => /^-?(?:\/\/|@)/.test(pattern)) ? "" : (request.directory ?? "");
  const goal = { purpose, patterns, directory, aspects, outputGroups, flags, choice, testFlags };
  return { id: sha256(JSON.stringify(goal)), ...goal };
}

interface Plan extends Selection {
  readonly subjects: readonly Part["subject"][];
  readonly options: Options;
  /** The patterns that were left out. */
  readonly errors: readonly { readonly pattern: Pattern; readonly error: RbsError }[];
}

/** What a goal's patterns select, and what is to be made of each target. */
export function planOf(scope: GraphScope, goal: Goal): Plan {
  const { purpose, choice, testFlags } = goal;
  const patterns = goal.patterns.map((pattern) => parsePattern(pattern, goal.directory));
  const configuration = configurationOf(scope, goal.flags);
  const aspects = [...new Set(goal.aspects)].map((aspect) => findAspect(scope, aspect));
  const outputGroups = parseOutputGroups(goal.outputGroups);
  const { labels, packages, sound, errors } = selectDespiteErrors(scope, patterns);
  const subtracting = sound.some(({ negative }) => negative) ? sound : NONE;
  const setting = sha256(JSON.stringify([configuration.values, testFlags])).slice(0, 16);
  const identity = [
    purpose,
    setting,
    choice,
    goal.aspects,
    outputGroups,
    subtracting.length > 0 && [goal.id, sound.map(({ text }) => text)],
  ];
  const id = sha256(JSON.stringify(identity)).slice(0, 16);
  const options = {
    id,
    purpose,
    configuration,
    aspects,
    outputGroups,
    subtracting,
    choice,
    testing: { setting, flags: testFlags },
  };
  return { labels, packages, subjects: [...labels, ...packages], options, errors };
}

export const achievementOf = defineKey({
  name: "goal",
  id: ({ id }: Goal) => id,
  async compute(scope: GraphScope, goal: Goal): Promise<Achievement> {
    const { command } = contextOf(scope);
    const { purpose } = goal;
    const { labels, packages, subjects, options, errors: refused } = planOf(scope, goal);
    const { subtracting } = options;
    const errors = refused.map(({ error }) => error);
    for (const error of errors) command.noteError(error);
    if (purpose === "run" && errors.length === 0 && (labels.length !== 1 || packages.length > 0))
      throw new RbsError("INVALID_PATTERN", `\`${goal.patterns.join(" ")}\` does not name one target`, {
        hint: "run takes a label, such as `//app:server`",
      });
    if (purpose === "debug" && errors.length === 0) needOneTest(scope, goal, subjects, options);
    const warnings = subtracting
      .filter((pattern) => pattern.negative && namesNothing(scope, pattern))
      .map(({ text }) => `\`-${text}\` subtracts nothing, because there is no such target or folder`);
    const parts = subjects.map((subject) => partOf({ subject, options }));
    const results = await scope.allSettled(parts);
    const reached = results.map((result) => (result.ok ? result.value : { ...NOTHING, errors: [result.error] }));
    const whole = unite(scope, errors.length > 0 ? [{ ...NOTHING, errors }, ...reached] : reached);
    const reports = whole.tests.flatMap((test) => test.coverage ?? []);
    const isCovered = reports.length > 0 && !command.signal.aborted;
    const coverage = isCovered ? await installCoverage(scope, reports, achievementOf(goal)) : undefined;
    return { ...whole, coverage, warnings: [...warnings, ...unknownGroups(whole, options)] };
  },
});

/** An aspect gives nothing for targets that it does not apply to, so finding no group at all is then no mistake. */
function unknownGroups({ targets, errors, groups = [] }: Achievement, { outputGroups, aspects }: Options): string[] {
  const offered = groups.filter((name) => !name.startsWith("_"));
  if (targets.length === 0 || errors.length > 0 || (aspects.length > 0 && offered.length === 0)) return [];
  const listed =
    offered.length > 0
      ? `they have ${offered.map((name) => `\`${name}\``).join(", ")}`
      : "an aspect's groups need `--aspects`";
  return outputGroups
    .filter((name) => name !== "default" && name !== "_validation" && !groups.includes(name))
    .map((name) => `none of the targets has the output group \`${name}\`; ${didYouMean(name, offered) ?? listed}`);
}

function isDebugged({ configuration }: Options): boolean {
  return Boolean(configuration.values.defines[DEBUG_VARIABLE]);
}

/** It is checked before anything is built. */
function needOneTest(scope: GraphScope, goal: Goal, subjects: readonly Part["subject"][], options: Options): void {
  const candidates = subjects
    .flatMap((subject) => targetsIn(scope, { subject, options }))
    .filter((target) => mayBeTest(target))
    .map(({ label }) => analyse(scope, label, options))
    .filter((target) => target.launch?.test && isWanted(needTarget(scope, target.label), options));
  const labels = [...new Set(candidates.map(({ label }) => label.text))];
  const asked = `\`${goal.patterns.join(" ")}\``;
  if (labels.length === 0) throw new RbsError("NO_TESTS", `no test matches ${asked}`);
  if (labels.length > 1) {
    const flag = isDebugged(options) ? "--debug" : "--interactive";
    throw new RbsError("USAGE", `\`${flag}\` runs one test, and ${asked} matches ${labels.length}`, {
      hint: `name one, such as \`${labels[0]}\``,
    });
  }
}

/** Leaves out each pattern that is in error, for a command that keeps going. */
function selectDespiteErrors(scope: GraphScope, patterns: readonly Pattern[]) {
  const errors: { pattern: Pattern; error: RbsError }[] = [];
  const isSound = (pattern: Pattern): boolean => {
    try {
      select(scope, [pattern]);
      return true;
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      errors.push({ pattern, error });
      return false;
    }
  };
  const sound = patterns.length > 1 ? patterns.filter(isSound) : patterns;
  return { ...select(scope, sound), sound, errors };
}

export interface Part {
  readonly subject: Label | PackageSelection;
  readonly options: Options;
}

export function partId({ subject, options }: Part): string {
  return "except" in subject
    ? `${options.id}${subject.package.text}:${[subject.files, ...subject.except].join(":")}:`
    : options.id + subject.text;
}

/** A goal's share in one label or package. An edit elsewhere does not touch it. */
const partOf = defineKey({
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

export function targetsIn(scope: GraphScope, { subject, options }: Part): readonly Target[] {
  const named =
    "except" in subject
      ? selectedTargets(scope, subject).filter((target) => !isManual(scope, target))
      : [needTarget(scope, subject)];
  if (options.purpose === "run") return named;
  const targets = withoutSubtracted(scope, withoutSuites(scope, named), options.subtracting);
  return targets.filter((target) => isWanted(target, options));
}

/** False for a target that the choice of tests leaves out. */
function isWanted(target: Target, { choice }: Options): boolean {
  if (isTest(target)) return isChosen({ tags: tagsOf(target), size: sizeOf(target) }, choice);
  return !choice.onlyTests || mayBeTest(target);
}

function mayBeTest(target: Target): boolean {
  return (target.kind === "rule" && target.rule.name === "alias") || isTest(target);
}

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

function unite(scope: GraphScope, parts: readonly Achievement[]): Achievement {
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
