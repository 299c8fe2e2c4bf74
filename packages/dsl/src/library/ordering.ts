import { asCallable, type Thread } from "../runtime/thread.js";
import { compare, compareSequences } from "../values/comparison.js";
import { callError, valueError } from "../values/errors.js";
import { charge, chargeElements } from "../values/limits.js";
import { Mutable } from "../values/mutable.js";
import { List, Tuple, toArray } from "../values/sequence.js";
import type { Value } from "../values/value.js";
import { isGiven } from "./arguments.js";

/** Calls `key` once for each item, in order. `source` cannot change meanwhile. */
function keysOf(thread: Thread, source: Value, items: Value[], key: Value): Value[] {
  const callable = asCallable(key);
  chargeElements(items.length);
  const locked = source instanceof Mutable ? source : undefined;
  locked?.lock();
  try {
    return items.map((item) => {
      charge(1);
      return callable.call(thread, [item], undefined);
    });
  } finally {
    locked?.unlock();
  }
}

/** Stable in both directions. */
export function sorted(thread: Thread, source: Value, key: Value, reverse: boolean): List {
  const items = toArray(source);
  charge(items.length);
  const keys = isGiven(key) ? keysOf(thread, source, items, key) : items;
  const order = sortedOrder(keys, comparatorFor(keys), reverse);
  chargeElements(items.length);
  return new List(items.map((_, i) => items[order[i]!]!));
}

type Comparator = (a: Value, b: Value) => number;

function comparatorFor(keys: readonly Value[]): Comparator {
  if (keys.every((key) => typeof key === "string")) return compareStrings as Comparator;
  return keys.every((key) => key instanceof Tuple) ? (compareTuples as Comparator) : compare;
}

/** Tells only "after" from "not after", which takes one comparison and is all that `sortedOrder` asks. */
function compareStrings(a: string, b: string): number {
  return a > b ? 1 : 0;
}

function compareTuples(a: Tuple, b: Tuple): number {
  return compareSequences(a.items, b.items);
}

/** The indices of `keys` in order, by a merge sort. The built-in sort cannot inline its comparator, and is slower. */
function sortedOrder(keys: readonly Value[], comparator: Comparator, reverse: boolean): Int32Array {
  const count = keys.length;
  let from = new Int32Array(count);
  for (let i = 0; i < count; i++) from[i] = i;
  let to = from.slice();
  for (let width = 1; width < count; width *= 2) {
    charge(count >> 3);
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      let left = start;
      let right = middle;
      let out = start;
      while (left < middle && right < end) {
        const a = from[left]!;
        const b = from[right]!;
        if (comparator(keys[reverse ? b : a]!, keys[reverse ? a : b]!) > 0) {
          to[out++] = b;
          right++;
        } else {
          to[out++] = a;
          left++;
        }
      }
      while (left < middle) to[out++] = from[left++]!;
      while (right < end) to[out++] = from[right++]!;
    }
    const merged = to;
    to = from;
    from = merged;
  }
  return from;
}

/** Of equal items, the first wins. */
export function extreme(name: "min" | "max", thread: Thread, args: Tuple, key: Value): Value {
  if (args.items.length === 0) throw callError(`\`${name}\` needs at least one positional argument`);
  const source = args.items.length === 1 ? args.items[0]! : args;
  const items = toArray(source);
  if (items.length === 0) throw valueError(`the argument of \`${name}\` is empty`);
  charge(items.length >> 1);
  const keys = isGiven(key) ? keysOf(thread, source, items, key) : items;
  const sign = name === "max" ? 1 : -1;
  let best = 0;
  for (let i = 1; i < keys.length; i++) if (compare(keys[i]!, keys[best]!) * sign > 0) best = i;
  return items[best]!;
}
