import { expect, test } from "vitest";
import { condaSpecOf } from "./version-spec.js";

test.each([
  ["", "*"],
  ["3", "3.*"],
  ["3.11", "3.11.*"],
  ["3.11.7", "==3.11.7"],
  ["2026c", "2026c.*"],
  ["3.11.*", "3.11.*"],
  ["~= 3.11", "~=3.11"],
  [">= 3.10 , < 3.12 | 3.13.*", ">=3.10,<3.12|3.13.*"],
  [">=3.10 <3.12", ">=3.10.0,<3.12.0a0"],
  ["3.x", ">=3.0.0,<4.0.0a0"],
  ["~3.11.2 || 3.13.1", ">=3.11.2,<3.12.0a0|==3.13.1"],
])("%j is %s", async (version, spec) => {
  expect(await condaSpecOf(version, "Python")).toBe(spec);
});

test.each(["latest", "3..1", ">=", "3.11 *_pypy", "3[channel=other]", "../3"])("%j is refused", async (version) => {
  await expect(condaSpecOf(version, "Python")).rejects.toThrow(`\`${version}\` is not a version of Python`);
});
