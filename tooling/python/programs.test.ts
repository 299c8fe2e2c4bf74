import { execFileSync } from "node:child_process";
import { symlink } from "node:fs/promises";
import { beforeAll, expect, test } from "vitest";
import { mainOutput } from "../build/targets.js";
import { TestWorkspace } from "../e2e/rig.js";

const LOADS = [
  ["@rbs//python/rules.rbs", "py"],
  ["@rbs//python:rules.rbs", "py"],
  ["@rbs//rules/python:rules.rbs", "py"],
  ["@rbs//rules/python/rules.rbs", "py"],
  ["@rules_python//python:defs.bzl", "py"],
  ["@rules_venv//python:defs.bzl", "py"],
  ["@rules_venv//python/venv:defs.bzl", "py_venv"],
];

const FILES = {
  "WORKSPACE.rbs": `load("@rbs//python/toolchain.rbs", "python_toolchain")
python_toolchain(name = "python", version = "3.11.7")`,
  "libs/BUILD.rbs": `py_library(name = "direct", srcs = ["direct.py"], deps = [":indirect"])
py_library(name = "indirect", srcs = ["src/indirect.py"], imports = ["src"], data = ["src/table.txt"])
py_library(name = "unused", srcs = ["unused.py"])`,
  "libs/direct.py": "from indirect import TABLE",
  "libs/src/indirect.py": "import pathlib\nTABLE = pathlib.Path(__file__).with_name('table.txt').read_text()",
  "libs/src/table.txt": "table",
  "libs/unused.py": "",
  "app/BUILD.rbs": `genrule(name = "version", outs = ["version.py"], cmd = "echo 'VERSION = 7' > $@")
py_binary(
    name = "app",
    srcs = ["app.py", "helper.py", ":version"],
    deps = ["//libs:direct"],
    data = ["note.txt", "//tool"],
    env = {"NOTE": "$(location note.txt)", "TOOL": "$(rootpath //tool)", "ODD": "it's $$5"},
    args = ["first", "$(location note.txt)"],
)
genrule(name = "by_tool", tools = [":app"], outs = ["out"], cmd = "$(location :app) 'print(TABLE, VERSION)' > $@")
genrule(name = "script", outs = ["made.py"], cmd = "echo 'print(6 * 7)' > $@")
py_binary(name = "made", srcs = [":script"])
py_test(name = "check", srcs = ["app.py"], main = "app.py", deps = [":app"], args = ["assert TABLE == 'table'; import libs.unused"])`,
  "app/app.py": `import os, subprocess, sys
import helper
from app.version import VERSION
from libs.direct import TABLE
exec(sys.argv[-1])`,
  "app/helper.py": "",
  "app/note.txt": "note",
  "tool/BUILD.rbs": 'py_binary(name = "tool", srcs = ["tool.py"], deps = ["//libs:unused"])',
  "tool/tool.py": "import importlib.util, libs.unused\nprint('tool', importlib.util.find_spec('libs.direct'))",
  ...Object.fromEntries(
    LOADS.flatMap(([file, prefix], index) => [
      [`loads/l${index}/x.py`, `from loads.l${index} import y`],
      [`loads/l${index}/y.py`, ""],
      [
        `loads/l${index}/BUILD.rbs`,
        `load("${file}", binary = "${prefix}_binary", library = "${prefix}_library", check = "${prefix}_test")
library(name = "y", srcs = ["y.py"])
binary(name = "x", srcs = ["x.py"], deps = [":y"])
check(name = "x_test", srcs = ["x.py"], main = "x.py", deps = [":y"])`,
      ],
    ]),
  ),
};

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES, { name: "a workspace" });
  return () => workspace[Symbol.asyncDispose]();
});

/** Has `//app` run the code, and gives what it prints. */
async function run(code: string, env = {}): Promise<string> {
  return (await workspace.succeed({ env }, "run", "//app", code)).stdout.trim();
}

test("every load path gives the rules", async () => {
  const { tests, stderr } = await workspace.json("test", "//loads/...");
  expect(
    tests.map(({ status }) => status),
    stderr,
  ).toEqual(LOADS.map(() => "passed"));
});

test("a program has its transitive libraries, data, generated sources, `env` and `args`", async () => {
  expect(await run("print(TABLE, VERSION, open(os.environ['NOTE']).read(), os.environ['ODD'], sys.argv[1:3])")).toBe(
    "table 7 note it's $5 ['first', 'app/note.txt']",
  );
  expect((await workspace.succeed("run", "//app:made")).stdout).toBe("42\n");
});

