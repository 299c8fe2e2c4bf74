import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { checksOf, ROOT_FILES } from "./tools.js";

const BASE = "def size() -> int:\n    return 1\n";

/** Each reaches `size` in a way that no signature shows, and takes its result for an `int`. */
const WAYS = {
  transitive: "from libs import base\n\nSIZE: int = base.size()\n",
  renamed: "from libs import middle\n\nSIZE: int = middle.bottom.size()\n",
  reexported: "from libs.middle import size\n\nSIZE: int = size()\n",
  star: "from libs.middle import *\n\nSIZE: int = size()\n",
  passed: "from libs import middle\n\nsame = middle\nSIZE: int = same.size()\n",
  inferred: "from libs import constant\n\nSIZE: int = constant.SIZE\n",
  shared: "from libs import base\n\nSIZE: int = base.size()\n",
};

const FILES = {
  ...ROOT_FILES,
  "libs/BUILD.rbs": `py_library(name = "base", srcs = ["base.py"])
py_library(name = "middle", srcs = ["middle.py"], deps = [":base"])
py_library(name = "constant", srcs = ["constant.py"], deps = [":base"])`,
  "libs/base.py": BASE,
  "setup.cfg": "[mypy]\nmypy_path = app/src\ndisable_error_code = name-defined\n",
  "app/src/rooted.py": WAYS.transitive,
  "libs/middle.py": `from libs import base as bottom
from libs.base import size


def text() -> str:
    return str(bottom.size()) + str(size())
`,
  "libs/constant.py": "from libs import base\n\nSIZE = base.size()\n",
  "app/BUILD.rbs": `[py_library(name = name, srcs = [name + ".py"], deps = ["//libs:middle", "//libs:constant"]) for name in ${JSON.stringify([...Object.keys(WAYS), "apart"])}]
py_library(name = "again", srcs = ["shared.py"], deps = [":shared"])
py_library(name = "rooted", srcs = ["src/rooted.py"], imports = ["src"], deps = ["//libs:base"])`,
  "app/apart.py": "from libs import middle\n\nTEXT: str = middle.text() + allowed_by_the_configuration\n",
  ...Object.fromEntries(Object.entries(WAYS).map(([name, text]) => [`app/${name}.py`, text])),
};

test("a change of interface is checked wherever its types can reach, and nowhere else", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("build", "//app:all", ...checksOf("mypy"));
  await workspace.write("libs/base.py", BASE.replace("int", "float"));
  const { stderr, executed } = await workspace.json("build", "-k", "//app:all", ...checksOf("mypy"));
  const wrong = [...stderr.matchAll(/^app\/([\w/]+)\.py:\d+: error: Incompatible types/gm)].map(([, name]) => name);
  expect(wrong.sort(), stderr).toEqual([...Object.keys(WAYS), "shared", "src/rooted"].sort());
  expect(executed).not.toContain("//app:apart");
});
