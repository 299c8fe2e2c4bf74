import { expect, test } from "vitest";
import { ignoredPaths } from "./ignore-files.js";

test("both files count, and each path has one spelling", () => {
  const files: Record<string, string> = {
    ".rbsignore": "# A comment\r\n./a\r\n\r\n  /b/c/  \r\n./\r\n",
    ".bazelignore": "d//e/../f\ra/",
  };
  expect([...ignoredPaths((name) => files[name])]).toEqual(["a", "b/c", "d/f"]);
  expect(ignoredPaths(() => undefined).size).toBe(0);
});
