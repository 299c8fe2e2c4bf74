import { expect, test } from "vitest";
import { RbsError } from "./error.js";
import { renderDiagnostic } from "./render.js";

const at = (text: string, column: number, length: number) =>
  renderDiagnostic({ code: "X", message: "bad", location: { file: "f", line: 12, column, length, text } }).split("\n");

test("an error says what, where and what next, and the details that it has already win", () => {
  const error = new RbsError("X", "bad", { hint: "mend it", detail: "output\n" });
  expect(renderDiagnostic(error.with({ hint: "other", location: { file: "f", line: 1 } }))).toBe(
    "error: bad\n  f:1\noutput\nhint: mend it",
  );
});

test("the underline stays under its text after a tab, past the end, and far along a line", () => {
  expect(at("\tx = yy", 6, 2).slice(2)).toEqual(["  12 |  x = yy", "     |      ^^"]);
  expect(at("ab", 2, 50)[3]).toBe("     |  ^");
  const [, , source, underline] = at(`${"a".repeat(500)}X${"b".repeat(500)}`, 501, 1);
  expect([source.length < 200, source.indexOf("X")]).toEqual([true, underline.indexOf("^")]);
});

test("a deep call stack keeps both ends", () => {
  const frames = Array.from({ length: 100 }, (_, line) => ({ name: `f${line}`, location: { file: "f", line } }));
  expect(renderDiagnostic({ code: "X", message: "deep", frames })).toMatch(
    /in f0\n[^]*in f7\n {4}\.\.\. 84 more calls\n.*in f92\n[^]*in f99$/,
  );
});
