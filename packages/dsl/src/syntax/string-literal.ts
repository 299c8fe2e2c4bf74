import type { Source } from "./source.js";

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "\n": "",
  "\r\n": "",
};

const SPECIAL = /\r\n|\\(?:\r\n|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|[^\\\r]+/gsu;

/** What the text between a literal's quotes denotes. For bytes, each character of the result is one byte. */
export function decodeLiteral(
  source: Source,
  literal: { readonly start: number; readonly end: number; readonly raw: boolean; readonly bytes: boolean },
): string {
  const { start, end, raw, bytes } = literal;
  const encode = (text: string): string => (bytes ? Buffer.from(text).toString("latin1") : text);
  const body = source.text.slice(start, end);
  if (raw) return encode(body.replaceAll("\r\n", "\n"));
  return body.replace(SPECIAL, (match: string, offset: number): string => {
    if (match === "\r\n") return "\n";
    if (!match.startsWith("\\")) return encode(match);
    const escape = match.slice(1);
    const simple = SIMPLE_ESCAPES[escape];
    if (simple !== undefined) return simple;
    const span = { start: start + offset, end: start + offset + match.length };
    const octal = /^[0-7]/.test(escape);
    if (!octal && !/^[xuU]./.test(escape)) {
      const digits = { x: 2, u: 4, U: 8 }[escape];
      const hint = 'write `\\\\` for a backslash, or use a raw string: r"..."';
      const problem = digits ? `needs ${digits} hexadecimal digits` : "is not valid";
      throw source.syntaxError(span, `the escape sequence \`${match}\` ${problem}`, hint);
    }
    const code = octal ? Number.parseInt(escape, 8) : Number.parseInt(escape.slice(1), 16);
    if (octal || escape.startsWith("x")) {
      if (code > 255) throw source.syntaxError(span, `the escape sequence \`${match}\` is more than one byte`);
      if (code < 128 || bytes) return String.fromCharCode(code);
      const hint = `write \`\\u00${code.toString(16)}\` for the character, or use bytes: b"..."`;
      throw source.syntaxError(span, `the escape sequence \`${match}\` is not ASCII`, hint);
    }
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      throw source.syntaxError(span, `\`${match}\` is not a valid Unicode code point`);
    }
    return encode(String.fromCodePoint(code));
  });
}
