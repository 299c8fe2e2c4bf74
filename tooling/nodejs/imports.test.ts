import { createRequire } from "node:module";
import { expect, test } from "vitest";

const { findImports } = createRequire(import.meta.url)(
  "../../packages/rules/src/library/nodejs/private/find-imports.cjs",
);

/** A `?` marks an import that may never run. */
test.each([
  ['import a, { b as c } from "x"; import * as d from "y"\nimport "z"', "x y z"],
  ['export * from "x"; export { default } from "y"; export type { T } from "z"', "x y z"],
  ['import {\n  a, // from "no"\n  b,\n} from "x" with { type: "json" };', "x"],
  ['#!/usr/bin/env node\r\nconst { a } = require("x"), b = require(\'y\');\r\nimport c = require("z")', "x y z"],
  ['try { require("x") } catch {}\nconst f = () => require("y");\nconst g = require("z")', "x? y? z"],
  ['if (a) require("x");\nconst b = c ? require("y") : 0;\nimport("z")', "x? y? z?"],
  ['const a = await import("x");\nconst b = await import("y").catch(() => {});', "x y?"],
  ['function f() { return 1 }\nrequire("x")', "x"],
  [
    '// import "no"\n/* require("no") */ const s = \'import "no"\', t = `require("no") ${require("x")} import "no"`',
    "x?",
  ],
  ['const r = /["\'`{]/g, half = a / 2, third = b / 3;\nimport "x"', "x"],
  ['other.require("no"); require.resolve("no"); require("no" + name); Array.from("no")', ""],
  ['const e = <p>Don\'t import from "no"</p>;\nimport "x"', "x"],
  ['declare module "no" { import "inner"; export * from "inner" }', ""],
])("%j", (source, expected) => {
  const found = findImports(source).map(({ specifier, certain }) => specifier + (certain ? "" : "?"));
  expect(found.join(" ")).toBe(expected);
});
