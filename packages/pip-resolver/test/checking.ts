import { evaluateMarker, type MarkerEnvironment } from "../src/marker.js";
import { formatRequirement, type Requirement } from "../src/requirement.js";
import type { ReleaseMetadata } from "../src/solver/api.js";
import { satisfies } from "../src/specifier.js";
import { parseVersion } from "../src/version.js";

/** What is wrong with installing exactly these releases for the inputs, if anything. It shares no code with the solver. */
export function faultOf(
  installed: readonly ReleaseMetadata[],
  inputs: readonly Requirement[],
  environment: MarkerEnvironment,
): string | undefined {
  if (new Set(installed.map(({ name }) => name)).size < installed.length) return "a project is installed twice";
  const python = parseVersion(environment.python_full_version);
  const applying = (requirements: readonly Requirement[], extra: string): Requirement[] =>
    requirements.filter(({ marker }) => !marker || evaluateMarker(marker, environment, extra));
  const pending = new Set(applying(inputs, ""));
  const used = new Set<ReleaseMetadata>();
  for (const requirement of pending) {
    const release = installed.find(({ name }) => name === requirement.name);
    if (!release || !satisfies(release.version, requirement.specifiers))
      return `${formatRequirement(requirement)} is not met`;
    if (!satisfies(python, release.requiresPython)) return `${release.name} needs another Python`;
    used.add(release);
    for (const extra of ["", ...requirement.extras])
      for (const next of applying(release.requiresDist, extra)) pending.add(next);
  }
  const spare = installed.find((release) => !used.has(release));
  return spare && `nothing needs ${spare.name}`;
}

/** Numbers from 0 up to a limit. The same seed gives the same ones. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const remixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((remixed ^ (remixed >>> 16)) >>> 0) % limit;
  };
}
