import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import {
  isPreRelease,
  KEY_LIMITS,
  keyAfter,
  keyAfterLocals,
  keyAfterPostReleases,
  makeVersion,
  tryParseVersion,
  type Version,
  type VersionNumber,
} from "./version.js";

export type SpecifierOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "~=" | "===";

/** The versions whose `key` is at least `lower` and less than `upper`. */
export interface KeyRange {
  readonly lower: string;
  readonly upper: string;
}

/** One clause of a PEP 440 specifier, such as `>=1.2`. */
export interface Specifier {
  readonly operator: SpecifierOperator;
  /** As written, without spaces. */
  readonly text: string;
  /** Without its `.*`. Absent only after `===`, which takes any text. */
  readonly version: Version | undefined;
  readonly wildcard: boolean;
  /** What it allows; for `!=`, what it forbids. `===` also compares the spelling. */
  readonly range: KeyRange;
}

export const SPECIFIERS_LIMIT = { of: "a set of version specifiers", most: 4096 };

const CLAUSE = /^(===|==|!=|<=|>=|~=|<|>)\s*([^\s;)]*)$/;
const NOTHING: KeyRange = { lower: KEY_LIMITS.lower, upper: KEY_LIMITS.lower };

export function tryParseSpecifier(clause: string): Specifier | undefined {
  const match = clause.trim().length > SPECIFIERS_LIMIT.most ? null : CLAUSE.exec(clause.trim());
  if (!match) return undefined;
  const operator = match[1] as SpecifierOperator;
  const operand = match[2]!;
  const text = operator + operand;
  const wildcard = operator !== "===" && operand.endsWith(".*");
  const version = tryParseVersion(wildcard ? operand.slice(0, -2) : operand);
  if (operator === "===") {
    const range = version ? { lower: version.key, upper: keyAfter(version) } : NOTHING;
    return { operator, text, version, wildcard, range };
  }
  if (!version) return undefined;
  if ((wildcard || version.local) && operator !== "==" && operator !== "!=") return undefined;
  if (wildcard && (isPreRelease(version) || version.post !== undefined || version.local)) return undefined;
  if (operator === "~=" && version.release.length < 2) return undefined;
  return { operator, text, version, wildcard, range: rangeOf(operator, version, wildcard) };
}

/** Reads clauses joined by commas. Empty text allows every version. */
export function parseSpecifiers(text: string): Specifier[] {
  checkLimit(text.trimEnd().length, SPECIFIERS_LIMIT);
  return text
    .split(",")
    .filter((clause) => clause.trim() !== "")
    .map((clause) => tryParseSpecifier(clause) ?? invalid(clause.trim()));
}

/** Whether `version` meets every clause. Pre-releases count like any other version. */
export function satisfies(version: Version, specifiers: readonly Specifier[]): boolean {
  for (const { operator, range, text } of specifiers) {
    const within = version.key >= range.lower && version.key < range.upper;
    if (within === (operator === "!=")) return false;
    if (operator === "===" && text.slice(3).toLowerCase() !== version.text) return false;
  }
  return true;
}

/** Whether the clauses ask for pre-releases by naming one. */
export function namesPreRelease(specifiers: readonly Specifier[]): boolean {
  return specifiers.some(({ operator, version }) => operator !== "!=" && version && isPreRelease(version));
}

/** The versions that meet the clauses, with pre-releases only if one is named or nothing else fits. */
export function filterVersions(versions: readonly Version[], specifiers: readonly Specifier[]): Version[] {
  const matching = versions.filter((version) => satisfies(version, specifiers));
  if (namesPreRelease(specifiers)) return matching;
  const final = matching.filter((version) => !isPreRelease(version));
  return final.length > 0 ? final : matching;
}

/** The version that the clauses pin with `==` or `===`, if they do. */
export function pinnedVersion(specifiers: readonly Specifier[]): Version | undefined {
  return specifiers.find(({ operator, wildcard }) => (operator === "==" || operator === "===") && !wildcard)?.version;
}

export function formatSpecifiers(specifiers: readonly Specifier[]): string {
  return specifiers.map(({ text }) => text).join(",");
}

/** As `formatSpecifiers`, whatever their order and repeats. */
export function sortedClauses(specifiers: readonly Specifier[]): string {
  return [...new Set(specifiers.map(({ text }) => text))].sort().join(",");
}

function rangeOf(operator: Exclude<SpecifierOperator, "===">, version: Version, wildcard: boolean): KeyRange {
  switch (operator) {
    case "==":
    case "!=":
      if (wildcard) return { lower: firstDevKey(version), upper: keyAfterPrefix(version, version.release) };
      return { lower: version.key, upper: version.local ? keyAfter(version) : keyAfterLocals(version) };
    case "~=":
      return { lower: version.key, upper: keyAfterPrefix(version, version.release.slice(0, -1)) };
    case ">=":
      return { lower: version.key, upper: KEY_LIMITS.upper };
    case "<=":
      return { lower: KEY_LIMITS.lower, upper: keyAfterLocals(version) };
    case "<":
      return { lower: KEY_LIMITS.lower, upper: isPreRelease(version) ? version.key : firstDevKey(version) };
    case ">": {
      const hasPostReleases = version.post === undefined && version.dev === undefined;
      return {
        lower: hasPostReleases ? keyAfterPostReleases(version) : keyAfterLocals(version),
        upper: KEY_LIMITS.upper,
      };
    }
  }
}

function firstDevKey(version: Version): string {
  return makeVersion({ ...version, dev: 0 }).key;
}

function keyAfterPrefix({ epoch }: Version, prefix: readonly VersionNumber[]): string {
  const last = prefix.at(-1)!;
  const next = typeof last === "bigint" ? last + 1n : last + 1;
  return makeVersion({ epoch, release: prefix.with(-1, next), dev: 0 }).key;
}

function invalid(clause: string): never {
  throw new RbsError("INVALID_SPECIFIER", `\`${clause}\` is not a valid version specifier`, { hint: advice(clause) });
}

function advice(clause: string): string {
  if (/^=?\s*\d/.test(clause)) return "write `==` before an exact version";
  if (/^[<>~].*[*+]/.test(clause)) return "`.*` and `+local` go only with `==` and `!=`";
  if (/^~=\s*\d+$/.test(clause)) return "`~=` needs at least two numbers, as in `~=1.0`";
  return "specifiers look like `==1.2.3`, `>=1.2,<2` or `~=1.4`";
}
