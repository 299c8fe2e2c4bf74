import { expect, test } from "vitest";
import { PackageId, parseLabel } from "./label.js";

const HERE = PackageId.of("", "app");

test.each([
  [":x", "//app:x"],
  ["sub/a b.txt", "//app:sub/a b.txt"],
  [":@x", "//app:@x"],
  ["//libs/db", "//libs/db:db"],
  ["//:x", "//:x"],
  ["@//:x", "//:x"],
  ["@r", "@r//:r"],
  ["@@r//p", "@r//p:p"],
  ["@r//:a/b.c", "@r//:a/b.c"],
  ["@external://x", "@external://x"],
])("%s is %s", (text, full) => {
  expect(parseLabel(text, HERE).text).toBe(full);
  expect(parseLabel(text, HERE)).toBe(parseLabel(full, HERE));
});

test("`//` means the repository that it is written in, and `@//` the main one", () => {
  const elsewhere = PackageId.of("r", "p");
  expect(["//q:x", "@//q:x"].map((text) => parseLabel(text, elsewhere).text)).toEqual(["@r//q:x", "//q:x"]);
});

test.each([
  "",
  ":",
  "//",
  "//a:",
  "//a/",
  "//a//b",
  "//a/...",
  "../x",
  "./x",
  "/a",
  "a\\b",
  "a\nb",
  "@",
  "@r:x",
  "@r/p",
  "@a b//:x",
])("%j is no label", (text) =>
  expect(() => parseLabel(text, HERE)).toThrow(expect.objectContaining({ code: "INVALID_LABEL" })),
);
