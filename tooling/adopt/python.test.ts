import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { testsRun } from "./nodejs-project.js";
import { allCases, PYTEST_LIST, repository, say, unittestCase } from "./python-project.js";

const PYPROJECT = `[build-system]
requires = ["flit_core==3.12.0"]
build-backend = "flit_core.buildapi"

[project]
name = "shop"
version = "2.5"
description = "A shop"
requires-python = ">=3.9"

[project.optional-dependencies]
tests = ${PYTEST_LIST}
docs = ["no-such-package-for-docs"]

[project.scripts]
till = "shop.cli:main"

[tool.pytest.ini_options]
testpaths = ["tests", "src"]
addopts = "--strict-markers --doctest-modules --ignore=tests/data --colour-name=red"
markers = ["slow"]
`;

test("a package in a src layout passes as under pytest, and an edit reruns only the tests that can reach it", async () => {
  await using workspace = await repository({
    "pyproject.toml": PYPROJECT,
    "tox.ini": "[testenv]\nextras = tests\nsetenv =\n    SHOP_MODE = test\ncommands = pytest {posargs}\n",
    ".shoprc": "open",
    "src/shop/__init__.py": "",
    "src/shop/cli.py": "def main():\n    print('till')\n",
    "src/shop/cart/__init__.py": 'def total(a, b):\n    """\n    >>> total(1, 2)\n    3\n    """\n    return a + b\n',
    "src/shop/prices/__init__.py": "import pathlib\nTEA = pathlib.Path(__file__).with_name('tea.txt').read_text()\n",
    "src/shop/prices/tea.txt": "4",
    "tests/conftest.py":
      "collect_ignore = ['test_ignored.py']\n\ndef pytest_addoption(parser):\n    parser.addoption('--colour-name')\n",
    "tests/test_ignored.py": "raise SystemExit(1)\n",
    "tests/data/broken.py": "def (:\n",
    "tests/test_cart.py": `import importlib.metadata, os, pytest, sys, zoneinfo
from shop.cart import total

@pytest.mark.slow
def test_total():
    assert total(2, 2) == 4

def test_surroundings():
    assert importlib.metadata.version("shop") == "2.5"
    assert sys.argv[1:] == [] and zoneinfo.ZoneInfo("Asia/Tokyo")
    assert (open(".shoprc").read(), os.environ["SHOP_MODE"]) == ("open", "test")
`,
    "tests/test_prices.py": "def test_patch(monkeypatch):\n    monkeypatch.setattr('shop.prices.TEA', '5')\n",
    "tests/test_cli.py":
      "import subprocess\n\ndef test_script():\n    assert subprocess.check_output(['till']) == b'till\\n'\n",
  });
  const said = await say(workspace, "init");
  expect(said).toContain("the extra `tests`");
  expect(said).not.toContain("warning");
  await testsRun(workspace);
  expect(await allCases(workspace)).toEqual([
    "shop.cart.total",
    "test_patch",
    "test_script",
    "test_surroundings",
    "test_total",
  ]);
  await workspace.succeed("gen", "--check");

  await workspace.write("src/shop/prices/__init__.py", "TEA = '4'\n");
  expect(await testsRun(workspace)).toEqual(["//:other_tests", "//tests:test_cli", "//tests:test_prices"]);
});

test("imports are mapped by what wheels hold, and `add` and `gen` keep an application with requirement files true", async () => {
  await using index = await PythonIndex.start([
    { name: "odd-name", files: { "plain/__init__.py": "WORD = 'plain'\n" } },
    { name: "cloud-a", files: { "cloud/a/__init__.py": "" } },
    { name: "cloud-b", files: { "cloud/b/__init__.py": "" }, requires: ["cloud-a"] },
    { name: "twin-one", files: { "twin.py": "" } },
    { name: "twin-two", files: { "twin.py": "" } },
  ]);
  await using workspace = await repository(
    {
      "api/requirements.in": "odd-name\ntwin-one\ntwin-two\n",
      "api/requirements.txt": "# compiled\nodd-name==1.0\ntwin-one==1.0\ntwin-two==1.0\n",
      "api/app/__init__.py": "from plain import WORD\n",
      "api/tests/test_app.py": unittestCase("test_word", "import app", "self.assertEqual(app.WORD, 'plain')"),
      "api/tests/test_skipped.py":
        "import unittest\nraise unittest.SkipTest('no')\nclass Case(unittest.TestCase): pass\n",
    },
    index,
  );
  await workspace.succeed("init");
  expect(await workspace.read("WORKSPACE.rbs")).toContain('"//api:requirements.txt"');
  expect(await workspace.read("api/app/BUILD.rbs")).toContain('"@pip//odd_name"');

  await workspace.write("api/app/__init__.py", "from plain import WORD\nfrom cloud import b\nimport twin\n");
  const said = await say(workspace, "gen");
  expect(said).toMatch(/nothing provides `cloud`\s+api\/app\/__init__.py:2/);
  expect(said).toContain("`twin` has 2 providers: `@pip//twin_one`, `@pip//twin_two`");

  await index.add({ name: "odd-name", version: "2.0" });
  await workspace.succeed({ cwd: "api" }, "add", "cloud-b");
  expect(await workspace.read("api/requirements.in")).toBe("odd-name\ntwin-one\ntwin-two\ncloud-b\n");
  expect(await workspace.read("api/requirements.txt")).toMatch(
    /^# compiled\ncloud-a==1.0 .*\ncloud-b==1.0 .*\nodd-name==1.0 /,
  );
  await workspace.succeed("gen");
  expect((await workspace.read("api/app/BUILD.rbs")).match(/@pip\/\/\w+/g)).toEqual([
    "@pip//cloud_b",
    "@pip//odd_name",
  ]);
  await testsRun(workspace);
  expect(await allCases(workspace)).toEqual(["-test_skipped", "test_word"]);
});
