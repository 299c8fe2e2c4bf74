import { type Marker, parseMarker } from "@rbs/pip-resolver";

/** Where something holds: everywhere, nowhere, or where a marker does. */
export type Condition = Marker | boolean;

export function allOf(conditions: readonly Condition[]): Condition {
  return joined("and", conditions);
}

export function anyOf(conditions: readonly Condition[]): Condition {
  return joined("or", conditions);
}

function joined(kind: "and" | "or", conditions: readonly Condition[]): Condition {
  const decisive = kind === "or";
  if (conditions.includes(decisive)) return decisive;
  const terms = conditions.filter((condition) => typeof condition !== "boolean");
  return terms.length > 1 ? { kind, terms } : (terms[0] ?? !decisive);
}

/**
 * Reads a marker in which `extra` stands for a set of choices, and settles those parts. `isChosen` gets a normalised
 * name. No marker holds everywhere.
 */
export function conditionOf(text: string | undefined, isChosen: (extra: string) => boolean): Condition {
  const settle = (marker: Marker): Condition => {
    if (marker.kind !== "comparison") return joined(marker.kind, marker.terms.map(settle));
    const { left, operator, right } = marker;
    const [variable, other] = left.kind === "variable" ? [left, right] : [right, left];
    if (variable.kind !== "variable" || variable.name !== "extra" || other.kind !== "text") return marker;
    return isChosen(other.value) !== (operator === "!=" || operator === "not in");
  };
  return text?.trim() ? settle(parseMarker(text)) : true;
}

export function onExtra(extra: string): Marker {
  return {
    kind: "comparison",
    left: { kind: "variable", name: "extra" },
    operator: "==",
    right: { kind: "text", value: extra },
  };
}

/** For a condition that is not `false`. */
export function markerOf(condition: Condition): Marker | undefined {
  return typeof condition === "boolean" ? undefined : condition;
}
