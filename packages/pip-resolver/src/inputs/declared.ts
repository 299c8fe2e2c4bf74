import type { Location } from "@rbs/base";
import { decideMarker, type Marker } from "../marker.js";
import type { ExtraName, ProjectName } from "../name.js";
import type { Requirement } from "../requirement.js";
import type { Specifier } from "../specifier.js";
import type { Version } from "../version.js";

export interface DeclaredRequirement {
  readonly requirement: Requirement;
  /** Absent when a build backend gave it. */
  readonly location: Location | undefined;
}

/** What a project's own files say of it. Each field is absent when only its build backend can tell. */
export interface DeclaredProject {
  readonly name: ProjectName | undefined;
  readonly version: Version | undefined;
  readonly requiresPython: readonly Specifier[] | undefined;
  readonly dependencies: readonly DeclaredRequirement[] | undefined;
  /** The requirements of each extra, without a marker for the extra itself. */
  readonly extras: ReadonlyMap<ExtraName, readonly DeclaredRequirement[]> | undefined;
}

export function bothMarkers(first: Marker | undefined, second: Marker | undefined): Marker | undefined {
  if (!first || !second) return first ?? second;
  return { kind: "and", terms: [first, second].flatMap((term) => (term.kind === "and" ? term.terms : [term])) };
}

/** The requirement as core metadata has it when it belongs to an extra. */
export function forExtra(requirement: Requirement, extra: ExtraName): Requirement {
  const left = { kind: "variable", name: "extra" } as const;
  const marker: Marker = { kind: "comparison", left, operator: "==", right: { kind: "text", value: extra } };
  return { ...requirement, marker: bothMarkers(requirement.marker, marker) };
}

/** What is left of a marker once the active extra ("" for none) is known. */
export function markerWithExtra(marker: Marker | undefined, extra: string): Marker | boolean {
  if (!marker) return true;
  if (marker.kind === "comparison") {
    const operands = [marker.left, marker.right];
    if (!operands.some((operand) => operand.kind === "variable" && operand.name === "extra")) return marker;
    return decideMarker(marker, {}, extra) ?? false;
  }
  const decisive = marker.kind === "or";
  const results = marker.terms.map((term) => markerWithExtra(term, extra));
  if (results.includes(decisive)) return decisive;
  const terms = results.filter((term) => typeof term !== "boolean");
  return terms.length > 1 ? { kind: marker.kind, terms } : (terms[0] ?? !decisive);
}
