import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { type Finding, uriIn } from "../editor/editor.js";
import { Session } from "../lsp/session.js";

type Mark = Finding & { source?: string; severity: number; code: string };

interface Action {
  readonly title: string;
  readonly edit?: { changes: Record<string, { range: Finding["range"]; newText: string }[]> };
}

const build = (rule: string, source: string): string =>
  `\ufeff# The program.\r\n${rule}(\r\n    name = "app",\r\n    srcs = ["${source}"],\r\n    deps = [\r\n        ":near",  # Needed.\r\n    ],\r\n)\r\n`;

const LANGUAGES = [
  {
    file: "py/app.py",
    text: "import os\nfrom py import near\nimport shop.prices\nfrom shop import deep\n",
    undeclared: ["shop.prices", "//shop:prices"],
    transitive: ["deep", "//shop:deep", 2],
    completing: ["from shop import |", "prices", "deep"],
  },
  {
    file: "ts/main.ts",
    text: 'import "node:fs";\nimport "./near.js";\nimport "@shop/prices";\nimport "@shop/deep";\n',
    undeclared: ["@shop/prices", "//web/prices"],
    transitive: ["@shop/deep", "//web/deep", 1],
    completing: ['import "@shop/|";', "prices", "deep"],
  },
  {
    file: "go/main.go",
    text: 'package main\n\nimport (\n\t_ "example.org/shop/kit/prices"\n\t_ "example.org/shop/kit/deep"\n\t_ "example.org/shop/near"\n\t_ "fmt"\n)\n\nfunc main() {}\n',
    undeclared: ["example.org/shop/kit/prices", "//kit/prices"],
    transitive: ["example.org/shop/kit/deep", "//kit/deep", 1],
    completing: undefined,
  },
] as const;

let index: PythonIndex;
let session: Session;
beforeAll(async () => {
  index = await PythonIndex.start([{ name: "pyyaml", files: { "yaml/__init__.py": "" } }]);
  const files = {
    "WORKSPACE.rbs": `load("@rbs//rules/python:lsp.rbs", "python_lsp_provider")
load("@rbs//rules/typescript:lsp.rbs", "typescript_lsp_provider")
load("@rbs//rules/go:lsp.rbs", "go_lsp_provider")
py_repository(name = "pyyaml")
`,
    "py/BUILD.rbs": `${build("py_binary", "app.py")}py_library(name = "near", srcs = ["near.py"], deps = ["//shop:deep"])\r\n`,
    "py/near.py": "",
    "shop/BUILD.rbs": '[py_library(name = name, srcs = [name + ".py"]) for name in ["prices", "deep", "other"]]',
    "shop/prices.py": "",
    "shop/deep.py": "",
    "shop/other.py": "",

    "ts/BUILD.rbs": `${build("nodejs_binary", "main.ts")}ts_library(name = "near", srcs = ["near.ts"], deps = ["//web/deep"])\r\n`,
    "ts/near.ts": "export {};\n",
    "web/prices/BUILD.rbs": 'ts_library(name = "prices", srcs = ["index.ts"], package_name = "@shop/prices")',
    "web/prices/index.ts": "export {};\n",
    "web/deep/BUILD.rbs": 'ts_library(name = "deep", srcs = ["index.ts"], package_name = "@shop/deep")',
    "web/deep/index.ts": "export {};\n",

    "go.mod": "module example.org/shop\n\ngo 1.21\n",
    "go/BUILD.rbs": `${build("go_binary", "main.go")}alias(name = "near", actual = "//near")\r\n`,
    "near/BUILD.rbs": 'go_library(name = "near", srcs = ["near.go"], deps = ["//kit/deep"])',
    "near/near.go": "package near\n",
    "kit/prices/BUILD.rbs": 'go_library(name = "prices", srcs = ["prices.go"])',
    "kit/prices/prices.go": "package prices\n",
    "kit/deep/BUILD.rbs": 'go_library(name = "deep", srcs = ["deep.go"])',
    "kit/deep/deep.go": "package deep\n",

    ...Object.fromEntries(LANGUAGES.map(({ file }) => [file, file.endsWith(".go") ? "package main\n" : ""])),
  };
  const env = {
    PIP_INDEX_URL: index.url,
    PIP_EXTRA_INDEX_URL: undefined,
    PIP_CONFIG_FILE: "/dev/null",
    GOPROXY: "off",
  };
  session = await Session.start(files, env);
});
afterAll(async () => {
  await session[Symbol.asyncDispose]();
  await index[Symbol.asyncDispose]();
});

