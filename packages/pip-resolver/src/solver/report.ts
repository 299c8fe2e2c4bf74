import { RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { formatMarker, type Marker } from "../marker.js";
import type { ProjectName } from "../name.js";
import { sortedClauses } from "../specifier.js";
import { compareVersions } from "../version.js";
import type { Failed } from "./attempt.js";
import { Evidence, groupNeeds, type NeedGroup } from "./evidence.js";
import { explain } from "./explanation.js";
import type { Need } from "./needs.js";
import { ANY_VERSION, contains, intersection, union, type VersionSet } from "./version-set.js";
import { describeOrigin, describeRequester, describeVersions, withExtra, withoutMarker } from "./wording.js";

const MOST_SECTIONS = 3;
const INDENT = "   ";
const MISSING_HINT = "check the name, or add its index with `--extra-index-url`";
const EMPTY_PAGE_HINT = "only the first index that has a project is used for it; name the right one first";
const GENERAL_HINT = "loosen or remove one of these requirements, or replace a package's own with `--override`";

/** `environments` are those in which nothing fits, if that is not all of them. */
export function conflictError(failure: Failed, environments: Marker | undefined): RbsError {
  const evidence = new Evidence(failure);
  const chains = new Chains(evidence);
  const lines: string[] = [];
  const hints = new Set<string>();
  for (const [name, dead] of contested(evidence).slice(0, MOST_SECTIONS)) {
    lines.push(`No version of ${name} could satisfy the following requirements:`);
    for (const group of groupNeeds(evidence.needsOn.get(name)!)) lines.push(INDENT + chains.describe(group));
    const project = failure.projects.get(name);
    if (!project || dead.length === 0) continue;
    const obstacles = evidence.obstacles(project, dead);
    for (const { hint } of obstacles) if (hint) hints.add(hint);
    if (project.keys.length === 0) hints.add(project.found.index ? EMPTY_PAGE_HINT : MISSING_HINT);
    const notes = obstacles.length > 0 ? obstacles.map(({ text }) => text) : [evidence.inventory(project)];
    lines.push(...notes.map((note) => `${INDENT}but ${note}`));
  }
  if (environments) lines.push(`This holds where ${formatMarker(environments)}.`);
  const origins = chains.origins();
  if (origins.length > 0) lines.push("", "From these lines:", ...origins.map((origin) => INDENT + origin));
  const steps = explain(evidence);
  if (steps.length > 0) lines.push("", "Why:", ...steps.map((step) => INDENT + step));
  return new RbsError("NO_SOLUTION", lines.join("\n"), {
    hint: hints.size > 0 ? [...hints].join("; or ") : GENERAL_HINT,
  });
}

/**
 * The projects at which needs run out, those with the most askers first. With each come the versions that were asked
 * for in vain, which are none if the needs simply exclude each other.
 */
function contested(evidence: Evidence): [ProjectName, VersionSet][] {
  const askerOf = (need: Need): string => (need.by.kind === "release" ? withExtra(need.by) : describeRequester(need));
  const askers = (name: ProjectName): number => new Set(evidence.needsOn.get(name)!.map(askerOf)).size;
  const names = [...evidence.needsOn.keys()].sort().sort((a, b) => askers(b) - askers(a));
  const found = names.flatMap((name): [ProjectName, VersionSet][] => {
    const needs = evidence.needsOn.get(name)!;
    const alone = needs.filter(({ versions }) => evidence.isHopeless(name, versions));
    if (alone.length > 0) return [[name, alone.map(({ versions }) => versions).reduce(union)]];
    const own = needs.find(
      ({ by, versions }) => by.kind === "release" && by.name === name && !contains(versions, by.version.key),
    );
    if (own) return [[name, []]];
    const newest = groupNeeds(needs).map(({ first }) => first);
    for (const need of newest) {
      const rivals = newest.filter(
        (other) => askerOf(other) !== askerOf(need) || describeRequester(other) === describeRequester(need),
      );
      const pairs = rivals.map(({ versions }) => intersection(versions, need.versions));
      const dead = pairs.find((versions) => evidence.isHopeless(name, versions));
      if (dead) return [[name, dead]];
    }
    const common = newest
      .filter((need, index) => newest.findIndex((other) => askerOf(other) === askerOf(need)) === index)
      .map(({ versions }) => versions)
      .reduce(intersection, ANY_VERSION);
    return evidence.isHopeless(name, common) ? [[name, common]] : [];
  });
  return found.length > 0 ? found : [[names[0]!, []]];
}

/** Leads each need back to a line of an input, by the shortest way through the proof. */
class Chains {
  /** How many steps each project is from an input. */
  private readonly depths = new Map<ProjectName, number>();
  /** The user's lines at which the chains that were described end. */
  private readonly ends = new Set<Need>();

  constructor(private readonly evidence: Evidence) {
    const needs = [...evidence.needsOn.values()].flat().filter((need) => !evidence.limits.has(need));
    for (let depth = 0, grew = true; grew; depth++) {
      const next = needs.filter((need) => this.depthOf(need) === depth && !this.depths.has(need.requirement.name));
      for (const { requirement } of next) this.depths.set(requirement.name, depth + 1);
      grew = next.length > 0;
    }
  }

  describe({ first, versions, wanted }: NeedGroup): string {
    const { by } = first;
    if (by.kind !== "release") {
      const role = by.kind === "constraint" ? " (a constraint)" : "";
      this.ends.add(first);
      return `${by.origin.file}${role} requires ${wanted}`;
    }
    const links: string[] = [];
    for (let need = this.parentOf(first); need; need = this.parentOf(need)) {
      const specifiers = sortedClauses(need.requirement.specifiers);
      const maker = need.by.kind === "release" ? describeRequester(need) : need.by.origin.file;
      links.push(`via ${maker}${specifiers === "" ? "" : ` (${specifiers})`}`);
      this.ends.add(need);
    }
    const chain = links.length > 0 ? ` (${links.join(", ")})` : "";
    return `${withExtra(by)} ${describeVersions(versions)}${chain} ${versions.length > 1 ? "require" : "requires"} ${wanted}`;
  }

  /** Each as `file:line: requirement`, in order. */
  origins(): string[] {
    const lines = [...this.ends]
      .flatMap(({ by, written }) => (by.kind === "release" || !by.origin.line ? [] : { ...by.origin, written }))
      .sort((a, b) => compareText(a.file, b.file) || a.line! - b.line!);
    return [...new Set(lines.map((line) => `${describeOrigin(line)}: ${withoutMarker(line.written)}`))];
  }

  /** A need that brings in the maker of `need`, and if possible that very release with that very extra. */
  private parentOf({ by }: Need): Need | undefined {
    if (by.kind !== "release") return undefined;
    const depth = this.depths.get(by.name) ?? 0;
    const score = ({ requirement, versions }: Need): number =>
      2 * Number(by.extra !== undefined && requirement.extras.includes(by.extra)) +
      Number(contains(versions, by.version.key));
    const newestFirst = (a: Need, b: Need): number =>
      a.by.kind === "release" && b.by.kind === "release" ? compareVersions(b.by.version, a.by.version) : 0;
    return (this.evidence.needsOn.get(by.name) ?? [])
      .filter((need) => !this.evidence.limits.has(need) && this.depthOf(need) < depth)
      .sort((a, b) => score(b) - score(a) || newestFirst(a, b))[0];
  }

  private depthOf({ by }: Need): number {
    return by.kind === "release" ? (this.depths.get(by.name) ?? Infinity) : 0;
  }
}
