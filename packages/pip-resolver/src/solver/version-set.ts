import type { Specifier } from "../specifier.js";
import { KEY_LIMITS, keyAfter, type Version } from "../version.js";

/**
 * A set of version keys, as the ascending bounds at which membership changes. The key "", which no version has, stands
 * for leaving the package out. That makes every term of PubGrub a plain set, and its negation the complement.
 */
export type VersionSet = readonly string[];

/** Above "", and below the key of every version. */
export const FIRST_KEY = "\x01";

export const ANYTHING: VersionSet = [""];
export const ANY_VERSION: VersionSet = [FIRST_KEY];

export function exactly(version: Version): VersionSet {
  return [version.key, keyAfter(version)];
}

export function setOfSpecifiers(specifiers: readonly Specifier[]): VersionSet {
  let set = ANY_VERSION;
  for (const { operator, range } of specifiers) {
    const within =
      range.lower >= range.upper ? [] : range.upper === KEY_LIMITS.upper ? [range.lower] : [range.lower, range.upper];
    set = intersection(set, operator === "!=" ? complement(within) : within);
  }
  return set;
}

/** As the solver judges it: unlike `satisfies`, this takes `===` by value. */
export function admits(specifiers: readonly Specifier[], version: Version): boolean {
  return contains(setOfSpecifiers(specifiers), version.key);
}

export function allowsAbsence(set: VersionSet): boolean {
  return set[0] === "";
}

export function isAnything(set: VersionSet): boolean {
  return set.length === 1 && set[0] === "";
}

/** Whether the set is that of `==1.0`, whose upper bound is the version's key with one more character. */
export function isSingle(set: VersionSet): boolean {
  return set.length === 2 && set[1]!.length === set[0]!.length + 1 && set[1]!.startsWith(set[0]!);
}

export function complement(set: VersionSet): VersionSet {
  return set[0] === "" ? set.slice(1) : ["", ...set];
}

export function intersection(a: VersionSet, b: VersionSet): VersionSet {
  return merge(a, b, false);
}

export function union(a: VersionSet, b: VersionSet): VersionSet {
  return merge(a, b, true);
}

export function contains(set: VersionSet, key: string): boolean {
  let passed = 0;
  while (passed < set.length && set[passed]! <= key) passed++;
  return passed % 2 === 1;
}

export function isSubset(part: VersionSet, whole: VersionSet): boolean {
  return !meets(part, whole, 0);
}

export function areDisjoint(a: VersionSet, b: VersionSet): boolean {
  return !meets(a, b, 1);
}

/** How many of the ascending `keys` are below `bound`. */
export function countBelow(keys: readonly string[], bound: string): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (keys[middle]! < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether some key is in `a` and, for a `parity` of 1, in `b`; for 0, outside it. */
function meets(a: VersionSet, b: VersionSet, parity: 0 | 1): boolean {
  let passed = 0;
  for (let index = 0; index < a.length; index += 2) {
    while (passed < b.length && b[passed]! <= a[index]!) passed++;
    if (passed % 2 === parity) return true;
    if (passed < b.length && (index + 1 === a.length || b[passed]! < a[index + 1]!)) return true;
  }
  return false;
}

function merge(a: VersionSet, b: VersionSet, isUnion: boolean): VersionSet {
  const bounds: string[] = [];
  for (let inA = 0, inB = 0; inA < a.length || inB < b.length; ) {
    const bound = inB === b.length || (inA < a.length && a[inA]! < b[inB]!) ? a[inA]! : b[inB]!;
    if (inA < a.length && a[inA] === bound) inA++;
    if (inB < b.length && b[inB] === bound) inB++;
    if (((isUnion ? inA | inB : inA & inB) & 1) !== (bounds.length & 1)) bounds.push(bound);
  }
  return bounds;
}
