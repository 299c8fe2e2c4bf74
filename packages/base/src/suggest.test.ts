import { expect, test } from "vitest";
import { closest } from "./suggest.js";

test.each([
  ["utlis", "utils"],
  ["UTILS", "utils"],
  ["src", "srcs"],
  ["visiblty", "visibility"],
  ["deps", undefined],
  ["server", undefined],
])("the nearest to %s is %s", (word, expected) => {
  expect(closest(word, ["deps", "srcs", "utils", "visibility"])).toBe(expected);
});
