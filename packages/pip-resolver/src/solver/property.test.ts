import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildWheel, type WheelSpec } from "../../../../tooling/e2e/python-index.js";
import { faultOf, seededRandom } from "../../test/checking.js";
import {
  environmentsOf,
  type Given,
  lines,
  newFolder,
  onLinux,
  pinsIn,
  pinsOf,
  resolveAt,
  universal,
  unlessUnsolvable,
} from "../../test/resolving.js";
import { evaluateMarker, type MarkerEnvironment } from "../marker.js";
import { parseMetadata } from "../metadata.js";
import { parseRequirement } from "../requirement.js";
import { satisfies } from "../specifier.js";
import type { ReleaseMetadata } from "./api.js";

const CASES = 300;
const NAMES = ["a", "b", "c", "d", "e"];
const VERSIONS = ["1", "1+x", "2rc1", "2", "2.post1", "3"];
const OPERATORS = ["==", "!=", "<", "<=", ">", ">="];
const MARKERS = [
  'sys_platform == "linux"',
  'sys_platform != "win32"',
  'os_name == "nt"',
  'python_version < "3.11"',
  'python_version >= "3.12" or sys_platform == "darwin"',
];
/** Between them they meet every combination of `MARKERS` and `Requires-Python` that can occur. */
const SAMPLES = environmentsOf(["3.10.0", "3.11.0", "3.12.0"]).flatMap((sample) =>
  sample.platform_machine !== "aarch64"
    ? [sample]
    : ["posix", "nt"].map((name) => ({ ...sample, sys_platform: "other", os_name: name })),
);

interface Problem {
  readonly releases: readonly ReleaseMetadata[];
  readonly inputs: readonly string[];
  readonly constraints: readonly string[];
  readonly given: Given;
}

async function randomProblem(seed: number): Promise<Problem> {
  const random = seededRandom(seed);
  const pick = (items: readonly string[]): string => items[random(items.length)]!;
  const some = (most: number, make: () => string): string[] => Array.from({ length: random(most + 1) }, make);
  const requirement = (markers: string[] = []): string => {
    const specifier = random(3) === 0 ? "" : pick(OPERATORS) + pick(["1", "2", "2", "3"]);
    const marker = [...(random(3) === 0 ? [`(${pick(MARKERS)})`] : []), ...markers].join(" and ");
    return `${pick(NAMES)}${random(4) === 0 ? "[more]" : ""}${specifier}${marker && ` ; ${marker}`}`;
  };
  const specs = NAMES.flatMap((name) =>
    VERSIONS.filter(() => random(5) < 3).map(
      (version): WheelSpec => ({
        name,
        version,
        requires: [...some(2, requirement), ...some(1, () => requirement(['extra == "more"']))],
        ...(random(8) === 0 && { requiresPython: pick([">=3.11", ">=3.12"]) }),
      }),
    ),
  );
  const folder = newFolder();
  const wheels = await Promise.all(specs.map(buildWheel));
  for (const { filename, bytes } of wheels) writeFileSync(join(folder, filename), bytes);
  const constraints = some(1, requirement);
  return {
    releases: wheels.map(({ metadata, filename }) => parseMetadata(metadata!, filename)),
    inputs: [requirement(), ...some(3, requirement)],
    constraints,
    given: { settings: { findLinks: [folder] }, constraints: lines("constraints.txt", constraints) },
  };
}

function checker(
  { inputs, constraints }: Problem,
  sample: MarkerEnvironment,
): (installed: readonly ReleaseMetadata[]) => string | undefined {
  const requirements = inputs.map(parseRequirement);
  const limits = constraints.map(parseRequirement).filter(({ marker }) => !marker || evaluateMarker(marker, sample));
  return (installed) =>
    limits.some(({ name, specifiers }) =>
      installed.some((release) => release.name === name && !satisfies(release.version, specifiers)),
    )
      ? "a constraint is broken"
      : faultOf(installed, requirements, sample);
}

/** Tries every way of taking at most one release of each project. */
function hasSolution(problem: Problem, sample: MarkerEnvironment): boolean {
  const check = checker(problem, sample);
  const extend = (installed: readonly ReleaseMetadata[], index: number): boolean =>
    index === NAMES.length
      ? check(installed) === undefined
      : extend(installed, index + 1) ||
        problem.releases.some((release) => release.name === NAMES[index] && extend([...installed, release], index + 1));
  return extend([], 0);
}

test.each([
  { kind: "one target", environment: onLinux("3.11"), samples: environmentsOf(["3.11.0"]).slice(0, 1) },
  { kind: "all platforms", environment: universal(">=3.10"), samples: SAMPLES },
])("for $kind, a lock is found exactly when one exists, is valid, and is kept", async ({ environment, samples }) => {
  let solvable = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const problem = await randomProblem(seed);
    const given = { ...problem.given, environment };
    const resolution = await unlessUnsolvable(resolveAt(undefined, problem.inputs, given));
    if (!resolution) {
      expect(
        samples.every((sample) => hasSolution(problem, sample)),
        `seed ${seed}`,
      ).toBe(false);
      continue;
    }
    solvable++;
    for (const sample of samples) {
      const installed = pinsIn(sample, resolution).map(
        ({ name, version }) =>
          problem.releases.find((release) => release.name === name && release.version.key === version.key)!,
      );
      expect(checker(problem, sample)(installed), `seed ${seed}`).toBeUndefined();
    }
    const again = resolveAt(undefined, problem.inputs, { ...given, preferences: resolution.pins });
    expect(await pinsOf(again), `seed ${seed}`).toEqual(await pinsOf(resolution));
  }
  expect(solvable).toBeGreaterThan(CASES / 5);
  expect(solvable).toBeLessThan((4 * CASES) / 5);
});
