import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { HUB, LOAD, PYTEST } from "./packages.js";

const GLOBAL_VENV = "@rules_venv//python/global_venv";

test("the global venv has every target's packages, import roots and generated modules", async () => {
  await using workspace = await TestWorkspace.create(
    {
      "WORKSPACE.rbs": `${HUB}pip_parse(name = "old", requirements_lock = "//:old.txt")`,
      "requirements.txt": PYTEST,
      ".rbsrc": "build --aspects=@rbs//python/lint.rbs%py_black_aspect --output_groups=+py_black_checks",
      "old.txt": "iniconfig==2.0.0\n",
      "BUILD.rbs": 'filegroup(name = "python", srcs = glob(["**/*.py"], allow_empty = True))',
      "old/BUILD.rbs": 'py_library(name = "old", deps = ["@old//iniconfig"])',
      "shop/BUILD.rbs": `${LOAD}
genrule(name = "generate", outs = ["version.py"], cmd = "echo 'NUMBER = $(NUMBER)' > $@")
py_library(name = "shop", srcs = ["__init__.py", "version.py", "src/cart.py"], imports = ["src"], deps = ["@rules_python//python/runfiles"])
py_pytest_test(name = "test", srcs = ["cart_test.py"], deps = [":shop", "@pip//iniconfig"])
py_pytest_test(name = "again", srcs = ["cart_test.py"], deps = [":shop"])`,
      "shop/__init__.py": "",
      "shop/src/cart.py": "TOTAL = 1",
      "shop/cart_test.py": `import importlib.metadata, cart, python.runfiles
from shop.version import NUMBER
def test_imports(): assert (cart.TOTAL, NUMBER, importlib.metadata.version("iniconfig")) == (2, 7, "2.3.1")`,
      "mine/notes.txt": "kept",
    },
    { name: "with space" },
  );
  const { stdout, stderr } = await workspace.succeed({ cwd: "shop" }, "run", "--define=NUMBER=7", GLOBAL_VENV);
  expect(stdout).toBe(`${workspace.path(".venv")} has Python 3.11 and 5 packages\n`);
  expect(stderr).toContain("warning: iniconfig 2.0.0 is left out: the venv has 2.3.1");

  // Sources are read where they lie.
  await workspace.write("shop/src/cart.py", "TOTAL = 2");
  const inVenv = execFileSync("sh", ["-c", ". .venv/bin/activate && pytest -q shop"], {
    cwd: workspace.root,
    encoding: "utf8",
  });
  expect(inVenv).toContain("1 passed");
  expect((await workspace.succeed("query", "deps(//:python)")).stdout).toBe("//:python\n");

  await workspace.succeed({ cwd: "old" }, "run", GLOBAL_VENV, "--", ":old");
  expect(workspace.exists(".venv/bin/pytest")).toBe(false);
  expect(workspace.exists(".venv/lib/python3.11/site-packages/iniconfig-2.0.0.dist-info")).toBe(true);

  const refused = await workspace.rbs("run", GLOBAL_VENV, "--", "--dir=mine");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("RBS did not make it") });
  expect(await workspace.read("mine/notes.txt")).toBe("kept");
});
