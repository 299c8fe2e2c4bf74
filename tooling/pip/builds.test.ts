import { readdirSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { zeroOutputs } from "../cache/damage.js";
import { PythonIndex } from "../e2e/python-index.js";
import { Folder, lines, packSdist, staticSdist } from "./folder.js";
import { managedPip } from "./pip.js";

/** Answers from `metadata.txt`, which may hold Python expressions in braces, and needs `late` once it has been asked. */
const BACKEND = `
import os, pathlib, sys, zipfile

def get_requires_for_build_wheel(config_settings=None):
    return ["late"]

def build_wheel(folder, config_settings=None, metadata_directory=None):
    import late
    text = "Metadata-Version: 2.1\\n" + eval("f" + repr(open("metadata.txt").read()))
    stem = "-".join(line.split(": ")[1] for line in text.splitlines()[1:3])
    name = stem + "-py3-none-any.whl"
    with zipfile.ZipFile(os.path.join(folder, name), "w") as wheel:
        wheel.writestr(stem + ".dist-info/METADATA", text)
        wheel.writestr(stem + ".dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n")
        wheel.writestr(stem + ".dist-info/RECORD", "")
    return name
`;

function source(name: string, requires: readonly string[], buildRequires = ["backend"]): Record<string, string> {
  return {
    "pyproject.toml": `[build-system]\nrequires = ${JSON.stringify(buildRequires)}\nbuild-backend = "backend"`,
    "metadata.txt": lines(`Name: ${name}`, "Version: 1.0", ...requires.map((text) => `Requires-Dist: ${text}`)),
  };
}

function under(folder: string, files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}

let index: PythonIndex;
let cache: Folder;
beforeAll(async () => {
  index = await PythonIndex.start([
    { name: "backend", files: { "backend.py": BACKEND } },
    ...["late", "a", "b", "minor11", "minor12"].map((name) => ({ name })),
    packSdist("dynamic", "1.0", source("dynamic", ["minor{sys.version_info[1]}"])),
    packSdist("helper", "1.0", source("helper", [])),
    packSdist("nested", "1.0", source("nested", ["a"], ["backend", "helper"])),
    packSdist("ouroboros", "1.0", source("ouroboros", [], ["backend", "ouroboros"])),
    packSdist("broken", "1.0", source("broken", ["{print('about to fail') or 1 / 0}"])),
    staticSdist("plain", "1.0"),
    packSdist("needy", "1.0", source("needy", [], ["backend>=7"])),
  ]);
  cache = await Folder.create({}, { cache: "shared" });
});
afterAll(async () => {
  await cache[Symbol.asyncDispose]();
  await index[Symbol.asyncDispose]();
});

test("an sdist is built once, by the Python that it is locked for", async () => {
  await using folder = await Folder.create({ "in.txt": "dynamic" }, { index, cache });
  const first = await folder.run("in.txt");
  expect(first.stderr).toContain("Building dynamic-1.0.tar.gz\n");
  expect(first.stdout).toMatch(/^minor11==1.0 +# dynamic$/m);
  expect(await folder.run("in.txt --offline")).toEqual({ status: 0, stdout: first.stdout, stderr: "" });
  expect(await folder.pins("in.txt --python-version 3.12")).toContain("minor12==1.0");
  const input = `${index.origin}/files/dynamic-1.0.tar.gz`;
  expect(await folder.pins("- --python-version 3.12", { input })).toContain("minor12==1.0");
});

test("a build requirement that has only an sdist is built too, unless it needs itself", async () => {
  await using folder = await Folder.create({}, { index, cache });
  expect(await folder.pins("- --jobs 1", { input: "nested" })).toEqual(["a==1.0", "nested==1.0"]);
  expect(await folder.failure("-", 1, { input: "ouroboros" })).toContain("is needed to build itself");
});

test("a built requirement that is damaged in the cache is built again", async () => {
  const files = under("lib", source("lib", ["a"], ["backend", "helper"]));
  await using folder = await Folder.create(files, { index, cache: "shared" });
  expect(await folder.pins("lib")).toEqual(["a==1.0"]);
  zeroOutputs(folder.files);
  await folder.files.write("lib/metadata.txt", source("lib", ["b"])["metadata.txt"]!);
  expect(await folder.pins("lib")).toEqual(["b==1.0"]);
});

test("a failure shows what the backend printed, or which build requirement is missing", async () => {
  await using folder = await Folder.create({}, { index, cache });
  const report = await folder.failure("-", 1, { input: "broken" });
  expect(report).toMatch(/`broken-1.0.tar.gz` could not be built.*about to fail.*ZeroDivisionError.*--only-binary/s);
  expect(await folder.failure("-", 1, { input: "needy" })).toContain("could not be built: it needs backend>=7");
});

test("a folder is built from a copy, again only after an edit, and in place without the sandbox", async () => {
  const files = under(
    "lib",
    source("lib", ["{open('left.txt', 'w') and 'a'}", "near @ {pathlib.Path('../near').resolve().as_uri()}"]),
  );
  await using folder = await Folder.create({ ...files, ...under("near", source("near", [])) }, { index, cache });
  expect(await folder.compile("lib")).toBe(lines("a==1.0 # lib/pyproject.toml", "./near # lib/pyproject.toml"));
  expect(folder.files.exists("lib/left.txt")).toBe(false);
  expect((await folder.run("lib")).stderr).toBe("");

  await folder.files.write("outside.txt", "b");
  await folder.files.write("lib/metadata.txt", source("lib", ["{open('../outside.txt').read()}"])["metadata.txt"]!);
  expect(await folder.failure("lib")).toContain("FileNotFoundError");
  expect(await folder.pins("lib --no-sandbox")).toEqual(["b==1.0"]);
});

test("a backend in the tree gets --config-settings, and sees none of the caller's variables", async () => {
  const files = {
    ...source("lib", ["{config_settings['pick']}", "{os.environ.get('LEAK', 'a')}"]),
    "pyproject.toml": '[build-system]\nrequires = []\nbuild-backend = "own"\nbackend-path = ["tools"]',
    "tools/own.py": BACKEND,
  };
  await using folder = await Folder.create(under("lib", files), { index, cache, env: { LEAK: "absent" } });
  expect(await folder.compile("-", { input: "./lib --config-settings pick=b" })).toBe(
    lines("a==1.0 # lib", "b==1.0 # lib", "./lib \\", "    --config-settings=pick=b", "    # <stdin>"),
  );
});

test("a project with a dynamic version is built only when something needs it, and no index is asked for it", async () => {
  const plugins = [
    { name: "plugin", requires: ["app"] },
    { name: "plugin", version: "0.9" },
  ];
  await using other = await PythonIndex.start([...index.files.values(), ...plugins]);
  const project = (needs: string): string =>
    `${source("app", [])["pyproject.toml"]}\n[project]\nname = "app"\ndynamic = ["version"]\ndependencies = ["${needs}"]`;
  await using folder = await Folder.create(
    { ...source("app", ["plugin"]), "pyproject.toml": project("a") },
    { index: other, cache },
  );
  expect((await folder.run(".")).stderr).toBe("");
  expect((await folder.run("- --source .", { input: "a" })).stderr).toBe("");
  await folder.files.write("pyproject.toml", project("plugin"));
  expect(await folder.pins(".")).toEqual(["app==1.0", "plugin==1.0"]);
  expect(other.requests).not.toContain("/simple/app/");
});

test("--wheel-dir has what pip needs to build an sdist offline", async () => {
  await using folder = await Folder.create({ "in.txt": "dynamic" }, { index, cache });
  await folder.compile("in.txt -o lock.txt --wheel-dir saved");
  expect(readdirSync(folder.files.path("saved")).map((name) => name.split("-")[0])).toEqual([
    "backend",
    "dynamic",
    "late",
    "minor11",
  ]);
  const { status, stderr } = await folder.run("- --wheel-dir other", { input: "plain" });
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining("warning: `other` may lack what building `plain` needs"),
  ]);
  const pip = await managedPip(folder);
  expect(await pip("install -r lock.txt --find-links saved --no-index")).toContain(
    "Successfully installed dynamic-1.0",
  );
});

