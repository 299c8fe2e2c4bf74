import { chmod, stat } from "node:fs/promises";
import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { checksOf, failuresIn, ROOT_FILES } from "./tools.js";

const UGLY = "x = {  'a':1}\n";
const NEAT = 'x = {"a": 1}\n';
const USES = "\nprint(os, click, base, own, vendored)\n";
const UNSORTED = `import own\nfrom libs import base\nimport vendored\nimport os\nimport click\n${USES}`;
const SORTED = `import os\n\nimport click\nimport vendored\n\nimport own\nfrom libs import base\n${USES}`;
const LONG = "total = sum([1111111111, 2222222222, 3333333333])\n";

const FILES = {
  ...ROOT_FILES,
  "WORKSPACE.rbs": `${ROOT_FILES["WORKSPACE.rbs"]}\nlocal_repository(name = "other", path = "../other")`,
  "../other/BUILD.rbs": 'py_library(name = "lib", srcs = ["lib.py"])\nexports_files(["loose.py"])',
  "../other/WORKSPACE.rbs": "",
  "../other/lib.py": UGLY,
  "../other/loose.py": UGLY,
  "libs/BUILD.rbs": `py_library(name = "base", srcs = ["base.py"])
py_library(name = "vendored", srcs = ["third/vendored.py"], imports = ["third"])`,
  "libs/base.py": NEAT,
  "libs/third/vendored.py": NEAT,
  "app/BUILD.rbs": `py_library(name = "ugly", srcs = ["ugly.py", "it's odd.py"])
py_library(name = "again", srcs = ["ugly.py"])
py_library(
    name = "imports",
    srcs = ["src/own.py", "src/user.py"],
    imports = ["src"],
    deps = ["//libs:base", "//libs:vendored", "@pip//click"],
)
write_file(name = "write", out = "made.py", content = ["x = {  'a':1}"])
py_library(name = "foreign", srcs = ["made.py", "@other//:loose.py"], deps = ["@other//:lib"])
py_library(name = "unformatted", srcs = ["kept.py"], tags = ["noformat"])
py_library(name = "unused", srcs = ["unused.py"], tags = ["no-format"])
py_library(name = "only_black", srcs = ["only_black.py"], tags = ["no_ruff"])`,
  "app/ugly.py": UGLY,
  "app/it's odd.py": UGLY,
  "app/kept.py": UGLY,
  "app/only_black.py": UGLY,
  "app/unowned.py": UGLY,
  "app/unused.py": "import  os\n",
  "app/src/own.py": NEAT,
  "app/src/user.py": UNSORTED,
  "checks/BUILD.rbs": `load("@rbs//python:lint.rbs", "py_black_test", "py_isort_test", "py_ruff_test")
package(default_visibility = ["//visibility:private"])
py_library(name = "long", srcs = ["long.py"])
py_black_test(name = "wide", target = ":long")
py_black_test(name = "narrow", target = ":long", config = "narrow.toml")
py_black_test(name = "narrow_by_args", target = ":long", args = ["--line-length=30"])
py_black_test(name = "tagged", target = "//app:unformatted")
py_black_test(name = "nothing", target = "//app:foreign")
py_isort_test(name = "isort", target = "//app:imports")
filegroup(name = "ruff_config", srcs = ["ruff.toml"], data = ["base.toml"])
py_ruff_test(name = "ruff", target = "//app:imports", config = ":ruff_config")`,
  "checks/long.py": LONG,
  "checks/narrow.toml": "[tool.black]\nline-length = 30\n",
  "checks/ruff.toml": 'extend = "base.toml"\nfix = true\n',
  "checks/base.toml": '[lint]\nselect = ["I"]\n',
};

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES);
  return () => workspace[Symbol.asyncDispose]();
});

const outcomes = async (...labels: string[]) =>
  Object.fromEntries((await workspace.json("test", ...labels)).tests.map(({ label, status }) => [label, status]));

test("the aspects check each target's own sources, but for generated, external and tagged ones", async () => {
  const patterns = ["//app:all", "@other//:lib"];
  const { status, stderr } = await workspace.rbs("build", "-k", ...patterns, ...checksOf("black", "isort", "ruff"));
  expect(status).toBe(1);
  expect(failuresIn(stderr).filter((failure) => failure !== "//app:imports ruff")).toEqual([
    "//app:again black",
    "//app:again ruff",
    "//app:imports isort",
    "//app:only_black black",
    "//app:ugly black",
    "//app:ugly ruff",
    "//app:unused ruff",
  ]);
  expect(stderr).toContain("--- app/it's odd.py");
  expect(stderr).toContain("ERROR: app/src/user.py Imports are incorrectly sorted");
  expect(stderr).toMatch(/F401[^]*app\/unused\.py:1:9/);
  expect(stderr).not.toContain("/build/");
});

