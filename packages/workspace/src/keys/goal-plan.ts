import { RbsError, sha256 } from "@rbs/base";
import { type Label, parsePattern, type Pattern } from "@rbs/graph";
import {
  type BuildOptions,
  configurationOf,
  DEBUG_VARIABLE,
  findAspect,
  type GraphScope,
  isTest,
  needTarget,
  type PackageSelection,
  parseOutputGroups,
  select,
  selectedTargets,
  type Selection,
  sizeOf,
  tagsOf,
  type Target,
  withoutSubtracted,
  withoutSuites,
} from "@rbs/graph/internal";
import type { TestChoice } from "@rbs/testing";
import { isChosen } from "@rbs/testing/internal";
import type { Trial } from "./tests.js";
import type { Goal, Purpose } from "./goals.js";

export interface Options extends BuildOptions {
  readonly id: string;
  readonly purpose: Purpose;
  /** The goal's patterns if any of them subtracts, since that also holds for the members of suites. */
  readonly subtracting: readonly Pattern[];
  readonly choice: TestChoice;
  readonly testing: Omit<Trial, "target">;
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

const NONE: readonly never[] = [];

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
export function isWanted(target: Target, { choice }: Options): boolean {
  if (isTest(target)) return isChosen({ tags: tagsOf(target), size: sizeOf(target) }, choice);
  return !choice.onlyTests || mayBeTest(target);
}

export function mayBeTest(target: Target): boolean {
  return (target.kind === "rule" && target.rule.name === "alias") || isTest(target);
}

function isManual(scope: GraphScope, target: Target): boolean {
  return tagsOf(target.kind === "output" ? needTarget(scope, target.generator) : target).includes("manual");
}

export function isDebugged({ configuration }: Options): boolean {
  return Boolean(configuration.values.defines[DEBUG_VARIABLE]);
}
