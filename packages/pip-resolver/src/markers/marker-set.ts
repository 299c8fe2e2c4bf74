import { checkLimit } from "@rbs/base/internal";
import type { MarkerComparison, MarkerVariable } from "../marker.js";

/** Something in which environments differ. Its values are strings, and `key` orders the axes of a diagram. */
export type Axis = { readonly key: string } & (
  | { readonly kind: "version" | "text"; readonly variable: MarkerVariable }
  /** A comparison whose meaning is not modelled. It holds from `HOLDS` upwards, and `negation` holds below. */
  | { readonly kind: "opaque"; readonly comparison: MarkerComparison; readonly negation: MarkerComparison }
);

export const HOLDS = "1";

/**
 * A set of environments, as a reduced and ordered decision diagram. `cuts` divide the axis, and `branches[i]` is what
 * holds from `cuts[i - 1]` up to `cuts[i]`. Equal sets are `===`.
 */
export interface MarkerSet {
  readonly id: number;
  /** Absent in `EVERYWHERE` and `NOWHERE`. */
  readonly axis: Axis | undefined;
  readonly cuts: readonly string[];
  readonly branches: readonly MarkerSet[];
}

export const NOWHERE: MarkerSet = { id: 0, axis: undefined, cuts: [], branches: [] };
export const EVERYWHERE: MarkerSet = { id: 1, axis: undefined, cuts: [], branches: [] };

const interned = new Map<string, MarkerSet>();
const intersections = new Map<string, MarkerSet>();
const complements = new Map<MarkerSet, MarkerSet>([
  [NOWHERE, EVERYWHERE],
  [EVERYWHERE, NOWHERE],
]);

/** A diagram can double with each comparison. */
const STEP_LIMIT = { of: "the analysis of a marker", most: 50_000, unit: "steps" };
let stepsBefore = Number.POSITIVE_INFINITY;

/** Runs `work`, which is refused if it takes too many steps. */
export function withinLimit(work: () => MarkerSet): MarkerSet {
  stepsBefore = intersections.size;
  try {
    return work();
  } finally {
    stepsBefore = Number.POSITIVE_INFINITY;
  }
}

/** The set that is `branchAt(start)` on each stretch of `axis`. `cuts` are ascending; the first stretch starts at "". */
export function divide(axis: Axis, cuts: readonly string[], branchAt: (start: string) => MarkerSet): MarkerSet {
  const kept: string[] = [];
  const branches = [branchAt("")];
  for (const cut of cuts) {
    const branch = branchAt(cut);
    if (branch === branches.at(-1)) continue;
    kept.push(cut);
    branches.push(branch);
  }
  if (kept.length === 0) return branches[0]!;
  const key = JSON.stringify([axis.key, kept, branches.map(({ id }) => id)]);
  let set = interned.get(key);
  if (!set) interned.set(key, (set = { id: interned.size + 2, axis, cuts: kept, branches }));
  return set;
}

export function both(a: MarkerSet, b: MarkerSet): MarkerSet {
  if (a === b || a === NOWHERE || b === EVERYWHERE) return a;
  if (b === NOWHERE || a === EVERYWHERE) return b;
  const key = a.id < b.id ? `${a.id} ${b.id}` : `${b.id} ${a.id}`;
  let result = intersections.get(key);
  if (!result) {
    checkLimit(intersections.size - stepsBefore, STEP_LIMIT);
    const axis = a.axis!.key < b.axis!.key ? a.axis! : b.axis!;
    const cuts = [a, b].flatMap((set) => (set.axis!.key === axis.key ? set.cuts : [])).sort();
    result = divide(axis, cuts, (start) => both(branchOf(a, axis, start), branchOf(b, axis, start)));
    intersections.set(key, result);
  }
  return result;
}

export function outside(set: MarkerSet): MarkerSet {
  let result = complements.get(set);
  if (!result) {
    result = divide(set.axis!, set.cuts, (start) => outside(branchOf(set, set.axis!, start)));
    complements.set(set, result).set(result, set);
  }
  return result;
}

export function either(a: MarkerSet, b: MarkerSet): MarkerSet {
  return outside(both(outside(a), outside(b)));
}

export function overlap(a: MarkerSet, b: MarkerSet): boolean {
  return both(a, b) !== NOWHERE;
}

export function covers(whole: MarkerSet, part: MarkerSet): boolean {
  return both(whole, part) === part;
}

/** Whether `set` holds in some of `region`, but not in all of it. */
export function splits(set: MarkerSet, region: MarkerSet): boolean {
  const common = both(set, region);
  return common !== NOWHERE && common !== region;
}

function branchOf(set: MarkerSet, axis: Axis, value: string): MarkerSet {
  if (set.axis?.key !== axis.key) return set;
  const index = set.cuts.findIndex((cut) => cut > value);
  return set.branches.at(index)!;
}
