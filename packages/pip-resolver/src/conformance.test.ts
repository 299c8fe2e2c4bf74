import { existsSync, readFileSync } from "node:fs";
import { RbsError } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { evaluateMarker, formatMarker, type MarkerEnvironment, parseMarker } from "./marker.js";
import { normalizeName, parseProjectName } from "./name.js";
import { formatRequirement, parseRequirement } from "./requirement.js";
import { tryParseSdistFilename } from "./sdist-filename.js";
import { filterVersions, parseSpecifiers, satisfies } from "./specifier.js";
import { platformTags, supportedTags } from "./tags.js";
import type { MajorMinor, PythonTarget, TargetSystem } from "./target.js";
import { compareVersions, isPreRelease, parseVersion } from "./version.js";
import { parseWheelFilename } from "./wheel-filename.js";
import { WheelSelector } from "./wheel-selection.js";

const VECTORS = new URL("../../../../shared/conformance/python/vectors/", import.meta.url);

function load<Contents>(name: string): Contents {
  return JSON.parse(readFileSync(new URL(`${name}.json`, VECTORS), "utf8")) as Contents;
}

function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RbsError) return undefined;
    throw error;
  }
}

/** Each case must have the fields that `answer` gives. One that `answer` refuses must be marked as invalid. */
function check<Case = { input: string }>(name: string, answer: (item: Case) => object | undefined): void {
  const { cases } = load<{ cases: (Case & { valid?: boolean; loose?: string })[] }>(name);
  expect(cases.length).toBeGreaterThan(0);
  for (const item of cases) {
    const fields = unlessRefused(() => answer(item));
    if (item.loose) continue;
    const label = JSON.stringify(item).slice(0, 200);
    expect.soft(fields !== undefined, label).toBe(item.valid ?? true);
    if (fields && item.valid !== false) expect.soft({ ...item, ...fields }, label).toEqual(item);
  }
}

type TargetCase = Record<"id" | "python" | "abi" | "os" | "arch", string> &
  Partial<Record<"glibc" | "musl" | "macos", string>>;

function targetOf({ python, abi, os, arch, glibc, musl, macos }: TargetCase): PythonTarget {
  const [major = 0, minor = 0] = (glibc ?? musl ?? macos ?? "").split(".").map(Number);
  const version: MajorMinor = [major, minor];
  const system: TargetSystem =
    os === "linux"
      ? { os, arch, libc: musl ? "musl" : "glibc", libcVersion: version }
      : os === "macos"
        ? { os, arch, version }
        : { os: "windows", arch: arch === "win32" ? "x86" : arch.replace("win_", "") };
  return { implementation: abi.startsWith("pypy") ? "pypy" : "cpython", version: parseVersion(python), abi, system };
}

describe.skipIf(!existsSync(VECTORS))("the packaging vectors (skipped without ../shared)", () => {
  test("names", () => check("names", ({ input }) => ({ canonical: parseProjectName(input) })));

  test("versions", () =>
    check("versions", ({ input }) => {
      const version = parseVersion(input);
      return {
        normalized: version.text,
        epoch: String(version.epoch),
        release: version.release.map(String),
        pre: version.pre ? [version.pre.phase, String(version.pre.number)] : null,
        post: version.post?.toString() ?? null,
        dev: version.dev?.toString() ?? null,
        local: version.local?.join(".") ?? null,
        is_prerelease: isPreRelease(version),
      };
    }));

  test("version order", () =>
    check<{ a: string; b: string }>("version-order", ({ a, b }) => ({
      cmp: compareVersions(parseVersion(a), parseVersion(b)),
    })));

  test("specifiers", () => {
    const { probes } = load<{ probes: string[] }>("specifiers");
    check("specifiers", ({ input }) => {
      const specifiers = parseSpecifiers(input);
      return { matches: probes.filter((probe) => satisfies(parseVersion(probe), specifiers)) };
    });
  });

  test("the default rule for pre-releases", () =>
    check<{ specifier: string; candidates: string[] }>("specifier-filter", ({ specifier, candidates }) => ({
      kept: filterVersions(candidates.map(parseVersion), parseSpecifiers(specifier)).map(({ text }) => text),
    })));

  test("markers, as written and as printed", () => {
    const { environments } = load<{ environments: { values: MarkerEnvironment }[] }>("markers");
    for (const parse of [parseMarker, (text: string) => parseMarker(formatMarker(parseMarker(text)))]) {
      check<{ input: string; extra?: string }>("markers", ({ input, extra = "" }) => {
        const marker = parse(input);
        const results = environments.map(
          ({ values }) => unlessRefused(() => evaluateMarker(marker, values, normalizeName(extra))) ?? "error",
        );
        return { results };
      });
    }
  });

  test("requirements", () =>
    check<{ input: string; marker?: string | null }>("requirements", ({ input, marker }) => {
      const requirement = parseRequirement(input);
      const printed = requirement.marker ? formatMarker(requirement.marker) : null;
      expect(parseRequirement(formatRequirement(requirement)).specifiers).toEqual(requirement.specifiers);
      return {
        name: requirement.writtenName,
        canonical_name: requirement.name,
        extras: requirement.extras,
        specifiers: requirement.specifiers.map(({ text }) => text).sort(),
        url: requirement.url ?? null,
        marker: marker && printed === formatMarker(parseMarker(marker)) ? marker : printed,
      };
    }));

  test("wheel file names", () =>
    check("wheel-filenames", ({ input }) => {
      const { name, version, build, tags } = parseWheelFilename(input);
      return { name, version: version.text, build: build ?? null, tags: tags.toSorted() };
    }));

  test("sdist file names", () =>
    check("sdist-filenames", ({ input }) => {
      const sdist = tryParseSdistFilename(input);
      return sdist && { name: sdist.name, version: sdist.version.text };
    }));

  test("tags", () =>
    check<TargetCase>("tags", (item) => ({
      platforms: platformTags(targetOf(item).system),
      tags: supportedTags(targetOf(item)),
    })));

  test("wheel selection", () => {
    const { cases } = load<{ cases: TargetCase[] }>("tags");
    const selectors = new Map(cases.map((item) => [item.id, new WheelSelector(targetOf(item))]));
    check<{ target: string; files: string[] }>("wheel-selection", ({ target, files }) => ({
      best: selectors.get(target)!.select(files, parseWheelFilename)[0] ?? null,
    }));
  });
});
