import { RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { builtin } from "../runtime/builtin.js";
import { Dict } from "../values/dict.js";
import { typeError, valueError, wrongType } from "../values/errors.js";
import { ascend, charge, chargeText, checkLength, checkSize, descend } from "../values/limits.js";
import { Float } from "../values/number.js";
import { str } from "../values/repr.js";
import { List, viewElements } from "../values/sequence.js";
import { namespace, Struct, sortedFields } from "../values/struct.js";
import { type StarlarkObject, textOf, type Value } from "../values/value.js";
import { stringArgument } from "./arguments.js";
import { parseInteger } from "./conversions.js";

/** Keys come out sorted. With `indent`, each element has a line of its own. */
export function encodeJson(value: Value, options: { indent?: string } = {}): string {
  const text = encode(value);
  return options.indent === undefined ? text : layOut(text, "", options.indent);
}

function encode(value: Value): string {
  if (typeof value !== "object" || value === null) {
    if (typeof value !== "string") return typeof value === "bigint" ? str(value) : String(value);
    chargeText(value.length);
    return JSON.stringify(value);
  }
  if (value instanceof Float) {
    if (!Number.isFinite(value.value)) throw valueError(`cannot encode ${value.repr()} as JSON`);
    return value.repr();
  }
  const text = value.asString();
  if (text !== undefined) return encode(text);
  descend();
  try {
    const fields = fieldsOf(value);
    if (fields !== undefined) return `{${joinEncoded(fields, ([key, item]) => `${encode(key)}:${encode(item)}`)}}`;
    if (value.elements() === undefined) throw typeError(`cannot encode a value of type ${value.typeName} as JSON`);
    return `[${joinEncoded(viewElements(value), encode)}]`;
  } finally {
    ascend();
  }
}

function fieldsOf(value: StarlarkObject): [string, Value][] | undefined {
  if (value instanceof Struct) return sortedFields(value);
  if (!(value instanceof Dict)) return undefined;
  return Array.from(value.entries(), ([key, item]): [string, Value] => {
    const name = textOf(key);
    if (name === undefined) throw wrongType("a key in JSON", "a string", key);
    return [name, item];
  }).sort(([a], [b]) => compareText(a, b));
}

function joinEncoded<T>(items: readonly T[], write: (item: T) => string): string {
  let length = 0;
  const parts = items.map((item) => {
    const part = write(item);
    checkLength((length += part.length + 1));
    return part;
  });
  charge(items.length + (length >> 6));
  return parts.join(",");
}

/** The offset after the string that starts at `start`, or past the end of `text` if it is not closed. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Indents valid JSON, keeping the order of keys and the spelling of numbers and strings. */
function layOut(text: string, prefix: string, indent: string): string {
  const scalar = /[\w.+-]+/y;
  let result = "";
  let depth = 0;
  let opened = false;
  const newLine = (): string => `\n${prefix}${indent.repeat(depth)}`;
  for (let at = 0; at < text.length; ) {
    const character = text[at]!;
    scalar.lastIndex = at;
    const end = character === '"' ? endOfString(text, at) : scalar.test(text) ? scalar.lastIndex : at + 1;
    const token = text.slice(at, end);
    at = end;
    if (" \t\r\n".includes(character)) continue;
    const closes = character === "]" || character === "}";
    if (closes) depth--;
    if (opened !== closes) result += newLine();
    result += character === "," ? `,${newLine()}` : character === ":" ? ": " : token;
    opened = character === "[" || character === "{";
    if (opened) depth++;
    charge(1);
  }
  checkLength(result.length);
  return result;
}

/** A number with a fraction or an exponent becomes a float, and any other an int of any size. */
export function decodeJson(text: string): Value {
  chargeText(text.length);
  return new Decoder(text).document();
}

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const WORDS = [null, true, false];

class Decoder {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  document(): Value {
    const value = this.#value();
    if (this.#peek() !== undefined) throw this.#error("the end of the text");
    return value;
  }

  #error(wanted: string): RbsError {
    const before = this.#text.slice(0, this.#at);
    let line = 1;
    for (let at = before.indexOf("\n"); at !== -1; at = before.indexOf("\n", at + 1)) line++;
    const column = this.#at - before.lastIndexOf("\n");
    return new RbsError("INVALID_JSON", `invalid JSON at line ${line}, column ${column}: expected ${wanted}`);
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    for (; ; this.#at++) {
      const character = this.#text[this.#at];
      if (character !== " " && character !== "\n" && character !== "\t" && character !== "\r") return character;
    }
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #value(): Value {
    charge(1);
    if (this.#peek() === '"') return this.#string();
    if (this.#accept("[")) {
      const items: Value[] = [];
      this.#members("]", () => checkSize(items.push(this.#value())));
      return new List(items);
    }
    if (this.#accept("{")) {
      const dict = new Dict();
      this.#members("}", () => {
        if (this.#peek() !== '"') throw this.#error("a key in double quotes");
        const key = this.#string();
        if (!this.#accept(":")) throw this.#error("`:`");
        dict.set(key, this.#value());
      });
      return dict;
    }
    const word = WORDS.find((candidate) => this.#text.startsWith(String(candidate), this.#at));
    if (word === undefined) return this.#number();
    this.#at += String(word).length;
    return word;
  }

  #members(closer: string, member: () => void): void {
    if (this.#accept(closer)) return;
    descend();
    try {
      do member();
      while (this.#accept(","));
    } finally {
      ascend();
    }
    if (!this.#accept(closer)) throw this.#error(`\`,\` or \`${closer}\``);
  }

  #string(): string {
    const end = endOfString(this.#text, this.#at);
    try {
      const value = JSON.parse(this.#text.slice(this.#at, end)) as string;
      this.#at = end;
      return value;
    } catch (error) {
      throw error instanceof SyntaxError ? this.#error("a closed string with valid escapes") : error;
    }
  }

  #number(): Value {
    NUMBER.lastIndex = this.#at;
    const match = NUMBER.exec(this.#text);
    if (match === null) throw this.#error("a value");
    const [digits, fraction, exponent] = match;
    const isFloat = fraction !== undefined || exponent !== undefined;
    if (isFloat && !Number.isFinite(Number(digits))) throw this.#error("a number that fits a float");
    this.#at += digits.length;
    return isFloat ? new Float(Number(digits)) : parseInteger(digits, 10);
  }
}

function layOutArguments(callee: string, text: string, [, prefix = "", indent = "\t"]: (Value | undefined)[]): string {
  return layOut(text, stringArgument(prefix, callee, "prefix"), stringArgument(indent, callee, "indent"));
}

export const JSON_MODULE = namespace("json", {
  encode: builtin("json.encode", ["x"], ([value]) => encode(value!)),
  encode_indent: builtin("json.encode_indent", ["x", "*", "prefix?", "indent?"], (values) =>
    layOutArguments("json.encode_indent", encode(values[0]!), values),
  ),
  indent: builtin("json.indent", ["s", "*", "prefix?", "indent?"], (values) => {
    const text = stringArgument(values[0]!, "json.indent", "s");
    decodeJson(text);
    return layOutArguments("json.indent", text, values);
  }),
  decode: builtin("json.decode", ["x", "default?"], ([text, fallback]) => {
    try {
      return decodeJson(stringArgument(text!, "json.decode", "x"));
    } catch (error) {
      if (fallback !== undefined && error instanceof RbsError && error.code === "INVALID_JSON") return fallback;
      throw error;
    }
  }),
});
