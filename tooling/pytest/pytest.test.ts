import { afterAll, beforeAll, expect, test } from "vitest";
import { type BuildJson, TestWorkspace } from "../e2e/rig.js";
import { HUB, LOAD, PLUGINS, PYTEST } from "./packages.js";

const FILES = {
  "WORKSPACE.rbs": HUB,
  "requirements.txt": PYTEST + PLUGINS,
  "BUILD.rbs": 'py_library(name = "fixtures", srcs = ["conftest.py"])',
  "conftest.py": "import pytest\n@pytest.fixture\ndef from_root(): return 'root'",
  "shop/BUILD.rbs": `${LOAD}
py_library(name = "shop", srcs = ["shop.py"])
py_pytest_test(
    name = "features",
    srcs = ["features.py", "conftest.py"],
    deps = [":shop", "//:fixtures", "@pip//pytest_mock"],
    data = ["prices.txt"],
    config = "pyproject.toml",
    args = ["--flavour=mint"],
    env = {"PRICES": "$(rootpath prices.txt)"},
    env_inherit = ["OUTSIDE"],
)
py_pytest_test(name = "failing", srcs = ["failing_test.py"], deps = ["@pip//pytest_mock"])
py_pytest_test(name = "empty", srcs = ["shop.py"])
py_pytest_test(name = "empty_shards", srcs = ["shop.py"], shard_count = 2)
py_pytest_test(name = "shards", srcs = ["three_test.py"], shard_count = 4)
py_pytest_test(name = "three", srcs = ["three_test.py"])
py_pytest_test(name = "workers", srcs = ["workers_test.py"], deps = ["@pip//pytest_xdist"], numprocesses = 1, shard_count = 2)`,
  "shop/shop.py": "TOTAL = 3",
  "shop/prices.txt": "1",
  "shop/pyproject.toml": '[tool.pytest.ini_options]\npython_functions = "check_*"',
  "shop/conftest.py": "def pytest_addoption(parser): parser.addoption('--flavour')",
  "shop/features.py": `import importlib.util, os, pathlib
from shop.shop import TOTAL
def check_everything(from_root, mocker, request, tmp_path, cache):
    assert (TOTAL, from_root, request.config.getoption("flavour")) == (3, "root", "mint")
    assert pathlib.Path(os.environ["PRICES"]).read_text() == "1"
    assert os.environ["OUTSIDE"] == "given"
    assert tmp_path.is_relative_to(os.environ["TEST_TMPDIR"])
    assert mocker.Mock(return_value=2)() == 2
    assert not importlib.util.find_spec("xdist")
    cache.set("key", 1)`,
  "shop/failing_test.py": `def test_sum(): assert [1, 2] == [1, 3]
def test_call(mocker):
    call = mocker.Mock()
    call("sent")
    call.assert_called_with("wanted")
def test_fine(): pass`,
  "shop/three_test.py": "def test_a(): pass\ndef test_b(): pass\nclass TestCart:\n    def test_c(self): pass",
  "shop/workers_test.py": "def test_in_worker(worker_id): assert worker_id == 'gw0'",
  "killed/BUILD.rbs": 'py_test(name = "killed", srcs = ["killed.py"])',
  "killed/killed.py": "import os\nprint('started')\nos.kill(os.getpid(), 9)",
  "bad/BUILD.rbs": `${LOAD}py_pytest_test(name = "no_xdist", srcs = ["a_test.py"], numprocesses = 2)`,
  "bad/a_test.py": "",
  "bad/suite/BUILD.rbs": `${LOAD}py_pytest_test_suite(name = "suite", tests = [])`,
};

let workspace: TestWorkspace;
let all: BuildJson;
beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES, { env: { OUTSIDE: "given" } });
  all = await workspace.json("test", "//shop:all");
});
afterAll(() => workspace[Symbol.asyncDispose]());

const logOf = (name: string) => workspace.read(`.rbs/testlogs/shop/${name}/test.log`);

async function casesOf(name: string): Promise<string[]> {
  const report = await workspace.read(`.rbs/testlogs/shop/${name}/test.xml`);
  return [...report.matchAll(/<testcase [^>]*?\bname="([^"]*)"/g)].map(([, found]) => found!).sort();
}

test("conftest files, plug-ins, configuration, arguments and data reach pytest, and finding no test fails", async () => {
  expect(Object.fromEntries(all.tests.map(({ label, status }) => [label, status]))).toEqual({
    "//shop:empty": "failed",
    "//shop:empty_shards": "failed",
    "//shop:failing": "failed",
    "//shop:features": "passed",
    "//shop:shards": "passed",
    "//shop:three": "passed",
    "//shop:workers": "passed",
  });
  expect(await logOf("empty")).toContain("error: pytest found no test to run in this target's `srcs`");
});

