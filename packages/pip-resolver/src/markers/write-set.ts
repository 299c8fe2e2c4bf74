import { compareText } from "@rbs/base/internal";
import {
  formatMarker,
  type Marker,
  type MarkerComparison,
  type MarkerOperator,
  type MarkerVariable,
} from "../marker.js";
import { cutOf, PYTHON, stretch, tripleOf } from "./axes.js";
import { type Axis, both, covers, either, EVERYWHERE, type MarkerSet, NOWHERE, outside } from "./marker-set.js";

/** One comparison. On a version axis, `holds` means at least `value`; on any other, equal to it. */
interface Literal {
  readonly axis: Axis;
  readonly value: string;
  readonly holds: boolean;
}

type Clause = readonly Literal[];

/**
 * A short marker that agrees with `set` throughout `universe`, or nothing if the set covers it. The text depends only
 * on the two sets, not on how they were made. They must overlap.
 */
export function markerOfSet(set: MarkerSet, universe: MarkerSet = EVERYWHERE): Marker | undefined {
  const wanted = both(set, universe);
  if (wanted === universe) return undefined;
  if (wanted === NOWHERE) throw new Error("no marker is written for an empty set");
  const allowed = either(wanted, outside(universe));
  let clauses: Clause[] = [];
  let covered = NOWHERE;
  for (const path of pathsOf(wanted)) {
    if (covers(covered, setOfClause(path))) continue;
    const clause = shorten(path, allowed);
    clauses.push(clause);
    covered = either(covered, setOfClause(clause));
  }
  for (const clause of clauses.toSorted((a, b) => b.length - a.length)) {
    const others = clauses.filter((other) => other !== clause);
    if (covers(others.map(setOfClause).reduce(either, NOWHERE), wanted)) clauses = others;
  }
  clauses.sort((a, b) => compareText(a[0]!.axis.key, b[0]!.axis.key));
  return factored(clauses.map(comparisonsOf));
}

/** The comparisons that every alternative has are written once, in front. */
function factored(alternatives: readonly (readonly MarkerComparison[])[]): Marker {
  const texts = alternatives.map((comparisons) => comparisons.map(formatMarker));
  const isCommon = (comparison: MarkerComparison): boolean =>
    texts.every((some) => some.includes(formatMarker(comparison)));
  const rests = alternatives.map((comparisons) => comparisons.filter((comparison) => !isCommon(comparison)));
  const choice =
    rests.length > 1
      ? [
          join(
            "or",
            rests.map((rest) => join("and", rest)),
          ),
        ]
      : [];
  return join("and", [...alternatives[0]!.filter(isCommon), ...choice]);
}

function* pathsOf(set: MarkerSet): Generator<Clause> {
  const { axis, cuts, branches } = set;
  if (!axis) {
    if (set === EVERYWHERE) yield [];
    return;
  }
  for (const [literals, branch] of axis.kind === "text" ? textEdges(axis, set) : orderedEdges(axis, cuts, branches)) {
    for (const rest of pathsOf(branch)) yield [...literals, ...rest];
  }
}

function orderedEdges(axis: Axis, cuts: readonly string[], branches: readonly MarkerSet[]): [Clause, MarkerSet][] {
  const bound = (value: string | undefined, holds: boolean): Clause =>
    value === undefined ? [] : [{ axis, value, holds }];
  return branches.map((branch, index) => [[...bound(cuts[index - 1], true), ...bound(cuts[index], false)], branch]);
}

/** A text axis has single values that differ from all the rest, and the last branch belongs to the rest. */
function textEdges(axis: Axis, { cuts, branches }: MarkerSet): [Clause, MarkerSet][] {
  const rest = branches.at(-1)!;
  const named = branches.flatMap((branch, index) => (branch === rest ? [] : { branch, value: cuts[index - 1] ?? "" }));
  return [
    ...named.map(({ branch, value }): [Clause, MarkerSet] => [[{ axis, value, holds: true }], branch]),
    [named.map(({ value }) => ({ axis, value, holds: false })), rest],
  ];
}

function shorten(path: Clause, allowed: MarkerSet): Clause {
  let clause = path;
  for (const literal of path.toReversed()) {
    const shorter = clause.filter((other) => other !== literal);
    if (covers(allowed, setOfClause(shorter))) clause = shorter;
  }
  return clause;
}

function setOfClause(clause: Clause): MarkerSet {
  return clause.reduceRight((set, { axis, value, holds }) => {
    const affirmed = stretch(axis, value, axis.kind === "text" ? `${value}\0` : undefined);
    return both(set, holds ? affirmed : outside(affirmed));
  }, EVERYWHERE);
}

function comparisonsOf(clause: Clause): MarkerComparison[] {
  const comparisons: MarkerComparison[] = [];
  for (let index = 0; index < clause.length; index++) {
    const { axis, value, holds } = clause[index]!;
    if (axis.kind === "opaque") {
      comparisons.push(holds ? axis.comparison : axis.negation);
    } else if (axis.kind === "text") {
      comparisons.push(compare(axis.variable, holds ? "==" : "!=", value));
    } else {
      const [major, minor, micro] = tripleOf(value);
      const isMinor = micro === 0 && axis.key === PYTHON.key;
      const next = clause[index + 1];
      const following = cutOf(isMinor ? [major, minor + 1, 0] : [major, minor, micro + 1]);
      const isSingle = holds && next?.axis.key === axis.key && next.value === following;
      if (isSingle) index++;
      const text = micro === 0 ? `${major}.${minor}` : `${major}.${minor}.${micro}`;
      comparisons.push(compare(isMinor ? "python_version" : axis.variable, isSingle ? "==" : holds ? ">=" : "<", text));
    }
  }
  return comparisons;
}

function compare(name: MarkerVariable, operator: MarkerOperator, value: string): MarkerComparison {
  return { kind: "comparison", left: { kind: "variable", name }, operator, right: { kind: "text", value } };
}

function join(kind: "and" | "or", terms: readonly Marker[]): Marker {
  return terms.length === 1 ? terms[0]! : { kind, terms };
}