test("a test has its own configuration and arguments, and pays no heed to tags", async () => {
  expect(await outcomes("//checks:all")).toEqual({
    "//checks:isort": "failed",
    "//checks:narrow": "failed",
    "//checks:narrow_by_args": "failed",
    "//checks:nothing": "passed",
    "//checks:ruff": "failed",
    "//checks:tagged": "failed",
    "//checks:wide": "passed",
  });
  expect(await workspace.read(".rbs/testlogs/checks/isort/test.log")).toContain("ERROR: app/src/user.py Imports");
  expect(await workspace.read(".rbs/testlogs/checks/nothing/test.log")).toContain("black has nothing to check");
});

test("isort rewrites to what its check and ruff's accept, though the rc file's checks fail until then", async () => {
  await workspace.write(".rbsrc", `build ${checksOf("black", "isort").join(" ").replaceAll("groups=", "groups=+")}\n`);
  const { stdout } = await workspace.succeed("run", "@rules_venv//python/isort");
  await workspace.remove(".rbsrc");
  expect(stdout).toBe("rewrote app/src/user.py\n");
  expect(await workspace.read("app/src/user.py")).toBe(SORTED);
  expect(Object.values(await outcomes("//checks:isort", "//checks:ruff"))).toEqual(["passed", "passed"]);
});

test("a formatter takes patterns from the caller's folder, and the flags of the command", async () => {
  const flag = "--@rules_venv//python/black:config=//checks:narrow.toml";
  const { stdout } = await workspace.succeed({ cwd: "checks" }, "run", flag, "@rules_venv//python/black", ":long");
  expect(stdout).toBe("rewrote checks/long.py\n");
  expect(await workspace.read("checks/long.py")).toContain("total = sum(\n");
});

test("black rewrites only the sources of targets, keeps their modes, and goes on past a syntax error", async () => {
  await chmod(workspace.path("app/ugly.py"), 0o755);
  await workspace.write("libs/base.py", "def (\n");
  const { status, stdout, stderr } = await workspace.rbs("run", "@rules_venv//python/black");
  expect([status, stdout.trim().split("\n").sort()]).toEqual([
    1,
    ["rewrote app/it's odd.py", "rewrote app/only_black.py", "rewrote app/ugly.py"],
  ]);
  expect(stderr).toMatch(/error: .*libs\/base\.py/);
  const paths = ["app/ugly.py", "app/kept.py", "app/unowned.py", "../other/lib.py", "../other/loose.py"];
  expect(await Promise.all(paths.map((path) => workspace.read(path)))).toEqual([NEAT, UGLY, UGLY, UGLY, UGLY]);
  expect((await stat(workspace.path("app/ugly.py"))).mode & 0o777).toBe(0o755);
  await workspace.write("libs/base.py", NEAT);
});

test("ruff fixes and formats, and an edit then checks only its own target again", async () => {
  await workspace.write("app/ugly.py", `import os\n${UGLY}`);
  await workspace.succeed("run", "@rules_venv//python/ruff", "--", "//app:ugly");
  expect((await workspace.read("app/ugly.py")).trimStart()).toBe(NEAT);

  const build = ["build", "//app:imports", "//libs:all", ...checksOf("black", "isort")];
  await workspace.succeed(...build);
  await workspace.write("libs/base.py", "y = 2\n");
  expect([...new Set((await workspace.json(...build)).executed)]).toEqual(["//libs:base"]);
});

test("mistakes are named", async () => {
  const pattern = await workspace.rbs("run", "@rules_venv//python/black", "//nowhere:all");
  expect([pattern.status, pattern.stderr]).toEqual([1, expect.stringContaining("nowhere")]);

  await workspace.write("two/BUILD.rbs", 'filegroup(name = "two", srcs = ["//:requirements.txt", "BUILD.rbs"])');
  await workspace.write("BUILD.rbs", "");
  const flag = "--@rules_venv//python/black:config=//two";
  const two = await workspace.rbs("build", "//libs:base", flag, ...checksOf("black"));
  expect(two.stderr).toContain("the configuration `//two:two` is 2 files");

  await workspace.write("requirements.txt", "click==8.5.1\n");
  const missing = await workspace.rbs("build", "-k", "//libs:base", ...checksOf("black", "mypy"));
  expect(missing.stderr).toMatch(
    /on `\/\/libs:base`: it needs black, but no hub has that package[^]*libs\/BUILD\.rbs:1/,
  );
});
