import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

test("files load relative to the file that loads them, each once", async () => {
  await using workspace = await TestWorkspace.create({
    "main.star": 'load("lib/a.star", "a")\nload("./lib/b.star", "b")\nprint(a, b)',
    "lib/a.star": 'load(":b.star", "b")\na = b + 1',
    "lib/b.star": '\ufeffprint("loading b")\r\nb = 1',
  });
  await workspace.remove("WORKSPACE.rbs");
  expect(await workspace.rbs("eval", "main.star")).toEqual({ status: 0, stdout: "loading b\n2 1\n", stderr: "" });
  expect(await workspace.json("-C", "lib", "eval", "a.star")).toMatchObject({ ok: true, output: ["loading b"] });
  expect(workspace.exists(".rbs")).toBe(false);
});

test.each([
  [{ "main.star": 'load("a.star", "a")', "a.star": 'load("main.star", "b")' }, "main.star -> a.star -> main.star"],
  [{ "main.star": '\nload("absent.star", "a")' }, "cannot read `absent.star`: there is no such file\n  main.star:2"],
  [{ "main.star": 'load("a.star", "a")\na.append(1)', "a.star": "a = []" }, "frozen"],
  [{ "main.star": "x = 1 +" }, "main.star:1"],
  [{}, "cannot read `main.star`"],
])("%j fails with its place and no JavaScript stack", async (files, expected) => {
  await using workspace = await TestWorkspace.create(files);
  const { status, stderr } = await workspace.rbs("eval", "main.star");
  expect([status, stderr]).toEqual([1, expect.stringContaining(expected)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["small values", "[[i] for i in range(10000000)]"],
  ["long lists", "[[0] * 1000000 for _ in range(1000)]"],
  ["long strings", '[("x" * 1000000 + str(i)).upper() for i in range(2000)]'],
])("a program that fills the heap with %s is stopped before Node aborts", async (_, expression) => {
  await using workspace = await TestWorkspace.create({ "main.star": `x = ${expression}` });
  expect(
    await workspace.json({ env: { NODE_OPTIONS: "--max-old-space-size=256" } }, "eval", "main.star"),
  ).toMatchObject({
    status: 1,
    errors: [{ message: "the program uses too much memory", location: { line: 1 } }],
  });
});

test("a reader that stops early causes no error", async () => {
  await using workspace = await TestWorkspace.create({ "main.star": '[print("x" * 100) for _ in range(50000)]' });
  const command = workspace.spawn("eval", "main.star");
  await command.printed("x");
  command.child.stdout.destroy();
  expect(await command.finished).toMatchObject({ status: 0, stderr: "" });
});
