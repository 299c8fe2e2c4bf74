import { describe, expect, test } from "vitest";
import { languageOf, readImports } from "./read-imports.js";

/** Each import as `module(names) flags`, checked against the text that its span covers. */
async function importsOf(file: string, text: string): Promise<string[]> {
  const { imports } = await readImports(text, { file });
  expect(imports).toEqual((await readImports(text, { file, whole: true })).imports);
  return imports.map((one) => {
    if (!text.includes("\\")) expect(text.slice(one.start, one.end).replaceAll(" ", "")).toBe(one.module);
    const names = one.names.length > 0 ? `(${one.names.map(({ name }) => name).join(",")})` : "";
    const flags = (["dynamic", "typeOnly", "optional"] as const).filter((flag) => one[flag]);
    return [one.module + names, ...flags].join(" ");
  });
}

describe("Python", () => {
  test.each([
    ["import a.b as c, d", ["a.b", "d"]],
    ["from a.b import (\n  c as x,  # import no\n  d,\n)", ["a.b(c,d)"]],
    ["from . import a\nfrom ..b.c import *\nfrom.d import e", [".(a)", "..b.c", ".d(e)"]],
    ["from __future__ import annotations", ["__future__(annotations)"]],
    ["from a \\\n  import b\nimport c . \\\n d", ["a(b)", "c.d"]],
    ["x = 1; import a\nif x: import b", ["a", "b"]],
    ["import café", ["café"]],
    ["def f():\n    x = 1\n\nclass A:\n    def g(self):\n        import late\n", ["late"]],
    ['"""\nimport no\nmore\n"""\n# import no\nx = "import no"\n', []],
    ['import a\nx = f"""\nimport no\nmore {x}\n"""\n', ["a"]],
    ['importlib.import_module("a.b")\n__import__("c")', ["a.b dynamic", "c dynamic"]],
    ['import_module(name)\nimport_module(f"a.{x}")\nimport_module("a" + x)\nimport_module(".b", p)', []],
    ["if typing.TYPE_CHECKING:\n  import a\nelse:\n  import b\n", ["a typeOnly", "b"]],
    ["try:\n  import a\nexcept (OSError, ImportError) as e:\n  import b\n", ["a optional", "b"]],
    ["try:\n  import a\nexcept KeyError:\n  pass\nexcept:\n  pass\nx = 1", ["a optional"]],
    ["try:\n  import a\nexcept KeyError:\n  pass\n", ["a"]],
    ["try:\n  import a\nexcept ImportError:\n  raise SystemExit('no a')\n", ["a"]],
    ["try:\n  def f():\n    import a\nexcept ImportError:\n  pass\n", ["a"]],
    ["with suppress(ImportError):\n  import a\n", ["a optional"]],
    ["import a\ndef f(:\nimport b\nx = (\nfrom c import d\n", ["a", "b", "c(d)"]],
  ])("%j", async (text, expected) => expect(await importsOf("a.py", text)).toEqual(expected));
});

