import { checkLimit } from "@rbs/base/internal";
import { decideMarker, formatMarker, type Marker, type MarkerComparison, type MarkerOperator } from "../marker.js";
import { type Specifier, satisfies } from "../specifier.js";
import { makeVersion, tryParseVersion, type Version } from "../version.js";
import { axisOf, cutOf, PYTHON, stretch, type Triple, tripleOf, whereEqual } from "./axes.js";
import {
  type Axis,
  both,
  divide,
  either,
  EVERYWHERE,
  HOLDS,
  type MarkerSet,
  NOWHERE,
  outside,
  withinLimit,
} from "./marker-set.js";

/** Projects use the two variables for the same purpose, so one stands for both. */
const PLATFORMS_BY_SYSTEM: ReadonlyMap<string, string> = new Map([
  ["Darwin", "darwin"],
  ["Linux", "linux"],
  ["Windows", "win32"],
]);

const NEGATIONS: Readonly<Partial<Record<MarkerOperator, MarkerOperator>>> = {
  "==": "!=",
  "===": "!=",
  "~=": "!=",
  ">=": "<",
  ">": "<=",
  in: "not in",
};
const AFFIRMATIONS: Readonly<Partial<Record<MarkerOperator, MarkerOperator>>> = {
  "!=": "==",
  "<": ">=",
  "<=": ">",
  "not in": "in",
};

/** The environments in which `marker` holds, with `extra` as the active extra. */
export function setOfMarker(marker: Marker, extra = ""): MarkerSet {
  const distinct = new Set<MarkerSet>();
  const read = (term: Marker): MarkerSet => {
    if (term.kind !== "comparison") return term.terms.map(read).reduce(term.kind === "and" ? both : either);
    const set = setOfComparison(term, extra);
    checkLimit(distinct.add(set).size, { of: "a marker", most: 1000, unit: "different comparisons" });
    return set;
  };
  return withinLimit(() => read(marker));
}

/** The environments whose Python meets the specifiers. */
export function setOfPythons(specifiers: readonly Specifier[]): MarkerSet {
  const versions = specifiers.flatMap(({ version }) => version ?? []);
  return sample(PYTHON, versions, (release) => satisfies(makeVersion({ release }), specifiers));
}

function setOfComparison(comparison: MarkerComparison, extra: string): MarkerSet {
  const constant = decideMarker(comparison, {}, extra);
  if (constant !== undefined) return constant ? EVERYWHERE : NOWHERE;
  const { left, operator, right } = comparison;
  const [variable, text] = left.kind === "variable" ? [left, right] : [right, left];
  if (variable.kind !== "variable" || text.kind !== "text") return opaque(comparison);
  const { name } = variable;
  const holds = (value: string): boolean => decideMarker(comparison, { [name]: value }) === true;
  const onMinor = ([major, minor]: Triple): boolean => holds(`${major}.${minor}`);

  if (operator === "in" || operator === "not in") {
    const isList = name === "python_version" && variable === left;
    return isList ? sample(PYTHON, minorsWithin(text.value), onMinor) : opaque(comparison);
  }
  if (name.endsWith("_version") ? name !== "platform_version" : name === "platform_release") {
    const version = tryParseVersion(text.value.replace(/\.\*$/, ""));
    // A kernel's release is often not a version, and is then unequal to every one without being less or greater.
    if (!version || (name === "platform_release" && /^[=!]=/.test(operator))) return opaque(comparison);
    if (name === "python_version") return sample(PYTHON, [version], onMinor);
    return sample(axisOf("version", name), [version], (triple) => holds(triple.join(".")));
  }
  const platform = name === "platform_system" ? PLATFORMS_BY_SYSTEM.get(text.value) : undefined;
  const equal = platform === undefined ? whereEqual(name, text.value) : whereEqual("sys_platform", platform);
  return either(holds(text.value) ? equal : NOWHERE, holds(`${text.value}\0`) ? outside(equal) : NOWHERE);
}

/** A comparison with a version can change its answer only at a few places around it, so it is tried at those. */
function sample(axis: Axis, versions: readonly Version[], holds: (triple: Triple) => boolean): MarkerSet {
  const cuts = versions.flatMap(({ release }): Triple[] => {
    const [major = 0, minor = 0, micro = 0] = release.map(Number);
    return [
      [major, 0, 0],
      [major, minor, 0],
      [major, minor, micro],
      [major, minor, micro + 1],
      [major, minor + 1, 0],
      [major + 1, 0, 0],
    ];
  });
  return divide(axis, cuts.map(cutOf).sort(), (start) => (holds(tripleOf(start)) ? EVERYWHERE : NOWHERE));
}

/** `in` looks for a substring, so `3.10` also holds `3.1`. */
function minorsWithin(text: string): Version[] {
  return [...text.matchAll(/(?=(\d)\.(\d{1,3}))/g)].flatMap(([, major, minor = ""]) =>
    Array.from(minor, (_, end) => makeVersion({ release: [Number(major), Number(minor.slice(0, end + 1))] })),
  );
}

function opaque(comparison: MarkerComparison): MarkerSet {
  const affirmation = AFFIRMATIONS[comparison.operator];
  if (affirmation) return outside(opaque({ ...comparison, operator: affirmation }));
  const negation = { ...comparison, operator: NEGATIONS[comparison.operator]! };
  return stretch({ kind: "opaque", key: `b ${formatMarker(comparison)}`, comparison, negation }, HOLDS);
}
