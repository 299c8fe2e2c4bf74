import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildSdist, buildWheel, PythonIndex } from "../../../../tooling/e2e/python-index.js";
import {
  failureOf,
  type Given,
  lines,
  metadataOf,
  newFolder,
  pinsOf,
  type Releases,
  resolveAt,
  resolveFrom,
  universal,
  wheelsOf,
} from "../../test/resolving.js";
import { parseMarker } from "../marker.js";
import { parseProjectName } from "../name.js";
import { formatRequirement } from "../requirement.js";
import type { Demand, Preference, ResolveRequest } from "./api.js";

const A = parseProjectName("a");
const B = parseProjectName("b");
const TWO_OF_EACH: Releases = { "a 1": ["b"], "a 2": ["b"], "b 1": [], "b 2": [] };

function pins(...args: Parameters<typeof resolveFrom>): Promise<string[]> {
  return pinsOf(resolveFrom(...args));
}

function kept(...releases: string[]): Preference[] {
  return releases.map((release) => metadataOf(release));
}

function demandText({ by, requirement, viaConstraints }: Demand): string {
  const maker = by.kind === "release" ? `${by.name}${by.extra ? `[${by.extra}]` : ""}` : `${by.kind} ${by.origin.line}`;
  return `${maker}: ${formatRequirement(requirement)}${viaConstraints ? " (via constraints)" : ""}`;
}

describe("inputs that have broken other tools", () => {
  test("names and extras are normalised on both sides", async () => {
    const requires = ['pg-driver ; extra == "pg_async"', 'other-driver ; extra == "other"'];
    const files = [
      { name: "Store.Kit", extras: ["pg_async", "other"], requires },
      { name: "pg_driver" },
      { name: "other-driver" },
    ];
    const resolution = await resolveFrom(files, ["STORE_kit[PG-Async]==1.0", "store-kit"]);
    expect(await pinsOf(resolution)).toEqual(["pg-driver==1.0", "store-kit==1.0"]);
    expect(resolution.pins[1]!.extras).toEqual(["pg-async"]);
  });

  test("local versions", async () => {
    const releases = {
      "tensor 2.0.0": [],
      "tensor 2.0.0+cpu": [],
      "tensor 2.0.0+cu118": [],
      "vision 0.15.1+cu118": ["tensor==2.0.0"],
    };
    const exact = ["tensor==2.0.0+cu118", "vision==0.15.1+cu118"];
    expect(await pins(releases, exact)).toEqual(exact);
    expect(await pins(releases, ["tensor==2.0.0+cpu", "vision"])).toEqual(["tensor==2.0.0+cpu", exact[1]]);
    expect(await pins(releases, ["tensor==2.0.0"])).toEqual([exact[0]]);
    expect((await failureOf(resolveFrom(releases, ["tensor>2.0.0"]))).code).toBe("NO_SOLUTION");
  });

  test("a cycle", async () => {
    const releases = { "host 1.0": ["plug-a", "plug-b"], "plug-a 1.0": ["host>=1"], "plug-b 1.0": ["plug-a"] };
    expect(await pins(releases, ["plug-b"])).toEqual(["host==1.0", "plug-a==1.0", "plug-b==1.0"]);
  });

  test.each(["cli", "cli==2.0"])("a dependency that pins a pre-release, from `%s`", async (input) => {
    const releases = {
      "cli 1.0": [],
      "cli 2.0": ["sql==4.0b8", "util"],
      "sql 3.0": [],
      "sql 4.0b8": [],
      "util 1.0": [],
      "util 2.0rc1": [],
    };
    expect(await pins(releases, [input])).toEqual(["cli==2.0", "sql==4.0b8", "util==1.0"]);
  });
});

