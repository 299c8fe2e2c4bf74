import { type FetchContext, RbsError } from "@rbs/base";
import { append, together } from "@rbs/base/internal";
import { forExtra } from "../inputs/declared.js";
import { wantedOfEntry } from "../inputs/wanted.js";
import type { ExtraName, ProjectName } from "../name.js";
import { formatRequirement, type Requirement } from "../requirement.js";
import type { FileHash } from "../requirement-line.js";
import type { RequirementEntry } from "../requirements-file.js";
import type { Preference, SolvedRelease } from "../solver/api.js";
import { admits } from "../solver/version-set.js";
import { pinnedVersion } from "../specifier.js";
import type { Places } from "./places.js";
import { isProvenance, parseReasons, type Reason } from "./provenance.js";
import type { Sources } from "./sources.js";

/** A `name==version` line of an earlier lock. */
export interface EarlierPin extends Preference {
  readonly extras: readonly ExtraName[];
  readonly hashes: readonly FileHash[];
  readonly entry: RequirementEntry;
}

export interface Solution {
  readonly pins: readonly EarlierPin[];
  readonly releases: readonly SolvedRelease[];
  /** Whether its comments give each demand with its specifiers, as ours do. Otherwise `releases` may lack some. */
  readonly isComplete: boolean;
}

export function earlierPins(entries: readonly RequirementEntry[]): EarlierPin[] {
  return entries.flatMap((entry) => {
    const { requirement, hashes } = entry;
    if (requirement.name === undefined) return [];
    const { name, marker, extras, specifiers } = requirement;
    const version = pinnedVersion(specifiers);
    return version ? { name, version, marker, extras, hashes, entry } : [];
  });
}

/** Works out from the comments what each release needs. One that is locked to a place is read from there. */
export async function readSolution(entries: readonly RequirementEntry[], places: Places): Promise<Solution> {
  const pins = earlierPins(entries);
  const exact = new Set(pins.map(({ entry }) => entry));
  for (const entry of entries) {
    const { requirement, location } = entry;
    if (exact.has(entry) || requirement.name === undefined || requirement.url !== undefined) continue;
    throw new RbsError("UNPINNED_REQUIREMENT", `\`${formatRequirement(requirement)}\` is not pinned to one version`, {
      location,
      hint: "a solution is an earlier output; to limit versions with other lines, use `--constraints`",
    });
  }
  const named = await places.name(entries.filter((entry) => !exact.has(entry)).map(wantedOfEntry));
  const placed = await together(named, async ({ requirement, origin }) => {
    const { metadata, url = requirement.url } = await places.read(requirement);
    const entry = entries.find(({ location }) => location.file === origin.file && location.line === origin.line)!;
    const line = { name: metadata.name, version: metadata.version, marker: requirement.marker, entry };
    return { line, release: { metadata, url, file: origin.file } };
  });

  const needs = new Map<ProjectName, { requirement: Requirement; extra: ExtraName | undefined }[]>();
  for (const { name, version, marker, entry } of [...pins, ...placed.map(({ line }) => line)]) {
    for (const reason of reasonsOf(entry)) {
      if (reason.name === name && reason.extra === undefined) continue;
      // A demand that the pin breaks was overridden.
      const specifiers = admits(reason.specifiers, version) ? reason.specifiers : [];
      const requirement = { name, writtenName: name, extras: reason.extras, specifiers, url: undefined, marker };
      append(needs, reason.name, { requirement, extra: reason.extra });
    }
  }
  const releases = pins.map(({ name, version, extras, entry }): SolvedRelease => {
    const own = needs.get(name) ?? [];
    const requiresDist = own.map(({ requirement, extra }) => (extra ? forExtra(requirement, extra) : requirement));
    const providesExtra = [...new Set([...extras, ...own.flatMap(({ extra }) => extra ?? [])])];
    return { metadata: { name, version, requiresDist, providesExtra, requiresPython: [] }, file: entry.location.file };
  });
  const isComplete = entries.every((entry) => !hasViaComment(entry) && isProvenance(entry.comments[0]));
  return { pins, releases: [...releases, ...placed.map(({ release }) => release)], isComplete };
}

/** A lock that does not say all that its releases need is believed only about those that nothing else can describe. */
export async function trustedReleases(
  { releases, isComplete }: Solution,
  { sources, warn }: { sources: Sources; warn: (message: string) => void },
  context: FetchContext,
): Promise<readonly SolvedRelease[]> {
  if (isComplete) return releases;
  const kept = await together(releases, async (release) => {
    if (release.url !== undefined) return [release];
    if (!sources.settings.noIndex) return [];
    const { files } = await sources.finder.find(release.metadata.name, context);
    return files.some(({ distribution }) => distribution.version.key === release.metadata.version.key) ? [] : [release];
  });
  const unsure = kept.flat().find(({ url }) => url === undefined);
  if (unsure) warn(`\`${unsure.file}\` may not say all that its releases need, and there is no index to ask`);
  return kept.flat();
}

/** pip-compile and uv write `# via` and names alone, on one line or several. */
function hasViaComment({ comments }: RequirementEntry): boolean {
  return /^via(?: [^(]|$)/.test(comments[0] ?? "");
}

function reasonsOf(entry: RequirementEntry): Reason[] {
  const { comments } = entry;
  return parseReasons(hasViaComment(entry) ? comments.join(",").slice("via".length) : (comments[0] ?? ""));
}
