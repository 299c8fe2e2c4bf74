import { interpolate } from "../library/formatting.js";
import type { ArithmeticOperator } from "../syntax/tree.js";
import { Bytes } from "../values/bytes.js";
import { Dict } from "../values/dict.js";
import { typeError, wrongType } from "../values/errors.js";
import { charge, chargeElements, chargeText, checkLength } from "../values/limits.js";
import { Float, type Int, intToFloat, isInt, normalizeInt } from "../values/number.js";
import { List, Tuple } from "../values/sequence.js";
import { isSetOperator, StarlarkSet } from "../values/set.js";
import { StarlarkObject, textOf, typeName, type Value } from "../values/value.js";
import { floatArithmetic, intArithmetic } from "./arithmetic.js";
import { emptySlots } from "./signature.js";

type Operation = (a: Value, b: Value) => Value;

const SAFE = Number.MAX_SAFE_INTEGER;

// Each of these handles its commonest operands in a few lines, and leaves the rest to `general`.
// Adding 0 turns JavaScript's -0, which is no int, into 0.

export function add(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  } else if (typeof a === "string" && typeof b === "string") {
    checkLength(a.length + b.length);
    return a + b;
  } else if (a instanceof List && b instanceof List) return new List(concatenate(a.items, b.items));
  return general("+", a, b);
}

export function subtract(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return general("-", a, b);
}

export function multiply(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product <= SAFE && product >= -SAFE) return product + 0;
  }
  return general("*", a, b);
}

export function floorDivide(a: Value, b: Value): Value {
  // With safe integers, rounding the quotient never carries it across a whole number.
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.floor(a / b) + 0;
  return general("//", a, b);
}

export function modulo(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number" && b > 0) {
    if (a >= 0) return a % b;
    const remainder = (0 - a) % b;
    return remainder === 0 ? 0 : b - remainder;
  }
  return typeof a === "string" ? interpolate(a, b) : general("%", a, b);
}

function isInt32(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

export function bitwiseAnd(a: Value, b: Value): Value {
  return isInt32(a) && isInt32(b) ? a & b : general("&", a, b);
}

export const OPERATIONS: Readonly<Record<ArithmeticOperator, Operation>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": (a, b) => general("/", a, b),
  "//": floorDivide,
  "%": modulo,
  "&": bitwiseAnd,
  "|": (a, b) => (isInt32(a) && isInt32(b) ? a | b : general("|", a, b)),
  "^": (a, b) => (isInt32(a) && isInt32(b) ? a ^ b : general("^", a, b)),
  "<<": (a, b) => (isInt32(a) && isInt32(b) && b >= 0 && b < 22 ? a * (1 << b) : general("<<", a, b)),
  ">>": (a, b) => (isInt32(a) && isInt32(b) && b >= 0 && b < 32 ? a >> b : general(">>", a, b)),
};

function general(operator: ArithmeticOperator, a: Value, b: Value): Value {
  const result = builtInRule(operator, a, b) ?? hostRule(operator, a, b);
  if (result !== undefined) return result;
  if (operator === "+") {
    const left = textOf(a);
    const right = textOf(b);
    if (left !== undefined && right !== undefined) return add(left, right);
  }
  const operands = `${typeName(a)} ${operator} ${typeName(b)}`;
  throw typeError(`unsupported operation: ${operands}`, OPERAND_HINTS.get(operands));
}

const OPERAND_HINTS: ReadonlyMap<string, string> = new Map([
  ["dict + dict", "merge dicts with `|`"],
  ["list + string", "put the string in a list: `[...]`"],
  ["string + list", "put the string in a list: `[...]`"],
  ["list + tuple", "convert the tuple with `list(...)`"],
  ["tuple + list", "convert the tuple with `list(...)`"],
  ["string + int", "convert the int with `str(...)`"],
  ["int + string", "convert the int with `str(...)`"],
]);

