import { existsSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import {
  buildSdist,
  buildWheel,
  type Distribution,
  PythonIndex,
  type WheelSpec,
} from "../../../../tooling/e2e/python-index.js";
import { faultOf } from "../../test/checking.js";
import {
  environmentsOf,
  type Given,
  pinsIn,
  pinsOf,
  resolveAt,
  universal,
  unlessUnsolvable,
} from "../../test/resolving.js";
import { evaluateMarker, type MarkerEnvironment, parseMarker } from "../marker.js";
import { parseMetadata } from "../metadata.js";
import { parseProjectName } from "../name.js";
import { parseRequirement } from "../requirement.js";
import { satisfies } from "../specifier.js";
import { cpythonTarget, markerEnvironment } from "../target.js";
import { parseVersion } from "../version.js";
import type { Resolution, ResolveEnvironment } from "./api.js";

const PACKSE = new URL("../../../../../shared/conformance/python/packse/", import.meta.url);
const DEFAULT_PYTHONS = ">=3.12";

interface ScenarioRelease {
  requires?: string[];
  extras?: Record<string, string[]>;
  requires_python?: string;
  wheel?: boolean;
  sdist?: boolean;
  wheel_tags?: string[];
  yanked?: boolean;
}

interface Scenario {
  name: string;
  root: { requires?: string[]; requires_python?: string };
  packages?: Record<string, { versions: Record<string, ScenarioRelease> }>;
  environment?: { python?: string };
  resolver_options?: {
    python?: string;
    python_platform?: string;
    prereleases?: boolean;
    no_build?: string[];
    no_binary?: string[];
    universal?: boolean;
    required_environments?: string[];
  };
  expected: { satisfiable: boolean; packages?: Record<string, string> };
}

/** Where the scenarios' README accepts an answer other than the file's, and the solver gives it. */
const OTHERWISE_SOLVABLE: Readonly<Record<string, boolean>> = {
  "transitive-package-only-prereleases-in-range": true,
  "transitive-prerelease-and-stable-dependency": true,
  "transitive-prerelease-and-stable-dependency-many-versions": true,
  "fork-non-local-fork-marker-direct": true,
  "fork-non-local-fork-marker-transitive": true,
  "python-less-than-current": false,
};
/** Any valid lock will do for these. Every other must install what uv's does, in each environment. */
const SEVERAL_ANSWERS =
  /^preferences-dependent-forking|^fork-marker-(?:selection|track)$|^virtual-package|^fork-non-local|^package-prereleases-specifier-boundary$/;
/** The files that a lock may use, where a scenario's prose is about them. */
const USABLE_TAGS: Readonly<Record<string, Record<string, string[]>>> = {
  "requires-python-wheels": { a: ["cp310-cp310-any", "cp311-cp311-any"] },
  "specific-architecture": {
    b: ["freebsd_13_x86_64", "macosx_10_9_x86_64", "manylinux2010_x86_64"].map((tag) => `cp313-cp313-${tag}`),
    c: ["freebsd_13_aarch64", "manylinux2010_aarch64"].map((tag) => `cp313-cp313-${tag}`),
    d: ["cp313-cp313-manylinux2010_i686"],
  },
};

function specOf(name: string, version: string, release: ScenarioRelease): WheelSpec {
  const extras = Object.entries(release.extras ?? {});
  const underExtras = extras.flatMap(([extra, requirements]) =>
    requirements.map((text) => {
      const [head, marker] = text.split(";");
      return `${head} ; ${marker ? `(${marker}) and ` : ""}extra == "${extra}"`;
    }),
  );
  return {
    name,
    version,
    requires: [...(release.requires ?? []), ...underExtras],
    extras: extras.map(([extra]) => extra),
    requiresPython: release.requires_python ?? DEFAULT_PYTHONS,
  };
}

async function filesOf(spec: WheelSpec, release: ScenarioRelease): Promise<Distribution[]> {
  const tags = release.wheel === false ? [] : (release.wheel_tags ?? ["py3-none-any"]);
  const wheels = await Promise.all(tags.map((tag) => buildWheel({ ...spec, tag })));
  const files = release.sdist === false ? wheels : [...wheels, buildSdist(spec)];
  return files.map((file) => ({ ...file, yanked: release.yanked ? "" : undefined }));
}

function environmentOf({ root, environment, resolver_options: options = {} }: Scenario): ResolveEnvironment {
  if (options.universal) {
    const requiredEnvironments = options.required_environments?.map(parseMarker);
    return { ...universal(root.requires_python ?? DEFAULT_PYTHONS), requiredEnvironments };
  }
  expect([undefined, "x86_64-manylinux2014"]).toContain(options.python_platform);
  const system = { os: "linux", arch: "x86_64", libc: "glibc", libcVersion: [2, 17] } as const;
  return { kind: "target", target: cpythonTarget(options.python ?? environment?.python ?? "3.12", system) };
}

function samplesOf(environment: ResolveEnvironment): MarkerEnvironment[] {
  if (environment.kind === "target") return [markerEnvironment(environment.target)];
  const pythons = ["3.9.0", "3.10.0", "3.10.1", "3.11.4", "3.12.0", "3.13.2"];
  const usual = environmentsOf(pythons.filter((python) => satisfies(parseVersion(python), environment.requiresPython)));
  const others = ["illumos", "windows"].flatMap((platform) =>
    ["posix", "linux", "darwin"].map((name) => ({
      ...usual[0]!,
      platform_system: "",
      sys_platform: platform,
      os_name: name,
    })),
  );
  const pypy = { implementation_name: "pypy", platform_python_implementation: "PyPy" };
  return [...usual, ...others, { ...usual[0]!, platform_machine: "i686" }].flatMap((sample) => [
    sample,
    { ...sample, ...pypy },
  ]);
}

function observedPins(name: string, sample: MarkerEnvironment): string[] {
  const { scenarios } = JSON.parse(readFileSync(new URL("observed.json", PACKSE), "utf8")) as {
    scenarios: { name: string; uv: string[] }[];
  };
  return scenarios
    .find((scenario) => scenario.name === name)!
    .uv.map(parseRequirement)
    .filter(({ marker }) => !marker || evaluateMarker(marker, sample))
    .map(({ name: project, specifiers }) => project + specifiers[0]!.text);
}

function expectUsableTags({ pins }: Resolution, expected: Record<string, string[]>): void {
  for (const [name, tags] of Object.entries(expected)) {
    const wheels = pins
      .find((pin) => pin.name === name)!
      .files.filter(({ kind, usable }) => kind === "wheel" && usable);
    expect(wheels.map(({ filename }) => filename)).toEqual(tags.map((tag) => `${name}-1.0.0-${tag}.whl`));
  }
}

async function runScenario(path: string): Promise<void> {
  const scenario = parse(readFileSync(new URL(`scenarios/${path}`, PACKSE), "utf8")) as unknown as Scenario;
  const { name, root, expected, resolver_options: options = {} } = scenario;
  const releases = Object.entries(scenario.packages ?? {}).flatMap(([project, { versions }]) =>
    Object.entries(versions).map(([version, release]) => ({ release, spec: specOf(project, version, release) })),
  );
  const files = await Promise.all(releases.map(({ spec, release }) => filesOf(spec, release)));
  await using index = await PythonIndex.start(files.flat());
  const environment = environmentOf(scenario);
  const given: Given = {
    environment,
    preReleases: options.prereleases ? "allow" : undefined,
    onlyBinary: options.no_build?.map(parseProjectName),
    noBinary: options.no_binary?.map(parseProjectName),
  };
  const inputs = root.requires ?? [];
  const resolution = await unlessUnsolvable(resolveAt(index.url, inputs, given));
  expect(resolution !== undefined).toBe(OTHERWISE_SOLVABLE[name] ?? expected.satisfiable);
  if (!resolution) return;

  const pins = await pinsOf(resolution);
  if (expected.packages) {
    expect(pins).toEqual(
      Object.entries(expected.packages)
        .map(([project, version]) => `${project}==${version}`)
        .sort(),
    );
  }
  const wheels = await Promise.all(releases.map(({ spec }) => buildWheel(spec)));
  const metadata = wheels.map((wheel) => parseMetadata(wheel.metadata!, wheel.filename));
  for (const sample of samplesOf(environment)) {
    const installed = pinsIn(sample, resolution).map(
      (pin) => metadata.find((release) => release.name === pin.name && release.version.key === pin.version.key)!,
    );
    expect(faultOf(installed, inputs.map(parseRequirement), sample)).toBeUndefined();
    if (SEVERAL_ANSWERS.test(name)) continue;
    expect(installed.map((release) => `${release.name}==${release.version.text}`)).toEqual(observedPins(name, sample));
  }
  expectUsableTags(resolution, USABLE_TAGS[name] ?? {});
  expect(await pinsOf(resolveAt(index.url, inputs, { ...given, preferences: resolution.pins }))).toEqual(pins);
}

describe("the packse scenarios", () => {
  if (!existsSync(PACKSE)) return test.skip("need the folder ../shared/conformance, which is absent");
  const paths = readdirSync(new URL("scenarios/", PACKSE), { recursive: true, encoding: "utf8" });
  return test.each(paths.filter((path) => path.endsWith(".toml")).sort())("%s", runScenario);
});
