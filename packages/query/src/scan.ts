import { checkLimit } from "@rbs/base/internal";
import { errorAt, type Span } from "./syntax.js";

export interface Token extends Span {
  /** A `quoted` word is never a keyword, a function or a variable. */
  readonly kind: "word" | "quoted" | "symbol" | "end";
  /** Without its quotes. */
  readonly text: string;
}

/** `-` is a symbol only where a word would start. `+` is one everywhere but in a name that starts with `@@`. */
const TOKEN = /\s*(([(),=+^-])|"([^"]*)"|'([^']*)'|(@@[^\s(),=^'"]*|[^\s(),=+^'"]+)|['"]|$)/y;

const TOKEN_LIMIT = { of: "the query", most: 1_000_000, unit: "words and symbols" };

/** The last token is always `end`. */
export function scan(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; ; ) {
    TOKEN.lastIndex = offset;
    const [, whole = "", symbol, double, single, word] = TOKEN.exec(text)!;
    const end = TOKEN.lastIndex;
    const start = end - whole.length;
    if (whole === "") return [...tokens, { kind: "end", text: "", start: offset, end: offset }];
    const content = symbol ?? word ?? double ?? single;
    if (content === undefined) {
      throw errorAt(
        text,
        { start, end },
        { message: "this quote is never closed", hint: `end the word with ${whole}` },
      );
    }
    tokens.push({ kind: symbol ? "symbol" : word ? "word" : "quoted", text: content, start, end });
    checkLimit(tokens.length, TOKEN_LIMIT);
    offset = end;
  }
}
