import { compareText } from "@rbs/base/internal";
import type { Release } from "../candidates/project.js";
import { hideLogins } from "../login.js";
import { both, either, type MarkerSet, NOWHERE, overlap } from "../markers/marker-set.js";
import { markerOfSet } from "../markers/write-set.js";
import type { ExtraName } from "../name.js";
import { formatRequirement, type Requirement } from "../requirement.js";
import { fileUrl, type IndexFile } from "../simple-api.js";
import { compareVersions } from "../version.js";
import type { Demand, Pin, PinFile, Requester, ResolveRequest } from "./api.js";
import type { Choice, Search, Solved } from "./attempt.js";
import type { Need } from "./needs.js";
import { allowedFiles, filesInTime, type Scope } from "./scope.js";

/** Where each chosen release is needed, by itself and with each of its extras. */
type Reach = Map<Choice, Map<ExtraName | undefined, MarkerSet>>;

/** A pin, as the regions add to it. */
interface Draft {
  readonly choice: Choice;
  where: MarkerSet;
  readonly extras: Set<ExtraName>;
  readonly demands: Demand[];
}

/** Joins the regions' solutions into one list. A release that no environment reaches from the inputs is left out. */
export function collectPins(search: Search, whole: Scope, regions: readonly Solved[]): Pin[] {
  const drafts = new Map<Release, Draft>();
  for (const region of regions) addRegion(drafts, region, search.warn);
  return [...drafts.values()]
    .map((draft) => finishPin(draft, whole, search))
    .sort((a, b) => compareText(a.name, b.name) || compareVersions(a.version, b.version));
}

function addRegion(drafts: Map<Release, Draft>, solved: Solved, warn: Search["warn"]): void {
  const { scope, needs, choices } = solved;
  const roots = [...needs.inputs, ...needs.solvedConstraints];
  const wanted = reachFrom(needs.inputs, solved);
  const reached = needs.solvedConstraints.length > 0 ? reachFrom(roots, solved) : wanted;

  const addDemand = (need: Need, where: MarkerSet, viaConstraints: boolean): void => {
    const choice = choices.get(need.requirement.name)!;
    const isOwn = need.by.kind === "release" && need.by.name === choice.release.name;
    if (isOwn || !overlap(both(where, need.where), wanted.get(choice)?.get(undefined) ?? NOWHERE)) return;
    const { demands } = drafts.get(choice.release)!;
    demands.push({ by: need.by, requirement: need.written, viaConstraints });
    if (!need.override) return;
    const { origin, requirement } = need.override;
    demands.push({ by: { kind: "override", origin }, requirement, viaConstraints: false });
  };

  for (const [choice, byExtra] of wanted) {
    const { release, dependencies } = choice;
    const draft = drafts.get(release) ?? { choice, where: NOWHERE, extras: new Set(), demands: [] };
    drafts.set(release, draft);
    draft.where = either(draft.where, byExtra.get(undefined)!);
    for (const extra of byExtra.keys()) {
      if (extra === undefined) continue;
      if (dependencies.hasExtra(extra)) draft.extras.add(extra);
      else warn(`${release.name} ${release.version.text} has no extra \`${extra}\``);
    }
    for (const need of needs.constraints.get(release.name) ?? []) addDemand(need, scope.region, true);
  }
  for (const need of roots) addDemand(need, scope.region, need.by.kind === "constraint");
  for (const [choice, byExtra] of reached) {
    for (const [extra, where] of byExtra) {
      const viaConstraints = !wanted.get(choice)?.has(extra);
      for (const need of needs.of(choice.release, choice.dependencies, extra)) addDemand(need, where, viaConstraints);
    }
  }
}

