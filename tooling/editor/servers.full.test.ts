/** What the proxy does across targets, with each real server. */
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { at, type Finding, TestEditor, uriIn } from "./editor.js";
import { pins } from "./project.js";

const python = {
  rule: "py_library",
  extension: "py",
  library: "def greeting():\n    return 1\n",
  user: (name: string) => `from lib.lib import greeting\n\n\ndef ${name}_entry():\n    return greeting()\n`,
  comment: "# Unsaved.\n",
  word: "greeting",
};
const SERVERS = {
  pylsp: { ...python, load: '"@rbs//rules/python:lsp.rbs", "python_lsp_provider"' },
  pyright: { ...python, load: '"@rbs//rules/python:pyright.rbs", "pyright_lsp_provider"' },
  typescript: {
    load: '"@rbs//rules/typescript:lsp.rbs", "typescript_lsp_provider"',
    rule: "ts_library",
    extension: "ts",
    library: "export function greeting() {}\n",
    user: (name: string) =>
      `import { greeting } from "../lib/lib.js";\nexport function ${name}_entry() {\n  greeting();\n}\n`,
    comment: "// Unsaved.\n",
    word: "greeting",
  },
  gopls: {
    load: '"@rbs//rules/go:lsp.rbs", "go_lsp_provider"',
    rule: "go_library",
    extension: "go",
    library: "package lib\n\nfunc Greeting() {}\n",
    user: (name: string) => `package ${name}\n\nimport "lib"\n\nfunc ${name}_entry() { lib.Greeting() }\n`,
    comment: "// Unsaved.\n\n",
    word: "Greeting",
  },
};

interface Edit {
  readonly range: Finding["range"];
  readonly newText: string;
}

function apply(text: string, edits: readonly Edit[]): string {
  const offset = ({ line, character }: Edit["range"]["start"]): number =>
    text.split("\n", line).reduce((sum, { length }) => sum + length + 1, character);
  return edits
    .toSorted((a, b) => offset(b.range.start) - offset(a.range.start))
    .reduce(
      (all, { range, newText }) => all.slice(0, offset(range.start)) + newText + all.slice(offset(range.end)),
      text,
    );
}

describe.each(Object.entries(SERVERS))("%s", (_name, { load, rule, extension, library, user, comment, word }) => {
  test("references, renames and symbols cover the dependents, with their unsaved text", async () => {
    const fileOf = (name: string): string => `${name}/${name}.${extension}`;
    const texts: Record<string, string> = { lib: library, one: user("one"), two: user("two") };
    const files = Object.entries(texts).flatMap(([name, text]) => [
      [fileOf(name), text],
      [
        `${name}/BUILD.rbs`,
        `${rule}(name = "${name}", srcs = ["${name}.${extension}"], deps = [${name === "lib" ? "" : '"//lib"'}])`,
      ],
    ]);
    await using workspace = await TestWorkspace.create({
      "WORKSPACE.rbs": `load(${load})`,
      "rbs.lock": pins(),
      ...Object.fromEntries(files),
    });
    const editor = TestEditor.stdio(workspace);
    await editor.initialize({ rootUri: uriIn(workspace, ".") });
    const uriOf = (name: string): string => uriIn(workspace, fileOf(name));
    const nameOf = (uri: string): string => relative(workspace.root, fileURLToPath(uri)).split("/")[0]!;
    const lastUseIn = (name: string) => {
      const lines = texts[name]!.slice(0, texts[name]!.lastIndexOf(word)).split("\n");
      return at(uriOf(name), lines.length - 1, lines.at(-1)!.length + 1);
    };
    for (const name of ["one", "lib"]) editor.open(uriOf(name), (texts[name] = comment + texts[name]));

    for (const name of ["lib", "one"]) {
      const context = { includeDeclaration: true };
      const found = await editor.request<{ uri: string }[]>("textDocument/references", { ...lastUseIn(name), context });
      const expected = Object.entries(texts).flatMap(([file, text]) =>
        text
          .split(word)
          .slice(1)
          .map(() => file),
      );
      expect(found.map(({ uri }) => nameOf(uri)).sort(), `from ${name}`).toEqual(expected);
    }

    // At an import, TypeScript makes an alias.
    for (const name of extension === "ts" ? ["lib"] : ["lib", "one"]) {
      const { changes } = await editor.request<{ changes: Record<string, Edit[]> }>("textDocument/rename", {
        ...lastUseIn(name),
        newName: "Welcome",
      });
      expect(Object.keys(changes).map(nameOf).sort()).toEqual(["lib", "one", "two"]);
      for (const [file, text] of Object.entries(texts))
        expect(apply(text, changes[uriOf(file)]!), `${file}, from ${name}`).toBe(text.replaceAll(word, "Welcome"));
    }

    const symbols = await editor.request<{ name: string; location: { uri: string } }[]>("workspace/symbol", {
      query: "two_entry",
    });
    expect(symbols.filter(({ name }) => name.includes("two_entry")).map(({ location }) => location.uri)).toEqual([
      uriOf("two"),
    ]);
  });
});
