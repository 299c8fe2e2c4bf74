import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { isUrl } from "./index-settings.js";
import { hideLogins } from "./login.js";
import { type Marker, parseMarker } from "./marker.js";
import { type ExtraName, parseExtraName } from "./name.js";
import { parseRequirement, type Requirement } from "./requirement.js";
import { LONGEST_REQUIREMENT } from "./scanner.js";
import { isArchiveName } from "./sdist-filename.js";
import { parseWheelFilename } from "./wheel-filename.js";

/** A path or an address whose project is known only once it has been read. */
export interface UnnamedRequirement {
  readonly name: undefined;
  readonly extras: readonly ExtraName[];
  readonly url: string;
  readonly marker: Marker | undefined;
}

/**
 * Reads what pip takes as one requirement: PEP 508, a path or an address. A path is kept as written, in `url`. A
 * wheel's file name or an `#egg=` gives the project's name.
 */
export function parseRequirementLine(text: string): Requirement | UnnamedRequirement {
  checkLimit(text.length, { of: "a requirement", most: LONGEST_REQUIREMENT });
  if (!isPlace(text)) return parseRequirement(text);
  // An address may hold a `;` of its own.
  const separator = isUrl(text) ? /;\s|\s;/.exec(text) : /;/.exec(text);
  const marker = separator ? parseMarker(text.slice(separator.index + separator[0].length)) : undefined;
  const place = text.slice(0, separator?.index).trim();
  const egg = /[#&]egg=([^&]+)/.exec(place)?.[1];
  if (egg !== undefined) return { ...parseRequirement(egg), specifiers: [], url: place, marker };
  const [url, list] = splitExtras(place);
  const extras = [...new Set(list.match(/[^\s,]+/g)?.map(parseExtraName))].sort();
  const filename = filenameOf(url);
  if (!filename.endsWith(".whl")) return { name: undefined, extras, url, marker };
  const { name } = parseWheelFilename(filename);
  return { name, writtenName: name, extras, specifiers: [], url, marker };
}

function isPlace(text: string): boolean {
  if (isUrl(text) || text.startsWith(".")) return true;
  const head = text.split(/[;@]/, 1)[0]!.trim();
  return /[/\\]/.test(head) || isArchiveName(splitExtras(head)[0]);
}

function splitExtras(text: string): [before: string, list: string] {
  const match = /(?<=.)\[([^[\]]*)\]$/.exec(text);
  return match ? [text.slice(0, match.index), match[1]!] : [text, ""];
}

/** The last part of a path or an address, decoded. */
export function filenameOf(place: string): string {
  if (!isUrl(place)) return place.split(/[/\\]/).at(-1)!;
  const path = place.split(/[?#]/, 1)[0]!;
  const encoded = path.slice(path.lastIndexOf("/") + 1);
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

const DIGEST_LENGTHS = { sha256: 64, sha384: 96, sha512: 128 } as const;

export interface FileHash {
  readonly algorithm: keyof typeof DIGEST_LENGTHS;
  /** In lower-case hex. */
  readonly digest: string;
}

/** Reads the value of `--hash`. */
export function parseHash(text: string): FileHash {
  const [, name, digest = ""] = /^(sha256|sha384|sha512):([0-9a-f]*)$/.exec(text.toLowerCase()) ?? [];
  const algorithm = name as FileHash["algorithm"] | undefined;
  if (algorithm && digest.length === DIGEST_LENGTHS[algorithm]) return { algorithm, digest };
  throw new RbsError("INVALID_HASH", `\`${hideLogins(text)}\` is not a valid hash`, {
    hint: "write `sha256:` and 64 hex digits; `sha384` and `sha512` work too",
  });
}
