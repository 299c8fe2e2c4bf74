import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import type { CompletionList, Hover, Location, MarkupContent, TextEdit } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { starlarkAssistant } from "./assistant.js";
import { openFolder } from "./testing/folder.js";
import { linesOf } from "./text.js";

const RULES = `"""Rules for notes."""

def _impl(ctx):
    pass

note = rule(
    implementation = _impl,
    doc = "Keeps a note.",
    attrs = {
        "about": attr.label_list(allow_files = True, doc = "What it is about."),
        "tone": attr.string(values = ["kind", "stern"], mandatory = True),
    },
)

def notes(name, count = 2):
    """Makes several notes.

    Args:
        count: How many.
    """
    for i in range(count):
        note(name = name + str(i), tone = "kind")

LIMIT = 3
`;

const folder = openFolder({
  "WORKSPACE.rbs": `load("//tools:stamp.rbs", "VERSION")
local_repository(name = "vendor", path = "../vendor")
http_archive(name = "far", urls = ["http://127.0.0.1:9/far.tar.gz"])
`,
  "../vendor/BUILD.rbs": '\nfilegroup(name = "kit")\n',
  "tools/BUILD.rbs": "",
  "tools/rules.rbs": RULES,
  "tools/facade.rbs": 'load(":rules.rbs", _note = "note")\nnote = _note\n',
  "tools/stamp.rbs": 'VERSION = 1\ndef _s(ctx):\n    pass\nnative.define_rule(name = "stamp", implementation = _s)\n',
  "tools/broken.rbs": "\nX = 1 // 0\n",
  "libs/util/BUILD.rbs": `load("//tools:rules.rbs", "notes")
filegroup(name = "util")
filegroup(name = "secret", visibility = ["//visibility:private"])
notes(name = "memo")
`,
  "libs/bad/BUILD.rbs": "oops(\n",
  "app/BUILD.rbs": 'filegroup(name = "saved")\n',
  "app/main.py": "",
  "app/data/a.txt": "",
  "nested/WORKSPACE.rbs": "",
});
afterAll(() => folder.close());

const { root } = folder;
const assistant = starlarkAssistant({ root, drafts: folder.workspace.openDrafts({ offline: true }) });
const context = { signal: new AbortController().signal, onProgress() {}, textOf: () => undefined };
const LOAD = 'load("//tools:rules.rbs", "note", "notes", "LIMIT")\n';

function documentOf(file: string, text: string) {
  const path = join(root, file);
  return { path, uri: pathToFileURL(path).href, text, version: 1, scope: undefined };
}

/** The cursor is at the `|`. */
async function ask<Result>(method: string, marked: string, file = "app/BUILD.rbs"): Promise<Result> {
  const text = marked.replace("|", "");
  const position = linesOf(text).positionAt(marked.indexOf("|"));
  return (await assistant.request!(`textDocument/${method}`, { position }, documentOf(file, text), context)) as Result;
}

/** Each as what it underlines, and its message. */
async function problems(text: string, file = "app/BUILD.rbs"): Promise<string[]> {
  const found = await assistant.diagnostics!(documentOf(file, text), context);
  return found.map(({ range, message }) => `${linesOf(text).getText(range)} <- ${message as string}`);
}

test("it serves Starlark files of the workspace, and no others", () => {
  const names = ["BUILD", "a/BUILD.bazel", "WORKSPACE.rbs", "a/b.rbs", "a/b.bzl", "a/b.py", "../BUILD.rbs"];
  expect(names.filter((name) => assistant.serves!(join(root, name)))).toEqual(names.slice(0, 5));
});

test("it formats a file, unless that does not parse", async () => {
  const edits = await ask<TextEdit[]>("formatting", "x=[1,2]|");
  expect(TextDocument.applyEdits(linesOf("x=[1,2]"), edits)).toBe("x = [\n    1,\n    2,\n]\n");
  expect(await ask("formatting", "x=[1,|")).toEqual([]);
});

