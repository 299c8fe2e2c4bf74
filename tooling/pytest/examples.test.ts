import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { describeExamples, linesOf } from "../rules/specification.js";
import { HUB, PYTEST } from "./packages.js";

const manual = linesOf("006_print.txt");
const MODULES = ["a", "b", "c"];

describeExamples("the specification's Python examples", () => {
  test("pytest with helpers, a suite, extra arguments and the global venv", async () => {
    await using workspace = await TestWorkspace.create({
      "MODULE.bazel": manual(15, 15),
      "WORKSPACE.bazel": linesOf("007_print.txt")(27, 44) + HUB,
      ".bazelrc": manual(499, 499),
      "requirements.txt": PYTEST,
      // It lacks a comma, and its globs do not match the files that it shows.
      "BUILD.bazel": manual(562, 586)
        .replace('/**/*.py"])\nimports', '/**/*.py"]),\nimports')
        .replaceAll("*_test.py", "test_*.py"),
      "my_lib/__init__.py": "",
      "tests/__init__.py": "",
      "tests/fixtures.py": "import json, pathlib\nNAMES = json.loads(pathlib.Path('tests/names.json').read_text())",
      "tests/names.json": JSON.stringify(MODULES),
      ...Object.fromEntries(
        MODULES.flatMap((name) => [
          [`my_lib/mod_${name}.py`, `NAME = "${name}"`],
          [
            `tests/test_mod_${name}.py`,
            `from my_lib.mod_${name} import NAME\nfrom .fixtures import NAMES\ndef test_name(): assert NAME in NAMES`,
          ],
        ]),
      ),
      "helpers/BUILD.bazel": manual(505, 520),
      "helpers/tests/__init__.py": "",
      "helpers/tests/conftest.py": "import pytest\n@pytest.fixture\ndef answer(): return 42",
      "helpers/tests/example_test.py": "def test_answer(answer): assert answer == 42",
    });
    const { tests, stderr } = await workspace.json("test", "//:my_lib_test_suite", "//helpers:test");
    expect(tests.map(({ label, status }) => `${label} ${status}`).sort(), stderr).toEqual([
      ...MODULES.map((name) => `//:tests/test_mod_${name} passed`),
      "//helpers:test passed",
    ]);
    expect(await workspace.read(tests[0]!.log)).toContain("\u001b[32mPASSED");

    await workspace.write("tests/test_mod_b.py", "def test_other(): pass");
    expect((await workspace.json("test", "//:my_lib_test_suite")).executed).toEqual(["//:tests/test_mod_b"]);

    await workspace.succeed(...manual(249, 249).trim().split(" ").slice(1));
    expect(workspace.exists(".venv/bin/pytest")).toBe(true);
  });

  test("each way to set up, and each line that loads", async () => {
    const loads = manual(1, 600).match(/^load\("@rules_venv\/\/python\/(?:venv|pytest|global_venv):.*/gm)!;
    const files = [...new Set(loads)].map((line, index) => [
      `load${index}/BUILD`,
      `${line}\nfilegroup(name = "loaded")`,
    ]);
    await using workspace = await TestWorkspace.create({ "WORKSPACE.bazel": "", ...Object.fromEntries(files) });
    for (const [module, root] of [
      [linesOf("007_print.txt")(23, 23), ""],
      [linesOf("008_readme.txt")(50, 50), linesOf("008_readme.txt")(29, 46)],
      [linesOf("009_readme.txt")(33, 33), linesOf("009_readme.txt")(21, 32)],
    ]) {
      await workspace.write("MODULE.bazel", module!);
      await workspace.write("WORKSPACE.bazel", root!);
      expect((await workspace.json("build", "//...")).targets).toHaveLength(files.length);
    }
  });
});
