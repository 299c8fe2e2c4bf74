import { asCallable, type Thread } from "../runtime/thread.js";
import { compare } from "../values/comparison.js";
import { callError, valueError } from "../values/errors.js";
import { charge } from "../values/limits.js";
import { Mutable } from "../values/mutable.js";
import { List, type Tuple, toArray } from "../values/sequence.js";
import type { Value } from "../values/value.js";
import { isGiven } from "./arguments.js";

/** Calls `key` once for each item, in order. `source` cannot change meanwhile. */
function keysOf(thread: Thread, source: Value, items: Value[], key: Value): Value[] {
  const callable = asCallable(key);
  const locked = source instanceof Mutable ? source : undefined;
  locked?.lock();
  try {
    return items.map((item) => callable.call(thread, [item], undefined));
  } finally {
    locked?.unlock();
  }
}

/** Stable in both directions. */
export function sorted(thread: Thread, source: Value, key: Value, reverse: boolean): List {
  const items = toArray(source);
  charge(items.length);
  if (!isGiven(key)) {
    if (!items.every((item) => typeof item === "string")) {
      return new List(items.sort(reverse ? (a, b) => compare(b, a) : compare));
    }
    items.sort();
    return new List(reverse ? items.reverse() : items);
  }
  const keys = keysOf(thread, source, items, key);
  const order = items.map((_, index) => index);
  order.sort(reverse ? (a, b) => compare(keys[b]!, keys[a]!) : (a, b) => compare(keys[a]!, keys[b]!));
  return new List(order.map((index) => items[index]!));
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