describe("constraints and overrides", () => {
  test("a constraint limits a project without calling for it", async () => {
    const constraints = lines("constraints.txt", ["b<2", "absent==1", 'a<2 ; os_name == "nt"']);
    const resolution = await resolveFrom(TWO_OF_EACH, ["a"], { constraints });
    expect(await pinsOf(resolution)).toEqual(["a==2", "b==1"]);
    expect(resolution.pins[1]!.demands.map(demandText)).toEqual(["a: b", "constraint 1: b<2 (via constraints)"]);
  });

  test("a solved constraint acts through its dependencies, and stays out of the result", async () => {
    const releases = { ...TWO_OF_EACH, "lint 1": ["a<2", "only-lint"], "lint 2": [], "only-lint 1": [] };
    const resolution = await resolveFrom(releases, ["a"], { solvedConstraints: lines("test.txt", ["lint<2"]) });
    expect(await pinsOf(resolution)).toEqual(["a==1", "b==2"]);
    expect(resolution.pins[0]!.demands.map(demandText)).toEqual(["input 1: a", "lint: a<2 (via constraints)"]);
  });

  test("an override replaces requirements where they apply, and adds none", async () => {
    const releases = { "a 1": ["b<2", 'c ; os_name == "nt"'], "b 1": [], "b 2": [], "c 1": [] };
    const resolution = await resolveFrom(releases, ["a"], { overrides: lines("overrides.txt", ["b>=2", "c==1"]) });
    expect(await pinsOf(resolution)).toEqual(["a==1", "b==2"]);
    expect(resolution.pins[1]!.demands.map(demandText)).toEqual(["a: b<2", "override 1: b>=2"]);
    expect(await pins(releases, ["a"], { overrides: lines("overrides.txt", ['b ; os_name == "none"']) })).toEqual([
      "a==1",
    ]);
  });
});

describe("the choice of a release", () => {
  test("earlier pins are kept while they fit, unless they are upgraded", async () => {
    const preferences = kept("a 1", "b 1");
    expect(await pins(TWO_OF_EACH, ["a"], { preferences })).toEqual(["a==1", "b==1"]);
    expect(await pins(TWO_OF_EACH, ["a>1"], { preferences })).toEqual(["a==2", "b==1"]);
    expect(await pins(TWO_OF_EACH, ["a"], { preferences, upgrade: [B] })).toEqual(["a==1", "b==2"]);
    expect(await pins(TWO_OF_EACH, ["a"], { preferences, upgrade: "all" })).toEqual(["a==2", "b==2"]);
    expect(await pins(TWO_OF_EACH, ["a"], { preferences: kept("a 1.5") })).toEqual(["a==2", "b==2"]);
  });

  test("only the user's specifier or flag prefers a pre-release", async () => {
    const releases = { "a 1": ["b>=1rc1"], "b 1": [], "b 2rc1": [] };
    expect(await pins(releases, ["a"])).toEqual(["a==1", "b==1"]);
    expect(await pins(releases, ["b>=1rc1"])).toEqual(["b==2rc1"]);
    expect(await pins(releases, ["a"], { preReleases: "allow" })).toEqual(["a==1", "b==2rc1"]);
  });

  test("a yanked release is taken only if pinned or kept, with a warning", async () => {
    const files = [
      { name: "a", version: "1" },
      { ...(await buildWheel({ name: "a", version: "2" })), yanked: "it leaks" },
    ];
    expect(await pins(files, ["a"])).toEqual(["a==1"]);
    expect((await resolveFrom(files, ["a==2"])).warnings).toEqual(["a 2 was yanked: it leaks"]);
    expect(await pins(files, ["a"], { preferences: kept("a 2") })).toEqual(["a==2"]);
  });

  test("a project that is named for one kind of file is exempt from `all` for the other", async () => {
    const files = [{ name: "a", version: "1" }, buildSdist({ name: "a", version: "2" }), { name: "a", version: "3" }];
    expect(await pins(files, ["a<3"], { onlyBinary: "all" })).toEqual(["a==1"]);
    expect(await pins(files, ["a"], { onlyBinary: "all", noBinary: [A] })).toEqual(["a==2"]);
    expect(await pins(files, ["a"], { noBinary: "all", onlyBinary: [A] })).toEqual(["a==3"]);
  });

  test("files that are too new, or have no time, are left out", async () => {
    const dated = async (version: string, uploadTime?: string, tag = "py3-none-any") => ({
      ...(await buildWheel({ name: "a", version, tag })),
      uploadTime,
    });
    const files = [
      dated("1", "2020-01-01T00:00:00Z"),
      dated("1", "2022-01-01T00:00:00Z", "cp312-none-any"),
      dated("2", "2022-01-01T00:00:00Z"),
      dated("3"),
    ];
    await using index = await PythonIndex.start(await Promise.all(files), { format: "json" });
    const resolution = await resolveAt(index.url, ["a"], { excludeNewer: Date.UTC(2021, 0) });
    expect(resolution.pins[0]!.files.map(({ filename }) => filename)).toEqual(["a-1-py3-none-any.whl"]);
  });

  test("a pin lists the target's best file first, and marks those that it cannot use", async () => {
    const tags = ["cp312-cp312-win_amd64", "py3-none-any", "cp312-cp312-manylinux2014_x86_64"];
    const resolution = await resolveFrom(
      [buildSdist({ name: "a" }), ...tags.map((tag) => ({ name: "a", tag }))],
      ["a[typo]"],
    );
    expect(resolution.pins[0]!.files.map(({ filename, usable }) => [filename, usable])).toEqual([
      [`a-1.0-${tags[2]}.whl`, true],
      [`a-1.0-${tags[1]}.whl`, true],
      ["a-1.0.tar.gz", true],
      [`a-1.0-${tags[0]}.whl`, false],
    ]);
    expect(resolution.warnings).toEqual(["a 1.0 has no extra `typo`"]);
  });

  test("a Requires-Python that only the metadata has still counts", async () => {
    const hidden = {
      ...(await buildWheel({ name: "a", version: "2", requiresPython: ">=3.13" })),
      requiresPython: undefined,
    };
    expect(await pins([{ name: "a", version: "1" }, hidden], ["a"])).toEqual(["a==1"]);
  });
});

