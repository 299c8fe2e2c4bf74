import { decideMarker, type Marker } from "../marker.js";
import { parseRequiresPython } from "../metadata.js";
import type { ExtraName } from "../name.js";
import { formatRequirement, parseRequirement, type Requirement } from "../requirement.js";
import type { ReleaseMetadata } from "../solver/api.js";
import { formatSpecifiers, type Specifier } from "../specifier.js";

/** A release's metadata, arranged for the solver. */
export interface Dependencies {
  readonly requiresPython: readonly Specifier[];
  hasExtra(extra: ExtraName): boolean;
  /** Those that may apply without any extra, or those that `extra` adds. Always the same objects. */
  requirements(extra: ExtraName | undefined): readonly Requirement[];
}

/** As the cache holds them. Most lines belong to extras that nobody asks for, and are never parsed again. */
export interface StoredDependencies {
  readonly python: string;
  /** By extra, with "" for none. */
  readonly groups: readonly (readonly [string, readonly string[]])[];
}

export function dependenciesOf(metadata: ReleaseMetadata): Dependencies {
  const groups = groupsOf(metadata);
  return {
    requiresPython: metadata.requiresPython,
    hasExtra: (extra) => groups.has(extra),
    requirements: (extra) => groups.get(extra ?? "") ?? [],
  };
}

export function storeDependencies(metadata: ReleaseMetadata): StoredDependencies {
  const written = (requirement: Requirement): string =>
    requirement.writtenName + formatRequirement(requirement).slice(requirement.name.length);
  return {
    python: formatSpecifiers(metadata.requiresPython),
    groups: [...groupsOf(metadata)].map(([extra, requirements]) => [extra, requirements.map(written)]),
  };
}

/** Restores stored dependencies. A project's releases mostly repeat each other's lines, so each is parsed once. */
export class DependencyDecoder {
  private readonly lines = new Map<string, Requirement>();

  decode({ python, groups }: StoredDependencies): Dependencies {
    const linesOf = (extra: string): readonly string[] | undefined => groups.find(([name]) => name === extra)?.[1];
    return {
      requiresPython: parseRequiresPython(python),
      hasExtra: (extra) => linesOf(extra) !== undefined,
      requirements: (extra) => (linesOf(extra ?? "") ?? []).map((line) => this.parse(line)),
    };
  }

  private parse(line: string): Requirement {
    let requirement = this.lines.get(line);
    if (!requirement) this.lines.set(line, (requirement = parseRequirement(line)));
    return requirement;
  }
}

/** An extra that a marker names exists even if it is not declared, as in much old metadata. */
function groupsOf({ requiresDist, providesExtra }: ReleaseMetadata): Map<string, Requirement[]> {
  const groups = new Map<string, Requirement[]>(["", ...providesExtra].map((extra) => [extra, []]));
  for (const requirement of requiresDist) {
    const { marker } = requirement;
    for (const extra of new Set(["", ...(marker ? extrasIn(marker) : [])])) {
      if (marker && decideMarker(marker, {}, extra) === false) continue;
      const group = groups.get(extra);
      if (group) group.push(requirement);
      else groups.set(extra, [requirement]);
    }
  }
  return groups;
}

function extrasIn(marker: Marker): string[] {
  if (marker.kind !== "comparison") return marker.terms.flatMap(extrasIn);
  const operands = [marker.left, marker.right];
  const namesExtra = operands.some((operand) => operand.kind === "variable" && operand.name === "extra");
  return namesExtra ? operands.flatMap((operand) => (operand.kind === "text" ? operand.value : [])) : [];
}
