import type { Span } from "@rbs/dsl";

/** The call whose brackets hold the cursor. */
export interface CallAround {
  /** Such as `native.genrule`. */
  readonly callee: string;
  /** The keyword of the argument that holds the cursor, if the cursor is past its `=`. */
  readonly keyword: string | undefined;
  /** How many arguments come before that one. */
  readonly index: number;
  /** The keywords of its other arguments. */
  readonly keywords: readonly string[];
  /** Its strings, in order. The first of a `load` is the file. */
  readonly strings: readonly string[];
}

/** What is at a place in Starlark text. It is told from tokens alone, since text that is being typed seldom parses. */
export interface Cursor extends Span {
  /** The span is a string's content, or the name at the cursor, which may be empty. */
  readonly kind: "name" | "string" | "comment";
  readonly text: string;
  /** For a name: the dotted names before it, such as `ctx.actions`. It is `?` after any other expression and a dot. */
  readonly owner: string | undefined;
  /** Innermost first. */
  readonly calls: readonly CallAround[];
  /** Whether the name is first in an argument of the innermost call. */
  readonly startsArgument: boolean;
  /** Whether `=` follows the name. */
  readonly isAssigned: boolean;
  /** Whether it is a key in a dict, or where one would stand. */
  readonly isKey: boolean;
  /** The other names of its top-level statement. */
  readonly neighbours: readonly string[];
}

interface Token extends Span {
  readonly kind: "name" | "string" | "comment" | "other";
  readonly text: string;
  readonly opensStatement: boolean;
}

const TOKEN =
  /(#[^\r\n]*)|([rb]{0,2}("""|'''))((?:\\[^]|(?!\3)[^\\])*)(?:\3)?|([rb]{0,2}(["']))((?:\\[^]|(?!\6)[^\\\r\n])*)(\6?)|([\p{L}_][\p{L}\p{Nd}_]*)|\d[\w.]*|[=!<>+\-*/%&|^]=|\S/gu;

function scan(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [whole, comment, longOpener, , long, shortOpener, , short, closer, name] = match;
    const at = match.index + (longOpener ?? shortOpener ?? "").length;
    // An editor that closes brackets but not quotes leaves them after the cursor.
    const content = long ?? (closer === "" ? short?.replace(/[\s,)\]}]+$/, "") : short) ?? whole;
    const kind = comment ? "comment" : name ? "name" : (longOpener ?? shortOpener) ? "string" : "other";
    // Nobody continues a bracket at the margin, except after a comma.
    const isAtMargin = kind === "name" && /^[\n\ufeff]?$/.test(text[at - 1] ?? "");
    const isArgument =
      /^\s*=(?!=)/.test(text.slice(at + whole.length, at + whole.length + 20)) &&
      /^[,(]$/.test(tokens.at(-1)?.text ?? "");
    tokens.push({
      kind,
      text: content,
      start: at,
      end: at + content.length,
      opensStatement: isAtMargin && !isArgument,
    });
  }
  return tokens;
}

function isSign(token: Token | undefined, signs: string): boolean {
  return token?.kind === "other" && token.text.length === 1 && signs.includes(token.text);
}

/** The dotted name that ends with the token at `last`. */
function dottedName(tokens: readonly Token[], last: number): string {
  const parts: string[] = [];
  for (let at = last; ; at -= 2) {
    if (tokens[at]?.kind !== "name") return "?";
    parts.unshift(tokens[at]!.text);
    if (!isSign(tokens[at - 1], ".")) return parts.join(".");
  }
}

export function cursorAt(text: string, offset: number): Cursor {
  const all = scan(text);
  const hit = all.find(({ kind, start, end }) =>
    kind === "comment" ? start < offset && offset <= end : kind !== "other" && start <= offset && offset <= end,
  );
  const isAtMargin = /^[\n\ufeff]?$/.test(text[offset - 1] ?? "");
  const own: Token = hit ?? { kind: "name", text: "", start: offset, end: offset, opensStatement: isAtMargin };
  const code = all.filter((token) => token.kind !== "comment" && token !== own);
  const before = code.filter(({ start }) => start < own.start);
  const after = code.slice(before.length);
  const first = own.opensStatement ? before.length : before.findLastIndex((token) => token.opensStatement);
  const last = after.findIndex((token) => token.opensStatement);
  const tokens = [...before.slice(Math.max(0, first)), own, ...after.slice(0, last === -1 ? undefined : last)];
  const here = tokens.indexOf(own);

  const open: number[] = [];
  for (const [at, token] of tokens.slice(0, here).entries()) {
    if (isSign(token, "([{")) open.push(at);
    else if (isSign(token, ")]}")) open.pop();
  }
  const isCall = (at: number): boolean =>
    isSign(tokens[at], "(") &&
    tokens[at - 1]?.kind === "name" &&
    !(tokens[at - 2]?.kind === "name" && tokens[at - 2]?.text === "def");
  const [innermost = -1, previous] = [open.at(-1), tokens[here - 1]];
  return {
    kind: own.kind === "other" ? "name" : own.kind,
    text: own.text,
    start: own.start,
    end: own.end,
    owner: own.kind === "name" && isSign(previous, ".") ? dottedName(tokens, here - 2) : undefined,
    calls: open
      .filter(isCall)
      .map((at) => callAround(tokens, at, here))
      .reverse(),
    startsArgument: isCall(innermost) && isSign(previous, "(,"),
    isAssigned: isSign(tokens[here + 1], "="),
    isKey: isSign(tokens[innermost], "{") && isSign(previous, "{,"),
    neighbours: tokens.flatMap((token, at) =>
      token.kind === "name" && token !== own && !isSign(tokens[at - 1], ".") ? [token.text] : [],
    ),
  };
}

function callAround(tokens: readonly Token[], open: number, here: number): CallAround {
  const [keywords, strings]: [string[], string[]] = [[], []];
  let [depth, index] = [0, 0];
  let keyword: string | undefined;
  for (let at = open + 1; at < tokens.length && depth >= 0; at++) {
    const token = tokens[at]!;
    if (isSign(token, "([{")) depth++;
    else if (isSign(token, ")]}")) depth--;
    else if (depth > 0) continue;
    else if (token.kind === "string") strings.push(token.text);
    else if (isSign(token, ",") && at < here) [index, keyword] = [index + 1, undefined];
    else if (token.kind === "name" && at !== here && isSign(tokens[at + 1], "=")) {
      keywords.push(token.text);
      if (at < here) keyword = token.text;
    }
  }
  return { callee: dottedName(tokens, open - 1), keyword, index, keywords, strings };
}
