import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { type ExtraName, normalizeName, type ProjectName, parseProjectName } from "./name.js";
import { parseRequirement, type Requirement } from "./requirement.js";
import { SPECIFIERS_LIMIT, type Specifier, tryParseSpecifier } from "./specifier.js";
import { parseVersion, type Version } from "./version.js";

/** What installers and resolvers need of a `METADATA` or `PKG-INFO` file. */
export interface CoreMetadata {
  readonly metadataVersion: string | undefined;
  readonly name: ProjectName;
  readonly version: Version;
  readonly requiresDist: readonly Requirement[];
  /** Empty when it is absent or cannot be read. */
  readonly requiresPython: readonly Specifier[];
  readonly providesExtra: readonly ExtraName[];
  /** In lower case, the fields that building an sdist may change. */
  readonly dynamic: readonly string[];
}

/** `source` names the file in errors. */
export function parseMetadata(text: string, source: string): CoreMetadata {
  let headers: Map<string, string[]>;
  const all = (field: string): string[] => (headers.get(field.toLowerCase()) ?? []).filter((value) => value !== "");
  const required = (field: string): string => {
    const [value] = all(field);
    if (value === undefined) throw new RbsError("INVALID_METADATA", `it has no \`${field}\` field`);
    return value;
  };
  try {
    headers = parseHeaders(text);
    return {
      metadataVersion: all("Metadata-Version")[0],
      name: parseProjectName(required("Name")),
      version: parseVersion(required("Version")),
      requiresDist: all("Requires-Dist").map(parsePublishedRequirement),
      requiresPython: parseRequiresPython(all("Requires-Python")[0] ?? ""),
      providesExtra: [...new Set(all("Provides-Extra").map((extra) => normalizeName(extra) as ExtraName))],
      dynamic: all("Dynamic").map((field) => field.toLowerCase()),
    };
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    throw new RbsError("INVALID_METADATA", `the metadata of \`${source}\` cannot be read: ${error.message}`, {
      hint: "use another release of the package",
      cause: error,
    });
  }
}

/** The values of each field of an e-mail style header block, by lower-case name, with folded lines joined. */
export function parseHeaders(text: string): Map<string, string[]> {
  const end = text.search(/\n\r?\n/);
  const block = (end === -1 ? text : text.slice(0, end)).replace(/^\ufeff/, "");
  checkLimit(block.length, { of: "the block of headers", most: 4_000_000 });
  const headers = new Map<string, string[]>();
  for (const line of block.replace(/\r?\n(?=[ \t])/g, "").split("\n")) {
    const colon = line.indexOf(":");
    if (colon === -1) continue;
    const field = line.slice(0, colon).toLowerCase();
    const values = headers.get(field) ?? [];
    values.push(line.slice(colon + 1).trim());
    headers.set(field, values);
  }
  return headers;
}

/** Every file of every project has one, and there are only a few hundred different ones. */
const knownRequiresPython = new Map<string, readonly Specifier[]>();

/** A published `Requires-Python`. As in pip, one that cannot be read allows every Python. */
export function parseRequiresPython(text: string): readonly Specifier[] {
  if (text.length > SPECIFIERS_LIMIT.most) return [];
  let specifiers = knownRequiresPython.get(text);
  if (!specifiers) {
    const clauses = repairSpecifiers(text)
      .split(",")
      .filter((clause) => clause.trim() !== "")
      .map(tryParseSpecifier);
    specifiers = clauses.every((clause) => clause !== undefined) ? clauses : [];
    knownRequiresPython.set(text, specifiers);
  }
  return specifiers;
}

function parsePublishedRequirement(text: string): Requirement {
  try {
    return parseRequirement(text);
  } catch (error) {
    const repaired = text.replace(/^[^;@]*/, (head) =>
      head.length > SPECIFIERS_LIMIT.most ? head : repairSpecifiers(head),
    );
    if (repaired === text) throw error;
    return parseRequirement(repaired);
  }
}

/**
 * Mends what older tools let people publish: `>=3.6.*`, `!=3.0*`, `>=1.0<2`, `>="3.6"`, `!=~5.0`, `>=1.9.`, `>dev`,
 * `>=1.0+cpu`, `>=1,,<2`. Never for a user's input.
 */
function repairSpecifiers(text: string): string {
  return text
    .replace(/["']/g, "")
    .replace(/!=~\s*(\d+(?:\.\d+)*)/g, "!=$1.*")
    .replace(/([<>]=?)\s*dev\b/g, "$1 0.dev0")
    .replace(/(\d)\*/g, "$1.*")
    .replace(/((?:[<>]=?|~=)\s*[\d.]*\d)(?:\.\*)+/g, "$1")
    .replace(/((?:[<>]=?|~=)\s*\d[\w.]*)\+[\w.]+/g, "$1")
    .replace(/([<>=]\s*[\d.]*\d)\.(?![\w*])/g, "$1")
    .replace(/([<>=]\s*\d[\w.*]*)\s*(?=[<>]|[=!~]=)/g, "$1,")
    .replace(/,(?:\s*,)+/g, ",");
}
