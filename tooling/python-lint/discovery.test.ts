import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { LOAD, PYTEST } from "../pytest/packages.js";
import { checksOf, failuresIn, ROOT_FILES, TOOLS_LOCK } from "./tools.js";

/** Each tool refuses it by default. */
const CODE = "import sys\nimport os\n\nTEXT = 'text'\n";

const FILES = {
  ...ROOT_FILES,
  "requirements.txt": TOOLS_LOCK + PYTEST,
  "pyproject.toml": `[project]
requires-python = ">=3.12"

[tool.black]
skip-string-normalization = true

[tool.pylint."messages control"]
disable = ["missing-module-docstring", "unused-import"]
`,
  "setup.cfg": "[isort]\nforce_to_top = sys\n",
  "ruff.toml": 'extend = "tools/base.toml"\nlint.select = ["I", "UP017"]\n',
  "tools/BUILD.rbs": 'exports_files(["empty.toml"])',
  "tools/base.toml": 'format.quote-style = "single"\n',
  "tools/empty.toml": "",
  "shop/BUILD.rbs": `load("@rbs//python:lint.rbs", "py_ruff_test")
py_library(name = "shop", srcs = ["cart.py"], tags = ["no-ruff-lint"])
py_library(name = "user", srcs = ["user.py"], deps = ["//src:rates"])
py_ruff_test(name = "ruff", target = ":user")`,
  "shop/user.py": "import yaml\n\nimport rates\n\nTEXT = 'text'\n",
  "src/BUILD.rbs": 'py_library(name = "rates", srcs = ["rates.py"], imports = ["."])',
  "src/rates.py": "",
  "shop/cart.py": CODE,
  "suite/BUILD.rbs": `${LOAD}py_pytest_test_suite(name = "suite", tests = ["a_test.py"], srcs = ["conftest.py"])`,
  "suite/a_test.py": "",
  "suite/conftest.py": "import datetime\n\nZONE = datetime.timezone.utc\n",
};

test("each tool's configuration is found by its name, unless the flag names one, and a suite's helpers are checked", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("test", "//shop", "//shop:ruff", ...checksOf("black", "isort", "pylint", "ruff"));

  await workspace.write(".isort.cfg", "[settings]\n");
  const words = ["--@rules_venv//python/black:config=//tools:empty.toml", ...checksOf("black", "isort", "ruff")];
  const { stderr } = await workspace.rbs("build", "-k", "//shop", "//suite:all", ...words);
  expect(failuresIn(stderr), stderr).toEqual(["//shop:shop black", "//shop:shop isort", "//suite:suite_test_lib ruff"]);
});
