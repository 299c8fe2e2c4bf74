import type { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { normalizeInt } from "../values/number.js";
import { limitError, tokensProblem } from "../values/limits.js";
import { unicodePattern } from "../values/unicode.js";
import { RESERVED_WORDS } from "./habits.js";
import type { Source } from "./source.js";
import { decodeLiteral } from "./string-literal.js";
import type { ArithmeticOperator, Comment } from "./tree.js";

// biome-ignore format: a table
const KEYWORDS = [
  "and", "break", "continue", "def", "elif", "else", "for", "if", "in", "lambda", "load", "not", "or", "pass", "return",
] as const;

// biome-ignore format: a table, longest first
const PUNCTUATION = [
  "//=", "<<=", ">>=",
  "**", "//", "<<", ">>", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=",
  "+", "-", "*", "/", "%", "~", "&", "|", "^", ".", ",", "=", ";", ":", "(", ")", "[", "]", "{", "}", "<", ">",
] as const;

export type Token =
  | (typeof KEYWORDS)[number]
  | (typeof PUNCTUATION)[number]
  | ArithmeticOperator
  | ("identifier" | "int" | "float" | "string" | "bytes" | "newline" | "indent" | "outdent" | "end");

const KEYWORD_TOKENS = new Map<string, Token>(KEYWORDS.map((word) => [word, word]));
const PUNCTUATION_BY_CODE: Token[][] = [];
for (const token of PUNCTUATION) (PUNCTUATION_BY_CODE[token.charCodeAt(0)] ??= []).push(token);

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const NUMBER = /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|((?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)|\d+/y;
const LONGEST_NUMBER = 10_000;

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const MOST_CHARACTERS = 32_000_000;
const TOKENS_BETWEEN_CHECKS = 100_000;

const SPACE = 32;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const SINGLE_QUOTE = 39;
const DOT = 46;
const BACKSLASH = 92;

export function isName(text: string): boolean {
  const wellFormed = /^[a-z_]\w*$/i.test(text) || endOfUnicodeName(text, 0) === text.length;
  return wellFormed && !KEYWORD_TOKENS.has(text) && !RESERVED_WORDS.has(text);
}

/** -1 if no name starts there. */
function endOfUnicodeName(text: string, start: number): number {
  const name = unicodePattern("[\\p{L}_][\\p{L}\\p{Nd}_]*", "y");
  name.lastIndex = start;
  return name.test(text) ? name.lastIndex : -1;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isAsciiNamePart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code);
}

/** Reads one token at a time. The current token is held in its fields, so that no token objects are made. */
export class Scanner {
  readonly source: Source;
  readonly comments: Comment[] = [];
  token: Token = "newline";
  start = 0;
  end = 0;
  /** Where the last token that has text ended. */
  previousEnd = 0;
  /** An identifier's name or a literal's value. Bytes come as a string of one character each. */
  value: string | number | bigint = "";
  readonly #text: string;
  readonly #keepComments: boolean;
  readonly #indents = [0];
  readonly #brackets: number[] = [];
  #outdents = 0;
  #count = 0;

  constructor(source: Source, keepComments: boolean) {
    checkLimit(source.text.length, { of: `\`${source.file}\``, most: MOST_CHARACTERS });
    this.source = source;
    this.#text = source.text;
    this.#keepComments = keepComments;
    if (source.text.startsWith("\ufeff")) this.start = this.end = 1;
    this.next();
  }

  /** The offset of the innermost bracket that is open. */
  get openBracket(): number | undefined {
    return this.#brackets.at(-1);
  }

  next(): void {
    const text = this.#text;
    if (this.token === "newline") {
      if (this.#startLine()) return;
    } else if (this.#outdents > 0) {
      this.#outdents--;
      return;
    } else if (this.end > this.start) this.previousEnd = this.end;
    let at = this.end;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB || code === RETURN) continue;
      if (code === LINE_FEED) {
        if (this.#brackets.length === 0) return this.#set("newline", at, at + 1);
      } else if (code === HASH) at = this.#skipComment(at) - 1;
      else if (code === BACKSLASH && text.startsWith("\n", at + 1)) at++;
      else if (code === BACKSLASH && text.startsWith("\r\n", at + 1)) at += 2;
      else return this.#scanToken(at, code);
    }
    const open = this.openBracket;
    if (open !== undefined) throw this.#error(open, open + 1, `this \`${text[open]}\` is never closed`);
    const lineIsOpen = this.token !== "newline" && this.token !== "outdent" && this.token !== "end";
    this.#set(lineIsOpen ? "newline" : "end", at, at);
  }

  #set(token: Token, start: number, end: number): void {
    this.token = token;
    this.start = start;
    this.end = end;
    this.#countToken();
  }

  #countToken(): void {
    const problem = ++this.#count % TOKENS_BETWEEN_CHECKS === 0 ? tokensProblem(this.#count + 1) : undefined;
    if (problem) throw limitError(problem, "split it").with({ location: this.source.locate(this) });
  }

  #error(start: number, end: number, message: string, hint?: string): RbsError {
    return this.source.syntaxError({ start, end }, message, hint);
  }

  /** Skips lines without code. Returns whether a change of indentation became the token. */
  #startLine(): boolean {
    const text = this.#text;
    let lineStart = this.end;
    let at = lineStart;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED) lineStart = at + 1;
      else if (code === HASH) at = this.#skipComment(at) - 1;
      else if (code !== SPACE && code !== TAB && code !== RETURN) break;
    }
    this.start = this.end = at;
    const width = at < text.length ? at - lineStart : 0;
    if (width > 0 && text.slice(lineStart, at).includes("\t")) {
      throw this.#error(lineStart, at, "this line is indented with a tab", "indent with spaces");
    }
    const indents = this.#indents;
    const current = indents[indents.length - 1]!;
    if (width === current) return false;
    if (width > current) {
      indents.push(width);
      this.token = "indent";
      return true;
    }
    const level = indents.indexOf(width);
    if (level === -1) throw this.#error(at, at + 1, "this line's indentation matches no enclosing block");
    this.#outdents = indents.length - level - 2;
    indents.length = level + 1;
    this.token = "outdent";
    return true;
  }

  /** Returns the offset of the line's end. */
  #skipComment(start: number): number {
    const text = this.#text;
    const lineFeed = text.indexOf("\n", start);
    const lineEnd = lineFeed === -1 ? text.length : lineFeed;
    if (this.#keepComments) {
      const end = text.charCodeAt(lineEnd - 1) === RETURN ? lineEnd - 1 : lineEnd;
      const ownLine = text.slice(text.lastIndexOf("\n", start) + 1, start).trim() === "";
      this.comments.push({ start, end, text: text.slice(start, end), ownLine });
      this.#countToken();
    }
    return lineEnd;
  }

  #scanToken(at: number, code: number): void {
    const text = this.#text;
    if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) return this.#scanString(at, at, "");
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)))) return this.#scanNumber(at);
    if (isAsciiNamePart(code) || code > 127) return this.#scanWord(at);
    for (const token of PUNCTUATION_BY_CODE[code] ?? []) {
      if (token.length > 1 && !text.startsWith(token, at)) continue;
      if (token === "(" || token === "[" || token === "{") this.#brackets.push(at);
      else if (token === ")" || token === "]" || token === "}") this.#closeBracket(token, at);
      return this.#set(token, at, at + token.length);
    }
    throw this.#unexpectedCharacter(at);
  }

  #closeBracket(closer: string, at: number): void {
    const open = this.#brackets.pop();
    if (open === undefined) throw this.#error(at, at + 1, `this \`${closer}\` closes nothing`);
    const opener = this.#text[open]!;
    if (CLOSERS[opener] === closer) return;
    const { line } = this.source.positionAt(open);
    throw this.#error(at, at + 1, `this \`${closer}\` does not match the \`${opener}\` on line ${line}`);
  }

  #unexpectedCharacter(at: number): RbsError {
    const code = this.#text.codePointAt(at)!;
    const character = String.fromCodePoint(code);
    const point = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const shown = unicodePattern("[\\p{C}\\p{Z}]").test(character) ? point : `\`${character}\``;
    let hint: string | undefined;
    if (character === "!") hint = "use `not`";
    else if (character === "\\") hint = "a backslash that joins two lines must be the last character of its line";
    else if ("“”‘’`".includes(character)) hint = "strings take straight quotes: \" or '";
    else if (character === "\ufeff") hint = "delete it; a byte order mark belongs only at the start of a file";
    else if (/\s/.test(character)) hint = "replace it with an ordinary space";
    return this.#error(at, at + character.length, `unexpected character ${shown}`, hint);
  }

  #scanWord(start: number): void {
    const text = this.#text;
    let end = start;
    while (end < text.length && isAsciiNamePart(text.charCodeAt(end))) end++;
    const following = end < text.length ? text.charCodeAt(end) : 0;
    if (following > 127) {
      end = endOfUnicodeName(text, start);
      if (end === -1) throw this.#unexpectedCharacter(start);
    }
    const word = text.slice(start, end);
    if (following === DOUBLE_QUOTE || following === SINGLE_QUOTE) {
      if (/^(?:r|b|rb|br)$/.test(word)) return this.#scanString(start, end, word);
      if (/^(?:f|rf|fr)$/i.test(word)) {
        throw this.#error(start, end + 1, "Starlark has no f-strings", 'use `"{}".format(x)` or `"%s" % x`');
      }
    }
    const advice = RESERVED_WORDS.get(word);
    if (advice !== undefined) {
      const usedAsName = /^\s*(?:=(?!=)|[,)])/.test(text.slice(end, end + 20));
      throw this.#error(start, end, `\`${word}\` is a reserved word`, usedAsName ? "choose another name" : advice);
    }
    this.value = word;
    this.#set(KEYWORD_TOKENS.get(word) ?? "identifier", start, end);
  }

  #scanNumber(start: number): void {
    NUMBER.lastIndex = start;
    const match = NUMBER.exec(this.#text)!;
    const digits = match[0];
    const end = start + digits.length;
    if (digits.length > LONGEST_NUMBER) throw this.#error(start, end, "this number is too long");
    if (isAsciiNamePart(this.#text.charCodeAt(end))) {
      const rest = /^\w+/.exec(this.#text.slice(end))![0];
      // A keyword may touch a number, as in `1if x else 2`.
      if (!KEYWORD_TOKENS.has(rest))
        throw this.#error(start, end + rest.length, `\`${digits + rest}\` is not a number`);
    }
    const value = Number(digits);
    if (match[1] !== undefined) {
      if (value === Infinity) throw this.#error(start, end, "this number is too large for a float");
      this.value = value;
      return this.#set("float", start, end);
    }
    if (digits.length > 1 && digits.startsWith("0") && isDigit(digits.charCodeAt(1))) {
      const hint = /[89]/.test(digits) ? "remove the zero" : `for octal, write \`0o${digits.slice(1)}\``;
      throw this.#error(start, end, "an int cannot start with a zero", hint);
    }
    this.value = Number.isSafeInteger(value) ? value : normalizeInt(BigInt(digits));
    this.#set("int", start, end);
  }

  #scanString(start: number, open: number, prefix: string): void {
    const text = this.#text;
    const quote = text.charCodeAt(open);
    const width = this.#isTriple(open, quote) ? 3 : 1;
    let plain = prefix === "";
    let at = open + width;
    for (; ; at++) {
      const code = text.charCodeAt(at);
      if (code === quote && (width === 1 || this.#isTriple(at, quote))) break;
      if (at >= text.length || (code === LINE_FEED && width === 1)) {
        const hint = width === 1 ? "add the closing quote; a string of several lines takes triple quotes" : undefined;
        throw this.#error(start, at, "this string is never closed", hint);
      }
      if (code === BACKSLASH || code === RETURN) plain = false;
      if (code === BACKSLASH) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    }
    const bytes = !plain && prefix.includes("b");
    this.value = plain
      ? text.slice(open + width, at)
      : decodeLiteral(this.source, { start: open + width, end: at, raw: prefix.includes("r"), bytes });
    this.#set(bytes ? "bytes" : "string", start, at + width);
  }

  #isTriple(at: number, quote: number): boolean {
    return this.#text.charCodeAt(at + 1) === quote && this.#text.charCodeAt(at + 2) === quote;
  }
}
