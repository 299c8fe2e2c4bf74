import { applyEdits } from "@rbs/infer";
import { afterAll, expect, test } from "vitest";
import { openFolder } from "../starlark/testing/folder.js";
import { fixFor } from "./quick-fix.js";

const folder = openFolder({
  "lib/BUILD.rbs": 'py_library(name = "lib")\npy_library(name = "secret", visibility = ["//visibility:private"])',
  "app/BUILD.rbs": "",
  "app/macros.rbs": `
def service(name, deps = [], test_deps = []):
    py_library(name = name, deps = deps)
    py_library(name = name + "_checks", deps = [":" + name] + deps + test_deps)

def forwarding(name, **kwargs):
    py_library(name = name + "_lib", **kwargs)

def deaf(name, deps = []):
    py_library(name = name)
`,
});
afterAll(() => folder.close());

const drafts = folder.workspace.openDrafts({});
const LOAD = 'load(":macros.rbs", "deaf", "forwarding", "service")\n';

async function fix(body: string, name: string, label = "//lib") {
  const text = LOAD + body;
  const found = await fixFor(drafts, { file: "app/BUILD.rbs", text }, { name, label }, {});
  return found && { ...found, text: applyEdits(text, found.edits).slice(LOAD.length) };
}

test.each([
  ['forwarding("a")', "a_lib", 'forwarding("a", deps = ["//lib"])', []],
  ['service(name = "a")', "a_checks", 'service(name = "a", test_deps = ["//lib"])', []],
  ['service(name = "a")', "a", 'service(name = "a", deps = ["//lib"])', ["a_checks"]],
  [
    '[py_library(name = n) for n in ["a", "b"]]',
    "a",
    '[py_library(name = n, deps = ["//lib"]) for n in ["a", "b"]]',
    ["b"],
  ],
  [
    'py_library(name = "a", deps = select({"@platforms//os:osx": ["//lib"], "//conditions:default": []}))',
    "a",
    'py_library(name = "a", deps = ["//lib"] + select({"@platforms//os:osx": ["//lib"], "//conditions:default": []}))',
    [],
  ],
])("%s, for %s", async (body, name, text, alsoChanged) => {
  expect(await fix(body, name)).toMatchObject({ text, alsoChanged, objection: undefined });
});

test.each([
  ['deaf(name = "a")', "a macro that drops its deps"],
  ['py_library(name = "a", **{"deps": []})', "deps that come from a dict"],
  ['py_library(name = "a", deps = ["//lib:lib"])', "a label that is there, though unsaved"],
  ['py_library(name = "a"', "a broken file"],
  ['py_library(name = "b")', "a target that has been renamed"],
])("%s gets no fix: %s", async (body) => expect(await fix(body, "a")).toBeUndefined());

test("a label that the target may not use comes with the reason", async () => {
  const found = await fix('py_library(name = "a")', "a", "//lib:secret");
  expect(found?.objection).toBe("`//lib:secret` is not visible from `//app:a`");
});
