import { Bytes } from "../values/bytes.js";
import { Dict } from "../values/dict.js";
import { typeError, valueError, wrongType } from "../values/errors.js";
import { charge, chargeElements } from "../values/limits.js";
import { isInt } from "../values/number.js";
import { Range } from "../values/range.js";
import { elementIndex, List, Tuple } from "../values/sequence.js";
import { typeName, type Value } from "../values/value.js";

export function getIndex(container: Value, key: Value): Value {
  if (typeof key === "number" && container instanceof List && key >= 0 && key < container.items.length) {
    return container.items[key]!;
  }
  if (typeof container === "string") return container[elementIndex(key, container.length, "string")]!;
  const value = typeof container === "object" ? container?.getIndex(key) : undefined;
  if (value === undefined) throw typeError(`a value of type ${typeName(container)} cannot be indexed`);
  return value;
}

export function setIndex(container: Value, key: Value, value: Value): void {
  if (container instanceof List) {
    container.checkMutable();
    container.items[elementIndex(key, container.items.length, "list")] = value;
  } else if (container instanceof Dict) container.set(key, value);
  else throw typeError(`cannot assign to an element of a value of type ${typeName(container)}`);
}

/** A bound of a slice or a search, brought into `[0, length]`. None and undefined give `fallback`. */
export function clampIndex(bound: Value | undefined, length: number, fallback: number): number {
  if (bound === null || bound === undefined) return fallback;
  return Math.max(0, Math.min(length, fromStart(bound, length)));
}

function fromStart(bound: Value, length: number): number {
  if (!isInt(bound)) throw wrongType("an index", "an int or None", bound);
  return bound < 0 ? Number(bound) + length : Number(bound);
}

export function getSlice(sequence: Value, low: Value, high: Value, stride: Value): Value {
  const length = sliceableLength(sequence);
  if (stride !== null && !isInt(stride)) throw wrongType("the step of a slice", "an int or None", stride);
  const step =
    stride === null ? 1 : Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, Number(stride)));
  if (step === 0) throw valueError("the step of a slice cannot be zero");
  const start = step > 0 ? clampIndex(low, length, 0) : backwardIndex(low, length, length - 1);
  const stop = step > 0 ? clampIndex(high, length, length) : backwardIndex(high, length, -1);
  if (typeof sequence === "string") {
    return step === 1 ? sequence.slice(start, stop) : pick(sequence, start, stop, step).join("");
  }
  if (sequence instanceof Range) {
    const at = (index: number): number => sequence.start + index * sequence.step;
    return new Range(at(start), at(stop), sequence.step * step);
  }
  if (sequence instanceof Bytes) {
    const { bytes } = sequence;
    return new Bytes(step === 1 ? bytes.subarray(start, stop) : Uint8Array.from(pick(bytes, start, stop, step)));
  }
  const { items } = sequence as List | Tuple;
  const picked = step === 1 ? items.slice(start, stop) : pick(items, start, stop, step);
  charge(picked.length >> 4);
  return sequence instanceof List ? new List(picked) : new Tuple(picked);
}

function sliceableLength(value: Value): number {
  if (typeof value === "string") return value.length;
  if (value instanceof List || value instanceof Tuple || value instanceof Bytes || value instanceof Range) {
    return value.length();
  }
  throw typeError(`a value of type ${typeName(value)} cannot be sliced`);
}

function backwardIndex(bound: Value, length: number, fallback: number): number {
  return bound === null ? fallback : Math.max(-1, Math.min(length - 1, fromStart(bound, length)));
}

function pick<T>(items: ArrayLike<T>, start: number, stop: number, step: number): T[] {
  const count = Math.max(0, Math.ceil((stop - start) / step));
  chargeElements(count);
  const picked: T[] = [];
  for (let i = 0; i < count; i++) picked.push(items[start + i * step]!);
  return picked;
}
