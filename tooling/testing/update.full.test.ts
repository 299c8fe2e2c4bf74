import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { HUB } from "../pytest/packages.js";
import { PINS } from "./pins.js";

test("the other plug-ins of pytest write their snapshots", async () => {
  const plugins = {
    pytest_snapshot: 'def test_a(snapshot):\n    snapshot.assert_match("41", "a.txt")\n',
    pytest_regressions: 'def test_a(data_regression):\n    data_regression.check({"a": 41})\n',
    inline_snapshot: "from inline_snapshot import snapshot\n\ndef test_a():\n    assert 41 == snapshot(0)\n",
  };
  await using workspace = await TestWorkspace.create({
    ...PINS,
    "WORKSPACE.rbs": HUB,
    "BUILD.rbs": "",
    "requirements.in": Object.keys(plugins).join("\n"),
  });
  await workspace.succeed("pip", "compile", "requirements.in", "--quiet", "-o", "requirements.txt");
  for (const [name, text] of Object.entries(plugins)) {
    const data = 'glob(["**/*.txt", "**/*.yml"], allow_empty = True)';
    const target = `py_pytest_test(name = "test", srcs = ["a_test.py"], data = ${data}, deps = ["@pip//${name}"])`;
    await workspace.write(`with_${name}/BUILD.rbs`, target);
    await workspace.write(`with_${name}/a_test.py`, text);
  }
  const { updated, stderr } = await workspace.json("test", "--update", "--test-output=all");
  expect(
    updated?.map(({ path }) => path),
    stderr,
  ).toEqual([
    "with_inline_snapshot/a_test.py",
    "with_pytest_regressions/a_test/test_a.yml",
    "with_pytest_snapshot/snapshots/a_test/test_a/a.txt",
  ]);
  await workspace.succeed("test");
}, 600_000);

test("node:test writes its snapshots", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": 'nodejs_test(name = "test", srcs = ["a.test.mjs"], node = "22")',
    "a.test.mjs": 'import { test } from "node:test";\ntest("a", (t) => t.assert.snapshot(41));',
  });
  expect((await workspace.succeed("test", "--update")).stdout).toContain("created a.test.mjs.snapshot");
  await workspace.succeed("test");
}, 600_000);