describe("sources", () => {
  const solution = [metadataOf("a 1", ["b"]), metadataOf("b 1")].map((metadata) => ({ metadata, file: "old.txt" }));
  const readDirect: ResolveRequest["readDirect"] = async ({ name, url }) => ({
    metadata: metadataOf(`${name} ${url!.at(-1)}`, name === "app" ? ["b @ https://example.org/b7"] : []),
  });

  test("a local project is the only candidate for its name", async () => {
    const localProjects = [{ name: B, metadata: async () => metadataOf("b 0.1"), path: "libs/b" }];
    expect(await pins(TWO_OF_EACH, ["a"], { localProjects, solution })).toEqual(["a==1", "b==0.1"]);
    const { message } = await failureOf(resolveFrom(TWO_OF_EACH, ["b>=1"], { localProjects }));
    expect(message).toContain("b is the project at libs/b, whose version is 0.1");
  });

  test("a solution needs no index until it no longer fits", async () => {
    await using index = await PythonIndex.start(wheelsOf(TWO_OF_EACH));
    expect(await pinsOf(resolveAt(index.url, ["a"], { solution }))).toEqual(["a==1", "b==1"]);
    expect(index.requests).toEqual([]);
    expect(await pinsOf(resolveAt(index.url, ["a", "b>1"], { solution }))).toEqual(["a==1", "b==2"]);
    expect(await pinsOf(resolveAt(index.url, ["a"], { solution, upgrade: [A] }))).toEqual(["a==2", "b==1"]);
    expect(await pinsOf(resolveAt(undefined, ["a"], { solution, upgrade: "all" }))).toEqual(["a==1", "b==1"]);
  });

  test("links come before the index", async () => {
    const folder = newFolder();
    const { filename, bytes } = await buildWheel({ name: "b", version: "1.5" });
    writeFileSync(join(folder, filename), bytes);
    const given: Given = { settings: { findLinks: [folder] } };
    expect(await pins(TWO_OF_EACH, ["b"], given)).toEqual(["b==1.5"]);
    expect(await pins(TWO_OF_EACH, ["b>1.5"], given)).toEqual(["b==2"]);
  });

  test("an address wins over the index, even if it is found late", async () => {
    const releases = { ...TWO_OF_EACH, "late 1": ["app"] };
    const constraints = lines("constraints.txt", ["app @ https://example.org/app1"]);
    const resolution = await resolveFrom(releases, ["b", "late"], { readDirect, constraints });
    expect(await pinsOf(resolution)).toEqual(["app==1", "b==7", "late==1"]);
    expect(resolution.pins[1]!.source).toMatchObject({ kind: "direct", url: "https://example.org/b7" });
  });

  test("two addresses conflict, unless they are for different environments", async () => {
    const inputs = ["b @ https://me:secret@example.org/b1", "b @ https://example.org/b2"];
    const error = await failureOf(resolveAt(undefined, inputs, { readDirect }));
    expect(error.message).toContain("requirements.in:1 requires https://example.org/b1");
    const marked = [`${inputs[0]} ; os_name == "nt"`, `${inputs[1]} ; os_name != "nt"`];
    expect(await pinsOf(resolveAt(undefined, marked, { readDirect, environment: universal(">=3.9") }))).toEqual([
      'b==1 ; os_name == "nt"',
      'b==2 ; os_name != "nt"',
    ]);
  });

  test("a release from an index cannot bring in an address of its own", async () => {
    const releases = { "a 1": ["b @ https://example.org/b1"] };
    expect((await failureOf(resolveFrom(releases, ["a"], { readDirect }))).code).toBe("UNDECLARED_ADDRESS");
    expect(await pins(releases, ["a", "b @ https://example.org/b1"], { readDirect })).toEqual(["a==1", "b==1"]);
  });
});