test("real setuptools builds a setup.py, a published sdist, and a version from git tags", async () => {
  const script =
    "from setuptools import setup\nsetup(name='legacy', version='1.2', install_requires=['docopt==0.6.2'], extras_require={'x': ['six==1.16.0']})";
  const tagged =
    '[build-system]\nrequires = ["setuptools", "setuptools-scm"]\nbuild-backend = "setuptools.build_meta"\n[project]\nname = "tagged"\ndynamic = ["version"]\n[tool.setuptools_scm]';
  const env = {
    PIP_NO_INDEX: undefined,
    PIP_INDEX_URL: process.env.PIP_INDEX_URL,
    PIP_CONFIG_FILE: process.env.PIP_CONFIG_FILE,
  };
  await using folder = await Folder.create(
    { "legacy/setup.py": script, "tagged/pyproject.toml": tagged },
    { cache, env },
  );
  expect(await folder.compile("legacy/setup.py --extra x")).toBe(
    lines("docopt==0.6.2 # legacy/setup.py (==0.6.2)", "six==1.16.0 # legacy/setup.py (==1.16.0)"),
  );
  folder.commit("tagged");
  folder.git("tagged", "tag", "v2.5.0");
  expect(await folder.pins("- --source tagged", { input: "tagged" })).toEqual(["tagged==2.5.0"]);
  folder.commit("tagged");
  const { stdout } = await folder.run("- --json", { input: `git+file://${folder.files.path("tagged")}` });
  expect(stdout).toMatch(/"version":"2\.5\.1\.dev1\+g[0-9a-f]+"/);
});

test("a backend gets a project's manifests in plain UTF-8", async () => {
  const files = under("lib", source("lib", ["{open('setup.cfg', encoding='ascii').read()[-1]}"]));
  await using folder = await Folder.create(files, { index, cache });
  await folder.files.write("lib/setup.cfg", Buffer.from("\ufeff[tool]\nneeds = b", "utf16le"));
  expect(await folder.pins("lib")).toEqual(["b==1.0"]);
});
