import { append } from "@rbs/base/internal";
import type { ProjectName } from "../name.js";
import type { Specifier } from "../specifier.js";
import { makeVersion } from "../version.js";
import { type Evidence, groupNeeds } from "./evidence.js";
import type { Fact, PackageTerm, Rule } from "./facts.js";
import {
  allowsAbsence,
  areDisjoint,
  complement,
  contains,
  countBelow,
  FIRST_KEY,
  union,
  type VersionSet,
} from "./version-set.js";
import { describeRequester, describeVersions, listOf, withExtra } from "./wording.js";

const MOST_STEPS = 20;
const FEWEST_REASONS = 3;
const MOST_RANGES = 4;

/**
 * The lines of the proof, in numbered steps; none if it is only two facts. It grows by one release at a time, so of the conclusions
 * that are about the same projects only the last is told, with the facts of all of them.
 */
export function explain(evidence: Evidence): string[] {
  const lastOfKind = new Map<string, Rule>();
  for (const rule of conclusionsInOrder(evidence.failure.proof)) {
    const kind = rule.terms
      .map(({ variable, set }) => `${withExtra(variable.subject)} ${allowsAbsence(set)}`)
      .sort()
      .join();
    lastOfKind.delete(kind);
    lastOfKind.set(kind, rule);
  }
  const numbers = new Map<Rule, number>();
  const lines: string[] = [];
  const told = [...lastOfKind.values()];
  // Conclusions that are early in a long proof, or take few reasons, are folded into those that follow from them.
  for (const rule of told.slice(-MOST_STEPS)) {
    const { facts, earlier } = groundsOf(rule, numbers);
    const reasons = [...earlier.map((number) => `of (${number})`), ...describeFacts(facts, evidence)];
    if (reasons.length < FEWEST_REASONS && (rule !== told.at(-1) || lines.length === 0)) continue;
    numbers.set(rule, numbers.size + 1);
    const label = `(${numbers.size}) `;
    const margin = " ".repeat(label.length);
    lines.push(
      ...reasons.map((reason, index) => (index === 0 ? `${label}Because ${reason},` : `${margin}and ${reason},`)),
      `${margin}${describeConclusion(rule, evidence)}.`,
    );
  }
  return lines;
}

/** Each after those that it rests on. A proof can be thousands of rules deep, so this does not recurse. */
function conclusionsInOrder(proof: Rule): Rule[] {
  const done = new Set<Rule>();
  for (const stack = [proof]; stack.length > 0; ) {
    const next = stack.at(-1)!.premises.find((premise) => !premise.fact && !done.has(premise));
    if (next) stack.push(next);
    else done.add(stack.pop()!);
  }
  return [...done];
}

function groundsOf(rule: Rule, numbers: ReadonlyMap<Rule, number>): { facts: Fact[]; earlier: number[] } {
  const rules = new Set([rule]);
  for (const known of rules) if (!numbers.has(known)) for (const premise of known.premises) rules.add(premise);
  return {
    facts: [...rules].flatMap(({ fact }) => fact ?? []),
    earlier: [...rules].flatMap((known) => numbers.get(known) ?? []).sort((a, b) => a - b),
  };
}

function describeFacts(facts: readonly Fact[], evidence: Evidence): string[] {
  const needs = groupNeeds(facts.flatMap((fact) => (fact.kind === "no-release" ? [] : fact.need)));
  const sentences = needs.map(({ first, versions, wanted }) => {
    const maker =
      first.by.kind === "release" ? `${withExtra(first.by)} ${describeVersions(versions)}` : describeRequester(first);
    const verb = evidence.limits.has(first) ? "allows only" : versions.length > 1 ? "require" : "requires";
    return `${maker} ${verb} ${wanted}`;
  });
  const gaps = new Map<ProjectName, Extract<Fact, { kind: "no-release" }>[]>();
  for (const fact of facts) if (fact.kind === "no-release") append(gaps, fact.project.name, fact);
  for (const [name, group] of gaps) {
    const { project } = group[0]!;
    const versions = group.map((fact) => fact.versions).reduce(union);
    const obstacles = evidence.obstacles(project, versions).map(({ text }) => text);
    const needsOn = evidence.needsOn.get(name) ?? [];
    // The space between two releases is worth a word only if something asked for it alone.
    const matters =
      needsOn.some((need) => !areDisjoint(need.versions, versions) && evidence.isHopeless(name, need.versions)) ||
      !evidence.facts.some(
        (fact) => fact.kind === "need" && fact.need.by.kind === "release" && fact.need.by.name === name,
      );
    if (obstacles.length > 0) sentences.push(...obstacles);
    else if (project.keys.length === 0)
      sentences.push(`${name} ${project.found.index ? "has no files" : "was not found"}`);
    else if (matters) sentences.push(`no release matches ${name}${describeRanges(name, versions, evidence)}`);
  }
  return sentences;
}

