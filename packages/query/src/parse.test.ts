import { type RbsError, renderDiagnostic } from "@rbs/base";
import { expect, test } from "vitest";
import { parseQuery } from "./parse.js";

function errorOf(text: string): RbsError {
  try {
    parseQuery(text);
  } catch (error) {
    return error as RbsError;
  }
  throw new Error(`\`${text}\` was accepted`);
}

test("an error shows its line and its place there", () => {
  expect(renderDiagnostic(errorOf("//a +\n  rdesp(//..., //b)\n+ //c"))).toBe(
    "error: unknown function `rdesp`\n    rdesp(//..., //b)\n    ^^^^^\nhint: did you mean `rdeps`?",
  );
  expect(errorOf(`${"//a + ".repeat(100)}) ${"//b ".repeat(100)}`).detail!.length).toBeLessThan(250);
});

test.each([
  ["", "expected targets, but the query ends", "write a pattern"],
  ["deps(", "expected targets, but the query ends", "usage: deps(targets[, depth])"],
  ["deps(//a", "expected `)`, but the query ends", "usage: deps"],
  ["deps(//a, x)", "expected a whole number from 0 up, but found `x`", "usage: deps"],
  ["deps(//a, -1)", "expected a whole number from 0 up, but found `-`", "usage: deps"],
  ["some(//a, 0)", "expected a whole number from 1 up, but found `0`", "usage: some"],
  ["rdeps(//a)", "expected `,`, but found `)`", "usage: rdeps(universe, targets[, depth])"],
  ["tests(//a, //b)", "expected `)`, but found `,`", "usage: tests"],
  ["deps(//a) //b", "expected an operator, but found `//b`", "union, intersect and except"],
  ["deps(//a) unoin //b", "expected an operator, but found `unoin`", "did you mean `union`?"],
  ["nothing(//a)", "unknown function `nothing`", "the functions are allpaths, attr"],
  ["filter('a, //a)", "this quote is never closed", "end the word with '"],
  ["kind(*_test, //a)", "`*_test` is not a regular expression: nothing to repeat", "`.*` matches any text"],
  ["kind(a+, //a)", "expected `,`, but found `+`", "needs quotes"],
  ["//lib/c++:all", "expected targets, but found `+`", "needs quotes"],
  ["-//a", "expected targets, but found `-`", "`//... -//app/...`"],
  ["//a + union", "expected targets, but found `union`", "is written `:union`"],
  ["(let all = //a in $all) + $all", "`$all` is not defined", "let all = ... in"],
  ["let libs = //a in $lib", "`$lib` is not defined", "did you mean `$libs`?"],
  ["let 1 = //a in //b", "expected the name of a variable, but found `1`", "usage: let"],
  ["set(deps(//a))", "expected a pattern, but found `deps`", "usage: set"],
  ["''", "a pattern cannot be empty", ""],
])("%j is refused", (text, message, hint) => {
  const error = errorOf(text);
  expect([error.code, error.message, error.hint ?? ""]).toEqual([
    "INVALID_QUERY",
    message,
    expect.stringContaining(hint),
  ]);
});

test("nesting has a limit, which is no overflow", () => {
  expect(errorOf(`${"(".repeat(100_000)}//a`).message).toBe("the query is nested more than 500 deep");
});

test.each([
  ["//... -//a/... //a:b", [["//...", "-//a/...", "//a:b"]]],
  ["//... - //a-b", [["//..."], ["//a-b"]]],
  ["//a+//b -//c", [["//a"], ["//b"], ["//c"]]],
  [`"//a:b+c" 'union' "it's" deps @@x+//:y`, [["//a:b+c", "union", "it's", "deps", "@@x+//:y"]]],
  ["set(//c++:a-b=c\n//d) + set()", [["//c++:a-b=c", "//d"], []]],
])("%j has the patterns %j", (text, patterns) => {
  expect(parseQuery(text).patterns.map((group) => group.patterns)).toEqual(patterns);
});
