import { expect, test } from "vitest";
import { matchEach } from "./matching.js";

const place = { query: "filter(x, y)", span: { start: 0, end: 12 } };

test("a list matches if one of its texts does", () => {
  expect(matchEach(/b/, [["a", "ab"], ["a"], []], place)).toEqual([true, false, false]);
});

test("a pattern that would backtrack for years is stopped", () => {
  expect(() => matchEach(/(.*)*x/, [["a".repeat(99)]], { ...place, patienceMs: 50 })).toThrow(
    expect.objectContaining({ code: "INPUT_LIMIT", message: "the regular expression was stopped after 0.05 s" }),
  );
});

test("a pattern that cannot be compiled for its size is refused", () => {
  expect(() => matchEach(new RegExp("a".repeat(1e6)), [["a".repeat(2e6)]], place)).toThrow("expression is too large");
});