describe("a universal lock", () => {
  const environment = universal(">=3.9");

  test("has the newest release for each Python, and ignores upper bounds", async () => {
    const files = [">=3.8", ">=3.10", ">=3.12,<3.13"].map((requiresPython, index) => ({
      name: "a",
      version: `${index + 1}`,
      requiresPython,
    }));
    expect(await pins(files, ["a"], { environment })).toEqual([
      'a==1 ; python_version < "3.10"',
      'a==2 ; python_version >= "3.10" and python_version < "3.12"',
      'a==3 ; python_version >= "3.12"',
    ]);
  });

  test("applies a constraint only where its marker holds", async () => {
    const constraints = lines("constraints.txt", ['b<2 ; python_version < "3.10"']);
    expect(await pins(TWO_OF_EACH, ["b"], { environment, constraints })).toEqual([
      'b==1 ; python_version < "3.10"',
      'b==2 ; python_version >= "3.10"',
    ]);
  });

  test("keeps an earlier pin wherever it still fits", async () => {
    const releases = { "a 1": ["b>1"], "b 1": [], "b 2": [] };
    expect(await pins(releases, ['a ; os_name == "nt"', "b"], { environment, preferences: kept("b 1") })).toEqual([
      'a==1 ; os_name == "nt"',
      'b==1 ; os_name != "nt"',
      'b==2 ; os_name == "nt"',
    ]);
  });

  test("finds a release with a wheel for each required environment", async () => {
    const files = [
      { name: "a", version: "1" },
      { name: "a", version: "2", tag: "py3-none-win_amd64" },
    ];
    const requiredEnvironments = [parseMarker('sys_platform == "darwin"')];
    expect(await pins(files, ["a"], { environment })).toEqual(["a==2"]);
    expect(await pins(files, ["a"], { environment: { ...environment, requiredEnvironments } })).toEqual(["a==1"]);
  });

  test("takes the plain version on platforms that a local build lacks", async () => {
    const files = [
      { name: "a", version: "1", tag: "py3-none-macosx_11_0_arm64" },
      { name: "a", version: "1+cpu", tag: "py3-none-linux_x86_64" },
    ];
    expect(await pins(files, ["a==1"], { environment })).toEqual([
      'a==1 ; sys_platform != "linux" or platform_machine != "x86_64"',
      'a==1+cpu ; sys_platform == "linux" and platform_machine == "x86_64"',
    ]);
  });
});
