import { append } from "@rbs/base/internal";
import type { Dependencies } from "../candidates/dependencies.js";
import type { Release } from "../candidates/project.js";
import { both, covers, EVERYWHERE, type MarkerSet, NOWHERE, overlap } from "../markers/marker-set.js";
import type { ExtraName, ProjectName } from "../name.js";
import type { Requirement } from "../requirement.js";
import type { InputRequirement, Requester, ResolveRequest } from "./api.js";
import type { Scope } from "./scope.js";
import { setOfSpecifiers, type VersionSet } from "./version-set.js";

/** A requirement that applies somewhere in a region. */
export interface Need {
  readonly by: Requester;
  /** As its maker wrote it. */
  readonly written: Requirement;
  readonly override: InputRequirement | undefined;
  /** The one in force: the override's, if there is one. */
  readonly requirement: Requirement;
  readonly versions: VersionSet;
  /** `EVERYWHERE` if it applies in the whole region. */
  readonly where: MarkerSet;
}

/** Turns requirements into the needs of one region, with markers decided and overrides applied. */
export class Needs {
  readonly inputs: readonly Need[];
  readonly solvedConstraints: readonly Need[];
  readonly constraints: ReadonlyMap<ProjectName, readonly Need[]>;
  private readonly overrides = new Map<ProjectName, InputRequirement[]>();
  private readonly byRelease = new Map<Release, Map<ExtraName | undefined, readonly Need[]>>();
  private readonly versionSets = new Map<Requirement, VersionSet>();

  constructor(
    request: ResolveRequest,
    private readonly scope: Scope,
  ) {
    for (const override of request.overrides ?? []) append(this.overrides, override.requirement.name, override);
    const read = (kind: "input" | "constraint", lines: readonly InputRequirement[] = []): Need[] =>
      lines.flatMap(({ requirement, origin }) => this.expand(requirement, { kind, origin }));
    this.inputs = read("input", request.requirements);
    this.solvedConstraints = read("constraint", request.solvedConstraints);
    const constraints = new Map<ProjectName, Need[]>();
    for (const { requirement, origin } of request.constraints ?? []) {
      const need = this.make({ kind: "constraint", origin }, requirement, undefined, this.whereOf(requirement));
      if (need) append(constraints, requirement.name, need);
    }
    this.constraints = constraints;
  }

  /** What the release needs by itself, or what `extra` adds. */
  of(release: Release, dependencies: Dependencies, extra: ExtraName | undefined): readonly Need[] {
    let byExtra = this.byRelease.get(release);
    if (!byExtra) this.byRelease.set(release, (byExtra = new Map()));
    let needs = byExtra.get(extra);
    if (!needs) {
      const by = { kind: "release", name: release.name, version: release.version, extra } as const;
      needs = dependencies.requirements(extra).flatMap((requirement) => this.expand(requirement, by));
      byExtra.set(extra, needs);
    }
    return needs;
  }

  private expand(written: Requirement, by: Requester): Need[] {
    const where = this.whereOf(written, by.kind === "release" ? by.extra : undefined);
    if (where === NOWHERE) return [];
    // A release names its own project only to turn on more of its extras.
    const overrides = by.kind === "release" && by.name === written.name ? undefined : this.overrides.get(written.name);
    const needs = overrides?.map((override) =>
      this.make(by, written, override, both(where, this.whereOf(override.requirement))),
    ) ?? [this.make(by, written, undefined, where)];
    return needs.filter((need) => need !== undefined);
  }

  private make(by: Requester, written: Requirement, override: Need["override"], where: MarkerSet): Need | undefined {
    const { region } = this.scope;
    if (!overlap(where, region)) return undefined;
    const requirement = override?.requirement ?? written;
    let versions = this.versionSets.get(requirement);
    if (!versions) this.versionSets.set(requirement, (versions = setOfSpecifiers(requirement.specifiers)));
    return { by, written, override, requirement, versions, where: covers(where, region) ? EVERYWHERE : where };
  }

  private whereOf({ marker }: Requirement, extra?: ExtraName): MarkerSet {
    return marker ? this.scope.where(marker, extra) : EVERYWHERE;
  }
}

/**
 * Where to split, if needs that were written side by side ask for different versions of a project in different
 * environments, or for an address in some only. A need with an upper bound is preferred, since the part where it holds
 * is solved first, and the version found there may suit the rest too.
 */
export function divergence(needs: readonly Need[]): MarkerSet | undefined {
  const diverging = needs.filter(
    ({ requirement, versions, where }) =>
      where !== EVERYWHERE &&
      (requirement.url !== undefined ||
        needs.some(
          (other) =>
            other.requirement.name === requirement.name &&
            other.where !== where &&
            other.versions.join("\0") !== versions.join("\0"),
        )),
  );
  return (diverging.find(({ versions }) => versions.length % 2 === 0) ?? diverging[0])?.where;
}
