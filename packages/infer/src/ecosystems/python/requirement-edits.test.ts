import { expect, test } from "vitest";
import { withLines } from "./requirement-edits.js";

test.each(["\n", "\r\n"])("a new pin takes the place of the old one and of its hashes, with %j", (end) => {
  const text = (...lines: string[]): string => lines.map((line) => line + end).join("");
  const before = text("Six==1.0 \\", "    --hash=sha256:a \\", "    --hash=sha256:b", "    # via app", "idna==3");
  expect(withLines(before, ["six==2.0   --hash=sha256:c"])).toBe(
    text("six==2.0 \\", "    --hash=sha256:c", "    # via app", "idna==3"),
  );
});

test("an installer is a package like any other, a comment stays, and a bare name keeps the range", () => {
  expect(withLines("setuptools==1  # why\nsix>=1\n", ["setuptools==2", "six"])).toBe("setuptools==2  # why\nsix>=1\n");
});

test("each of a package's markers keeps its line", () => {
  const added = ['a==1 ; os_name == "nt"', 'a==2 ; os_name != "nt"'];
  expect(withLines("a==0\n", added)).toBe(`${added.join("\n")}\n`);
});
