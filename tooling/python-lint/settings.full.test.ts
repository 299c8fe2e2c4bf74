import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { checksOf, failuresIn, ROOT_FILES } from "./tools.js";

const ALL = checksOf("black", "isort", "mypy", "pylint", "ruff");

const FILES = {
  ...ROOT_FILES,
  "lib/BUILD.rbs": `load("@rbs//python:lint.rbs", "py_mypy_test")
py_library(name = "base", srcs = ["base.py"], deps = ["@pip//platformdirs"])
py_library(name = "user", srcs = ["user.py"], deps = [":base"])
py_mypy_test(name = "types", target = ":user", config = "mypy.ini", args = ["--verbose"])`,
  "lib/base.py": '"""Base."""\n\nimport platformdirs\n\nHOME = platformdirs.user_cache_dir()\n',
  "lib/user.py": '"""User."""\n\nfrom lib import base\n\nSIZE: int = base.HOME\n',
  "lib/mypy.ini": "[mypy]\ndisable_error_code = assignment\nsqlite_cache = True\ncache_dir = /dev/null\n",
};

async function expectOneTypeError(workspace: TestWorkspace, ...flags: string[]) {
  const { stderr } = await workspace.rbs("build", "-k", "//lib:base", "//lib:user", ...ALL, ...flags);
  expect(failuresIn(stderr), stderr).toEqual(["//lib:user mypy"]);
  expect(stderr).toMatch(/^lib\/user\.py:5: error: Incompatible types/m);
}

async function expectOnlyTheTargetParsed(workspace: TestWorkspace) {
  await workspace.succeed("test", "//lib:types");
  const log = await workspace.read(".rbs/testlogs/lib/types/test.log");
  expect(log.match(/(?<=Parsing )\S+\.pyi?/g)).toEqual(["lib/user.py"]);
}

test("mypy's layers have the same bytes in two checkouts, from a worker or not", async () => {
  const layersOf = async (env: Record<string, string>) => {
    await using workspace = await TestWorkspace.create(FILES, { env });
    await expectOneTypeError(workspace);
    const bin = `.rbs/bin/${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
    const paths = [
      "lib/base/.py_mypy/base.interface",
      "external/pip/platformdirs/platformdirs/.py_mypy/platformdirs.package",
    ];
    return await Promise.all(paths.map((path) => readFile(workspace.path(`${bin}/${path}`), "latin1")));
  };
  const first = await layersOf({});
  expect(first[0]).toContain("lib/base.data");
  expect((await layersOf({ RBS_WORKERS: "0" })).map((layer, index) => layer === first[index])).toEqual([true, true]);
});

test("the checks work with a test's own configuration, outside the sandbox, and for another platform", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await expectOneTypeError(workspace, "--no-sandbox");
  await expectOnlyTheTargetParsed(workspace);
  await expectOneTypeError(workspace, "--platforms=darwin-arm64");
});

test("older releases of the tools work too", async () => {
  const requirements = "black==23.12.1\nisort==5.12.0\nmypy==1.4.1\npylint==2.17.7\nruff==0.4.10\n";
  await using workspace = await TestWorkspace.create({ ...FILES, "requirements.in": requirements });
  await workspace.remove("requirements.txt");
  await workspace.succeed("pip", "compile", "--python-version=3.11", "requirements.in", "-o", "requirements.txt");
  await expectOneTypeError(workspace);
  await expectOnlyTheTargetParsed(workspace);
});

test("a program is checked on its own Python, with the stubs of the toolchain and a user's rule below it", async () => {
  await using workspace = await TestWorkspace.create({
    ...ROOT_FILES,
    "WORKSPACE.rbs": `${ROOT_FILES["WORKSPACE.rbs"]}
python_toolchain(name = "newer", version = "3.12")
register_toolchains("//:toolchain")`,
    "BUILD.rbs": `load("@rbs//python:lint.rbs", "py_mypy_toolchain")
load(":made.rbs", "made")
py_library(name = "stubs", srcs = ["stubs/legacy.pyi"], imports = ["stubs"], deps = ["@pip//mypy"], tags = ["manual"])
py_mypy_toolchain(name = "mypy", mypy = ":stubs")
toolchain(name = "toolchain", toolchain = ":mypy", toolchain_type = "@rules_mypy//python/mypy:toolchain_type")
made(name = "made")
py_binary(name = "new", srcs = ["new.py"], deps = [":made"], python_version = "3.12")`,
    "made.rbs": `def _impl(ctx):
    folder = ctx.actions.declare_directory("generated")
    ctx.actions.run_shell(command = "echo 'SIZE = 1' > %s/sizes.py" % folder.path, outputs = [folder])
    return [PyInfo(transitive_sources = depset([folder]), imports = depset())]
made = rule(implementation = _impl)`,
    "stubs/legacy.pyi": "def old() -> int: ...\n",
    "new.py": `from itertools import batched

import legacy
from generated import sizes

type Pair = tuple[int, ...]
pair: Pair = next(batched([legacy.old(), sizes.SIZE], 2))
reveal_type(pair[0] + sizes.SIZE)
`,
  });
  const { stderr } = await workspace.succeed("build", "//:new", ...checksOf("mypy"));
  expect(stderr).toMatch(/new\.py:8: note: Revealed type is "(?:builtins\.)?int"/);
  expect(stderr).not.toContain("Success");
});
