import { ascend, charge, chargeText, checkLength, descend } from "./limits.js";
import { unicodePattern } from "./unicode.js";
import type { StarlarkObject, Value } from "./value.js";

const ESCAPES: Readonly<Record<string, string>> = {
  "\x07": "\\a",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\v": "\\v",
  '"': '\\"',
  "\\": "\\\\",
};

const PLAIN = /^[ !#-[\]-~]*$/;

/** A string literal for `text`. */
export function quote(text: string): string {
  chargeText(text.length);
  if (PLAIN.test(text)) return `"${text}"`;
  return `"${replaceInPieces(text, unicodePattern('["\\\\\\p{Cc}\\p{Cs}\\u2028\\u2029\\ufeff]', "g"), escapeCharacter)}"`;
}

/** `text.replace` for a pattern that matches one character. V8 aborts the process on too many matches in one call. */
function replaceInPieces(text: string, pattern: RegExp, replace: (character: string) => string): string {
  let result = "";
  for (let start = 0; start < text.length; ) {
    let end = start + 65_536;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    result += text.slice(start, end).replace(pattern, replace);
    checkLength(result.length);
    start = end;
  }
  return result;
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const digits = code.toString(16);
  return ESCAPES[character] ?? (code < 0x80 ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`);
}

export function repr(value: Value): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return str(value);
  descend();
  try {
    return value.repr();
  } finally {
    ascend();
  }
}

export function str(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return `${value}`;
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  if (typeof value === "object") return value.asString() ?? value.str();
  const digits = value.toString();
  charge(digits.length);
  return digits;
}

/** `repr`, cut to a length that suits an error message. */
export function brief(value: Value): string {
  const text = repr(value);
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}

const beingShown = new Set<StarlarkObject>();

/** The items of `owner` with commas between them, or `...` where it turns up inside itself. */
export function showItems<T>(owner: StarlarkObject, items: Iterable<T>, show: (item: T) => string): string {
  if (beingShown.has(owner)) return "...";
  beingShown.add(owner);
  try {
    const parts: string[] = [];
    let length = 0;
    for (const item of items) {
      const part = show(item);
      checkLength((length += part.length + 2));
      parts.push(part);
    }
    chargeText(length);
    return parts.join(", ");
  } finally {
    beingShown.delete(owner);
  }
}
