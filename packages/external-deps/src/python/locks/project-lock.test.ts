import { type Platform, RbsError, renderDiagnostic } from "@rbs/base";
import { cpythonTarget, defaultSystem, formatRequirement, markerEnvironment } from "@rbs/pip-resolver";
import { describe, expect, test } from "vitest";
import type { UserFiles } from "../../ecosystem.js";
import { describeLocked, type Lock, lockedFor } from "../lock.js";
import { isProjectLock, type LockSelection, readProjectLock } from "./project-lock.js";

const COMMIT = "c".repeat(40);

function read(text: string, selection: Partial<LockSelection> = {}, pyproject?: string): Lock {
  const byPath = (path: string) => ({ path, bytes: pyproject === undefined ? undefined : Buffer.from(pyproject) });
  const files = { root: "/shop", byPath } as UserFiles;
  const file = { path: "py/the.lock", bytes: Buffer.from(text) };
  return readProjectLock(file, { groups: undefined, extras: undefined, ...selection }, files);
}

function pins(lock: Lock, python = "3.12.0", platform: Platform = "linux-amd64"): string {
  const environment = markerEnvironment(cpythonTarget(python, defaultSystem(platform)));
  const lines = [...lock.packages.keys()].sort().flatMap((name) => lockedFor(lock, name, environment) ?? []);
  return lines.map(describeLocked).join(", ");
}

function refusal(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof RbsError) return renderDiagnostic(error);
    throw error;
  }
  throw new Error("it was not refused");
}

test("a lock is known by its name or by its text", () => {
  expect(["a/uv.lock", "poetry.lock", "pylock.dev.toml"].map((path) => isProjectLock(path, undefined))).not.toContain(
    false,
  );
  expect(isProjectLock("linux.lock", Buffer.from("version = 1\r\n[[package]]\r\n"))).toBe(true);
  expect(isProjectLock("requirements.lock", Buffer.from("flask==3.0\n"))).toBe(false);
});

describe("uv.lock", () => {
  const entry = (name: string, version: string, rest = ""): string =>
    `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = { registry = "https://example.org/simple" }\n${rest}\n`;
  const app = (rest: string, head = ""): string =>
    `version = 1\n${head}\n[[package]]\nname = "app"\nversion = "1"\nsource = { editable = "." }\n${rest}\n`;

  test("a marker holds on the way down, through cycles and forks", () => {
    const lock = read(
      app(`dependencies = [
  { name = "console", marker = "sys_platform == 'win32'" },
  { name = "arrays", version = "1", marker = "python_full_version < '3.11'" },
  { name = "arrays", version = "2", marker = "python_full_version >= '3.11'" },
]`) +
        entry("console", "1", 'dependencies = [{ name = "colors" }]') +
        entry("colors", "1", 'dependencies = [{ name = "console" }]') +
        entry(
          "arrays",
          "1",
          `resolution-markers = ["python_full_version < '3.11'"]\ndependencies = [{ name = "shim" }]`,
        ) +
        entry("arrays", "2", `resolution-markers = ["python_full_version >= '3.11'"]`) +
        entry("shim", "1") +
        entry("unused", "1"),
    );
    expect(pins(lock)).toBe("app @ ./py, arrays==2");
    expect(pins(lock, "3.10.0", "windows-amd64")).toBe("app @ ./py, arrays==1, colors==1, console==1, shim==1");
  });

  test("groups and extras are chosen, and conflicting ones exclude each other", () => {
    const text =
      app(
        `dependencies = [{ name = "vision" }]
[package.optional-dependencies]
cpu = [{ name = "tensor", version = "1+cpu" }]
gpu = [{ name = "tensor", version = "1+gpu" }]
[package.dev-dependencies]
dev = [{ name = "checker" }]
docs = [{ name = "pages" }]`,
        'conflicts = [[{ package = "app", extra = "cpu" }, { package = "app", extra = "gpu" }]]',
      ) +
      entry(
        "vision",
        "1",
        `dependencies = [{ name = "tensor", version = "1+gpu", marker = "extra == 'extra-3-app-gpu'" }]`,
      ) +
      ["tensor 1+cpu", "tensor 1+gpu", "checker 1", "pages 1"]
        .map((pin) => entry(...(pin.split(" ") as [string, string])))
        .join("");
    expect(pins(read(text))).toBe("app @ ./py, checker==1, vision==1");
    expect(pins(read(text, {}, '[tool.uv]\ndefault-groups = ["docs"]'))).toBe("app @ ./py, pages==1, vision==1");
    expect(pins(read(text, { groups: ["*"], extras: ["CPU"] }))).toContain("checker==1, pages==1, tensor==1+cpu");
    const needs = (extra: string) =>
      read(text, { extras: [extra] })
        .packages.get("vision")![0]!
        .listing!.requires!.map(formatRequirement);
    expect([needs("cpu"), needs("gpu")]).toEqual([[], ["tensor"]]);
    expect(refusal(() => read(text, { extras: ["*"] }))).toContain(
      "the extra `cpu` and the extra `gpu` exclude each other",
    );
    expect(refusal(() => read(text, { groups: ["doc"] }))).toContain("did you mean `docs`?");
  });

  test("every kind of source has an address", () => {
    const sources = {
      a: `git = "https://example.org/a.git?subdirectory=sub%2Fa&tag=v1#${COMMIT}"`,
      b: 'url = "https://example.org/b.zip", subdirectory = "b"',
      c: 'path = "../vendor/c-1-py3-none-any.whl"',
      d: 'directory = "../../d"',
    };
    const edges = Object.keys(sources).map((name) => `{ name = "${name}" }`);
    const entries = Object.entries(sources).map(
      ([name, source]) => `[[package]]\nname = "${name}"\nversion = "1"\nsource = { ${source} }\n`,
    );
    expect(pins(read(app(`dependencies = [${edges.join(", ")}]`) + entries.join(""))).split(", ")).toEqual([
      `a @ git+https://example.org/a.git@${COMMIT}#subdirectory=sub/a`,
      "app @ ./py",
      "b @ https://example.org/b.zip#subdirectory=b",
      "c @ ./vendor/c-1-py3-none-any.whl",
      "d @ ../d",
    ]);
  });

  test.each([
    ["version = 2", "the format is version 2"],
    ["version = 1\n<<<<<<< ours", "has an unresolved merge conflict"],
    ["version = [", "is not valid TOML"],
    ['[metadata]\nlock_version = "4.5"', "is not a lock of uv or Poetry"],
    [app('dependencies = [{ name = "lost" }]'), "`app` needs `lost`, which `py/the.lock` does not have"],
    [app("dependencies = [3]"), "`dependencies` must hold tables"],
    [app('dependencies = [{ name = "a" }]') + entry("a", "one"), "py/the.lock:9"],
  ])("%j is refused", (text, message) => {
    expect(refusal(() => read(text))).toContain(message);
  });
});

