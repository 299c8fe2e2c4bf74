/** The patterns of other tools. Most are put in git's terms, whose matcher no number of stars can make slow. */
import { globMatcher } from "@rbs/search/internal";
import picomatch from "picomatch";

type Matcher = (path: string) => boolean;

/** As for `globMatcher`, a longer pattern matches nothing. */
const LONGEST = 4096;

/** As Python's `fnmatch`, in which `*` also matches `/`. */
export function fnmatcher(pattern: string): Matcher {
  const flat = (text: string): string => text.replaceAll("/", "\0");
  const matches = globMatcher(flat(pattern).replaceAll("\\", "\\\\"));
  return (path) => path === pattern || matches(flat(path));
}

/** As Go's `path.Match`. */
export function goMatcher(pattern: string): Matcher {
  return globMatcher(pattern.replace(/\*+/g, "*"));
}

/** Whether a path matches one of Ant's patterns. */
export function antMatcher(patterns: readonly string[]): Matcher {
  const matchers = patterns.map((pattern) =>
    globMatcher(
      pattern
        .replaceAll("\\", "/")
        .replace(/^\.?\//, "")
        .replace(/\/$|^\*\*$/, "$&/**")
        .replace(/\/+/g, "/")
        .replaceAll("[", "\\["),
    ),
  );
  return (path) => matchers.some((matches) => matches(path));
}

/** Whether a path matches one of the patterns of a package manager or a test runner. */
export function npmMatcher(patterns: readonly string[], { dot = false } = {}): Matcher {
  const matches = picomatch(
    patterns.filter(({ length }) => length > 0 && length <= LONGEST),
    { dot },
  );
  return (path) => matches(path);
}
