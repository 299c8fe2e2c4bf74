import { append } from "@rbs/base/internal";
import { selects } from "../candidates/catalog.js";
import type { Project, Release } from "../candidates/project.js";
import { type MarkerSet, overlap, splits } from "../markers/marker-set.js";
import type { ProjectName } from "../name.js";
import type { IndexFile } from "../simple-api.js";
import { namesPreRelease, pinnedVersion, type Specifier } from "../specifier.js";
import { compareVersions, isPreRelease, type Version } from "../version.js";
import type { ResolveRequest } from "./api.js";
import type { Needs } from "./needs.js";
import { allowedFiles, filesInTime, type Scope, type Unusable, type Verdict } from "./scope.js";
import { admits, contains, type VersionSet } from "./version-set.js";

/** The earlier pins of a project that apply in a region, in the order to try them. */
export interface Kept {
  readonly pins: readonly { readonly version: Version; readonly rank: number }[];
  /** Present if they are meant for different parts of the region. */
  readonly split: MarkerSet | undefined;
}

const NOTHING_KEPT: Kept = { pins: [], split: undefined };

/** Which releases a region can use, and which of them to try first. It never waits, and never reads metadata. */
export class Chooser {
  private readonly verdicts = new Map<Release, Verdict>();
  private readonly keptByName = new Map<ProjectName, Kept>();
  /** The user's own specifiers, which alone can ask for a pre-release or a yanked one. */
  private readonly written = new Map<ProjectName, (readonly Specifier[])[]>();

  /** `siblings` are the versions that other regions chose. Sharing them keeps a lock short. */
  constructor(
    private readonly request: ResolveRequest,
    private readonly scope: Scope,
    needs: Needs,
    private readonly siblings: ReadonlyMap<ProjectName, readonly Version[]>,
  ) {
    const overrides = (request.overrides ?? []).map(({ requirement }) => requirement);
    const lines = [...needs.inputs, ...needs.solvedConstraints, ...[...needs.constraints.values()].flat()];
    for (const { name, specifiers } of [...lines.map(({ requirement }) => requirement), ...overrides]) {
      append(this.written, name, specifiers);
    }
    const pins = new Map<ProjectName, { version: Version; rank: number; where: MarkerSet }[]>();
    for (const { name, version, marker, rank = 0 } of request.preferences ?? []) {
      const where = marker ? scope.where(marker, undefined) : scope.region;
      if (!selects(request.upgrade, name)) append(pins, name, { version, rank, where });
    }
    for (const [name, all] of pins) {
      const here = all.filter(({ where }) => overlap(where, scope.region));
      const ranked = (here.length > 0 ? here : all).toSorted(
        (a, b) => a.rank - b.rank || compareVersions(b.version, a.version),
      );
      const differ = ranked.some(({ version }) => version.key !== ranked[0]!.version.key);
      const split = differ ? here.find(({ where }) => splits(where, scope.region))?.where : undefined;
      this.keptByName.set(name, { pins: ranked, split });
    }
  }

  kept(name: ProjectName): Kept {
    return this.keptByName.get(name) ?? NOTHING_KEPT;
  }

  /** The release to try among `allowed`. Its verdict is not `unusable`. */
  choose(project: Project, allowed: VersionSet): Release | undefined {
    const { name } = project;
    const isOpen = (release: Release): boolean => this.verdict(release, project).kind !== "unusable";
    const kept = this.kept(name).pins.map(({ version }) => version);
    for (const { key } of [...kept, ...(this.siblings.get(name) ?? [])]) {
      const release = contains(allowed, key) ? project.release(key) : undefined;
      if (release && isOpen(release)) return release;
    }
    const passedOver: Release[] = [];
    for (const release of project.candidates(allowed)) {
      if (this.isLastResort(release)) passedOver.push(release);
      else if (isOpen(release)) return release;
    }
    return passedOver.find(isOpen);
  }

  /** Whether an earlier pin among `allowed` ranks ahead of every pin of this release. */
  isOutranked({ name, version }: Release, allowed: VersionSet): boolean {
    const { pins } = this.kept(name);
    const own = pins.find((pin) => pin.version.key === version.key);
    return own !== undefined && pins.some((pin) => pin.rank < own.rank && contains(allowed, pin.version.key));
  }

  /** Whether it is a pre-release that nobody asked for. */
  isLastResort({ name, version, source }: Release): boolean {
    if (!isPreRelease(version) || source.kind !== "index" || this.request.preReleases === "allow") return false;
    return !this.written.get(name)?.some(namesPreRelease);
  }

  verdict(release: Release, project: Project): Verdict {
    let verdict = this.verdicts.get(release);
    if (!verdict) this.verdicts.set(release, (verdict = this.judge(release, project)));
    return verdict;
  }

  /** For what only a release's metadata shows. */
  ruleOut(release: Release, verdict: Unusable): void {
    this.verdicts.set(release, verdict);
  }

  /** The file to read dependencies from. Even a wheel that cannot be installed spares a download and a build. */
  metadataFile(release: Release, usable: readonly IndexFile[]): IndexFile {
    const best = usable[0]!;
    if (best.distribution.kind === "wheel") return best;
    const wheels = filesInTime(release, this.request).filter(
      ({ distribution }) => distribution.kind === "wheel" && distribution.tags.some((tag) => /^[a-z]+3/.test(tag)),
    );
    return wheels.find((file) => this.scope.canInstall(file, this.scope.region)) ?? wheels[0] ?? best;
  }

  private judge(release: Release, project: Project): Verdict {
    if (release.dependencies) {
      return this.scope.checkPython(release.dependencies.requiresPython) ?? { kind: "usable", files: [] };
    }
    const files = allowedFiles(release, this.request);
    if ("kind" in files) return files;
    const standing = files.filter(({ yanked }) => yanked === undefined);
    const verdict = this.scope.checkFiles(standing.length > 0 ? standing : files, release, project);
    if (standing.length === files.length || (standing.length > 0 && verdict.kind !== "unusable")) return verdict;
    const withYanked = this.scope.checkFiles(files, release, project);
    if (withYanked.kind === "unusable" || this.isPinned(release)) return withYanked;
    const why = files.find(({ yanked }) => yanked)?.yanked;
    return {
      kind: "unusable",
      reason: why ? `was yanked (${why})` : "was yanked",
      hint: "to use a yanked release, pin it with `==` in an input",
    };
  }

  private isPinned({ name, version }: Release): boolean {
    const pins = (specifiers: readonly Specifier[]): boolean =>
      pinnedVersion(specifiers) !== undefined && admits(specifiers, version);
    return (
      this.kept(name).pins.some((pin) => pin.version.key === version.key) ||
      (this.written.get(name)?.some(pins) ?? false)
    );
  }
}