describe("errors in unsaved text", () => {
  test("a sound file has none, though only the draft has its targets", async () => {
    const text = `${LOAD}note(name = "a", tone = "kind", about = ["main.py", ":b0", "//libs/util", "@vendor//:kit", "@far//:x"])
notes(name = "b")
filegroup(name = "c", srcs = select({"@platforms//os:linux": glob(["data/*"]), "//conditions:default": []}))
stamp(name = "d")`;
    expect(await problems(text)).toEqual([]);
  });

  test.each([
    ['filegroup(name = "a"', /^\( <- this `\(` is never closed/],
    ['filgroup(name = "a")', /^filgroup <- `filgroup` is not defined\nhint: did you mean `filegroup`/],
    ['\n\nfilegroup(name = "a",\n  scrs = [])', /^scrs <- .* no attribute `scrs`\nhint: did you mean `srcs`/],
    ['filegroup(name = "a", srcs = [":saved"])', /^":saved" <- no target `:saved`/],
    ['filegroup(name = "a", srcs = ["mian.py"])', /^"mian.py" <- .*missing.*\nhint: did you mean `\/\/app:main.py`/],
    ['filegroup(name = "a", srcs = ["//libs/util:utl"])', /^"\/\/libs\/util:utl" <- .*\nhint: did you mean/],
    ['filegroup(name = "a", srcs = ["//libs/util:secret"])', /^"\/\/libs\/util:secret" <- .* is not visible/],
    ['filegroup(name = "a", srcs = ["@vendr//:kit"])', /^"@vendr\/\/:kit" <- .*\nhint: did you mean `@vendor`/],
    ['filegroup(name = "a", srcs = select({":nope": []}))', /^":nope" <- no target `:nope`/],
    ['filegroup(name = "a", srcs = ["//libs/bad"])', /^"\/\/libs\/bad" <- libs\/bad\/BUILD.rbs:1:5: this `\(`/],
    ['\nload("//tools:broken.rbs", "X")', /^"\/\/tools:broken.rbs" <- tools\/broken.rbs:2:7: .*zero/],
    ['load("//tools:rule.rbs", "note")', /^"\/\/tools:rule.rbs" <- cannot load/],
    ['load("//tools:rules.rbs", "nte")\nnte(name = "a")', /^"nte" <- .*\nhint: did you mean `note`/],
    [`${LOAD}notes(name = "a", count = "x")`, /^notes <- tools\/rules.rbs:21:/],
    ['\ufeffx = "😀"\r\ny = "😀" + nope\r\n', /^nope <- `nope` is not defined/],
  ])("%j", async (text, expected) => expect(await problems(text)).toEqual([expect.stringMatching(expected)]));

  test("several at once, but none that only follows from another", async () => {
    const text = `filegroup(name = "a", bad = 1)
filegrop(name = "b")
nonsense(name = "d")
filegroup(name = "c", srcs = [":a", "//nowhere", "@nobody//:x"])`;
    const underlined = (await problems(text)).map((problem) => problem.split(" <- ")[0]);
    expect(underlined).toEqual(["bad", "filegrop", "nonsense", '"//nowhere"', '"@nobody//:x"']);
    expect(await problems('X = nope\nfilegroup(name = "a", srcs = X)')).toHaveLength(1);
  });

  test("in a function that has not run", async () => {
    const text = "def f(ctx, count):\n    stamp(name = str(cuont))\n    py_library(name = depset())\n";
    expect(await problems(text, "tools/new.rbs")).toEqual([
      "cuont <- `cuont` is not defined\nhint: did you mean `count`?",
    ]);
  });

  test("in the workspace file", async () => {
    expect(await problems('local_repository(nme = "x")', "WORKSPACE.rbs")).toEqual([expect.stringContaining("nme")]);
    const unsaved = 'local_repository(name = "new", path = "x")\nload("@new//:a.rbs", "a")\n';
    expect(await problems(unsaved, "WORKSPACE.rbs")).toEqual([]);
    expect(await problems('load("@new//:a.rbs", "new")', "WORKSPACE.rbs")).toEqual([
      expect.stringContaining("no repository `@new`"),
    ]);
  });

  test("a file of another workspace is only parsed", async () => {
    expect(await problems('load("//:own.rbs", "x")', "nested/a/BUILD.rbs")).toEqual([]);
    expect(await problems("x = = 1", "nested/a/BUILD.rbs")).toHaveLength(1);
  });

  test("they follow the disk, and leave nothing in the graph", async () => {
    const text = 'filegroup(name = "a", srcs = ["//fresh"])';
    expect(await problems(text)).toHaveLength(1);
    folder.write("fresh/BUILD.rbs", 'filegroup(name = "fresh")');
    expect(await problems(text)).toEqual([]);
    const { targets } = await folder.workspace.query({ expression: "//app:all" });
    expect(targets.map(({ label }) => label)).toEqual(["//app:saved"]);
  });
});

describe("completion", () => {
  const labels = async (marked: string, file?: string): Promise<string[]> =>
    (await ask<CompletionList>("completion", marked, file)).items.map(({ label }) => label);

  test.each([
    [`${LOAD}no|`, ["note", "notes", "py_library", "glob", "stamp", "len"], ["_impl", "ctx"]],
    [`${LOAD}note(name = "a", |)`, ["about", "tone", "visibility"], ["name", "note"]],
    [`${LOAD}note(\n    ab|\n\nnotes(name = "x")`, ["about", "name"], ["count"]],
    [`${LOAD}broken(\n\nnotes(name = "x", |`, ["count"], ["about"]],
    [`${LOAD}note(|, tone = "kind")`, ["name"], ["tone"]],
    [`${LOAD}note(tone = "|")`, ["kind", "stern"], ["main.py"]],
    [`${LOAD}MINE = 1\nnote(about = |)`, ["MINE", "LIMIT", "glob"], ["tone", "about"]],
    [`${LOAD}notes(name = "m")\nnote(about = [":|"])`, [":m0", ":m1", ":main.py"], [":saved"]],
    ['filegroup(srcs = ["|', ["main.py", "data/", "//"], ["BUILD.rbs"]],
    ['filegroup(srcs = ["//app:../|"])', [], ["//app:../tools/", "//app:../WORKSPACE.rbs"]],
    ['filegroup(srcs = ["data/|"])', ["data/a.txt"], []],
    ['filegroup(srcs = ["//|"])', ["//libs", "//app:saved"], ["//.rbs"]],
    ['filegroup(srcs = ["//libs/|"])', ["//libs/util", "//libs/util:util", "//libs/bad"], []],
    ['filegroup(srcs = ["//libs/util:|])', ["//libs/util:util", "//libs/util:memo1"], []],
    ['filegroup(srcs = ["@|"])', ["@vendor//", "@far//"], []],
    ['filegroup(srcs = ["@vendor//:|"])', ["@vendor//:kit"], []],
    ['filegroup(srcs = select({"|"}))', ["//conditions:default"], []],
    ['filegroup(srcs = select({"@platforms//os:|"}))', ["@platforms//os:linux"], []],
    ['filegroup(visibility = ["|"])', ["//visibility:public"], []],
    ['load("//tools:|")', ["//tools:rules.rbs"], ["//tools:BUILD.rbs"]],
    ['load("@rbs//rules/python:|")', ["@rbs//rules/python:rules.rbs"], ["@rbs//rules/python:private/"]],
    ['load("//tools:rules.rbs", "note", "|")', ["notes", "LIMIT"], ["note", "_impl"]],
  ])("%j", async (marked, offered, withheld) => {
    const found = await labels(marked);
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => withheld.includes(label))).toEqual([]);
  });

  test.each(['filegroup(name = "|")', "# file|", 'x = "//../|"', 'x = "@far//|"', "f().|"])(
    "%j offers nothing",
    async (marked) => expect(await labels(marked)).toEqual([]),
  );

  test.each([
    ["def f(ctx):\n    ctx.|", "actions"],
    ["def f(ctx):\n    ctx.actions.r|", "run"],
    ["def f(ctx):\n    ctx.actions.run(|)", "outputs"],
    ["def f(amount):\n    return am|", "amount"],
    ["def f():\n    native.|", "genrule"],
    ["x = attr.|", "label_list"],
    ["def own(size):\n    pass\n\ndef f():\n    own(|", "size"],
  ])("in a .rbs file: %j", async (marked, offered) => expect(await labels(marked, "tools/new.rbs")).toContain(offered));

  test.each([
    [`${LOAD}note(to|)`, "tone", `${LOAD}note(tone = )`],
    [`${LOAD}note(to| = "")`, "tone", `${LOAD}note(tone = "")`],
    ['x = ["//libs/u|t"]', "//libs/util:util", 'x = ["//libs/util:util"]'],
    ["# Mine.\n\npy_w|", "py_wheel", '# Mine.\n\nload("@rbs//python:packaging.rbs", "py_wheel")\n\npy_wheel'],
    [
      'load("@rbs//python:packaging.rbs", "py_package")\npy_w|',
      "py_wheel",
      'load("@rbs//python:packaging.rbs", "py_package", "py_wheel")\npy_wheel',
    ],
  ])("choosing in %j", async (marked, label, expected) => {
    const item = (await ask<CompletionList>("completion", marked)).items.find((one) => one.label === label)!;
    const edits = [...(item.additionalTextEdits ?? []), item.textEdit as TextEdit];
    expect(TextDocument.applyEdits(linesOf(marked.replace("|", "")), edits)).toBe(expected);
  });
});

