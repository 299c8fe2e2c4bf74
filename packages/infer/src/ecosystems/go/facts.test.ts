import { expect, test } from "vitest";
import { platformsFor } from "./constraints.js";
import { readGoFile } from "./facts.js";

test("imports are read in every form, and only from the header", () => {
  const text =
    '\ufeff/* import "a" */ package p; import b "b"\nimport (\n\t. "c" // "d"\n\t_ `e`\n)\nvar s = `\nimport "f"`';
  expect(readGoFile(text, "p.go")).toMatchObject({ package: "p", imports: ["b", "c", "e"] });
});

test.each([
  ["linux.go", "", "linux darwin windows"],
  ["a_darwin_arm64_test.go", "", "darwin"],
  ["a_plan9.go", "", ""],
  ["a.go", "//go:build !(unix && go1.22) || custom\r\n", "windows"],
  ["a.go", "// +build linux,amd64 darwin\n// +build !darwin\n", "linux"],
  ["a.go", "//go:build go1.23\n", ""],
])("%s with %j is for: %s", (name, lines, systems) => {
  const { constraint } = readGoFile(`${lines}\npackage p\n`, `folder/${name}`);
  expect([...new Set(platformsFor(constraint, 22).map(({ system }) => system))].join(" ")).toBe(systems);
});

test("a test's paths say how far up it reads", () => {
  const climbs = (code: string) => readGoFile(`package p\nvar _ = ${code}`, "a_test.go").climbs;
  expect(['"wait..."', '"../a"', 'Join("..", "..", "a")', '"./../../../a"'].map(climbs)).toEqual([0, 1, 2, 3]);
});