describe("poetry.lock", () => {
  const entry = (name: string, rest: string): string => `[[package]]\nname = "${name}"\nversion = "1"\n${rest}\n`;
  const ending = (format: string): string =>
    `[extras]\npg = ["driver (>=1)"]\n[metadata]\nlock-version = "${format}"\ncontent-hash = "0"\n`;

  test("2.1 has groups, and markers for each", () => {
    const text =
      entry("colors", `groups = ["main", "dev"]\nmarkers = {main = "sys_platform == 'win32'"}`) +
      entry("driver", `optional = true\ngroups = ["main"]\nmarkers = "extra == 'pg'"`) +
      entry("pages", 'groups = ["docs"]') +
      entry(
        "tool",
        `groups = ["dev"]\n[package.source]\ntype = "git"\nurl = "git@example.org:t.git"\nresolved_reference = "${COMMIT}"`,
      ) +
      ending("2.1");
    const tool = `tool @ git+ssh://example.org/t.git@${COMMIT}`;
    expect(read(text).packages.get("tool")![0]!.url).toBe(`git+ssh://git@example.org/t.git@${COMMIT}`);
    expect(pins(read(text))).toBe(`colors==1, pages==1, ${tool}`);
    expect(pins(read(text, {}, "[tool.poetry.group.docs]\noptional = true"))).toBe(`colors==1, ${tool}`);
    expect(pins(read(text, { groups: [], extras: ["pg"] }))).toBe("driver==1");
  });

  test("in 1.1, an extra brings what it reaches, and hashes stand at the end", () => {
    const text =
      entry("driver", 'category = "main"\noptional = true\n[package.dependencies]\nPool = "*"\nabsent = "*"') +
      entry("pool", 'category = "main"\noptional = true') +
      entry("checker", 'category = "dev"\noptional = false') +
      `${ending("1.1")}[metadata.files]\nchecker = [{file = "checker-1.tar.gz", hash = "sha256:${"a".repeat(64)}"}]`;
    expect(read(text).packages.get("checker")![0]!.hashes).toEqual([{ algorithm: "sha256", digest: "a".repeat(64) }]);
    expect(pins(read(text))).toBe("checker==1");
    const lock = read(text, { groups: [], extras: ["pg"] });
    expect(pins(lock)).toBe("driver==1, pool==1");
    expect(lock.packages.get("driver")![0]!.listing!.requires!.map(formatRequirement)).toEqual(["pool"]);
  });
});

test("a pylock.toml's markers may name groups and extras", () => {
  const entry = (name: string, marker: string): string =>
    `[[packages]]\nname = "${name}"\nversion = "1"\nmarker = "${marker}"\n`;
  const text =
    'lock-version = "1.0"\nextras = ["pg"]\ndependency-groups = ["dev"]\ndefault-groups = ["default"]\n' +
    entry("base", "'default' in dependency_groups") +
    entry("checker", "'dev' in dependency_groups and python_version >= '3.12'") +
    entry("driver", "'pg' in extras") +
    entry("lite", "'pg' not in extras");
  expect(pins(read(text))).toBe("base==1, lite==1");
  expect(pins(read(text, { groups: ["dev"], extras: ["pg"] }))).toBe("base==1, checker==1, driver==1");
  expect(pins(read(text, { groups: ["dev"] }), "3.11.0")).toBe("base==1, lite==1");
  expect(refusal(() => read(text, { extras: ["mysql"] }))).toContain("it records pg");
  expect(refusal(() => read('lock-version = "2.0"'))).toContain("only version 1");
});