describe("hover", () => {
  const shown = async (marked: string): Promise<string | undefined> =>
    ((await ask<Hover | undefined>("hover", marked))?.contents as MarkupContent | undefined)?.value;

  test("a macro has its docstring and parameters", async () => {
    expect(await shown(`${LOAD}no|tes(`)).toBe(
      "```starlark\nnotes(name, count)  # macro\n```\n\nMakes several notes.\n\n- `count` (default `2`): How many.",
    );
  });

  test.each([
    [`${LOAD}no|te(name = "a")`, /Keeps a note\.[^]*`tone` \("kind" or "stern", required\)/],
    [`${LOAD}note(ab|out = [])`, /`about`: label_list[^]*What it is about\./],
    [`${LOAD}x = LIM|IT`, /LIMIT = 3/],
    ["py_lib|rary()", /py_library\(name, .*deps/],
    ["gl|ob([])", /glob\(include/],
    ['def mine():\n    """Unsaved."""\nmi|ne()', /Unsaved\./],
    ['load("//tools:ru|les.rbs", "note")', /Rules for notes\./],
    ['load("//tools:rules.rbs", "no|te")', /Keeps a note\./],
    ['x = ["//libs/util:me|mo0"]', /\/\/libs\/util:memo0 {2}# note[^]*Keeps a note\.[^]*libs\/util\/BUILD.rbs:4/],
  ])("%j", async (marked, expected) => expect(await shown(marked)).toMatch(expected));

  test.each(["nons|ense", "# gl|ob", 'x = "gl|ob"', "def f(glob):\n    return gl|ob"])("%j has none", async (marked) =>
    expect(await shown(marked)).toBeUndefined(),
  );
});

describe("definition", () => {
  async function place(marked: string, file?: string): Promise<string | undefined> {
    const [found] = await ask<Location[]>("definition", marked, file);
    return found && `${relative(root, fileURLToPath(found.uri))}:${found.range.start.line + 1}`;
  }

  test.each([
    ['x = ["//libs/ut|il"]', "libs/util/BUILD.rbs:2"],
    ['x = ["//libs/util:memo|1"]', "libs/util/BUILD.rbs:4"],
    ['filegroup(name = "a", srcs = [":|b"])\n\nfilegroup(name = "b")', "app/BUILD.rbs:3"],
    ['filegroup(srcs = ["ma|in.py"', "app/main.py:1"],
    ['x = "@vendor//:k|it"', ".rbs/sources/vendor/BUILD.rbs:2"],
    ['x = "@far//:a|"', "WORKSPACE.rbs:3"],
    ['load("//tools:ru|les.rbs", "note")', "tools/rules.rbs:1"],
    ['load("//tools:rules.rbs", mine = "no|tes")', "tools/rules.rbs:15"],
    ['load("//tools:facade.rbs", mine = "note")\nmi|ne(', "tools/rules.rbs:6"],
    ["sta|mp()", "tools/stamp.rbs:4"],
    ["x = 1\ndef f(\n    x):\n    return x|\n", "app/BUILD.rbs:3"],
    ['x = "//libs/util:no|pe"', undefined],
    ['load("//..:WORKSP|ACE.rbs", "x")', undefined],
  ])("%j", async (marked, expected) => expect(await place(marked)).toBe(expected));

  test("a shipped rule opens as a copy, in which one can go on", async () => {
    const [file = "", line] = (await place("py_lib|rary()"))!.split(":");
    const text = readFileSync(join(root, file), "utf8");
    expect(file).toMatch(/^\.rbs\/sources\/rbs\/python\//);
    expect(text.split("\n")[Number(line) - 1]).toMatch(/py_library/);
    expect(await problems(text, file)).toEqual([]);
    expect(await place(text.replace('load("', 'load("|'), file)).toMatch(/^\.rbs\/sources\/rbs\/.*:1$/);
  });
});

test("a request without a position is refused", async () => {
  const answer = assistant.request!("textDocument/hover", {}, documentOf("BUILD.rbs", ""), context);
  await expect(answer).rejects.toMatchObject({ code: -32602 });
});
