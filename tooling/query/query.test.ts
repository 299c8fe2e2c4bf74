import { afterAll, beforeAll, expect, test } from "vitest";
import type { QueryResult } from "../../packages/workspace/src/api.js";
import { TestWorkspace } from "../e2e/rig.js";

const FILES = {
  "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:lock.txt")',
  "lock.txt": "yamllint==1.26.3\n",
  "README.md": "",
  "rules.rbs": `
def _impl(ctx):
    fail("a query ran a rule")

native.define_rule(name = "script", implementation = _impl, attrs = {"srcs": attr.string_list(), "deps": attr.string_list()})
_archive = rule(_impl, attrs = {"level": attr.int(default = 6), "_packer": attr.label(default = "//db:schema")})
rules = struct(archive = _archive)
`,
  "macros.rbs": `
load("//:rules.rbs", "rules")

def packed(name):
    rules.archive(name = name)
`,
  "app/BUILD.rbs": `
config_setting(name = "fast", define_values = {"mode": "fast"})
py_binary(
    name = "app",
    srcs = ["app.py"],
    deps = ["//lib"] + select({":fast": ["//lib:turbo"], "@platforms//os:macos": ["@pip//YamlLint"], "//conditions:default": []}),
    env = {"MODE": "dev"},
)
py_test(name = "app_test", srcs = ["app_test.py"], deps = [":app"], size = "small")
py_test(name = "slow_test", srcs = ["slow_test.py"], tags = ["manual", "slow"])
test_suite(name = "own")
alias(name = "other_name", actual = "//lib:lib_test")
test_suite(name = "small", tests = [":app_test", ":slow_test", ":other_name"], tags = ["small"])
`,
  "lib/BUILD.rbs": `
py_library(name = "lib", srcs = ["lib.py", "util/text.py"], data = ["//db:schema.sql"])
py_library(name = "turbo", srcs = ["lib.py"], visibility = ["//app:__pkg__"])
py_test(name = "lib_test", srcs = ["lib_test.py"], deps = [":lib"])
`,
  "db/BUILD.rbs": `
genrule(name = "schema", srcs = ["tables.txt", "parts"], outs = ["schema.sql"], cmd = "exit 1")
`,
  "tools/BUILD.rbs": `
load("//:macros.rbs", "packed")
load("//:rules.rbs", "script")
script(name = "seed", srcs = ["seed.txt"], deps = ["//db:schema", ":bundle", "yamllint"])
packed("bundle")
filegroup(name = "borrowed", srcs = ["//db:shared.txt"])
`,
  ...Object.fromEntries(
    [
      ["app/app.py", "app/app_test.py", "app/slow_test.py", "lib/lib.py", "lib/util/text.py", "lib/lib_test.py"],
      ["lib/stray.py", "db/tables.txt", "db/shared.txt", "db/parts/one.txt", "tools/seed.txt"],
    ].flatMap((paths) => paths.map((path) => [path, ""])),
  ),
};

let workspace: TestWorkspace;
const labelsOf = ({ stdout }: { stdout: string }): string => stdout.trim().replaceAll("\n", " ");
const query = async (...words: string[]): Promise<string> =>
  labelsOf(await workspace.succeed("query", "--offline", ...words));

beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES, { cache: "empty" });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test.each([
  ["deps(//lib)", "//db:parts //db:schema //db:schema.sql //db:tables.txt //lib:lib //lib:lib.py //lib:util/text.py"],
  ["deps(//app, 1)", "//app:app //app:app.py //app:fast //lib:lib //lib:turbo @pip//yamllint:yamllint"],
  ["deps(//tools:seed, 1)", "//db:schema //tools:bundle //tools:seed //tools:seed.txt @pip//yamllint:yamllint"],
  ["deps(//tools:bundle + //app:own, 1)", "//app:app_test //app:own //db:schema //tools:bundle"],
  ["rdeps(//..., //db:schema, 1)", "//db:schema //db:schema.sql //tools:bundle //tools:seed"],
  ["rdeps(//app:app_test, lib/lib.py)", "//app:app //app:app_test //lib:lib //lib:lib.py //lib:turbo"],
  ["somepath(//app:app_test, //db:schema)", "//app:app_test //app:app //lib:lib //db:schema.sql //db:schema"],
  ["somepath(//db:schema, //app)", ""],
  ["allpaths(//app, //lib:lib.py)", "//app:app //lib:lib //lib:lib.py //lib:turbo"],
  ["kind('py_(binary|library) rule', //...)", "//app:app //lib:lib //lib:turbo"],
  ["kind('generated file', deps(//app)) + kind('^script ', //...)", "//db:schema.sql //tools:seed"],
  ["filter('\\.txt$', deps(//...)) ^ //db:*", "//db:tables.txt"],
  ['attr(tags, "[\\[ ]slow[,\\]]", //...)', "//app:slow_test"],
  ["attr(deps, '^\\[//lib:lib, //lib:turbo\\]$', //...) + attr(deps, //tools:bundle, //...)", "//app:app //tools:seed"],
  [
    "attr(level, 6, //...) + attr(env, 'MODE=dev', //...) + attr(name, '^own', //...)",
    "//app:app //app:own //tools:bundle",
  ],
  ["attr(testonly, 1, //lib:all) + attr(visibility, __pkg__, //lib:all)", "//lib:lib_test //lib:turbo"],
  ['attr("tags", "\\bpypi_version=1.26.3\\b", "@pip_yamllint//:pkg") intersect @pip//...', "@pip//yamllint:yamllint"],
  ["labels(deps, //app) + labels(outs, //db:all)", "//db:schema.sql //lib:lib //lib:turbo @pip//yamllint:yamllint"],
  ["tests(//app:small + //lib)", "//app:app_test //lib:lib_test"],
  ["tests(rdeps(//..., owner(db/tables.txt))) except //lib/...", "//app:app_test"],
  ["siblings(//db:tables.txt)", "//db:parts //db:schema //db:schema.sql //db:tables.txt"],
  ["same_pkg_direct_rdeps(//lib + //tools:seed.txt)", "//lib:lib_test //tools:seed"],
  ["kind(source, //tools:*)", "//tools:seed.txt"],
  ["visible(//tools:seed + //app, //lib:all)", "//lib:lib //lib:lib_test"],
  ["let l = //lib:all in $l - some($l, 2)", "//lib:turbo"],
  ["//lib/... //db:all -//lib:all //lib:turbo -//gone/...", "//db:schema //lib:turbo"],
  ["//db:* -//db:all -//db:parts", "//db:schema.sql //db:tables.txt"],
  ["owner(lib/lib.py db/parts/one.txt)", "//db:schema //lib:lib //lib:turbo"],
  ["owner(db/schema.sql, //tools:seed.txt, db/shared.txt)", "//db:schema //tools:borrowed //tools:seed"],
])("%s", async (expression, expected) => {
  expect(await query(expression)).toBe(expected);
});

