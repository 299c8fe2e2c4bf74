import { posix } from "node:path";
import { formatLocation, type Location, RbsError } from "@rbs/base";
import {
  evaluateMarker,
  type FileHash,
  formatRequirement,
  formatSpecifiers,
  type MarkerEnvironment,
  normalizeName,
  type Requirement,
  type RequirementEntry,
  type RequirementsFile,
  readRequirementsFile,
  satisfies,
  type Version,
} from "@rbs/pip-resolver";
import {
  filenameOf,
  fragmentHashes,
  hideLogins,
  isUrl,
  parseHash,
  pinnedVersion,
  tryParseWheelFilename,
} from "@rbs/pip-resolver/internal";
import type { EcosystemContext, UserFile, UserFiles } from "../ecosystem.js";
import { labelName } from "./label-name.js";
import type { LockListing } from "./locks/listing.js";
import { namedRequirement } from "./named-requirement.js";

/** A line of a lock, or the union of a project's lines that apply to one target. */
export interface LockedPackage extends Requirement {
  /** Absent only for the address of something other than a wheel. */
  readonly version: Version | undefined;
  readonly hashes: readonly FileHash[];
  /** Normalised names of the projects that its comment says asked for it. */
  readonly via: readonly string[];
  readonly configSettings?: readonly string[] | undefined;
  /** It is a folder whose sources are used where they lie. */
  readonly editable?: boolean | undefined;
  /** What another tool's lock says of it, beyond a requirement line. */
  readonly listing?: LockListing | undefined;
  readonly location: Location;
}

/** A requirements file in which every line is pinned. */
export interface Lock {
  readonly path: string;
  /** The lines of each project, by `labelName`. */
  readonly packages: ReadonlyMap<string, readonly LockedPackage[]>;
  readonly constraints: readonly RequirementEntry[];
  readonly options: RequirementsFile["options"];
}

/** Reads a requirements file of the workspace, and those that it includes. */
export function readRequirements(
  { path, bytes }: UserFile,
  { files, env }: EcosystemContext,
): Promise<RequirementsFile> {
  const read = (wanted: string): Uint8Array | undefined => {
    if (wanted === path) return bytes;
    if (!isUrl(wanted) && !posix.isAbsolute(wanted) && !wanted.startsWith("../")) return files.byPath(wanted).bytes;
    throw new RbsError("INVALID_LOCK", `a lock cannot include \`${hideLogins(wanted)}\``, {
      hint: "keep the file in the workspace, and name it by a relative path",
    });
  };
  return readRequirementsFile(path, { read, env });
}

export type NamedEntry = RequirementEntry & { readonly requirement: Requirement };

export function lockOf(
  path: string,
  { requirements, constraints, options }: RequirementsFile,
  { files, requireHashes = false }: { files: UserFiles; requireHashes?: boolean },
): Lock {
  const needsHashes = requireHashes || options.some(({ name }) => name === "--require-hashes");
  const packages = new Map<string, LockedPackage[]>();
  for (const entry of requirements) {
    const line = lockedLine(namedEntry(entry, files), needsHashes);
    const lines = [...(packages.get(labelName(line.name)) ?? []), line];
    unite(lines.filter(({ marker }) => !marker));
    packages.set(labelName(line.name), lines);
  }
  return { path, packages, constraints, options };
}

export function namedEntry(entry: RequirementEntry, files: UserFiles): NamedEntry {
  const requirement = namedRequirement(entry, files);
  if (requirement.name !== undefined) return { ...entry, requirement };
  throw new RbsError("INVALID_LOCK", `\`${hideLogins(requirement.url)}\` is neither a pinned package nor a wheel`, {
    location: entry.location,
    hint: "write `NAME @ ADDRESS`, or name a folder of the workspace whose pyproject.toml has a `[project]` name",
  });
}

