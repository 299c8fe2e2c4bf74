import { expect, test } from "vitest";
import { canonicalAddress, lockableAddress } from "./address.js";
import { parseGitUrl, pinnedGitUrl, versionOfDescription } from "./git.js";

test.each([
  "my lib",
  "./my lib/",
  "../app/my lib#egg=lib",
  ".\\my lib",
  "file:my%20lib",
  "file://localhost/app/my%20lib",
])("`%s` is one of many spellings of a folder", (place) =>
  expect(canonicalAddress(place, "/app")).toBe("file:///app/my%20lib"),
);

test.each([
  ["https://me:secret@example.org/a.zip", "https://example.org/a.zip"],
  ["git+https://token@example.org/a.git@v1", "git+https://example.org/a.git@v1"],
  ["git+ssh://git@example.org/a.git@v1", "git+ssh://git@example.org/a.git@v1"],
  ["git+ssh://me:secret@example.org/a.git", "git+ssh://me@example.org/a.git"],
])("%s is locked as %s", (url, expected) => expect(lockableAddress(url)).toBe(expected));

test("a git address keeps its user and fragment when it is pinned", () => {
  const url = "git+ssh://git@example.org/a.git@fix/one#subdirectory=b";
  expect(parseGitUrl(url)).toEqual({ repository: "ssh://git@example.org/a.git", reference: "fix/one" });
  expect(pinnedGitUrl(url, "abc")).toBe("git+ssh://git@example.org/a.git@abc#subdirectory=b");
  expect(() => parseGitUrl("git+https://example.org/a.git@-x")).toThrow("is not a valid git address");
});

test.each([
  ["v1.2.3-0-gabc", "1.2.3"],
  ["lib2-v1.9-4-gabc", "1.10.dev4+gabc"],
  ["2.0rc1-1-gabc", "2.0rc2.dev1+gabc"],
  ["3.0.dev0-7-gabc", "3.0.dev7+gabc"],
  ["abc", "0.1.dev0+gabc"],
])("the description %s is the version %s", (described, expected) =>
  expect(versionOfDescription(described)).toBe(expected),
);
