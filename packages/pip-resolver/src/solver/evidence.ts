import { append } from "@rbs/base/internal";
import type { Project, Release } from "../candidates/project.js";
import type { ProjectName } from "../name.js";
import { compareVersions, type Version } from "../version.js";
import type { Failed } from "./attempt.js";
import { type Fact, factsBehind } from "./facts.js";
import type { Need } from "./needs.js";
import type { VersionSet } from "./version-set.js";
import { describeVersions, describeWanted, listOf, withExtra } from "./wording.js";

/** The most groups of one kind that are spelled out. */
const MOST_GROUPS = 3;

/** Needs on one project, from one line or from releases of one project. */
export interface NeedGroup {
  /** That of the newest release. */
  readonly first: Need;
  /** The releases that make them, ascending. Empty for a line. */
  readonly versions: readonly Version[];
  readonly wanted: string;
}

/** The facts of a failed attempt's proof, arranged for telling. */
export class Evidence {
  /** Both needs and limits, by the project that they are on. */
  readonly needsOn = new Map<ProjectName, Need[]>();
  readonly limits = new Set<Need>();
  readonly facts: readonly Fact[];

  constructor(readonly failure: Failed) {
    this.facts = factsBehind(failure.proof);
    for (const fact of this.facts) {
      if (fact.kind !== "no-release") append(this.needsOn, fact.need.requirement.name, fact.need);
      if (fact.kind === "limit") this.limits.add(fact.need);
    }
  }

  /** Whether `versions` is known to hold no release that could be used. */
  isHopeless(name: ProjectName, versions: VersionSet): boolean {
    const project = this.failure.projects.get(name);
    if (versions.length === 0 || !project) return versions.length === 0;
    return this.failure.chooser.choose(project, versions) === undefined;
  }

  /** Why the releases in `versions` cannot be used, a sentence for each reason. Empty if there are no releases. */
  obstacles(project: Project, versions: VersionSet): { readonly text: string; readonly hint: string | undefined }[] {
    const byReason = new Map<string, { release: Release; hint: string | undefined }[]>();
    for (const release of new Set(project.candidates(versions))) {
      const verdict = this.failure.chooser.verdict(release, project);
      if (verdict.kind === "unusable") append(byReason, verdict.reason, { release, hint: verdict.hint });
    }
    const groups = [...byReason].map(([reason, items]) => {
      const listed = items.map(({ release }) => release.version).sort(compareVersions);
      const each = listed.length > 1 ? "each of " : "";
      return { text: `${each}${project.name} ${describeVersions(listed)} ${reason}`, hint: items[0]!.hint };
    });
    if (groups.length <= MOST_GROUPS + 1) return groups;
    const rest = { text: `older releases of ${project.name} cannot be used either`, hint: undefined };
    return [...groups.slice(0, MOST_GROUPS), rest];
  }

  /** What there is instead, when nothing matches. */
  inventory(project: Project): string {
    const { name, keys, found } = project;
    if (keys.length === 0) {
      if (found.index) return `${found.searched.at(-1)} has ${name}, and lists no wheel or sdist of it`;
      const places =
        found.searched.length > 0 ? `in ${listOf(found.searched, "or")}` : "since there is no index to look in";
      return `${name} was not found ${places}`;
    }
    const { source, version } = project.release(keys[0]!) ?? {};
    if (source?.kind === "local")
      return `${name} is the project at ${source.project.path}, whose version is ${version?.text}`;
    if (source?.kind === "direct") return `${name} comes from an address, which holds version ${version?.text}`;
    const ends = keys.length <= 3 ? keys : [keys[0]!, keys.at(-1)!];
    const texts = ends.flatMap((key) => project.release(key)?.version.text ?? []);
    if (keys.length > 3) return `${name} has ${keys.length} releases, from ${texts.join(" to ")}`;
    return `${name} has only ${keys.length === 1 ? "the release" : "the releases"} ${listOf(texts)}`;
  }
}

/** Joins the needs that differ only in their maker's version. Lines come first. */
export function groupNeeds(needs: readonly Need[]): NeedGroup[] {
  const byMaker = new Map<string, Need[]>();
  const lines: NeedGroup[] = [];
  for (const need of new Set(needs)) {
    if (need.by.kind === "release") append(byMaker, `${withExtra(need.by)} ${need.requirement.name}`, need);
    else lines.push({ first: need, versions: [], wanted: describeWanted(need) });
  }
  const lineOf = ({ first: { by } }: NeedGroup): number => (by.kind === "release" ? 0 : (by.origin.line ?? 0));
  const makers = [...byMaker.keys()].sort();
  return [
    ...lines.sort((a, b) => lineOf(a) - lineOf(b)),
    ...makers.flatMap((maker) => groupReleases(byMaker.get(maker)!)),
  ];
}

function groupReleases(needs: readonly Need[]): NeedGroup[] {
  const byWanted = new Map<string, Need[]>();
  for (const need of needs.toSorted((a, b) => compareVersions(versionOf(b), versionOf(a)))) {
    append(byWanted, describeWanted(need), need);
  }
  const groupOf = (wanted: string, members: readonly Need[]): NeedGroup => {
    const versions = [...new Set(members.map(versionOf))].sort(compareVersions);
    return { first: members[0]!, versions, wanted };
  };
  const all = [...byWanted];
  if (all.length <= MOST_GROUPS) return all.map(([wanted, members]) => groupOf(wanted, members));
  const older = all.slice(MOST_GROUPS - 1);
  const summary = `${older.length} different ranges, from ${older.at(-1)![0]} to ${older[0]![0]}`;
  return [
    ...all.slice(0, MOST_GROUPS - 1).map(([wanted, members]) => groupOf(wanted, members)),
    groupOf(
      summary,
      older.flatMap(([, members]) => members),
    ),
  ];
}

function versionOf({ by }: Need): Version {
  if (by.kind !== "release") throw new Error("only a release has a version");
  return by.version;
}
