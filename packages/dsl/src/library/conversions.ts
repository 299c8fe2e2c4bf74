import { checkInt, intTooLarge, MOST_INT_BITS } from "../runtime/arithmetic.js";
import { Bytes, toByte } from "../values/bytes.js";
import { typeError, valueError, wrongType } from "../values/errors.js";
import { charge, chargeText } from "../values/limits.js";
import { Float, floatToInt, type Int, intToFloat, isInt } from "../values/number.js";
import { brief } from "../values/repr.js";
import { viewElements } from "../values/sequence.js";
import { StarlarkObject, textOf, type Value } from "../values/value.js";
import { intArgument } from "./arguments.js";

const PREFIX_BASES: Readonly<Record<string, number>> = { "0b": 2, "0o": 8, "0x": 16 };

export function toInt(value: Value, base: Value | undefined): Int {
  const text = textOf(value);
  if (text !== undefined) return parseInteger(text, base === undefined ? 10 : intArgument(base, "int", "base"));
  if (base !== undefined) throw typeError("`int` takes a base only with a string");
  if (isInt(value)) return value;
  if (typeof value === "boolean") return Number(value);
  if (value instanceof Float) return floatToInt(value.value);
  throw wrongType("the argument of `int`", "a string, a number or a bool", value);
}

export function parseInteger(text: string, requestedBase: number): Int {
  const small = requestedBase === 10 ? smallDecimal(text) : undefined;
  if (small !== undefined) return small;
  if (requestedBase !== 0 && (requestedBase < 2 || requestedBase > 36)) {
    throw valueError(`the base must be 0, or from 2 to 36, not ${requestedBase}`);
  }
  const invalid = (): Error => valueError(`${brief(text)} is not a valid int in base ${requestedBase}`);
  let digits = /^[+-]?([\da-zA-Z]+)$/.exec(text)?.[1]?.toLowerCase();
  if (digits === undefined) throw invalid();
  const prefixBase = PREFIX_BASES[digits.slice(0, 2)];
  const base = requestedBase || (prefixBase ?? 10);
  if (prefixBase === base) digits = digits.slice(2);
  else if (requestedBase === 0 && /^0+[^0]/.test(digits)) throw invalid();
  if (digits === "") throw invalid();
  if (digits.length > MOST_INT_BITS) throw intTooLarge();
  charge(digits.length * (1 + (digits.length >> 9)));
  const radix = BigInt(base);
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) throw invalid();
    value = value * radix + BigInt(digit);
  }
  return checkInt(text.startsWith("-") ? -value : value);
}

function smallDecimal(text: string): number | undefined {
  if (text.length === 0 || text.length > 15) return undefined;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

export function toFloat(value: Value): Float {
  if (value instanceof Float) return value;
  if (isInt(value)) return new Float(intToFloat(value));
  if (typeof value === "boolean") return new Float(Number(value));
  const text = textOf(value);
  if (text === undefined) throw wrongType("the argument of `float`", "a string, a number or a bool", value);
  chargeText(text.length);
  if (/^[+-]?nan$/i.test(text)) return new Float(Number.NaN);
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return new Float(text.startsWith("-") ? -Infinity : Infinity);
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) {
    throw valueError(`${brief(text)} is not a valid float`);
  }
  if (!Number.isFinite(Number(text))) throw valueError(`${brief(text)} is too large for a float`);
  return new Float(Number(text));
}

export function toBytes(value: Value): Bytes {
  if (value instanceof Bytes) return value;
  const text = textOf(value);
  if (text !== undefined) {
    chargeText(Buffer.byteLength(text));
    return new Bytes(Buffer.from(text));
  }
  if (!(value instanceof StarlarkObject) || value.elements() === undefined) {
    throw wrongType("the argument of `bytes`", "a string, bytes or an iterable of ints", value);
  }
  const elements = viewElements(value);
  charge(elements.length);
  return new Bytes(Uint8Array.from(elements, toByte));
}

/** The specification fixes both functions: Java's `String.hashCode`, and 32-bit FNV-1a for bytes. */
export function hash(value: Value): number {
  if (value instanceof Bytes) {
    charge(value.bytes.length >> 3);
    return value.bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
  }
  const text = textOf(value);
  if (text === undefined) throw wrongType("the argument of `hash`", "a string or bytes", value);
  charge(text.length >> 3);
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return sum;
}
