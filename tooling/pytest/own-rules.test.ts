import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type BuildJson, TestWorkspace } from "../e2e/rig.js";
import { HUB, PYTEST } from "./packages.js";

const RULES = `load("@rules_venv//python:defs.bzl", "PyInfo")
load("@rules_venv//python/venv:defs.bzl", "py_venv_common")

ATTRS = {
    "main": attr.label(allow_single_file = True),
    "deps": attr.label_list(providers = [PyInfo]),
    "imports": attr.string_list(),
    "force": attr.bool(),
}

def _entrypoint(ctx, toolchain, main, deps, imports = [], **options):
    dep_info = py_venv_common.create_dep_info(ctx = ctx, deps = deps)
    info = py_venv_common.create_py_info(ctx, imports, [main], dep_info)
    return info, py_venv_common.create_venv_entrypoint(ctx, toolchain, info, main, dep_info.runfiles, toolchain.py_toolchain, **options)

def _program(ctx):
    toolchain = py_venv_common.get_toolchain(ctx)
    info, (executable, runfiles) = _entrypoint(ctx, toolchain, ctx.file.main, ctx.attr.deps, ctx.attr.imports, force_runfiles = ctx.attr.force)
    return [DefaultInfo(executable = executable, runfiles = runfiles), info]

my_binary = rule(_program, attrs = ATTRS, executable = True, toolchains = [py_venv_common.TOOLCHAIN_TYPE])
my_test = rule(_program, attrs = ATTRS, test = True, toolchains = [py_venv_common.TOOLCHAIN_TYPE])

def _by_paths(ctx):
    dep_info = py_venv_common.create_dep_info(ctx, ctx.attr.deps)
    info = py_venv_common.create_py_info(ctx, [], ctx.srcs, dep_info)
    executable, runfiles = py_venv_common.create_venv_entrypoint(ctx, py_venv_common.get_toolchain(ctx), info, ctx.attr.main, dep_info.runfiles)
    return [DefaultInfo(executable = executable, runfiles = runfiles)]

by_paths = native.define_rule(
    name = "by_paths",
    kind = "binary",
    implementation = _by_paths,
    attrs = {"srcs": attr.string_list(), "main": attr.string(), "deps": attr.label_list()},
)

def _report(ctx, main, deps, in_runfiles):
    toolchain = py_venv_common.get_toolchain(ctx, cfg = "exec")
    _, (executable, runfiles) = _entrypoint(ctx, toolchain, main, deps, name = "reporter", use_runfiles_in_entrypoint = in_runfiles)
    output = ctx.actions.declare_file("report.txt")
    ctx.actions.run(executable = executable, tools = runfiles.files, outputs = [output], arguments = [output.path])
    return depset([output])

report_aspect = aspect(
    lambda target, ctx: [OutputGroupInfo(report = _report(ctx, ctx.file._main, [target], False))],
    attrs = py_venv_common.create_venv_attrs() | {"_main": attr.label(default = "//:main.py", allow_single_file = True)},
)
lost = rule(
    lambda ctx: [DefaultInfo(files = _report(ctx, ctx.file.main, [], True))],
    attrs = ATTRS | py_venv_common.create_venv_attrs(),
)

undeclared = rule(lambda ctx: [DefaultInfo(files = _report(ctx, ctx.file.main, [], False))], attrs = ATTRS)

def _collections(ctx):
    toolchain = ctx.toolchains[py_venv_common.TOOLCHAIN_TYPE]
    python = ctx.toolchains["@bazel_tools//tools/python:toolchain_type"]
    dep_info = py_venv_common.create_dep_info(ctx, ctx.attr.deps)
    runfiles = dep_info.runfiles.merge(ctx.runfiles([ctx.file.main]))
    manifest, kept = py_venv_common.create_runfiles_collection(ctx = ctx, venv_toolchain = toolchain, py_toolchain = None, runfiles = runfiles)
    archive, none = py_venv_common.create_runfiles_collection(ctx, toolchain, python, runfiles, depset([ctx.file.main]), "packed", True)
    config = py_venv_common.create_venv_config_info(label = ctx.label, name = "env", imports = dep_info.transitive_imports.to_list())
    facts = ctx.actions.declare_file("facts.json")
    ctx.actions.write(facts, json.encode([config, len(kept.files.to_list()), len(none.files.to_list()), python.py3_runtime.interpreter_version_info.minor]))
    return [DefaultInfo(files = depset([manifest, archive, facts]))]

collections = rule(_collections, attrs = ATTRS, toolchains = [py_venv_common.TOOLCHAIN_TYPE, "@bazel_tools//tools/python:toolchain_type"])`;

