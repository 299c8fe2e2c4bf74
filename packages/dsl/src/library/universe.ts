import { RbsError } from "@rbs/base";
import { attributeNames, findAttribute, getAttribute } from "../runtime/attributes.js";
import { builtin, defineNatives, NativeFunction } from "../runtime/builtin.js";
import { add, unary } from "../runtime/operators.js";
import type { Thread } from "../runtime/thread.js";
import { Bytes } from "../values/bytes.js";
import { Dict } from "../values/dict.js";
import { typeError, valueError, wrongType } from "../values/errors.js";
import { charge, chargeText, checkSize } from "../values/limits.js";
import { Float, isInt } from "../values/number.js";
import { Range } from "../values/range.js";
import { brief, repr, str } from "../values/repr.js";
import { iterate, List, Tuple, toArray, viewElements } from "../values/sequence.js";
import { StarlarkSet } from "../values/set.js";
import { Struct } from "../values/struct.js";
import { textOf, truth, typeName, type Value } from "../values/value.js";
import { boolArgument, intArgument, isGiven, orElse, stringArgument } from "./arguments.js";
import { fillDict } from "./collection-methods.js";
import { hash, toBytes, toFloat, toInt } from "./conversions.js";
import { fromCodePoint } from "./formatting.js";
import { JSON_MODULE } from "./json.js";
import { extreme, sorted } from "./ordering.js";

const FUNCTIONS = defineNatives<Thread>({
  abs: [["x"], (_, number) => abs(number)],
  all: [["x"], (_, iterable) => !hasElement(iterable, false)],
  any: [["x"], (_, iterable) => hasElement(iterable, true)],
  bool: [["x?"], (_, value) => truth(orElse(value, false))],
  bytes: [["x"], (_, value) => toBytes(value)],
  chr: [["i"], (_, code) => fromCodePoint(intArgument(code, "chr", "i"))],
  dict: (_, args, keywords) => fillDict("dict", new Dict(), args, keywords),
  dir: [["x"], (_, value) => new List(attributeNames(value))],
  enumerate: [["x", "start?"], (_, iterable, start) => enumerate(iterable, orElse(start, 0))],
  float: [["x?"], (_, value) => toFloat(orElse(value, 0))],
  getattr: [["x", "name", "default?"], getattr],
  hasattr: [
    ["x", "name"],
    (thread, owner, name) => findAttribute(owner, stringArgument(name, "hasattr", "name"), thread) !== undefined,
  ],
  hash: [["x"], (_, value) => hash(value)],
  int: [["x", "base?"], (_, value, base) => toInt(value, base)],
  len: [["x"], (_, value) => length(value)],
  list: [["x?"], (_, iterable?: Value) => new List(iterable === undefined ? [] : toArray(iterable))],
  max: [["*args", "key?"], (thread, args, key) => extreme("max", thread, args as Tuple, key)],
  min: [["*args", "key?"], (thread, args, key) => extreme("min", thread, args as Tuple, key)],
  ord: [["x"], (_, value) => ord(value)],
  print: [
    ["*args", "sep?"],
    (thread, args, separator) => {
      thread.print(joinAsText((args as Tuple).items, stringArgument(orElse(separator, " "), "print", "sep")));
      return null;
    },
  ],
  range: [["start_or_stop", "stop?", "step?", "/"], range],
  repr: [["x"], (_, value) => repr(value)],
  reversed: [["x"], (_, iterable) => new List(toArray(iterable).reverse())],
  set: [["x?"], (_, iterable?: Value) => new StarlarkSet(iterable === undefined ? [] : viewElements(iterable))],
  sorted: [
    ["x", "key?", "reverse?"],
    (thread, iterable, key, reverse) => sorted(thread, iterable, key, boolArgument(reverse, "sorted", "reverse")),
  ],
  str: [["x"], (_, value) => str(value)],
  struct: [["**fields"], (_, fields) => new Struct(new Map((fields as Dict).entries() as Iterable<[string, Value]>))],
  tuple: [["x?"], (_, iterable?: Value) => new Tuple(iterable === undefined ? [] : toArray(iterable))],
  type: [["x"], (_, value) => typeName(value)],
  zip: [["*iterables"], (_, iterables) => zip((iterables as Tuple).items)],
});