/** pip-compile and uv write `via a, b` on one line or several, and `rbs pip compile` writes `a (>=1), b[extra]`. */
function askersIn(comments: readonly string[]): string[] {
  const list = /(?:^|,)via\b(.*)/.exec(comments.join(","))?.[1] ?? comments[0] ?? "";
  return list
    .replace(/\(via (?:constraints|overrides): .*|\([^()]*\)|\[[^\]]*\]/g, "")
    .split(",")
    .map((name) => normalizeName(name.trim()));
}

function lockedLine(
  { requirement, hashes, comments, configSettings, editable, location }: NamedEntry,
  requireHashes: boolean,
): LockedPackage {
  const { url, specifiers } = requirement;
  const version = url === undefined ? pinnedVersion(specifiers) : tryParseWheelFilename(filenameOf(url))?.version;
  if (url === undefined && !version) {
    throw new RbsError("UNPINNED_REQUIREMENT", `\`${formatRequirement(requirement)}\` is not pinned to one version`, {
      location,
      hint: `a lock gives every package as \`${requirement.name}==VERSION\`; make one with \`rbs pip compile\``,
    });
  }
  const known = hashes.length > 0 ? hashes : hashesInAddress(url ?? "", location);
  if (requireHashes && known.length === 0) {
    const message = `\`${requirement.name}\` has no \`--hash\`, and \`--require-hashes\` is set`;
    throw new RbsError("INVALID_LOCK", message, { location, hint: "compile the lock with `--generate-hashes`" });
  }
  return { ...requirement, version, hashes: known, via: askersIn(comments), configSettings, editable, location };
}

function hashesInAddress(url: string, location: Location): FileHash[] {
  try {
    return Object.entries(fragmentHashes(url.split("#")[1] ?? ""))
      .filter(([algorithm]) => /^sha(?:256|384|512)$/.test(algorithm))
      .map(([algorithm, digest]) => parseHash(`${algorithm}:${digest}`));
  } catch (error) {
    throw error instanceof RbsError ? error.with({ location }) : error;
  }
}

/** What the lock says of a project for one target. Nothing if no line's marker holds there. */
export function lockedFor(lock: Lock, name: string, environment: MarkerEnvironment): LockedPackage | undefined {
  const applies = ({ marker }: Pick<Requirement, "marker">): boolean => !marker || evaluateMarker(marker, environment);
  const locked = unite(lock.packages.get(name)?.filter(applies) ?? []);
  if (!locked?.version) return locked;
  for (const { requirement, location } of lock.constraints) {
    if (requirement.name === undefined || requirement.name !== locked.name || !applies(requirement)) continue;
    if (satisfies(locked.version, requirement.specifiers)) continue;
    const message = `\`${describeLocked(locked)}\` breaks the constraint \`${formatRequirement(requirement)}\``;
    throw new RbsError("CONFLICTING_PINS", `${message} at ${formatLocation(location)}`, { location: locked.location });
  }
  return locked;
}

function unite(lines: readonly LockedPackage[]): LockedPackage | undefined {
  const [first] = lines;
  if (!first || lines.length === 1) return first;
  const other = lines.find(({ version, url }) => version?.key !== first.version?.key || url !== first.url);
  if (other) {
    const message = `\`${describeLocked(other)}\` conflicts with \`${describeLocked(first)}\``;
    throw new RbsError("CONFLICTING_PINS", `${message} at ${formatLocation(first.location)}`, {
      location: other.location,
      hint: "keep one of the lines, or give them markers that exclude each other",
    });
  }
  return {
    ...first,
    extras: [...new Set(lines.flatMap(({ extras }) => extras))].sort(),
    hashes: lines.flatMap(({ hashes }) => hashes),
    via: lines.flatMap(({ via }) => via),
  };
}

export function describeLocked({ name, specifiers, url }: LockedPackage): string {
  return url === undefined ? name + formatSpecifiers(specifiers) : `${name} @ ${hideLogins(url)}`;
}
