import { typeError } from "./errors.js";
import { ascend, charge, descend } from "./limits.js";
import { Float, floatToInt, isInt } from "./number.js";
import { type StarlarkObject, textOf, typeName, type Value } from "./value.js";

export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a === "object" && a !== null) return objectEquals(a, b);
  return typeof b === "object" && b !== null && objectEquals(b, a);
}

function objectEquals(a: StarlarkObject, b: Value): boolean {
  if (b === null) return false;
  const text = a.asString();
  if (text !== undefined && text === textOf(b)) return true;
  descend();
  try {
    return a.equals(b);
  } finally {
    ascend();
  }
}

/** Negative, zero or positive. Throws for values that have no order. */
export function compare(a: Value, b: Value): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : a > b ? 1 : 0;
  return compareOthers(a, b);
}

function compareOthers(a: Value, b: Value): number {
  if (isInt(a) && isInt(b)) return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  descend();
  try {
    const forward = typeof a === "object" ? a?.compare(b) : undefined;
    if (forward !== undefined) return forward;
    const backward = typeof b === "object" ? b?.compare(a) : undefined;
    if (backward !== undefined) return -backward;
  } finally {
    ascend();
  }
  const left = textOf(a);
  const right = textOf(b);
  if (left !== undefined && right !== undefined) return compare(left, right);
  throw typeError(`cannot compare ${typeName(a)} with ${typeName(b)}`);
}

export function sequencesEqual(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return false;
  charge(a.length >> 4);
  for (let i = 0; i < a.length; i++) if (!equals(a[i]!, b[i]!)) return false;
  return true;
}

export function compareSequences(a: readonly Value[], b: readonly Value[]): number {
  const shared = Math.min(a.length, b.length);
  charge(shared >> 4);
  for (let i = 0; i < shared; i++) {
    const left = a[i]!;
    const right = b[i]!;
    if (typeof left === "number" && typeof right === "number") {
      if (left !== right) return left < right ? -1 : 1;
    } else if (typeof left === "string" && typeof right === "string") {
      if (left !== right) return left < right ? -1 : 1;
    } else if (!equals(left, right)) return compareOthers(left, right);
  }
  return a.length - b.length;
}

/** The first index in `[start, end)` of an element equal to `item`, or -1. */
export function findElement(items: readonly Value[], item: Value, start = 0, end = items.length): number {
  let i = start;
  while (i < end && !equals(items[i]!, item)) i++;
  charge((i - start) >> 4);
  return i < end ? i : -1;
}

/** The primitive that an object is equal to, if there is one: 1 for 1.0. */
export function primitiveTwin(value: StarlarkObject): Value | undefined {
  if (value instanceof Float) return Number.isInteger(value.value) ? floatToInt(value.value) : undefined;
  return value.asString();
}

/** Text that is the same exactly for equal values, and is no other value's prefix. Throws for unhashable values. */
export function hashText(value: Value): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  return typeof value !== "object" || value === null ? `${value};` : objectHashText(value);
}

function objectHashText(value: StarlarkObject): string {
  const twin = primitiveTwin(value);
  if (twin !== undefined) return hashText(twin);
  descend();
  try {
    const key = value.hashKey();
    if (key !== undefined) return `<${value.typeName} ${key.length}:${key}`;
  } finally {
    ascend();
  }
  const hint = value.typeName === "list" ? "use a tuple as the key" : undefined;
  throw typeError(`unhashable type: ${value.typeName}`, hint);
}
