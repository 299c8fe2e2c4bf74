import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const copy = (more: string): string => `genrule(name = "x", outs = ["x.txt"], ${more})`;

/** The BUILD file of a package for each mistake. */
const MISTAKES = {
  syntax: 'filegroup(\n    name = "x"\n    srcs = [],\n)',
  "unclosed-bracket": 'filegroup(name = "x", srcs = [\n',
  "login-in-excerpt": 'URL = "https://me:hunter2@example.org/a" +',
  "own-rule": 'mine = rule(implementation = lambda ctx: ctx.fail("no"))\nmine(name = "x")',
  "unknown-rule": 'filegrop(name = "x")',
  "unknown-attribute": 'filegroup(name = "x", src = [])',
  "positional-argument": 'filegroup("x")',
  "no-name": "filegroup(srcs = [])",
  "missing-attribute": 'genrule(name = "x", cmd = "true")',
  "string-for-list": 'filegroup(name = "x", srcs = "a.txt")',
  "wrong-item": 'filegroup(name = "x", srcs = [1])',
  "nested-list": 'filegroup(name = "x", srcs = [glob(["*"])])',
  "declared-twice": 'filegroup(name = "x")\nfilegroup(name = "x")',
  "unknown-target": 'filegroup(\n    name = "x",\n    srcs = ["//lib:utlis"],\n)',
  "unknown-package": 'filegroup(name = "x", srcs = ["//lbi:utils"])',
  "folder-without-build": 'filegroup(name = "x", srcs = ["//lib/data:table.csv"])',
  "unknown-repository": 'filegroup(name = "x", srcs = ["@nowhere//:x"])',
  "one-slash": 'filegroup(name = "x", srcs = ["/lib:utils"])',
  "no-slashes": 'filegroup(name = "x", srcs = ["lib:utils"])',
  "parent-folder": 'filegroup(name = "x", srcs = ["../lib/utils.txt"])',
  "pattern-for-glob": 'filegroup(name = "x", srcs = ["*.txt"])',
  "missing-source": 'filegroup(name = "x", srcs = ["absent.txt"])',
  "misspelt-source": 'filegroup(name = "x", srcs = ["//lib:util.txt"])',
  "other-package": 'filegroup(name = "x", srcs = ["//:lib/utils.txt"])',
  "not-visible": 'filegroup(name = "x", srcs = ["//lib:secret"])',
  "test-only": 'filegroup(name = "x", srcs = ["//lib:fixtures"])',
  cycle: 'filegroup(name = "x", srcs = [":y"])\nfilegroup(name = "y", srcs = ["//lib:back"])',
  "own-output": copy('srcs = ["x.txt"], cmd = "true"'),
  "named-as-its-source": 'filegroup(name = "x", srcs = ["x"])',
  "load-cycle": 'load("//lib:first.rbs", "A")',
  "missing-load": 'load("//lib:macro.rbs", "checked")',
  "missing-symbol": 'load("//lib:macros.rbs", "chekced")',
  "failing-macro": 'load("//lib:macros.rbs", "checked")\n\nchecked(name = "x", count = -1)',
  "attribute-in-macro": 'load("//lib:macros.rbs", "checked")\n\nchecked(name = "x", count = 1, src = [])',
  "bad-glob": 'filegroup(name = "x", srcs = glob(["**.txt"]))',
  "string-for-glob": 'filegroup(name = "x", srcs = glob("*.txt"))',
  "no-branch": 'filegroup(name = "x", srcs = select({"@platforms//os:windows": []}))',
  "unknown-variable": copy('cmd = "echo $(date) > $@"'),
  "bare-dollar": copy('cmd = "echo $HOME > $@"'),
  "location-not-declared": copy('cmd = "cp $(location //lib:utils) $@"'),
  "output-outside": 'genrule(name = "x", outs = ["../x.txt"], cmd = "true")',
  "failed-action": copy('cmd = "echo it broke >&2; exit 7"'),
  "undeclared-input": copy('cmd = "cat lib/utils.txt > $@"'),
  "output-not-made": copy('cmd = "true"'),
  "folder-for-file": copy('cmd = "mkdir $@"'),
  "not-a-test": 'test_suite(name = "x", tests = ["//lib:utils"])',
};

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    ...Object.fromEntries(Object.entries(MISTAKES).map(([name, text]) => [`${name}/BUILD.rbs`, text])),
    "BUILD.rbs": "",
    "named-as-its-source/x": "",
    "lib/BUILD.rbs": `filegroup(name = "utils", srcs = ["utils.txt"])
filegroup(name = "secret", visibility = ["//visibility:private"])
filegroup(name = "fixtures", testonly = True)
filegroup(name = "back", srcs = ["//cycle:x"])`,
    "lib/utils.txt": "",
    "lib/data/table.csv": "",
    "lib/first.rbs": 'load(":second.rbs", "B")\nA = B',
    "lib/second.rbs": 'load(":first.rbs", "A")\nB = A',
    "lib/macros.rbs": `def checked(name, count, **kwargs):
    if count < 0:
        fail("count must not be negative")
    native.filegroup(name = name, **kwargs)`,
  });
  return () => workspace[Symbol.asyncDispose]();
});

async function complaint(status: number, ...words: string[]): Promise<string> {
  const result = await workspace.rbs(...words);
  expect(result, result.stderr).toMatchObject({ status, stdout: "" });
  return workspace.mask(result.stderr);
}

test.each(Object.keys(MISTAKES))("in a BUILD file: %s", async (name) => {
  expect(await complaint(1, "build", `//${name}:x`)).toMatchSnapshot();
});

test.each([
  [1, "build //lib:utlis"],
  [1, "build //lib"],
  [1, "build //lbi/..."],
  [1, "build //lib/data:all"],
  [1, "build lib/utlis"],
  [1, "run //lib:utils"],
  [2, "run //lib:all"],
  [2, "build /lib"],
  [2, "build //lib/...:utils"],
  [2, "build //lib:utils --platforms=plan9"],
  [4, "test //lib:utils"],
])("on the command line, status %i: %s", async (status, line) => {
  expect(await complaint(status, ...line.split(" "))).toMatchSnapshot();
});

test("`--keep-going` reports every mistake, and none of them stops the daemon from building what is right", async () => {
  const { errors, targets } = await workspace.json("build", "--keep-going");
  const packages = new Set(errors.map(({ location }) => location?.file.split("/")[0]));
  // These two are shown in the files that they load.
  expect(Object.keys(MISTAKES).filter((name) => !packages.has(name))).toEqual(["load-cycle", "failing-macro"]);
  expect(targets.map(({ label }) => label)).toEqual(["//lib:fixtures", "//lib:secret", "//lib:utils"]);
});