const FILES = {
  "WORKSPACE.rbs": HUB,
  "requirements.txt": PYTEST,
  "rules.bzl": RULES,
  "main.py": `import sys, iniconfig, greeting
print(greeting.TEXT, iniconfig.__name__, file=open(sys.argv[1], "w") if sys.argv[1:] else None)`,
  "lib/src/greeting.py": "import pathlib\nTEXT = pathlib.Path(__file__).with_name('text.txt').read_text()",
  "lib/src/text.txt": "hello",
  "lib/BUILD.rbs": `py_library(name = "lib", srcs = ["src/greeting.py"], imports = ["src"], data = ["src/text.txt"], deps = ["@pip//iniconfig"])`,
  "start.py": "import main, word\nprint(word.TEXT)",
  "user.py": "import os, subprocess, main\nsubprocess.run([os.environ['FORCED']], check=True)",
  "BUILD.rbs": `load(":rules.bzl", "by_paths", "collections", "lost", "my_binary", "my_test", "undeclared")
my_binary(name = "tools/program", main = "main.py", deps = ["//lib"])
my_binary(name = "forced", main = "main.py", deps = ["//lib"], force = True)
write_file(name = "word", out = "word.py", content = ["TEXT = 'made'"])
by_paths(name = "paths", srcs = ["main.py", ":word"], main = "start.py", deps = ["//lib"])
by_paths(name = "absent", main = "absent.py", tags = ["manual"])
my_test(name = "test", main = "main.py", deps = ["//lib"])
py_test(name = "user", srcs = ["user.py"], deps = [":tools/program"], data = [":forced"], env = {"FORCED": "./$(location :forced)"}, legacy_create_init = -1)
py_binary(name = "explicit", srcs = ["main.py"], main = "main.py", legacy_create_init = False)
genrule(name = "made", outs = ["made.txt"], tools = [":tools/program"], cmd = "$(location :tools/program) $@")
collections(name = "collections", main = "main.py", deps = ["//lib"])
lost(name = "lost", main = "main.py", tags = ["manual"])
undeclared(name = "undeclared", main = "main.py", tags = ["manual"])
py_binary(name = "inits", srcs = ["main.py"], main = "main.py", legacy_create_init = True, tags = ["manual"])`,
};

let workspace: TestWorkspace;
let built: BuildJson;
beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES);
  built = await workspace.json("build", "//...", "--incompatible_default_to_explicit_init_py");
  expect(built.errors).toEqual([]);
});
afterAll(() => workspace[Symbol.asyncDispose]());

const outputsOf = (label: string) => built.targets.find((target) => target.label === label)!.outputs;

test("an entry point is a program, a test, a tool, a library and another program's data", async () => {
  for (const label of ["//:tools/program", "//:forced"])
    expect(execFileSync(workspace.path(outputsOf(label)[0]!), { encoding: "utf8", env: {} })).toBe("hello iniconfig\n");
  expect(await workspace.read(outputsOf("//:made")[0]!)).toBe("hello iniconfig\n");
  await workspace.succeed("test", "//:test", "//:user");
});

test("a rule that lists no toolchain makes one from paths", async () => {
  expect((await workspace.succeed("run", "//:paths")).stdout).toBe("hello iniconfig\nmade\n");
});

test("an aspect runs one in an action", async () => {
  const { targets, errors } = await workspace.json(
    "build",
    "//lib",
    "--aspects=//:rules.bzl%report_aspect",
    "--output_groups=report",
  );
  expect(errors).toEqual([]);
  expect(await workspace.read(targets[0]!.outputs[0]!)).toBe("hello iniconfig\n");
});

test("a test of one's own rule is measured", async () => {
  const { tests } = await workspace.json("coverage", "//:test");
  expect(await workspace.read(tests[0]!.coverage!)).toMatch(/^SF:lib\/src\/greeting.py$[^]*?^LH:2$/m);
});

test("runfiles are collected as JSON or as a zip, and a venv is described", async () => {
  const [manifest, archive, facts] = outputsOf("//:collections");
  expect(JSON.parse(await workspace.read(manifest!))).toEqual({
    "lib/src/greeting.py": "_main/lib/src/greeting.py",
    "lib/src/text.txt": "_main/lib/src/text.txt",
    "main.py": "_main/main.py",
  });
  const python = workspace.path(".rbs/toolchains/python3.11/bin/python");
  const list =
    "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(*z.namelist(), z.read('_main/lib/src/text.txt'))";
  expect(execFileSync(python, ["-Bc", list, workspace.path(archive!)], { encoding: "utf8" })).toBe(
    "_main/lib/src/greeting.py _main/lib/src/text.txt b'hello'\n",
  );
  expect(JSON.parse(await workspace.read(facts!))).toEqual([
    { label: "//:collections", name: "env", pth: ["{runfiles_dir}/_main/lib/src"] },
    3,
    0,
    11,
  ]);
});

test("mistakes say what to change", async () => {
  const { stderr } = await workspace.rbs("build", "--keep-going", "//:lost", "//:undeclared", "//:absent", "//:inits");
  expect(stderr).toContain("set `use_runfiles_in_entrypoint = False`");
  expect(stderr).toContain("needs `py_venv_common.create_venv_attrs()` among its `attrs`");
  expect(stderr).toContain("`absent.py` is neither in `srcs` nor a file of the package");
  expect(stderr).toContain("RBS never generates `__init__.py`");
});