function builtInRule(operator: ArithmeticOperator, a: Value, b: Value): Value | undefined {
  if (isInt(a) && isInt(b)) return intArithmetic(operator, a, b);
  if ((a instanceof Float || isInt(a)) && (b instanceof Float || isInt(b))) {
    return floatArithmetic(operator, toFloat(a), toFloat(b));
  }
  if (operator === "*") return isInt(b) ? repeat(a, b) : isInt(a) ? repeat(b, a) : undefined;
  if (operator === "+" && a instanceof Tuple && b instanceof Tuple) return new Tuple(concatenate(a.items, b.items));
  if (operator === "+" && a instanceof Bytes && b instanceof Bytes) {
    chargeText(a.length() + b.length());
    return new Bytes(Buffer.concat([a.bytes, b.bytes]));
  }
  if (operator === "|" && a instanceof Dict && b instanceof Dict) {
    const union = new Dict();
    union.merge(a);
    union.merge(b);
    return union;
  }
  return undefined;
}

function hostRule(operator: string, a: Value, b: Value): Value | undefined {
  const result = a instanceof StarlarkObject ? a.binary(operator, b, "left") : undefined;
  return result === undefined && b instanceof StarlarkObject ? b.binary(operator, a, "right") : result;
}

function toFloat(number: Int | Float): number {
  return number instanceof Float ? number.value : intToFloat(number);
}

function concatenate(a: readonly Value[], b: readonly Value[]): Value[] {
  const size = a.length + b.length;
  chargeElements(size);
  if (size > 32) return a.concat(b);
  const items = emptySlots(size) as Value[];
  for (let i = 0; i < a.length; i++) items[i] = a[i]!;
  for (let i = 0; i < b.length; i++) items[a.length + i] = b[i]!;
  return items;
}

function repeat(sequence: Value, count: Int): Value | undefined {
  const times = Math.min(Math.max(0, Number(count)), SAFE);
  if (typeof sequence === "string") {
    chargeText(sequence.length * times);
    return sequence.repeat(times);
  }
  if (sequence instanceof Bytes) {
    const length = sequence.length() * times;
    chargeText(length);
    return length === 0 ? new Bytes(new Uint8Array()) : new Bytes(Buffer.alloc(length, sequence.bytes));
  }
  if (!(sequence instanceof List || sequence instanceof Tuple)) return undefined;
  const { items } = sequence;
  const size = items.length * times;
  chargeElements(size);
  const result = emptySlots(size) as Value[];
  if (items.length === 1) result.fill(items[0]!);
  else for (let i = 0; i < size; i++) result[i] = items[i % items.length]!;
  return sequence instanceof List ? new List(result) : new Tuple(result);
}

/** What `a += b` and its relatives do. Lists, dicts and sets change in place. */
export function inPlaceOperation(operator: ArithmeticOperator): Operation {
  if (operator === "+") return addInPlace;
  const operate = OPERATIONS[operator];
  if (!isSetOperator(operator)) return operate;
  return (a, b) => {
    if (a instanceof StarlarkSet && b instanceof StarlarkSet) a.update(operator, b);
    else if (operator === "|" && a instanceof Dict && b instanceof Dict) a.merge(b);
    else return operate(a, b);
    return a;
  };
}

function addInPlace(a: Value, b: Value): Value {
  if (!(a instanceof List) || !(b instanceof StarlarkObject)) return add(a, b);
  const hosted = b.binary("+", a, "right");
  if (hosted !== undefined) return hosted;
  if (b.elements() === undefined) return add(a, b);
  a.extend(b);
  return a;
}

export function unary(operator: "+" | "-" | "~", value: Value): Value {
  if (isInt(value)) {
    if (operator === "~") return typeof value === "number" ? subtract(-1, value) : normalizeInt(~value);
    if (operator === "+") return value;
    return typeof value === "number" ? 0 - value : -value;
  }
  if (value instanceof Float && operator !== "~") return operator === "-" ? new Float(-value.value) : value;
  throw typeError(`unsupported operation: ${operator}${typeName(value)}`);
}

/** `item in container`. */
export function contains(container: Value, item: Value): boolean {
  if (typeof container === "string" && typeof item === "string" && container.length < 256) {
    return container.includes(item);
  }
  const found = typeof container === "object" ? container?.contains(item) : undefined;
  if (found !== undefined) return found;
  const text = textOf(container);
  if (text === undefined) throw typeError(`unsupported operation: ${typeName(item)} in ${typeName(container)}`);
  const part = textOf(item);
  if (part === undefined) throw wrongType("the left operand of `in string`", "a string", item);
  const index = text.indexOf(part);
  charge((index < 0 ? text.length : index) >> 8);
  return index >= 0;
}
