import { posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { pathBeside } from "./paths.js";

test.each([
  ["requirements\\dev.in", "base.in", "requirements/base.in"],
  ["C:\\app\\requirements\\dev.in", "..\\base.in", "C:/app/base.in"],
  ["requirements/dev.in", "D:/shared/base.in", "D:/shared/base.in"],
  ["\\\\server\\share\\dev.in", "base.in", "//server/share/base.in"],
])("on Windows, `%s` that includes `%s` means `%s`", (file, path, expected) => {
  expect(pathBeside(file, path, win32)).toBe(expected);
});

test("elsewhere a backslash is part of a name", () => {
  expect(pathBeside("a/b\\c.in", "./d\\e.in", posix)).toBe("a/d\\e.in");
});