// `msg` and `attr` are Bazel's.
const FAIL = builtin("fail", ["*args", "sep?", "msg?", "attr?"], ([args, separator = " ", message, attribute]) => {
  const parts = [...(isGiven(message) ? [message!] : []), ...(args as Tuple).items];
  const text = joinAsText(parts, stringArgument(separator, "fail", "sep")) || "`fail` was called";
  throw new RbsError("STARLARK_FAIL", isGiven(attribute) ? `attribute ${str(attribute!)}: ${text}` : text);
});

/** The names that every file can use. */
export const UNIVERSE: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["None", null],
  ["True", true],
  ["False", false],
  ["fail", FAIL],
  ["json", JSON_MODULE],
  ...Array.from(FUNCTIONS, ([name, native]) => [name, new NativeFunction(native)] as const),
]);

function abs(number: Value): Value {
  if (number instanceof Float) return new Float(Math.abs(number.value));
  if (!isInt(number)) throw wrongType("the argument of `abs`", "a number", number);
  return number < 0 ? unary("-", number) : number;
}

function hasElement(iterable: Value, wanted: boolean): boolean {
  for (const element of iterate(iterable)) {
    if (truth(element) === wanted) return true;
    charge(1);
  }
  return false;
}

function enumerate(iterable: Value, start: Value): List {
  intArgument(start, "enumerate", "start");
  const items = viewElements(iterable);
  const pairs: Value[] = [];
  for (let i = 0; i < items.length; i++) {
    charge(1);
    pairs.push(new Tuple([add(start, i), items[i]!]));
  }
  return new List(pairs);
}

function getattr(thread: Thread, owner: Value, nameValue: Value, fallback?: Value): Value {
  const name = stringArgument(nameValue, "getattr", "name");
  if (fallback === undefined) return getAttribute(owner, name, thread);
  return orElse(findAttribute(owner, name, thread), fallback);
}

function length(value: Value): number {
  if (typeof value === "string") return value.length;
  const size = typeof value === "object" ? value?.length() : undefined;
  if (size === undefined) throw typeError(`a value of type ${typeName(value)} has no length`);
  return size;
}

function ord(value: Value): number {
  const text = value instanceof Bytes ? value.hashKey() : textOf(value);
  if (text === undefined) throw wrongType("the argument of `ord`", "a string or bytes", value);
  if (!/^.$/su.test(text)) throw valueError(`\`ord\` takes one character, not ${brief(value)}`);
  return text.codePointAt(0)!;
}

function joinAsText(values: readonly Value[], separator: string): string {
  const parts = values.map(str);
  chargeText(parts.reduce((total, part) => total + part.length + separator.length, 0));
  return parts.join(separator);
}

function range(_: Thread, first: Value, second?: Value, third: Value = 1): Range {
  if (second === undefined) return new Range(0, rangeArgument(first, "stop"), 1);
  if (third === 0) throw valueError("the step of a range cannot be zero");
  return new Range(rangeArgument(first, "start"), rangeArgument(second, "stop"), rangeArgument(third, "step"));
}

function rangeArgument(value: Value, parameter: string): number {
  if (typeof value === "bigint") throw valueError(`the \`${parameter}\` of a range cannot have more than 53 bits`);
  return intArgument(value, "range", parameter);
}

function zip(iterables: readonly Value[]): List {
  const iterators = iterables.map((iterable) => iterate(iterable)[Symbol.iterator]());
  const rows: Value[] = [];
  while (iterators.length > 0) {
    const row: Value[] = [];
    for (const iterator of iterators) {
      const next = iterator.next();
      if (next.done) return new List(rows);
      row.push(next.value);
    }
    charge(row.length);
    checkSize(rows.push(new Tuple(row)));
  }
  return new List(rows);
}
