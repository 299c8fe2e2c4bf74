import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";

/** A bigint only past 2^53, so equal values are `===`. */
export type VersionNumber = number | bigint;

export interface PreRelease {
  readonly phase: "a" | "b" | "rc";
  readonly number: VersionNumber;
}

export interface VersionParts {
  readonly epoch: VersionNumber;
  readonly release: readonly VersionNumber[];
  readonly pre: PreRelease | undefined;
  readonly post: VersionNumber | undefined;
  readonly dev: VersionNumber | undefined;
  readonly local: readonly (VersionNumber | string)[] | undefined;
}

/** A PEP 440 version. */
export interface Version extends VersionParts {
  /** The normal spelling. */
  readonly text: string;
  /** Orders with `<` as versions do, and is equal for equal versions such as `1.0` and `1`. Not for display. */
  readonly key: string;
}

// A key is the version's fields in order of weight, each encoded so that none is a prefix of another. The characters
// below are the ones that no number starts with.
const LOWEST = "\x01";
const LOCAL_WORD = "\x02";
const FIRST_NUMBER = 8;
const SMALL_NUMBERS = 240;
const LONG_NUMBER = "\xfe";
const HIGHEST = "\xff";
const PHASE_KEYS = { a: "a", b: "b", rc: "c" } as const;

const VERSION_LIMIT = { of: "a version", most: 4096 };

const PLAIN = /^(?:0|[1-9]\d{0,14})(?:\.(?:0|[1-9]\d{0,14}))*$/;
const FULL = new RegExp(
  "^v?(?:(\\d+)!)?(\\d+(?:\\.\\d+)*)" +
    "(?:[._-]?(alpha|a|beta|b|preview|pre|c|rc)[._-]?(\\d+)?)?" +
    "(?:-(\\d+)|[._-]?(post|rev|r)[._-]?(\\d+)?)?" +
    "(?:[._-]?(dev)[._-]?(\\d+)?)?" +
    "(?:\\+([a-z0-9]+(?:[._-][a-z0-9]+)*))?$",
  "i",
);

export function tryParseVersion(text: string): Version | undefined {
  if (text.length > VERSION_LIMIT.most) return undefined;
  if (PLAIN.test(text)) return parsePlain(text);
  const match = FULL.exec(text.trim());
  if (!match) return undefined;
  const [, epoch, release, phase, pre, barePost, postWord, post, devWord, dev, local] = match;
  return makeVersion({
    epoch: toNumber(epoch),
    release: release!.split(".").map((part) => toNumber(part)),
    pre: phase === undefined ? undefined : { phase: toPhase(phase), number: toNumber(pre) },
    post: barePost === undefined && postWord === undefined ? undefined : toNumber(barePost ?? post),
    dev: devWord === undefined ? undefined : toNumber(dev),
    local: local?.split(/[._-]/).map((part) => (/^\d+$/.test(part) ? toNumber(part) : part.toLowerCase())),
  });
}

/** Nearly every version is a few numbers, already in their normal spelling. */
function parsePlain(text: string): Version {
  const release = [0];
  for (let index = 0, last = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) release[++last] = 0;
    else release[last] = release[last]! * 10 + digit;
  }
  const version = {
    epoch: 0,
    release,
    pre: undefined,
    post: undefined,
    dev: undefined,
    local: undefined,
    text,
    key: "",
  };
  version.key = publicKey(version);
  return version;
}

export function parseVersion(text: string): Version {
  const version = tryParseVersion(text);
  if (version) return version;
  checkLimit(text.length, VERSION_LIMIT);
  throw new RbsError("INVALID_VERSION", `\`${text}\` is not a valid version`, {
    hint: "versions look like `1.2`, `2.0rc1` or `1.4.post2`",
  });
}

export function makeVersion(parts: Partial<VersionParts> & Pick<VersionParts, "release">): Version {
  const { epoch = 0, release, pre, post, dev, local } = parts;
  let text = epoch === 0 ? release.join(".") : `${epoch}!${release.join(".")}`;
  if (pre) text += `${pre.phase}${pre.number}`;
  if (post !== undefined) text += `.post${post}`;
  if (dev !== undefined) text += `.dev${dev}`;
  if (local) text += `+${local.join(".")}`;
  const version = { epoch, release, pre, post, dev, local, text, key: "" };
  version.key = publicKey(version);
  for (const part of local ?? []) {
    version.key += typeof part === "string" ? LOCAL_WORD + part + LOWEST : numberKey(part);
  }
  return version;
}

export function compareVersions(a: Version, b: Version): number {
  return a.key < b.key ? -1 : a.key === b.key ? 0 : 1;
}

export function isPreRelease(version: VersionParts): boolean {
  return version.pre !== undefined || version.dev !== undefined;
}

/** A bound just above the key of `version` itself. */
export function keyAfter(version: Version): string {
  return `${version.key}\0`;
}

/** A bound just above `version` and all its local versions. */
export function keyAfterLocals(version: Version): string {
  return publicKey(version) + HIGHEST;
}

/** A bound just above `version` and all its post-releases and local versions. */
export function keyAfterPostReleases(version: Version): string {
  return keyThroughPre(version) + HIGHEST;
}

/** Bounds below and above the key of every version. */
export const KEY_LIMITS = { lower: "", upper: HIGHEST } as const;

function publicKey(version: VersionParts): string {
  const { post, dev } = version;
  const postKey = post === undefined ? LOWEST : numberKey(post);
  return keyThroughPre(version) + postKey + (dev === undefined ? HIGHEST : numberKey(dev));
}

function keyThroughPre({ epoch, release, pre, post, dev }: VersionParts): string {
  let length = release.length;
  while (length > 0 && release[length - 1] === 0) length--;
  let key = numberKey(epoch);
  for (let index = 0; index < length; index++) key += numberKey(release[index]!);
  key += LOWEST;
  if (pre) return key + PHASE_KEYS[pre.phase] + numberKey(pre.number);
  // `1.0.dev1` comes before `1.0a1`, and every other version with no phase comes after.
  return key + (dev !== undefined && post === undefined ? LOWEST : HIGHEST);
}

function numberKey(value: VersionNumber): string {
  if (value < SMALL_NUMBERS) return String.fromCharCode(FIRST_NUMBER + Number(value));
  const digits = String(value);
  return LONG_NUMBER + numberKey(digits.length) + digits;
}

function toNumber(digits = "0"): VersionNumber {
  const value = Number(digits);
  return Number.isSafeInteger(value) ? value : BigInt(digits);
}

function toPhase(word: string): PreRelease["phase"] {
  const initial = word[0]!.toLowerCase();
  return initial === "a" || initial === "b" ? initial : "rc";
}
