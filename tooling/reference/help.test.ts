import { afterAll, beforeAll, expect, test } from "vitest";
import { libraryReference } from "../../packages/graph/src/internal.js";
import { readLibrary } from "../../packages/rules/src/index.js";
import type { ReferenceEntry } from "../../packages/workspace/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";

const SQL = `
SqlInfo = provider(doc = "What a bundle holds.", fields = {"tables": "Their names."})

def _bundle_impl(ctx):
    """Joins scripts into one.

    Args:
        ctx: Nothing for users.
    """

sql_bundle = rule(_bundle_impl, attrs = {
    "srcs": attr.label_list(mandatory = True, allow_files = [".sql"], doc = "In order."),
    "dialect": attr.string(values = ["pg", "lite"], default = "pg"),
    "_tool": attr.label(default = ":tool"),
})

def sql_suite(name, *, strict = False, **kwargs):
    """Bundles and checks.

    Args:
        name: The bundle's name,
            and the test's with a suffix.
        strict (bool): Warnings fail.
        **kwargs: For the bundle.

    Returns:
        Nothing.
    """
`;

let workspace: TestWorkspace;
const help = async (...words: string[]): Promise<string> => (await workspace.succeed("help", ...words)).stdout;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": 'print("hello")\nnative.define_rule(name = "stamp", doc = "Stamps a file.")',
    "tools/sql.rbs": SQL,
    "tools/broken.rbs": "x = (",
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("a shipped rule answers to each of its names, in a workspace or outside one", async () => {
  const page = await help("py_binary");
  for (const text of ['load("@rules_python//python:defs.bzl", "py_binary")', "srcs: label_list (.py", "  visibility: "])
    expect(page).toContain(text);
  expect(page).not.toMatch(/^ {2}_/m);
  expect(await workspace.rbs({ cwd: ".." }, "help", "py_venv_binary")).toEqual({ status: 0, stdout: page, stderr: "" });
  const byLabel = await workspace.succeed({ cwd: ".." }, "help", "@rbs//rules/python/rules.rbs%PyInfo");
  expect(byLabel.stdout).toContain("Fields:\n  transitive_sources");
});

test("macros, the core's functions and modules answer too", async () => {
  expect(await help("conda_tool")).toContain("conda_tool(name, package=None");
  expect(await help("native.glob")).toContain("Needs no `load` in a BUILD file. Macros call `native.glob`.");
  expect(await help("workspace()")).toContain("Names the workspace.");
  expect(await help("attr")).toMatch(/attr\.label_list +function +An attribute that holds a list of labels\./);
  expect(await help("ctx")).toMatch(/ctx\.file\.read +function[^]*ctx\.srcs +field/);
  expect(await help("ctx.file.copy")).toContain("ctx.file.copy(source, destination)");
  expect(await help("ctx.srcs")).not.toContain("()");
  expect(await help("rules")).toMatch(/genrule +rule[^]*this workspace:\n {2}stamp +rule +Stamps a file\./);
});

test("a user's rule is described from its source", async () => {
  expect((await help("//tools:sql.rbs%sql_bundle")).split("\n\nCommon attributes:")[0]).toBe(`sql_bundle (rule)

Joins scripts into one.

Load it:
  load("//tools:sql.rbs", "sql_bundle")

Attributes:
  srcs: label_list (.sql), required
      In order.
  dialect: "pg" or "lite", default "pg"`);
  const { entries } = await workspace.json<{ entries: ReferenceEntry[] }>({ cwd: "tools" }, "help", ":sql.rbs");
  expect(entries.map(({ name, kind }) => `${name} ${kind}`).sort()).toEqual([
    "SqlInfo provider",
    "sql_bundle rule",
    "sql_suite macro",
  ]);
  expect(entries.find(({ kind }) => kind === "macro")).toMatchObject({
    signature: "sql_suite(name, *, strict=False, **kwargs)",
    doc: "Bundles and checks.\n\nReturns:\n    Nothing.",
    parameters: [
      { doc: "The bundle's name, and the test's with a suffix.", mandatory: true },
      { doc: "Warnings fail.", default: "False" },
      { doc: "For the bundle.", mandatory: false },
    ],
  });
  expect(await workspace.rbs("help", "stamp")).toMatchObject({ stdout: expect.stringContaining("Stamps"), stderr: "" });
  expect(workspace.exists(".rbs")).toBe(false);
});

test.each([
  ["gnerule", 2, "hint: did you mean `genrule`?"],
  ["stmap", 2, "hint: did you mean `stamp`?"],
  ["sql_bundle", 2, "rbs help //package:file.rbs%sql_bundle"],
  ["//tools:sql.rbs%sql_bundel", 1, "hint: did you mean `sql_bundle`?"],
  ["//tools:slq.rbs%x", 1, "hint: did you mean `sql.rbs`?"],
  ["//tools:broken.rbs%x", 1, "tools/broken.rbs:1:"],
])("`help %s` exits %i", async (topic, status, text) => {
  expect(await workspace.rbs("help", topic)).toEqual({ status, stdout: "", stderr: expect.stringContaining(text) });
});

test("a broken workspace file does not hide the shipped rules", async () => {
  await using broken = await TestWorkspace.create({ "WORKSPACE.rbs": "oops(" });
  const { stdout, stderr } = await broken.succeed("help", "glob");
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("glob("),
    expect.stringContaining("own rules are left out"),
  ]);
  expect((await broken.rbs("help", "mine")).stderr).toContain("WORKSPACE.rbs:1:");
});

test("a new file of the library needs no registration, and a private one stays out", async () => {
  const library = new Map(readLibrary()).set("sql/rules.rbs", SQL).set("sql/private/more.rbs", SQL);
  const added = (await libraryReference(library)).filter(({ group }) => group === "sql");
  expect(added.map(({ name, loads }) => [name, loads.map(({ file }) => file)])).toEqual(
    ["SqlInfo", "sql_bundle", "sql_suite"].map((name) => [name, ["@rbs//sql:rules.rbs"]]),
  );
});

test("--offline holds for rules that have to be downloaded", async () => {
  await using own = await TestWorkspace.create({
    "WORKSPACE.rbs": `http_archive(name = "far", urls = ["http://127.0.0.1:1/far.tar.gz"], sha256 = "${"0".repeat(64)}")`,
  });
  const { status, stderr } = await own.rbs("help", "@far//:rules.rbs", "--offline");
  expect(stderr).toContain("--offline forbids downloading it");
  expect(status).toBe(1);
});