test("patterns and paths start from the current folder", async () => {
  const expression = `owner(text.py ../../app/app.py ${workspace.path("tools/seed.txt")}) + ../../db:all`;
  expect(labelsOf(await workspace.succeed({ cwd: "lib/util" }, "query", expression))).toBe(
    "//app:app //db:schema //lib:lib //tools:seed",
  );
});

test("a file that no target names has no owner, and that is no error", async () => {
  expect(await workspace.rbs("query", "owner(README.md lib/stray.py gone/c++.cc)")).toEqual({
    status: 0,
    stdout: "",
    stderr: [
      "warning: no target names `README.md`\n",
      "warning: no target names `gone/c++.cc`, and there is no such file\n",
      "warning: no target names `lib/stray.py`\n",
    ].join(""),
  });
});

test("configuration flags decide each select", async () => {
  const expression = "labels(deps, //app) + attr(deps, turbo, //app) + kind(py_library, deps(//app))";
  expect(await query(expression, "--define", "mode=fast", "--platforms=linux_amd64")).toBe(
    "//app:app //lib:lib //lib:turbo",
  );
  expect(await query(expression, "--platforms=darwin_arm64")).toBe("//lib:lib @pip//yamllint:yamllint");
  const { status, stderr } = await workspace.rbs("query", expression, "--define=mode=fast", "--platforms=darwin_arm64");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/more than one condition[^]*app\/BUILD.rbs:6/)]);
});

test("each format", async () => {
  expect(await query("//db:* - //db:parts + //tools:seed", "--output=label_kind")).toBe(
    "genrule rule //db:schema generated file //db:schema.sql source file //db:tables.txt script rule //tools:seed",
  );
  expect(await query("//lib + //lib:lib_test + //db:schema", "--output=graph")).toBe(
    'digraph targets {   node [shape=box];   "//db:schema";   "//lib:lib";   "//lib:lib_test";   "//lib:lib_test" -> "//lib:lib"; }',
  );
  const { targets } = await workspace.json<QueryResult>("query", "//app + //app:app.py");
  const branches = {
    "//app:fast": ["//lib:turbo"],
    "@platforms//os:macos": ["@pip//yamllint:yamllint"],
    "//conditions:default": [],
  };
  expect(targets).toEqual([
    {
      label: "//app:app",
      kind: "py_binary",
      location: "app/BUILD.rbs:3:1",
      attributes: {
        name: "app",
        srcs: ["//app:app.py"],
        deps: { concat: [["//lib:lib"], { select: branches }] },
        env: { MODE: "dev" },
      },
      deps: ["//app:app.py", "//app:fast", "//lib:lib", "//lib:turbo", "@pip//yamllint:yamllint"],
    },
    { label: "//app:app.py", kind: "source file", location: "app/app.py:1:1", attributes: {}, deps: [] },
  ]);
});

test("a macro's target has its rule's name as its kind", async () => {
  await workspace.write("dist/impl.rbs", "py_wheel = rule(lambda ctx: [])");
  await workspace.write("dist/defs.rbs", 'load(":impl.rbs", _w = "py_wheel")\ndef wheel(name):\n    _w(name = name)');
  await workspace.write("dist/BUILD.rbs", 'load(":defs.rbs", "wheel")\nwheel("w")');
  expect(await query("kind(py_wheel, //...)", "--output=label_kind")).toBe("py_wheel rule //dist:w");
});

test.each([
  ["dpes(//app)", 2, "error: unknown function `dpes`\n  dpes(//app)\n  ^^^^\nhint: did you mean `deps`?\n"],
  ["deps(//app/...:x)", 2, "is not a valid target pattern"],
  ["owner(../outside.txt)", 2, "is not the path of a file in the workspace"],
  ["deps(//app:ap)", 1, "did you mean `//app:app`?"],
  ["some(//app ^ //lib)", 1, "has no target to choose from"],
])("%s exits %i", async (expression, status, text) => {
  expect(await workspace.rbs("query", expression)).toEqual({
    status,
    stdout: "",
    stderr: expect.stringContaining(text),
  });
});

test("none of this fetched, pinned or built anything", () => {
  const traces = ["rbs.lock", ".rbs/bin", ".rbs/toolchains", ".rbs/external-deps"];
  expect(traces.filter((path) => workspace.exists(path))).toEqual([]);
});