function describeConclusion({ terms }: Rule, evidence: Evidence): string {
  if (terms.length === 0) return "the requirements cannot all be met";
  const chosen = terms.filter(({ set }) => !allowsAbsence(set));
  const isImplied = ({ variable: { subject } }: PackageTerm): boolean =>
    subject.extra !== undefined &&
    chosen.some(({ variable }) => variable.subject.name === subject.name && !variable.subject.extra);
  const subjects = chosen
    .filter((term) => !isImplied(term))
    .map(({ variable: { subject }, set }) => {
      if (subject.extra !== undefined) return withExtra(subject);
      const extras = chosen.flatMap(
        ({ variable }) => (variable.subject.name === subject.name && variable.subject.extra) || [],
      );
      const label = withExtra({ name: subject.name, extra: extras.length > 0 ? extras.join(",") : undefined });
      return label + describeReleases(subject.name, set, evidence);
    });
  const needed = terms
    .filter(({ set }) => allowsAbsence(set))
    .map(
      ({ variable: { subject }, set }) => withExtra(subject) + describeRanges(subject.name, complement(set), evidence),
    );
  if (subjects.length === 0) return `${listOf(needed, "or")} is needed`;
  if (needed.length === 0) return `${listOf(subjects)} cannot be used${subjects.length > 1 ? " together" : ""}`;
  return `${listOf(subjects)} ${subjects.length > 1 ? "together need" : "needs"} ${listOf(needed, "or")}`;
}

/** By the releases that the set holds, which is how facts about releases were stated. */
function describeReleases(name: ProjectName, set: VersionSet, evidence: Evidence): string {
  const project = evidence.failure.projects.get(name);
  const keys = project?.keys.filter((key) => contains(set, key)) ?? [];
  if (!project || keys.length === 0) return describeRanges(name, set, evidence);
  if (keys.length > 1 && keys.length === project.keys.length) return "";
  return ` ${describeVersions(keys.flatMap((key) => project.release(key)?.version ?? []))}`;
}

function describeRanges(name: ProjectName, set: VersionSet, evidence: Evidence): string {
  const specifiers = (evidence.needsOn.get(name) ?? []).flatMap(({ requirement }) => requirement.specifiers);
  const project = evidence.failure.projects.get(name);
  const edgeAt = (bound: string): Edge | undefined => {
    const release = project?.keys[countBelow(project.keys, bound)] === bound ? project.release(bound) : undefined;
    return release ? { text: release.version.text, side: "below" } : edgeOf(bound, specifiers);
  };
  const ranges: string[] = [];
  for (let index = 0; index < set.length; index += 2) {
    const [lower, upper] = [set[index], set[index + 1]].map((bound) =>
      bound === undefined || bound === FIRST_KEY ? undefined : edgeAt(bound),
    );
    const clauses = [
      ...(lower ? [(lower.side === "below" ? ">=" : ">") + lower.text] : []),
      ...(upper ? [(upper.side === "below" ? "<" : "<=") + upper.text] : []),
    ];
    ranges.push(
      lower && lower.text === upper?.text && lower.side !== upper.side ? `==${lower.text}` : clauses.join(","),
    );
  }
  const shown = ranges.length > MOST_RANGES ? [...ranges.slice(0, 2), "...", ranges.at(-1)!] : ranges;
  return shown.join(" or ");
}

/** A bound, as the place just below or just above a version. */
interface Edge {
  readonly text: string;
  readonly side: "below" | "above";
}

function edgeOf(bound: string, specifiers: readonly Specifier[]): Edge | undefined {
  const specifier = specifiers.find(({ range }) => range.lower === bound || range.upper === bound);
  if (!specifier?.version) return undefined;
  const { operator, version, wildcard, range } = specifier;
  if (range.lower === bound) return { text: version.text, side: operator === ">" ? "above" : "below" };
  if (!wildcard && operator !== "~=") return { text: version.text, side: operator === "<" ? "below" : "above" };
  const prefix = wildcard ? version.release : version.release.slice(0, -1);
  const release = prefix.with(-1, Number(prefix.at(-1)) + 1);
  return { text: makeVersion({ epoch: version.epoch, release }).text, side: "below" };
}