describe("TypeScript and JavaScript", () => {
  test.each([
    ["ts", `import a, { b } from "a"; import * as c from 'c'; import "d"; import{e}from"e"`, ["a", "c", "d", "e"]],
    ["ts", `export * from "a"; export { b } from /* c */ "b" with { type: "json" };`, ["a", "b"]],
    ["ts", `import type { A } from "a";\nexport type * from "b";`, ["a typeOnly", "b typeOnly"]],
    ["ts", `import type from "a"; import type, { b } from "b"; import { type C } from "c";`, ["a", "b", "c"]],
    ["ts", `import a = require('a'); import defer * as b from "b";`, ["a", "b"]],
    ["ts", `type A = import('a').A; let b: typeof import('b'); const c = <T>d;`, ["a typeOnly", "b typeOnly"]],
    ["mts", "await import(/* lazy */ `a`); import('b', { with: {} })", ["a dynamic", "b dynamic"]],
    ["cjs", `#!/bin/node\nconst a = require('a'), b = require.resolve("b");`, ["a dynamic", "b dynamic"]],
    ["js", `try { require('a') } catch { require('b') }`, ["a dynamic optional", "b dynamic"]],
    ["js", "require(name); require('./' + name); import(`./${name}`); x.require('no'); Array.from('no')", []],
    ["js", `// import "no"\n/* require('no') */ x = 'import "no"'; y = /import "no"/;`, []],
    ["js", 'x = `\nimport a from "no"\nmore ${require(`a`)}`;\nrest()', ["a dynamic"]],
    ["jsx", `import a from "a";\nconst x = <p>from "no" and import "no" it's</p>;\nimport "b"`, ["a", "b"]],
    ["tsx", `import a from "\\u0061\\x62";`, ["ab"]],
    ["ts", `import a from "a";\nfunction f( {\nimport b from "b";\nimport c from "c`, ["a", "b"]],
  ])("%s: %j", async (extension, text, expected) => expect(await importsOf(`a.${extension}`, text)).toEqual(expected));

  test("forms that are newer than the grammar are no errors", async () => {
    const text = `export type * from "a";\nexport { b } from "b" with { type: "json" };\nimport defer * as c from "c";\n`;
    expect((await readImports(text, { file: "a.ts" })).syntaxError).toBeUndefined();
  });

  test.each(["using", "await using"])("`%s` may have a type", async (words) => {
    const text = `async function f() {\n  ${words} a: A = new A(b, { c });\n  await import('d');\n}\n`;
    expect(await readImports(text, { file: "a.ts" })).toMatchObject({
      imports: [{ module: "d" }],
      syntaxError: undefined,
    });
  });
});

describe("Go", () => {
  test.each([
    ['package a\nimport "fmt"\nimport (\n\t_ "a/b" // c\n\t. `d`\n\te "f"\n)\nfunc x() {}', ["fmt", "a/b", "d", "f"]],
    ['package a; import ("a"; "b")', ["a", "b"]],
    ['package a\n/*\nimport "no"\nvar x\n*/\nimport "C"\n', ["C"]],
    ['package a\nvar x = `\nimport "no"\nfunc y() {}\n`\n', []],
    ['package a\nimport "a"\nfunc broken( {', ["a"]],
  ])("%j", async (text, expected) => expect(await importsOf("a.go", text)).toEqual(expected));
});

test.each([
  ["a.py", '# 😀\nx = "😀"; import abc\n', 18],
  ["a.ts", '// 😀\nx = "😀"; import "abc"\n', 19],
  ["a.go", 'package a\n/* 😀 */ import "abc"\n', 18],
])("%s has the same positions with CRLF and a byte order mark", async (file, text, column) => {
  for (const saved of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`]) {
    const { imports, syntaxError } = await readImports(saved, { file });
    expect(syntaxError).toBeUndefined();
    expect(imports.map(({ location }) => location)).toEqual([
      { file, line: 2, column, length: 3, text: text.split("\n")[1] },
    ]);
  }
});

test("a byte order mark takes no column, and a lone CR ends a line", async () => {
  const { imports } = await readImports("\ufeffimport a\rimport b", { file: "a.py" });
  expect(imports.map(({ location }) => [location.line, location.column])).toEqual([
    [1, 8],
    [2, 8],
  ]);
});

test("a mistake after the imports is looked for only on request", async () => {
  const text = "import a\n\nx = 1\ny = = 2\n";
  expect((await readImports(text, { file: "a.py" })).syntaxError).toBeUndefined();
  expect((await readImports(text, { file: "a.py", whole: true })).syntaxError).toMatchObject({ file: "a.py", line: 4 });
});

test("other languages are refused", async () => {
  expect(["a.pyi", "a.d.cts", "a.go", "a.java", "py"].map(languageOf)).toEqual([
    "python",
    "typescript",
    "go",
    undefined,
    undefined,
  ]);
  await expect(readImports("", { file: "A.java" })).rejects.toMatchObject({ code: "UNKNOWN_LANGUAGE" });
});

test("names that the grammar takes for keywords are no mistake, and hide none", async () => {
  const source =
    'import "using.js";\ntype Pair = [module: string, label: string];\nconst f = async (using: A, b: B): C => using(b);\n';
  const read = (text: string) => readImports(text, { file: "a.ts", whole: true });
  expect(await read(source)).toMatchObject({ imports: [{ module: "using.js" }], syntaxError: undefined });
  expect((await read(`${source}const = 1;\n`)).syntaxError?.line).toBe(4);
});
