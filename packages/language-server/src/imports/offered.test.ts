import type { Offer } from "@rbs/workspace";
import { expect, test } from "vitest";
import { importPrefix, withoutTransitive } from "./offered.js";

test.each([
  ["python", "x = 1\nimport ", ""],
  ["python", "  import a, b.c", "b."],
  ["python", "from a.b", "a."],
  ["python", "from a import (b, ", "a."],
  ["python", "import a\na.", undefined],
  ["typescript", 'import { a } from "@shop/pr', "@shop/"],
  ["typescript", "require('", ""],
  ["typescript", 'import "a";\nconst b = "c/', undefined],
  ["go", 'import (\n\t"fmt"\n\tx "example.org/a/b', "example.org/a/"],
  ["go", 'import x "fm', ""],
  ["go", 'import ("fmt")\nvar x = "a/', undefined],
] as const)("%s: %j", (language, before, expected) => expect(importPrefix(language, before)).toBe(expected));

test("what only a transitive dependency has is dropped, but not a folder that also leads to a direct one", () => {
  const offer = (relation: Offer["relation"], modules: string[], prefixes: string[] = []): Offer => ({
    label: "",
    relation,
    modules,
    prefixes,
    files: [],
  });
  const offers = [offer("direct", ["a/both/x"]), offer("transitive", ["a/both/y", "a/far/z"], ["a/module"])];
  const items = ["both", "far/", "module", "a/module/inner", "other"].map((label) => ({ label }));
  expect(withoutTransitive({ isIncomplete: true, items }, { offers, prefix: "a/", separator: "/" })).toEqual({
    isIncomplete: true,
    items: [{ label: "both" }, { label: "other" }],
  });
  expect(withoutTransitive(null, { offers, prefix: "", separator: "/" })).toBeNull();
});