test("it runs in a venv on the managed Python, and can import nothing else", async () => {
  await workspace.write("../outside/intruder.py", "");
  const code = `from importlib.util import find_spec
print(sys.version.split()[0], sys.prefix != sys.base_prefix, [find_spec(name) for name in ["libs.unused", "pip", "setuptools", "intruder"]])`;
  const outside = workspace.path("../outside");
  expect(await run(code, { PYTHONPATH: outside, PYTHONHOME: outside })).toBe("3.11.7 True [None, None, None, None]");
  const { status, stdout } = await workspace.rbs("test", "//app:check");
  expect([status, stdout]).toEqual([3, expect.stringContaining("No module named 'libs.unused'")]);
});

test("a program in `data` keeps its own venv", async () => {
  expect(await run("subprocess.run([os.environ['TOOL']], check=True)")).toBe("tool None");
});

test("child processes get the same venv", async () => {
  const code = `import multiprocessing
subprocess.run([sys.executable, "-c", "import indirect; print(indirect.TABLE)"], env={}, cwd="/", check=True)
subprocess.run("python3 -m libs.direct", shell=True, check=True)`;
  expect(await run(code)).toBe("table");
});

test("the standard library finds its certificates, time zones and native parts", async () => {
  const code = `import ctypes, datetime, lzma, sqlite3, ssl, sysconfig, zoneinfo
print(ssl.create_default_context().cert_store_stats()["x509_ca"] > 10, sqlite3.connect(":memory:").execute("select 1").fetchone())
print(datetime.datetime(2024, 1, 1, tzinfo=zoneinfo.ZoneInfo("Asia/Tokyo")).utcoffset(), os.path.isdir(sysconfig.get_path("include")))`;
  expect(await run(code, { SSL_CERT_FILE: undefined, SSL_CERT_DIR: undefined })).toBe("True (1,)\n9:00:00 True");
});

test("a program works as a tool, and from anywhere through a link, with no Python on PATH", async () => {
  expect(await mainOutput(workspace, await workspace.json("build", "//app:by_tool"))).toBe("table 7\n");
  const program = (await workspace.json("build", "//app")).targets[0]!.outputs[0]!;
  expect(workspace.mask(program)).toBe(".rbs/bin/PLATFORM/app/app/app");
  expect(workspace.exists(`${program}.runfiles/_main/libs/direct.py`)).toBe(true);
  await symlink(`a workspace/${program}`, workspace.path("../link"));
  for (const path of ["../link", program])
    expect(execFileSync(workspace.path(path), ["print(TABLE)"], { cwd: "/", env: {}, encoding: "utf8" })).toBe(
      "table\n",
    );
  expect(await workspace.rbs("run", "//app", "sys.exit(9)")).toMatchObject({ status: 9 });
});

test("an edit reaches the next run, and running leaves nothing to build", async () => {
  await workspace.write("libs/src/table.txt", "chair");
  expect(await run("print(TABLE)")).toBe("chair");
  await workspace.write("libs/src/table.txt", "table");
  expect(await workspace.json("build", "//app:by_tool")).toMatchObject({ ok: true, executed: [] });
});

test("the toolchain has its documented place, which is safe to delete", async () => {
  await run("pass");
  await workspace.remove(".rbs/toolchains");
  await workspace.succeed("build", "//app", "--offline", "--locked");
  for (const folder of ["python/python-3.11.7", "python3.11"]) {
    const python = workspace.path(`.rbs/toolchains/${folder}/bin/python3`);
    expect(execFileSync(python, ["--version"], { encoding: "utf8" })).toBe("Python 3.11.7\n");
  }
  expect((await workspace.succeed("workspace")).stdout).toMatch(/python .*3\.11\.7 .*installed/);
});

test.each(
  Object.entries({
    "no-main": 'py_binary(name = "x", srcs = ["a.py"])',
    "main-not-in-srcs": 'py_binary(name = "x", srcs = ["a.py"], main = "b.py")',
    "data-in-srcs": 'py_library(name = "x", srcs = ["//app:note.txt"])',
    "file-in-deps": 'py_library(name = "x", deps = ["a.py"])',
    "genrule-in-deps": 'py_library(name = "x", deps = ["//app:version"])',
    "imports-outside": 'py_library(name = "x", imports = ["../../.."])',
    "bad-variable": 'py_binary(name = "x", srcs = ["a.py"], main = "a.py", env = {"A-B": "1"})',
    "no-hub": 'py_library(name = "x", deps = ["@pip//requests"])',
  }),
)("mistake: %s", async (name, text) => {
  for (const [file, content] of Object.entries({ "BUILD.rbs": text, "a.py": "", "b.py": "" }))
    await workspace.write(`bad/${name}/${file}`, content);
  const { status, stderr } = await workspace.rbs("build", `//bad/${name}:x`);
  expect([status, workspace.mask(stderr)]).toMatchSnapshot();
});
