import { RbsError } from "@rbs/base";
import { checkLimit, compareText } from "@rbs/base/internal";
import picomatch from "picomatch";
import type { GraphScope } from "../host.js";
import { isWithin, joinPath, LABEL_LIMIT, type PackageId, pathProblem } from "../label.js";
import { buildFileIn, isBookkeeping } from "./file-names.js";
import { diskPath, listFolder } from "./sources.js";

export interface GlobRequest {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** Whether folders can match too. */
  readonly directories: boolean;
}

/** Each star multiplies the time that a regular expression takes to refuse a name by the name's length. */
const MOST_STARS_IN_REGEX = 2;

const ANY_DEPTH = Symbol("**");
type Segment = typeof ANY_DEPTH | ((name: string) => boolean);
/** What is left of a pattern, at some folder. */
type Rest = readonly Segment[];

const compiled = new Map<string, Rest>();

/** Only `*`, `?` and `**` are special, so that a name such as `[id].tsx` matches itself. */
export function compilePattern(pattern: string): Rest {
  const known = compiled.get(pattern);
  if (known) return known;
  checkLimit(pattern.length, LABEL_LIMIT);
  const problem = /[^/]\*\*|\*\*[^/]/.test(pattern)
    ? "`**` must be a whole part of the path, as in `**/*.txt`"
    : pathProblem(pattern);
  if (problem) {
    throw new RbsError("INVALID_GLOB", `\`${pattern}\` is not a valid pattern: ${problem}`, {
      hint: "a pattern names files at or below its own package",
    });
  }
  const segments = pattern.split("/").map((part): Segment => {
    if (part === "**") return ANY_DEPTH;
    if (!/[*?]/.test(part)) return (name) => name === part;
    if (part.split("*").length > MOST_STARS_IN_REGEX + 1) return (name) => matchesStars(part, name);
    const matches = picomatch(part.replace(/[[\]{}()!+@|^$"]/g, "\\$&"), {
      dot: true,
      windows: false,
      fastpaths: false,
    });
    return (name) => matches(name);
  });
  compiled.set(pattern, segments);
  return segments;
}

/** On a mismatch only the latest star takes another character, which is enough. */
function matchesStars(part: string, name: string): boolean {
  let [at, star, taken] = [0, -1, 0];
  for (let index = 0; index < name.length; ) {
    if (part[at] === "*") [star, taken] = [at++, index];
    else if (part[at] === "?" || part[at] === name[index]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star + 1, ++taken];
    else return false;
  }
  return /^\**$/.test(part.slice(at));
}

/** What can be left of the patterns once `name` is matched. An empty rest is a whole match. */
function advance(rests: readonly Rest[], name: string): Rest[] {
  const next = new Set<Rest>();
  for (let rest of rests) {
    while (rest[0] === ANY_DEPTH) {
      next.add(rest);
      rest = tail(rest);
    }
    if (rest[0]?.(name)) next.add(tail(rest));
  }
  return [...next];
}

/** One array for each suffix, so that a set of them stays small however many `**` there are. */
const tails = new WeakMap<Rest, Rest>();

function tail(rest: Rest): Rest {
  let after = tails.get(rest);
  if (!after) tails.set(rest, (after = rest.slice(1)));
  return after;
}

const isMatch = (rest: Rest): boolean => rest.every((segment) => segment === ANY_DEPTH);

/** Matching paths of a package, sorted. It enters no other package, and no link that leads back to where it has been. */
export function glob(scope: GraphScope, id: PackageId, request: GlobRequest): string[] {
  const found: string[] = [];
  const realPath = (path: string): string =>
    scope.context.realPath(diskPath(scope, id.repository, id.file(path)) ?? "");
  const visit = (
    folder: string,
    include: readonly Rest[],
    exclude: readonly Rest[],
    linkedFrom: readonly string[],
  ): void => {
    for (const { name, kind, link } of listFolder(scope, id.repository, id.file(folder)) ?? []) {
      const wanted = kind === "other" || isBookkeeping(name) ? [] : advance(include, name);
      if (wanted.length === 0) continue;
      const path = joinPath(folder, name);
      const unwanted = advance(exclude, name);
      const matches = wanted.some(isMatch) && !unwanted.some(isMatch);
      if (kind === "file") {
        if (matches) found.push(path);
        continue;
      }
      const descend =
        wanted.some((rest) => rest.length > 0) && !unwanted.some((rest) => rest.length > 0 && isMatch(rest));
      if (!descend && !(matches && request.directories)) continue;
      if (buildFileIn(listFolder(scope, id.repository, id.file(path)))) continue;
      const trail = link ? [...linkedFrom, realPath(folder)] : linkedFrom;
      if (link && trail.some((earlier) => isWithin(earlier, realPath(path)))) continue;
      if (matches && request.directories) found.push(path);
      if (descend) visit(path, wanted, unwanted, trail);
    }
  };
  visit("", request.include.map(compilePattern), request.exclude.map(compilePattern), []);
  return found.sort(compareText);
}
