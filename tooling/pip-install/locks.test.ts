import { expect, test } from "vitest";
import { type Distribution, PythonIndex } from "../e2e/python-index.js";
import { pythonPins } from "../pip-rules/project.js";
import { binary, buildRefusal, commit, PACKER, project, run, sdistOf, sourceOf, under } from "./project.js";

const start = (): Promise<PythonIndex> =>
  PythonIndex.start([
    PACKER,
    { name: "server", extras: ["fast"], requires: ["dropped", 'loop ; extra == "fast"'] },
    { name: "loop" },
    { name: "checker" },
    { name: "painter" },
    sdistOf("legacy"),
  ]);

const fileOf = (index: PythonIndex, name: string): Distribution =>
  [...index.files.values()].find((file) => file.name === name)!;

const hub = (name: string, lock: string, options = ""): string =>
  `pip_parse(name = "${name}", requirements_lock = "${lock}", ${options})\n`;

test("a uv.lock is read as it is, and its members are built from the workspace", async () => {
  await using index = await start();
  await using gone = await PythonIndex.start();
  gone.failWith = 404;
  const entry = (name: string, rest = "", origin = index.origin): string => {
    const { filename, sha256 } = fileOf(index, name);
    const file = `{ url = "${origin}/files/${filename}", hash = "sha256:${sha256}" }`;
    const files = filename.endsWith(".whl") ? `wheels = [${file}]` : `sdist = ${file}`;
    return `[[package]]\nname = "${name}"\nversion = "1.0"\nsource = { registry = "${origin}/simple" }\n${files}\n${rest}\n`;
  };
  const lock = `version = 1
revision = 3
requires-python = ">=3.11"
[manifest]
members = ["shop", "core"]
[[package]]
name = "shop"
version = "0.1"
source = { virtual = "." }
dependencies = [{ name = "core" }, { name = "server", extra = ["fast"] }]
[package.optional-dependencies]
paint = [{ name = "painter" }]
[package.dev-dependencies]
dev = [{ name = "checker" }]
[[package]]
name = "core"
source = { editable = "libs/core" }
dependencies = [{ name = "legacy" }]
${entry("server", '[package.optional-dependencies]\nfast = [{ name = "loop" }]')}
${entry("loop", "", gone.origin)}${entry("checker")}${entry("painter")}${entry("legacy")}`;
  const make = `files["core/_version.py"] = f"VERSION = {version!r}"
files[f"core-{version}.dist-info/entry_points.txt"] = "[console_scripts]\\ncore-word = core.added:main"`;
  await using workspace = await project(
    {
      "WORKSPACE.rbs":
        hub("pip", "//py:uv.lock") +
        hub("paint", "//py:uv.lock", 'groups = [], extras = ["paint"]') +
        hub("old", "//py:uv.lock", 'python_version = "3.10"') +
        'py_repository(name = "unasked")',
      "py/uv.lock": lock,
      "py/BUILD.rbs": "",
      ...under("py/libs/core", sourceOf("core", { version: null, make })),
      "BUILD.rbs":
        binary("a", "@pip//shop", "@pip//checker") +
        binary("b", "@paint//shop") +
        'py_test(name = "core", srcs = ["t.py"], main = "t.py", deps = ["@pip//core"])\n' +
        'py_test(name = "server", srcs = ["t.py"], main = "t.py", deps = ["@pip//server"])\n',
      "t.py": "",
    },
    index,
  );
  commit(workspace.root, "v2.5");
  expect(await run(workspace, "a")).toBe("checker=1.0 core=2.5 legacy=1.0 loop=1.0 server=1.0");
  expect(await run(workspace, "b")).toBe("core=2.5 legacy=1.0 loop=1.0 painter=1.0 server=1.0");
  expect(await run(workspace, "a", "import core._version as v; print(v.VERSION)")).toBe("2.5");
  expect(await buildRefusal(workspace, "@paint//checker")).toContain("checker");
  expect(await buildRefusal(workspace, "@old//server")).toContain("`py/uv.lock` is for Python >=3.11, not 3.10");

  const query = async (text: string): Promise<string[]> =>
    (await workspace.succeed("query", text)).stdout.trim().split("\n");
  const module = "py/libs/core/src/core/__init__.py";
  expect(await query(`kind("py_test|py_binary", rdeps(//..., ${module}))`)).toEqual(["//:a", "//:b", "//:core"]);
  expect(await query(`owner(${module})`)).toContain("@pip//core:core");
  expect(index.requests).not.toContain("/simple/unasked/");

  await workspace.succeed("test");
  await workspace.write("py/libs/core/src/core/added.py", "WORD = 'new'");
  const { tests } = await workspace.json<{ tests: { label: string; cached: boolean }[] }>("test");
  expect(tests.filter(({ cached }) => !cached).map(({ label }) => label)).toEqual(["//:core"]);
  await workspace.write("py/libs/core/src/core/added.py", "WORD = 'newer'\ndef main(): print(WORD)");
  const code = `import core.added, core._version
print(core.added.WORD, *[os.path.relpath(one.__file__, os.environ["RUNFILES_DIR"]) for one in [core.added, core._version]])
print(subprocess.check_output("core-word", text=True))`;
  expect(await run(workspace, "a", code)).toBe(
    "newer _main/py/libs/core/src/core/added.py _main/py/libs/core/src/core/_version.py\nnewer",
  );
});

