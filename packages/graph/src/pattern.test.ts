import { expect, test } from "vitest";
import { PackageId } from "./label.js";
import { coversPackage, parsePattern } from "./pattern.js";

function spell(text: string): string {
  const pattern = parsePattern(text, "app");
  const sign = pattern.negative ? "-" : "";
  if (pattern.kind !== "wildcard") return sign + (pattern.kind === "label" ? pattern.label.text : pattern.path);
  return `${sign}${pattern.files ? "everything" : "rules"} ${pattern.recursive ? "under" : "of"} ${pattern.package.text}`;
}

test.each([
  ["//...", "rules under //"],
  ["...", "rules under //app"],
  ["../...", "rules under //"],
  ["-//libs/...:all", "-rules under //libs"],
  ["@r//...:*", "everything under @r//"],
  [":all", "rules of //app"],
  ["sub/:all-targets", "everything of //app/sub"],
  ["//libs/", "//libs:libs"],
  ["../libs:db", "//libs:db"],
  ["-:x", "-//app:x"],
  ["sub/main.py", "app/sub/main.py"],
])("in `app`, %s is %s", (text, meaning) => expect(spell(text)).toBe(meaning));

test.each(["", "-", "/app", "../..", "//...:x", "//a:b:c"])("%j is no pattern", (text) => {
  expect(() => parsePattern(text, "app")).toThrow(expect.objectContaining({ code: "INVALID_PATTERN" }));
});

test("a wildcard covers whole folders of one repository", () => {
  const packages = [PackageId.of("", "a"), PackageId.of("", "a/b"), PackageId.of("", "ab"), PackageId.of("r", "a")];
  const covered = (text: string) =>
    packages.filter((id) => coversPackage(parsePattern(text, ""), id)).map((id) => id.text);
  expect([covered("//a/..."), covered("//a:all")]).toEqual([["//a", "//a/b"], ["//a"]]);
});