test("failures are explained, also those in a plug-in's helpers, with workspace paths", async () => {
  const log = await logOf("failing");
  expect(log).toContain("At index 1 diff: 2 != 3");
  expect(log).toContain("At index 0 diff: 'sent' != 'wanted'");
  expect(log).toContain("FAILED shop/failing_test.py::test_sum");
  expect(await casesOf("failing")).toEqual(["test_call", "test_fine", "test_sum"]);
});

test("shards run each test once, and may be empty", async () => {
  expect((await casesOf("shards")).filter((name) => name.startsWith("test_"))).toEqual(["test_a", "test_b", "test_c"]);
  expect((await casesOf("workers")).filter((name) => name.startsWith("test_"))).toEqual(["test_in_worker"]);
});

test.each([
  ["test_a or test_c", ["test_a", "test_c"]],
  ["TestCart.test_c", ["test_c"]],
  ["shop/three_test.py::test_b", ["test_b"]],
  ["^test_(a|b)$", ["test_a", "test_b"]],
  ["absent", []],
])("the filter `%s` chooses tests", async (filter, cases) => {
  await workspace.succeed("test", "//shop:three", `--test-filter=${filter}`);
  expect((await casesOf("three")).filter((name) => name.startsWith("test_"))).toEqual(cases);
});

test("`--interactive` reaches a debugger, with no workers in between", async () => {
  const { stdout } = await workspace.rbs(
    { input: "p worker_id * 2\nc\n" },
    "test",
    "//shop:workers",
    "--interactive",
    "--test-arg=--pdb",
  );
  expect(stdout).toContain("'mastermaster'");
});

test("`rbs run` starts it too, with the caller's arguments", async () => {
  const { stdout } = await workspace.succeed("run", "//shop:three", "-k", "test_b");
  expect(stdout).toContain("1 passed, 2 deselected");
});

test("a test that is killed has its output so far in the log", async () => {
  expect((await workspace.rbs("test", "//killed")).status).toBe(3);
  expect(await workspace.read(".rbs/testlogs/killed/killed/test.log")).toMatch(/^started$/m);
});

test("mistakes are errors", async () => {
  const { errors } = await workspace.json("build", "--keep-going", "//bad/...");
  expect(errors.map(({ message }) => message).sort()).toEqual([
    expect.stringContaining("`tests` of py_pytest_test_suite `suite` is empty"),
    "in py_pytest_test `//bad:no_xdist`: `numprocesses` needs pytest-xdist",
  ]);
});

test("pytest comes from the registered toolchain, or else from the one hub that has it", async () => {
  await using other = await TestWorkspace.create({
    "requirements.txt": PYTEST + PLUGINS,
    "BUILD.rbs": `${LOAD}py_pytest_test(name = "plain[1]", srcs = ["a_test.py"])
py_pytest_test(name = "own", srcs = ["a_test.py"], deps = ["@second//pytest"])
py_library(name = "library", srcs = ["a_test.py"])`,
    "a_test.py": "def test_plugin(mocker): pass",
    "other.ini": "[pytest]\naddopts = --junit-prefix=configured",
    "pyproject.toml": "[project]",
    "tox.ini": "[pytest]\naddopts = --junit-prefix=found",
    "tools/BUILD.rbs": `load("@rules_venv//python/pytest:defs.bzl", "py_pytest_toolchain")
py_library(name = "pytest", deps = ["@second//pytest", "@second//pytest_mock"])
py_pytest_toolchain(name = "chosen", pytest = ":pytest")
toolchain(name = "toolchain", toolchain = ":chosen", toolchain_type = "@rules_venv//python/pytest:toolchain_type")`,
  });
  const without = await other.json("build", "--keep-going", "//:plain[1]", "//:library");
  expect(without.targets.map(({ label }) => label)).toEqual(["//:library"]);
  expect(without.errors).toMatchObject([
    {
      message: expect.stringContaining("it needs pytest, but no hub has that package and no toolchain is registered"),
      location: { file: "BUILD.rbs", line: 2 },
    },
  ]);

  const hubs = HUB + HUB.replace('"pip"', '"second"');
  await other.write("WORKSPACE.rbs", hubs);
  const several = await other.json("build", "--keep-going", "//:plain[1]", "//:own");
  expect(several.targets.map(({ label }) => label)).toEqual(["//:own"]);
  expect(several.errors[0]?.message).toMatch(
    /it needs pytest, which could be any of `@pip\/\/pytest.*`@second\/\/pytest/,
  );

  await other.write("WORKSPACE.rbs", `${hubs}register_toolchains("//tools:toolchain")`);
  await other.succeed("test", "//:plain[1]", "--@rules_venv//python/pytest:config=//:other.ini");
  expect(await other.read(".rbs/testlogs/plain[1]/test.xml")).toContain('classname="configured.a_test"');
  await other.succeed("test", "//:plain[1]");
  expect(await other.read(".rbs/testlogs/plain[1]/test.xml")).toContain('classname="found.a_test"');
});
