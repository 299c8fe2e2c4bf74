import { escapeCharacter, POSIX_CLASSES } from "../pattern/characters.js";

/** A glob in git's dialect, matched against a whole name or path. */
export interface Glob {
  /** Made when first needed: most rules of an ignore file never get past their needle. */
  regex: RegExp | (() => RegExp);
  /** Text that every match holds, which is much quicker to look for. */
  readonly needle: string;
  /** The last character of every match, if there is but one. */
  readonly last: string | undefined;
}

type Token =
  | { readonly kind: "text"; readonly character: string }
  | { readonly kind: "set"; readonly source: string }
  | { readonly kind: "star"; readonly count: number };

/** As long as a path can be. */
const LONGEST_GLOB = 4096;

/**
 * Undefined if a bracket is left open, a class is unknown or a backslash ends it: git lets those match nothing.
 * So does one that is too long.
 */
export function compileGlob(glob: string): Glob | undefined {
  const tokens = glob.length > LONGEST_GLOB ? undefined : tokenize(Array.from(glob));
  if (!tokens) return undefined;
  const segments: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === "text" && token.character === "/") segments.push([]);
    else segments.at(-1)!.push(token);
  }
  let needle = "";
  let run = "";
  for (const token of tokens) {
    run = token.kind === "text" && token.character !== "/" ? run + token.character : "";
    if (run.length > needle.length) needle = run;
  }
  const end = tokens.at(-1);
  return {
    regex: () => regexOf(segments),
    needle,
    last: end?.kind === "text" ? end.character.at(-1) : undefined,
  };
}

export function matchesGlob(glob: Glob, text: string): boolean {
  if (!text.includes(glob.needle)) return false;
  if (typeof glob.regex === "function") glob.regex = glob.regex();
  return glob.regex.test(text);
}

/** Tests whole paths against one glob. */
export function globMatcher(source: string): (path: string) => boolean {
  const glob = compileGlob(source);
  return (path) => glob !== undefined && matchesGlob(glob, path);
}

/** What stands between two stars takes its first place for good, so that many stars cannot make matching slow. */
function regexOf(segments: readonly Token[][]): RegExp {
  let groups = 0;
  const joined = (gap: string, [head, ...parts]: readonly string[]): string =>
    parts.reduce((source, part, at) => {
      if (at === parts.length - 1) return `${source}${gap}*${part}`;
      const name = `part${groups++}`;
      return `${source}(?=(?<${name}>${gap}*?${part}))\\k<${name}>`;
    }, head!);
  const stretches = [""];
  for (const [index, segment] of segments.entries()) {
    const isDeep = segments.length > 1 && isGlobstar(segment);
    if (isDeep) stretches.push("");
    const name = joined("[^/]", splitAtStars(segment));
    if (index === segments.length - 1) stretches[stretches.length - 1] += isDeep ? "[^/]+" : name;
    else if (!isDeep) stretches[stretches.length - 1] += `${name}/`;
  }
  return new RegExp(`^${joined("(?:[^/]+/)", stretches)}$`, "u");
}

function isGlobstar([only, more]: readonly Token[]): boolean {
  return only?.kind === "star" && only.count > 1 && !more;
}

function splitAtStars(segment: readonly Token[]): string[] {
  const parts = [""];
  for (const token of segment) {
    if (token.kind === "star") parts.push("");
    else parts[parts.length - 1] += token.kind === "set" ? token.source : escapeCharacter(token.character);
  }
  return parts;
}

function tokenize(glob: readonly string[]): Token[] | undefined {
  const tokens: Token[] = [];
  for (let at = 0; at < glob.length; at++) {
    const character = glob[at]!;
    if (character === "*") {
      const start = at;
      while (glob[at + 1] === "*") at++;
      tokens.push({ kind: "star", count: at - start + 1 });
    } else if (character === "?") {
      tokens.push({ kind: "set", source: "[^/]" });
    } else if (character === "[") {
      const set = readSet(glob, at + 1);
      if (!set) return undefined;
      tokens.push({ kind: "set", source: set.source });
      at = set.end;
    } else {
      const text = character === "\\" ? glob[++at] : character;
      if (text === undefined) return undefined;
      tokens.push({ kind: "text", character: text });
    }
  }
  return tokens;
}

/** `end` is the index of the closing bracket. */
function readSet(glob: readonly string[], start: number): { source: string; end: number } | undefined {
  const isNegated = glob[start] === "!" || glob[start] === "^";
  const first = isNegated ? start + 1 : start;
  let members = "";
  let previous: string | undefined;
  let at = first;
  const take = (): string | undefined => (glob[at] === "\\" ? glob[++at] : glob[at]);
  for (; at === first || glob[at] !== "]"; at++) {
    const name = glob[at] === "[" ? /^\[:([^\]]*):\]/.exec(glob.slice(at, at + 32).join(""))?.[1] : undefined;
    if (name !== undefined) {
      if (!POSIX_CLASSES.has(name)) return undefined;
      members += POSIX_CLASSES.get(name);
      at += name.length + 3;
      previous = undefined;
      continue;
    }
    const low = glob[at] === "-" && glob[at + 1] !== "]" ? previous : undefined;
    if (low !== undefined) at++;
    const character = take();
    if (character === undefined) return undefined;
    if (low === undefined) members += escapeCharacter(character);
    else if (low.codePointAt(0)! <= character.codePointAt(0)!) members += `-${escapeCharacter(character)}`;
    previous = low === undefined ? character : undefined;
  }
  return { source: `(?!/)[${isNegated ? "^" : ""}${members}]`, end: at };
}