function reachFrom(roots: readonly Need[], { scope, needs, choices }: Solved): Reach {
  const reach: Reach = new Map();
  const pending: [readonly Need[], MarkerSet][] = [[roots, scope.region]];
  for (const [group, from] of pending) {
    for (const { requirement, where } of group) {
      const gained = both(from, where);
      if (gained === NOWHERE) continue;
      const choice = choices.get(requirement.name)!;
      const byExtra = reach.get(choice) ?? new Map<ExtraName | undefined, MarkerSet>();
      reach.set(choice, byExtra);
      for (const extra of [undefined, ...requirement.extras]) {
        const before = byExtra.get(extra) ?? NOWHERE;
        const after = either(before, gained);
        if (after === before) continue;
        byExtra.set(extra, after);
        pending.push([needs.of(choice.release, choice.dependencies, extra), after]);
      }
    }
  }
  return reach;
}

function finishPin({ choice, where, extras, demands }: Draft, whole: Scope, { request, warn }: Search): Pin {
  const { release, dependencies } = choice;
  const { name, version, source } = release;
  const yanked = choice.files.every((file) => file.yanked !== undefined) ? choice.files[0]?.yanked : undefined;
  if (yanked !== undefined) warn(`${name} ${version.text} was yanked${yanked === "" ? "" : `: ${yanked}`}`);
  let files: PinFile[] | undefined;
  return {
    name,
    version,
    source,
    marker: markerOfSet(where, whole.region),
    extras: [...extras].sort(),
    requiresPython: dependencies.requiresPython,
    demands: orderDemands(demands, request),
    // A release may have hundreds, and a lock without hashes looks at none.
    get files() {
      return (files ??=
        source.kind === "index" ? filesOf(choice, (file) => whole.canInstall(file, where), request) : []);
    },
  };
}

function filesOf(choice: Choice, canInstall: (file: IndexFile) => boolean, request: ResolveRequest): PinFile[] {
  const allowed = allowedFiles(choice.release, request);
  const acceptsYanked = choice.files.some(({ yanked }) => yanked !== undefined);
  const isUsable = (file: IndexFile): boolean =>
    !("kind" in allowed) && allowed.includes(file) && (acceptsYanked || file.yanked === undefined) && canInstall(file);
  const files = [...new Set([...choice.files, ...filesInTime(choice.release, request)])].map(
    (file): PinFile => ({
      filename: file.filename,
      kind: file.distribution.kind,
      url: withoutLogin(fileUrl(file)),
      hashes: file.hashes,
      size: file.size,
      uploadTime: file.uploadTime,
      usable: isUsable(file),
      indexFile: file,
    }),
  );
  return files.sort((a, b) => Number(b.usable) - Number(a.usable));
}

function withoutLogin(url: string): string {
  return url.includes("@") ? hideLogins(url) : url;
}

const DEMAND_ORDER: readonly Requester["kind"][] = ["input", "release", "override", "constraint"];

/** Without the repeats that several regions give. */
function orderDemands(demands: readonly Demand[], request: ResolveRequest): Demand[] {
  const { requirements, overrides = [], solvedConstraints = [], constraints = [] } = request;
  const lines = [requirements, overrides, solvedConstraints, constraints];
  const positionOf = (requirement: Requirement): number =>
    lines.flat().findIndex((line) => line.requirement === requirement);
  const compare = (a: Demand, b: Demand): number => {
    if (a.by.kind !== b.by.kind) return DEMAND_ORDER.indexOf(a.by.kind) - DEMAND_ORDER.indexOf(b.by.kind);
    if (a.by.kind !== "release" || b.by.kind !== "release")
      return positionOf(a.requirement) - positionOf(b.requirement);
    return (
      compareText(a.by.name, b.by.name) ||
      compareVersions(a.by.version, b.by.version) ||
      compareText(a.by.extra ?? "", b.by.extra ?? "") ||
      compareText(formatRequirement(a.requirement), formatRequirement(b.requirement))
    );
  };
  const sorted = demands.toSorted((a, b) => compare(a, b) || Number(a.viaConstraints) - Number(b.viaConstraints));
  return sorted.filter((demand, index) => index === 0 || compare(sorted[index - 1]!, demand) !== 0);
}
