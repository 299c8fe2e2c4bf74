import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { checksOf, failuresIn, ROOT_FILES } from "./tools.js";

/** All of it is interface that mypy learns from the bodies of functions. */
const BASE = `from dataclasses import dataclass
from typing import AsyncIterator, Protocol

import platformdirs


@dataclass
class Point:
    x: int


class Box:
    def __init__(self) -> None:
        self.items = []
        self.items.append(platformdirs.user_cache_dir())


class Shape(Protocol):
    def area(self) -> int:
        return 1


async def count() -> AsyncIterator[int]:
    yield 1


def double(number: int) -> int:
    return number * 2
`;

const TOP = `import json

import shop.prices
from libs import base, made, middle, stubbed


class Square(base.Shape):
    pass


async def main() -> str:
    async for number in base.count():
        print(number + Square().area() + middle.point().x + made.SIZE + stubbed.size() + shop.prices.TAX)
    return json.dumps(base.double(1)) + base.Box().items[0]
`;

const FILES = {
  ...ROOT_FILES,
  "libs/BUILD.rbs": `py_library(name = "base", srcs = ["base.py"], deps = ["@pip//platformdirs"])
py_library(name = "middle", srcs = ["middle.py"], deps = [":base"])
write_file(name = "write", out = "made.py", content = ["SIZE = 1", "WRONG: str = 1"])
py_library(name = "made", srcs = ["made.py"])
py_library(name = "stubbed", srcs = ["stubbed.py", "stubbed.pyi"], tags = ["no-lint"])
py_library(name = "shop", srcs = glob(["src/**"]), imports = ["src"])
py_library(name = "twins", srcs = glob(["one/*", "two/*"]), imports = ["one", "two"], tags = ["no-pylint"])`,
  "libs/one/twin.py": "import json\n\nTEXT = json.dumps(1)\n",
  "libs/one/json.py": "",
  "libs/two/twin.py": "",
  "libs/base.py": BASE,
  "libs/middle.py": "from libs import base\n\n\ndef point() -> base.Point:\n    return base.Point(1)\n",
  "libs/stubbed.py": "def size():\n    return 1\n",
  "libs/stubbed.pyi": "def size() -> int: ...\n\nWRONG: Missing\n",
  "libs/src/shop/__init__.py": "",
  "libs/src/shop/prices.py":
    "from libs.src.shop import rates as same\n\nfrom . import rates\n\nTAX = rates.RATE + same.RATE\n",
  "libs/src/shop/rates.py": "RATE = 1\n",
  "app/BUILD.rbs": `load("@rbs//python:lint.rbs", "py_mypy_test", "py_pylint_test")
py_library(name = "top", srcs = ["top.py"], deps = ["//libs:" + name for name in ["middle", "made", "stubbed", "shop"]])
py_binary(name = "tool", srcs = ["tool.py", "helper.py", "json.py"])
py_mypy_test(name = "types", target = ":top", args = ["--verbose"])
py_pylint_test(name = "lint", target = ":top", config = "pylintrc")`,
  "app/top.py": TOP,
  "app/tool.py": '"""A tool."""\n\nimport json\n\nimport helper\n\nprint(json.dumps(helper.NAME))\n',
  "app/helper.py": '"""A helper."""\n\nNAME = "tool"\n',
  "app/json.py": "",
  "app/pylintrc": "[MAIN]\ndisable = missing-docstring, too-few-public-methods\nmax-line-length = 120\n",
};

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES);
  return () => workspace[Symbol.asyncDispose]();
});

const checkTypes = () => workspace.json("build", "-k", "//libs:all", "//app:top", "//app:tool", ...checksOf("mypy"));
const checked = async () => {
  const { stderr, ok, executed } = await checkTypes();
  expect(ok, stderr).toBe(true);
  return [...new Set(executed)];
};

test("mypy sees generated files, stubs, import roots and packages, and parses only the target itself", async () => {
  await checked();
  await workspace.succeed("test", "//app:types");
  const log = await workspace.read(".rbs/testlogs/app/types/test.log");
  expect(log.match(/(?<=Parsing )\S+\.pyi?/g)).toEqual(["app/top.py"]);
});

test("an edit that keeps the interface checks no dependent again", async () => {
  const edited = BASE.replace("number * 2", "sum(\n        [number, number]\n    )");
  await workspace.write("libs/base.py", `"""Moves every line."""\n\n# As does this.\n${edited}`);
  expect(await checked()).toEqual(["//libs:base"]);
});

test("each error is reported once, by its workspace path, and none hides another", async () => {
  await workspace.write("libs/base.py", `${BASE.replace("x: int", "x: str")}\nWRONG: str = 1\n`);
  await workspace.write("libs/src/shop/rates.py", "RATE = 1\nWRONG: str = 1\n");
  for (const folder of ["one", "two"]) await workspace.write(`libs/${folder}/twin.py`, "WRONG: str = 1\n");
  await workspace.write("app/helper.py", 'NAME = "tool"\nfrom libs import base\n');
  const { stderr } = await checkTypes();
  expect(stderr.match(/^\S+(?=: error: )/gm)?.sort()).toEqual([
    "app/helper.py:2",
    "app/top.py:13",
    "libs/base.py:30",
    "libs/middle.py:5",
    "libs/one/twin.py:1",
    "libs/src/shop/rates.py:2",
    "libs/two/twin.py:1",
  ]);
  for (const [path, text] of Object.entries(FILES)) if (path.endsWith(".py")) await workspace.write(path, text);
  expect(await checked()).toEqual([]);
});

test("pylint finds every kind of dependency, with or without a configuration", async () => {
  await workspace.succeed("test", "//app:lint", "--test-output=errors");
  await workspace.write("libs/src/shop/rates.py", "import absent\n\nRATE = absent.RATE\n");
  const labels = ["//app:tool", "//libs:shop", "//libs:made", "//libs:stubbed"];
  const { stderr } = await workspace.rbs("build", "-k", ...labels, ...checksOf("pylint"));
  expect(failuresIn(stderr)).toEqual(["//libs:shop pylint"]);
  expect(stderr.match(/^.*import-error.*/gm)).toEqual([
    "libs/src/shop/rates.py:1:0: E0401: Unable to import 'absent' (import-error)",
  ]);
});
