import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { chmod, copyFile, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { type Files, type Finished, TestWorkspace } from "../e2e/rig.js";
import { extensionSource } from "./extension-source.js";
import { PINS } from "./pins.js";

const SEEDS = join(import.meta.dirname, "../../../shared/seeds");
const MACHINE = process.arch === "arm64" ? "aarch64" : "x86_64";

const FILES = {
  ...PINS,
  "WORKSPACE.rbs": `python_toolchain(version = "3.11.7")
python_toolchain(name = "newer", version = "3.12")
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")
register_toolchains("//:zipapps")`,
  "requirements.txt": "kit==1.0\ntagged==1.0\nfuture==1.0\n",
  "BUILD.rbs": `load("@rules_venv//python/venv:defs.bzl", "py_venv_toolchain")
py_venv_toolchain(name = "venv", zipapp_shebang = "/usr/bin/env python3.11")
toolchain(name = "zipapps", toolchain = ":venv", toolchain_type = "@rules_venv//python/venv:toolchain_type")`,
  "app/BUILD.rbs": `load("@rules_venv//python/module_extension:defs.bzl", "py_cc_extension")
load("@rules_venv//python/venv:defs.bzl", "py_venv_zipapp")
load("@rules_python//python/entry_points:py_console_script_binary.bzl", "py_console_script_binary")
load(":own.rbs", "own_zip")
py_cc_extension(name = "fast", srcs = ["fast.c"])
py_binary(name = "helper", srcs = ["helper.py"])
filegroup(name = "pair", srcs = ["note.txt", "script.sh"])
py_test(name = "check", srcs = ["helper.py"], main = "helper.py")
py_venv_zipapp(name = "of_test", binary = ":check", testonly = True)
py_console_script_binary(name = "kit", pkg = "@pip//kit")
py_venv_zipapp(name = "of_script", binary = ":kit")
py_binary(
    name = "app",
    srcs = ["app.py"],
    deps = [":fast", "@pip//kit", "@rules_python//python/runfiles"],
    data = ["note.txt", "script.sh", ":helper", ":pair"],
    args = ["$(location note.txt)", "$(rootpaths :pair)"],
    env = {"NOTE": "$(rlocationpath note.txt)", "WHOSE": "binary", "TEXT": "$$(location x)=$(rootpath note.txt)"},
)
py_venv_zipapp(name = "native", binary = ":app", args = ["it's $$5"], env = {"WHOSE": "zipapp"}, inherit_args = True, inherit_env = True)
py_binary(name = "simple", srcs = ["app.py"], main = "app.py", deps = ["@pip//kit"], args = ["lost"], env = {"WHOSE": "binary"})
py_venv_zipapp(name = "pure", binary = ":simple", args = ["first"], shebang = "/usr/bin/env python3")
py_library(name = "library", srcs = ["app.py"], deps = ["@pip//kit"])
own_zip(name = "own", main = "app.py", deps = [":library"])
[py_binary(name = "with_" + name, srcs = ["app.py"], main = "app.py", deps = ["@pip//" + name]) for name in ["tagged", "future"]]
[py_venv_zipapp(name = name, binary = ":with_" + name) for name in ["tagged", "future"]]`,
  "app/own.rbs": `load("@rules_venv//python/venv:defs.bzl", "py_venv_common")
def _impl(ctx):
    dep_info = py_venv_common.create_dep_info(ctx = ctx, deps = ctx.attr.deps)
    info = py_venv_common.create_py_info(ctx = ctx, imports = [], srcs = [ctx.file.main], dep_info = dep_info)
    made = py_venv_common.create_python_zip_file(ctx, py_venv_common.get_toolchain(ctx), info, ctx.file.main, dep_info.runfiles, name = "other")
    return [DefaultInfo(files = depset([made]))]
own_zip = rule(
    implementation = _impl,
    attrs = {"main": attr.label(allow_single_file = True), "deps": attr.label_list()},
    toolchains = ["@rules_venv//python/venv:toolchain_type"],
)`,
  "app/app.py": "import os, subprocess, sys\nhere = os.path.dirname(__file__)\nexec(sys.argv[-1])",
  "app/helper.py": "import importlib.util\nprint('helper', importlib.util.find_spec('kit'))",
  "app/fast.c": extensionSource("fast", '"compiled"'),
  "app/note.txt": "note",
  "app/script.sh": "#!/bin/sh\necho script",
  "bad/BUILD.rbs": `load("@rules_venv//python/venv:defs.bzl", "py_venv_zipapp")
py_venv_zipapp(name = "empty")
py_venv_zipapp(name = "library", binary = "//app:library")
py_venv_zipapp(name = "lines", binary = "//app:simple", shebang = "a\\nb")`,
};

/** The examples of the specification, each in a package of its own. */
function examples(): Files {
  const ranges = { "005_venv": [22, 30, 81, 89], "006_print": [35, 43, 95, 103], "007_print": [62, 71, 143, 153] };
  const lines = (name: string, first: number, last: number): string =>
    `${readFileSync(join(SEEDS, `${name}.txt`), "utf8")
      .split("\n")
      .slice(first - 1, last)
      .join("\n")}\n`;
  const withData = [
    ...Object.entries(ranges).map(([name, [first, last]]) => lines(name, first!, last!)),
    lines("008_readme", 66, 75),
    lines("009_readme", 45, 53),
  ];
  return Object.fromEntries([
    ["examples/BUILD.rbs", 'cc_library(name = "main", srcs = ["main.c"])'],
    ["examples/main.c", '#include <stdio.h>\nint main() { puts("transformed"); }'],
    ...withData.flatMap((text, index) => [
      [
        `examples/data${index}/BUILD.rbs`,
        `${text}cc_binary(name = "transform", deps = ["//examples:main"])\npy_library(name = "bar", srcs = ["bar.py"])`,
      ],
      [`examples/data${index}/bar.py`, ""],
      [
        `examples/data${index}/foo.py`,
        "import bar, os\nos.execl(os.path.dirname(__file__) + '/transform', 'transform')",
      ],
    ]),
    ...Object.entries(ranges).flatMap(([name, [, , first, last]], index) => [
      [`examples/zip${index}/BUILD.rbs`, lines(name, first!, last!)],
      [`examples/zip${index}/foo.py`, "print('zipped')"],
    ]),
  ]) as Files;
}

let folder: string;
let python: string;
let newerPython: string;
const seen: { sameBytes?: boolean[]; mistakes?: string; ran?: string; examples?: string[] } = {};

/** Does all that needs a workspace, which is then deleted with its cache. */
beforeAll(async () => {
  folder = realpathSync(await mkdtemp(join(tmpdir(), "rbs zipapps-")));
  await using index = await PythonIndex.start([
    {
      name: "kit",
      entryPoints: "[console_scripts]\nkit = kit:main\n",
      files: { "kit.py": "def main(): print('kit')", "kit.pth": "import sys; sys.hooked = True\n" },
    },
    { name: "tagged", tag: `cp311-cp311-manylinux_2_17_${MACHINE}` },
    {
      name: "future",
      files: { "future-1.0.dist-info/WHEEL": `Wheel-Version: 1.0\nTag: py3-none-manylinux_2_999_${MACHINE}\n` },
    },
  ]);
  const env = { PIP_INDEX_URL: index.url, PIP_EXTRA_INDEX_URL: undefined, PIP_CONFIG_FILE: "/dev/null" };
  await using workspace = await TestWorkspace.create({ ...FILES, ...(existsSync(SEEDS) && examples()) }, { env });
  const build = async (where: TestWorkspace, ...words: string[]): Promise<string[]> => {
    const { targets, ok, stderr } = await where.json("build", ...words);
    expect(ok, stderr).toBe(true);
    return targets.flatMap(({ outputs }) => outputs.map((path) => where.path(path)));
  };
  const zipapps = [
    ...(await build(
      workspace,
      ...["native", "pure", "own", "tagged", "future", "of_test", "of_script"].map((name) => `//app:${name}`),
    )),
    ...(await build(workspace, "--output_groups=python_zip_file", "//app:simple")),
  ];
  for (const path of zipapps) await copyFile(path, join(folder, basename(path)));
  const interpreter = async (label: string): Promise<string> =>
    realpathSync(
      (await workspace.succeed("run", label, "--", "-c", "import sys; print(sys.executable)")).stdout.trim(),
    );
  [python, newerPython] = [await interpreter("@python"), await interpreter("@newer")];

  const onPath = { env: { PATH: `${dirname(python)}:${process.env.PATH}`, RBS_ZIPAPP_DIR: join(folder, "by-rbs") } };
  seen.ran = (await workspace.succeed(onPath, "run", "//app:pure", "print(sys.argv[1:-1])")).stdout;
  seen.mistakes = (await workspace.rbs("build", "--keep-going", "//bad/...")).stderr;
  if (existsSync(SEEDS)) {
    const programs = (await build(workspace, "//examples/...")).filter((path) => /data\d\/foo\/foo$|\.pyz$/.test(path));
    seen.examples = await Promise.all(programs.map(async (path) => (await run([path])).stdout));
  }

  await using other = await TestWorkspace.create(FILES, { env, name: "another checkout" });
  seen.sameBytes = (await build(other, "--no-sandbox", "//app:native")).map((path) =>
    readFileSync(path).equals(readFileSync(join(folder, "native.pyz"))),
  );
  return () => rm(folder, { recursive: true });
});

function run([program, ...words]: string[], env: Record<string, string> = {}): Promise<Finished> {
  const options = { cwd: folder, env: { PATH: `${dirname(python)}:/usr/bin:/bin`, HOME: folder, ...env } };
  return new Promise((done) =>
    execFile(program!, words, options, (error, stdout, stderr) =>
      done({ status: Number(error?.code ?? 0), stdout, stderr }),
    ),
  );
}

async function printed(words: string[], env: Record<string, string> = {}): Promise<string> {
  const { status, stdout, stderr } = await run(words, env);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim();
}

test("a zipapp has its extensions, packages, hooks, metadata and data", async () => {
  const code = `from app import fast
from importlib.metadata import distributions
from python.runfiles import Runfiles
print(fast.VALUE, sys.hooked, *[one.name for one in distributions()], open(Runfiles.Create().Rlocation(os.environ["NOTE"])).read())`;
  expect(await printed(["./native.pyz", code])).toBe("compiled True kit note");
});

test("it starts scripts, entry points, other binaries and its own Python", async () => {
  const code = `for words in [here + "/script.sh"], ["kit"], [here + "/helper"]: subprocess.check_call(words)
subprocess.check_call([sys.executable, "-c", "import kit, app.fast; print('child')"], env={})`;
  expect(await printed(["./native.pyz", code])).toBe("script\nkit\nhelper None\nchild");
});

test("arguments and variables are inherited only on request, and the caller's folder and status are kept", async () => {
  const inherited = `assert all(map(os.path.isfile, sys.argv[2:4])) and os.environ["TEXT"] == "$(location x)=" + sys.argv[1]
print(open(sys.argv[1]).read(), sys.argv[4:-1], os.environ["WHOSE"], os.getcwd())`;
  expect(await printed(["./native.pyz", "last", inherited])).toBe(`note ["it's $5", 'last'] zipapp ${folder}`);
  expect(await printed(["./pure.pyz", "print(sys.argv[1:-1], os.environ.get('WHOSE'))"])).toBe("['first'] None");
  expect(seen.ran).toBe("['first']\n");
  expect((await run(["./pure.pyz", "sys.exit(7)"])).status).toBe(7);
});

test("the output group and a rule of one's own make zipapps, with the toolchain's shebang", async () => {
  for (const name of ["./simple.pyz", "./other.pyz"])
    expect(await printed([name, "import kit; kit.main()"])).toBe("kit");
  const shebang = (name: string) => readFileSync(join(folder, name), "latin1").split("\n")[0];
  expect(["simple.pyz", "other.pyz", "pure.pyz"].map(shebang)).toEqual([
    "#!/usr/bin/env python3.11",
    "#!/usr/bin/env python3.11",
    "#!/usr/bin/env python3",
  ]);
});

test("a test and a console script can be packed", async () => {
  expect([await printed(["./of_test.pyz"]), await printed(["./of_script.pyz"])]).toEqual(["helper None", "kit"]);
});

test("pure code runs on another Python, and native code says what it needs", async () => {
  const code = "import kit; print(sys.version_info[1], sys.flags.optimize)";
  expect(await printed([newerPython, "-O", "pure.pyz", code])).toBe("12 1");
  expect((await run([newerPython, "tagged.pyz"])).stderr).toBe(
    "tagged.pyz: tagged-1.0 was built for Python 3.11, but this is Python 3.12\nhint: run it with `python3.11 tagged.pyz`\n",
  );
  expect((await run([newerPython, "native.pyz"])).stderr).toMatch(/fast\.cpython-311\S+ was built for Python 3\.11/);
  expect((await run(["./future.pyz"])).stderr).toContain("future-1.0 needs glibc 2.999 or later");
  const elsewhere = "import runpy, sys; sys.platform = 'darwin'; runpy.run_path('tagged.pyz', run_name='__main__')";
  expect((await run([python, "-c", elsewhere])).stderr).toMatch(/was built for linux-\w+, but this is darwin-/);
});

test("first runs at the same time unpack it once", async () => {
  const env = { RBS_ZIPAPP_DIR: join(folder, "race") };
  const runs = [1, 2, 3, 4].map(() => printed(["./pure.pyz", "import kit; print(os.stat(__file__).st_ino)"], env));
  expect(new Set(await Promise.all(runs)).size).toBe(1);
  expect(readdirSync(env.RBS_ZIPAPP_DIR).filter((name) => !name.endsWith(".lock"))).toHaveLength(1);
});

test("without a home to write in it takes the temporary folder, but never one that others can write in", async () => {
  const [home, scratch] = [join(folder, "a file"), join(folder, "scratch")];
  await writeFile(home, "");
  await mkdir(scratch);
  expect(await printed(["./pure.pyz", "print(here)"], { HOME: home, TMPDIR: scratch })).toContain(
    `${scratch}/rbs-zipapps-`,
  );
  await chmod(scratch, 0o777);
  expect((await run(["./pure.pyz"], { RBS_ZIPAPP_DIR: scratch })).stderr).toContain("other users can write there");
});

test("two checkouts give the same bytes", () => {
  expect(seen.sameBytes).toEqual([true]);
});

test("the Python that packs for another platform is fetched only when an action needs it", async () => {
  await using workspace = await TestWorkspace.create({
    ...PINS,
    "WORKSPACE.rbs": 'python_toolchain(version = "3.11.7")',
    "BUILD.rbs": `def _impl(ctx):
    home, made = ctx.content.tool("python"), ctx.actions.declare_file("made")
    ctx.actions.run_shell(command = '"$1"/bin/python3 -V > "$2"', arguments = [home.path, made], inputs = [home], outputs = [made])
    return [OutputGroupInfo(rare = [made])]
late = rule(implementation = _impl)
late(name = "late")`,
  });
  await workspace.succeed("build", ":late");
  expect(workspace.exists(".rbs/toolchains/python3.11")).toBe(false);
  const { targets } = await workspace.json("build", ":late", "--output_groups=rare");
  expect(await workspace.read(targets[0]!.outputs[0]!)).toBe("Python 3.11.7\n");
});

test("mistakes are errors", () => {
  for (const message of ["there is nothing to pack", "`//app:library` is not a py_binary", "a shebang is one line"])
    expect(seen.mistakes).toContain(message);
});

test.skipIf(!existsSync(SEEDS))("the specification's examples run (they need ../shared/seeds)", () => {
  expect(seen.examples?.toSorted()).toEqual([...Array(5).fill("transformed\n"), ...Array(3).fill("zipped\n")]);
});
