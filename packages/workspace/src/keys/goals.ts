import { type Digest, didYouMean, RbsError, sha256 } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import { analyse, type GraphScope, namesNothing, needTarget, type ProgramStart } from "@rbs/graph/internal";
import type { CoverageSummary, RunFlags, TestChoice } from "@rbs/testing";
import type { BuildRequest, ConfigurationFlags, TargetResult } from "../api.js";
import { contextOf } from "../context.js";
import { installCoverage } from "./coverage.js";
import type { TestOutcome, Trial } from "./tests.js";
import { isDebugged, isWanted, mayBeTest, type Options, type Part, planOf, targetsIn } from "./goal-plan.js";
import { NOTHING, partOf, unite } from "./goal-part.js";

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
