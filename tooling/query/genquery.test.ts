import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { built, complaint } from "../rules/workspace.js";

const library = (sources: string): string => `licenses(["notice"])
genrule(name = "broken", outs = ["never"], cmd = "exit 1", licenses = ["restricted"])
filegroup(name = "lib", srcs = [":broken"] + select({"@platforms//os:windows": ${sources}, "//conditions:default": []}))
filegroup(name = "other")`;

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:lock.txt")',
    "lock.txt": "kit==1.2\n",
    "lib/BUILD.rbs": library("[]"),
    "BUILD.rbs": `load("@pip//:requirements.bzl", "requirement")
genquery(name = "needs", expression = "deps(//lib)", scope = ["//lib"], opts = ["--output=label_kind"])
genquery(name = "pinned", expression = 'attr(tags, "pypi_version=1.2", @pip_kit//:pkg)', scope = [requirement("kit")])
genquery(name = "free", expression = "attr(licenses, notice, //lib:all)", scope = ["//lib"], strict = False)
genquery(name = "outside", expression = "//lib:all", scope = ["//lib"])
genquery(name = "misspelt", expression = "dpes(//lib)", scope = [])
genquery(name = "option", expression = "//lib", scope = ["//lib"], opts = ["--output=xml"])`,
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("a genquery lists targets without building or fetching them, and follows their BUILD files", async () => {
  const rules = "genrule rule //lib:broken\nfilegroup rule //lib:lib\n";
  expect(await built(workspace, "//:needs")).toBe(rules);
  expect(await built(workspace, "//:pinned", "--offline")).toBe("@pip//kit:kit\n");
  await workspace.write("lib/windows.txt", "");
  await workspace.write("lib/BUILD.rbs", library('["windows.txt"]'));
  expect(await built(workspace, "//:needs")).toBe(`${rules}source file //lib:windows.txt\n`);
});

test("without `strict` it leaves out what is beyond its scope, and it can read licences", async () => {
  expect(await built(workspace, "//:free")).toBe("//lib:lib\n");
});

test.each([
  ["outside", /`\/\/lib:other` is outside the query's scope\n {2}BUILD.rbs:5/],
  ["misspelt", /unknown function `dpes`[^]*BUILD.rbs:6[^]*did you mean `deps`/],
  ["option", /`--output=xml` is not an option of genquery/],
])("a mistake in one is the BUILD file's: %s", async (name, message) => {
  expect(await complaint(workspace, "build", `//:${name}`)).toMatch(message);
});
