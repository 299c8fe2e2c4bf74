import { posix } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import {
  type ExtraName,
  type FileHash,
  type Hashes,
  normalizeName,
  parseProjectName,
  parseSpecifiers,
  parseVersion,
  type Requirement,
} from "@rbs/pip-resolver";
import { isUrl, parseHash } from "@rbs/pip-resolver/internal";
import type { UserFiles } from "../../ecosystem.js";
import type { LockedPackage } from "../lock.js";
import { inSubdirectory } from "../place.js";
import { type Condition, markerOf } from "./conditions.js";
import type { LockListing } from "./listing.js";
import { Table } from "./toml.js";

/** The parts of a lock that a hub takes. Nothing means what the lock's own tool installs by default, and `*` all. */
export interface LockSelection {
  readonly groups: readonly string[] | undefined;
  readonly extras: readonly string[] | undefined;
}

/** A lock that is being read. */
export interface LockSource {
  /** From the workspace root. */
  readonly path: string;
  readonly top: Table;
  readonly selection: LockSelection;
  readonly files: UserFiles;
}

interface LineParts {
  readonly where: Condition;
  readonly url?: string | undefined;
  /** Those of each of its files. */
  readonly digests: readonly Hashes[];
  readonly extras?: readonly string[];
  readonly via?: readonly string[];
  readonly editable?: boolean;
  readonly listing: LockListing;
}

/** The line of a lock for an entry with a `name`, and perhaps a `version`. */
export function lineOf(
  entry: Table,
  { where, url, digests, extras = [], via = [], editable, listing }: LineParts,
): LockedPackage {
  const written = entry.text("version");
  if (written === undefined && url === undefined) entry.refuse("`version` is missing");
  const version = written === undefined ? undefined : parseVersion(written);
  const hashes = digests.map(strongHashes);
  return {
    ...requirementOf(entry.required("name"), extras, where),
    specifiers: version ? parseSpecifiers(`==${version.text}`) : [],
    url,
    version,
    // They limit the choice of a file, so a file without any must not be ruled out.
    hashes: hashes.every(({ length }) => length > 0) ? hashes.flat() : [],
    via,
    editable,
    location: entry.location,
    listing,
  };
}

export function requirementOf(writtenName: string, extras: readonly string[], where: Condition): Requirement {
  return {
    name: parseProjectName(writtenName),
    writtenName,
    extras: [...new Set(extras.map((extra) => normalizeName(extra) as ExtraName))].sort(),
    specifiers: [],
    url: undefined,
    marker: markerOf(where),
  };
}

function strongHashes(hashes: Hashes): FileHash[] {
  return Object.entries(hashes)
    .filter(([algorithm]) => /^sha(?:256|384|512)$/.test(algorithm))
    .map(([algorithm, digest]) => parseHash(`${algorithm}:${digest}`));
}

/** Of a file whose `hash` is written `sha256:...`. */
export function hashesOf(file: Table): Hashes {
  const [algorithm = "", digest] = file.text("hash")?.toLowerCase().split(":") ?? [];
  return digest ? { [algorithm]: digest } : {};
}

/** An address as it is, or a path of the lock's as one from the workspace root. */
export function placeOf(written: string, { path }: LockSource): string {
  if (isUrl(written) || posix.isAbsolute(written)) return written;
  const joined = posix.join(posix.dirname(path), written.replaceAll("\\", "/"));
  return /^\.\.?(?:\/|$)/.test(joined) ? joined : `./${joined}`;
}

export function gitAddress(repository: string, commit: string, subdirectory: string | null | undefined): string {
  const address = repository
    .replace(/^git\+/, "")
    .replace(/^([\w.-]+@[\w.-]+):\/?(?!\/)/, "ssh://$1/")
    .replace(/^\//, "file:///");
  return inSubdirectory(`git+${address}@${commit}`, subdirectory);
}

/** The `pyproject.toml` beside the lock. */
export function projectBeside({ path, files }: LockSource): Table | undefined {
  const { path: file, bytes } = files.byPath(posix.join(posix.dirname(path), "pyproject.toml"));
  return bytes && Table.parse(file, bytes);
}

/** The normalised names that the hub's `groups` or `extras` pick among those `known`. */
export function chosen(
  attribute: keyof LockSelection,
  { known, usual }: { known: readonly string[]; usual: readonly string[] },
  { path, selection }: LockSource,
): Set<string> {
  const names = [...new Set(known.map(normalizeName))].sort();
  const wanted = selection[attribute];
  const unknown = wanted?.find((name) => name !== "*" && !names.includes(normalizeName(name)));
  if (unknown !== undefined) {
    const kind = attribute === "groups" ? "group" : "extra";
    throw new RbsError(`UNKNOWN_${kind.toUpperCase()}`, `\`${path}\` has no ${kind} \`${unknown}\``, {
      hint: didYouMean(unknown, names) ?? `it records ${names.length > 0 ? names.join(", ") : `no ${attribute}`}`,
    });
  }
  return new Set((wanted ?? usual).flatMap((name) => (name === "*" ? names : normalizeName(name))));
}

/** Normalised. */
export function nameOf(table: Table): string {
  return normalizeName(table.required("name"));
}