/** RBS's own marks on a file, once there are so many. */
async function marks(file: string, count: number): Promise<Mark[]> {
  const own = (list: Finding[]): Mark[] => (list as Mark[]).filter(({ source }) => source === "rbs");
  return own(await session.editor.diagnostics(uriIn(session.workspace, file), (list) => own(list).length === count));
}

async function fixes(file: string, { range }: Mark): Promise<Action[]> {
  const params = { textDocument: { uri: uriIn(session.workspace, file) }, range, context: { diagnostics: [] } };
  const actions = await session.editor.request<Action[]>("textDocument/codeAction", params);
  return actions.filter(({ title }) => title.startsWith('Add "'));
}

/** As an editor does: the byte order mark is no part of its text. */
function applied(text: string, action: Action, file: string): string {
  const lines = text.replace(/^\ufeff/, "").split("\n");
  for (const { range, newText } of action.edit!.changes[uriIn(session.workspace, file)]!.toReversed()) {
    const line = lines[range.start.line]!;
    lines[range.start.line] = line.slice(0, range.start.character) + newText + line.slice(range.end.character);
  }
  return (text.startsWith("\ufeff") ? "\ufeff" : "") + lines.join("\n");
}

describe.each(LANGUAGES)("$file", ({ file, text, undeclared: [module, label], transitive, completing }) => {
  const folder = file.split("/")[0]!;

  test("an undeclared import names its label, and the fix takes the mark away", async () => {
    const { workspace } = session;
    session.type(file, text);
    const [first, second] = await marks(file, 2);
    const underlined = ({ range: { start, end } }: Mark) =>
      text.split("\n")[start.line]!.slice(start.character, end.character);
    expect([underlined(first!), first]).toMatchObject([
      module,
      { severity: 1, message: `\`${module}\` is not a dependency of //${folder}:app; add "${label}" to its \`deps\`` },
    ]);
    expect([underlined(second!), second!.severity]).toEqual([transitive[0], transitive[2]]);
    expect(second!.message).toContain(`only through another dependency; add "${transitive[1]}"`);

    const [fix, ...others] = await fixes(file, first!);
    expect([fix!.title, others]).toEqual([`Add "${label}" to the deps of //${folder}:app`, []]);
    const before = await workspace.read(`${folder}/BUILD.rbs`);
    const after = applied(before, fix!, `${folder}/BUILD.rbs`);
    expect(after).toBe(before.replace("# Needed.\r\n", `$&        "${label}",\r\n`));
    await workspace.write(`${folder}/BUILD.rbs`, after);
    expect((await marks(file, 1)).map(underlined)).toEqual([transitive[0]]);
  });

  if (completing) {
    test("only direct dependencies are offered for import", async () => {
      const [marked, direct, indirect] = completing;
      const offered = await session.complete(file, marked);
      expect([offered.includes(direct), offered.includes(indirect)]).toEqual([true, false]);
    });
  }
});

test("Python: a package under another name, a handled failure, a typo, and two targets in one statement", async () => {
  const text = `from yaml import load, dump
try:
    import shop.other, missing
except ImportError:
    pass
import nowhere
from shop import prices, other
`;
  session.type("py/app.py", text);
  expect(
    (await marks("py/app.py", 4)).map(({ range, severity, message }) => [range.start.line, severity, message]),
  ).toEqual([
    [0, 1, expect.stringMatching(/^`yaml` is not a dependency .* add "@\S*pyyaml"/)],
    [2, 3, expect.stringContaining('add "//shop:other"')],
    [5, 2, expect.stringContaining("no library or package of the workspace has `nowhere`")],
    [6, 1, expect.stringMatching(/^`shop.other` is not a dependency/)],
  ]);
});

test("the fix fits a BUILD file that is open and unsaved, which is itself served", async () => {
  const unsaved = '\n\npy_binary(name = "app", srcs = ["app.py"])\nfilegroup(name = "x", srcs = ["//shop:prics"])\n';
  session.type("py/BUILD.rbs", unsaved);
  expect((await marks("py/BUILD.rbs", 1))[0]!.message).toContain("did you mean `//shop:prices`?");

  session.type("py/app.py", "import shop.other\n");
  const [fix] = await fixes("py/app.py", (await marks("py/app.py", 1))[0]!);
  expect(applied(unsaved, fix!, "py/BUILD.rbs")).toBe(unsaved.replace('["app.py"]', '$&, deps = ["//shop:other"]'));
  expect(await session.definition("py/BUILD.rbs", 'X = "//shop:pri|ces"')).toEqual(["shop/BUILD.rbs"]);
});
