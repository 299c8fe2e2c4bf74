import { expect, test } from "vitest";
import { antMatcher, fnmatcher, goMatcher, npmMatcher } from "./wildcards.js";

const MATCHERS = {
  fnmatch: fnmatcher,
  go: goMatcher,
  ant: (pattern: string) => antMatcher([pattern]),
  npm: (pattern: string) => npmMatcher([pattern]),
};

test.each<[keyof typeof MATCHERS, string, string[], string[]]>([
  ["fnmatch", "a*.py", ["a.py", "a/b/c.py"], ["b/a.py"]],
  ["fnmatch", "[!a-c]?", ["d/", "é1"], ["b1"]],
  ["fnmatch", "[z-a]x", [], ["bx"]],
  ["fnmatch", "a[", ["a["], ["a"]],
  ["go", "**/[^a].txt", ["x/b.txt"], ["x/a.txt", "x/y/b.txt"]],
  ["ant", "**", ["a", "a/b/c"], []],
  ["ant", "**/*.[c]", ["a.[c]", "x/y/a.[c]"], ["a.c"]],
  ["ant", ".\\a\\", ["a/b", "a/b/c"], ["ab/c"]],
  ["ant", "org.a:*", ["org.a:b"], ["org-a:b"]],
  ["npm", "{a,b}/*", ["a/x"], ["c/x"]],
])("in %s, %s matches %j and not %j", (dialect, pattern, matched, others) => {
  expect([...matched, ...others].filter(MATCHERS[dialect](pattern))).toEqual(matched);
});

test.each(Object.entries(MATCHERS))("in %s, too long a pattern matches nothing", (_, matcherOf) => {
  expect(matcherOf(`${"a".repeat(100_000)}*`)("a".repeat(100_000))).toBe(false);
});

test.each([fnmatcher, goMatcher, MATCHERS.ant])("many stars come to an answer: %#", (matcherOf) => {
  expect(matcherOf(`${"*a".repeat(40)}[b]`)("a".repeat(200))).toBe(false);
});