test("a poetry.lock and a pylock.toml are read as they are", async () => {
  await using index = await start();
  await using other = await PythonIndex.start([{ name: "private" }]);
  const poetry = (name: string, groups: string, rest = "", from = index): string => {
    const { filename, sha256 } = fileOf(from, name);
    const files = `files = [{file = "${filename}", hash = "sha256:${sha256}"}]`;
    return `[[package]]\nname = "${name}"\nversion = "1.0"\ngroups = ["${groups}"]\n${files}\n${rest}\n`;
  };
  const checker = fileOf(index, "checker");
  const painter = fileOf(index, "painter");
  await using workspace = await project(
    {
      "WORKSPACE.rbs": hub("poetry", "//:poetry.lock") + hub("standard", "//:pylock.toml", 'groups = ["dev"]'),
      "poetry.lock": [
        poetry(
          "server",
          "main",
          `[package.dependencies]\nloop = {version = "*", optional = true, markers = "extra == 'fast'"}`,
        ),
        poetry("loop", "main"),
        poetry("private", "dev", `[package.source]\ntype = "legacy"\nurl = "${other.url}"\nreference = "ours"`, other),
        '[metadata]\nlock-version = "2.1"\ncontent-hash = "0"\n',
      ].join(""),
      "pylock.toml": `lock-version = "1.0"
dependency-groups = ["dev"]
[[packages]]
name = "checker"
version = "1.0"
marker = "'dev' in dependency_groups"
wheels = [{ url = "${index.origin}/files/${checker.filename}", hashes = { sha256 = "${checker.sha256}" } }]
[[packages]]
name = "painter"
version = "1.0"
wheels = [{ path = "wheels/${painter.filename}", hashes = { sha256 = "${painter.sha256}" } }]
[[packages]]
name = "mine"
directory = { path = "mine", editable = true }
`,
      [`wheels/${painter.filename}`]: painter.bytes,
      ...under("mine", sourceOf("mine", { dependencies: ["painter"] })),
      ...sourceOf("root", { dependencies: ["server"] }),
      "BUILD.rbs":
        binary("a", "@poetry//root", "@poetry//private") + binary("b", "@standard//checker", "@standard//mine"),
    },
    index,
  );
  expect(await run(workspace, "a")).toBe("loop=1.0 private=1.0 root=1.0 server=1.0");
  expect(await run(workspace, "a", "import root; print(root.__file__)")).toMatch(/\/_main\/src\/root\/__init__.py$/);
  expect(await run(workspace, "b")).toBe("checker=1.0 mine=1.0 painter=1.0");

  await workspace.write(
    "pyproject.toml",
    '[tool.poetry]\nname = "root"\npackage-mode = false\ndependencies = { python = "^3.11", server = "*" }',
  );
  expect(await run(workspace, "a")).toBe("loop=1.0 private=1.0 server=1.0");
});

test("an edit to a member's module runs a backend again only if that may read it", async () => {
  const code = `${PACKER.files!["packer.py"] as string}print("packing")`;
  const backend = { name: "flit-core", files: { "flit_core/buildapi.py": code } };
  await using index = await PythonIndex.start([backend]);
  const member = (name: string, more: string) =>
    under(name, {
      ...sourceOf(name),
      "pyproject.toml": `build-system = { requires = ["flit-core"], build-backend = "flit_core.buildapi" }
project = { name = "${name}", version = "1.0"${more} }`,
    });
  await using workspace = await project(
    {
      "WORKSPACE.rbs": hub("broken", "//:absent.txt") + hub("pip", "//:lock.txt", "quiet = False"),
      "rbs.lock": pythonPins(),
      "lock.txt": "-e ./plain\n-e ./reading",
      ...member("plain", ""),
      ...member("reading", ', dynamic = ["description"]'),
      "BUILD.rbs": binary("a", "@pip//plain", "@pip//reading"),
    },
    index,
  );
  await workspace.succeed("build", "//:a");
  expect(await buildRefusal(workspace, "@broken//plain")).toContain("start with an empty one");
  for (const name of ["plain", "reading"]) await workspace.write(`${name}/src/${name}/__init__.py`, "NAME = 'new'");
  const { stdout, stderr } = await workspace.succeed(
    "run",
    "//:a",
    "import plain, reading; print(plain.NAME, reading.NAME)",
  );
  expect(stdout).toBe("new new\n");
  expect(stderr.match(/(?<=the build of `)\w+/g)).toEqual(["reading"]);
  const { targets } = await workspace.json("build", "@pip//plain:whl");
  expect(await workspace.read(targets[0]!.outputs[0]!)).toContain("NAME = 'new'");
});
