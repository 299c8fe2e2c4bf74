import { defineNatives, type NativeBody } from "../runtime/builtin.js";
import { clampIndex } from "../runtime/indexing.js";
import type { Keywords } from "../runtime/signature.js";
import { findElement } from "../values/comparison.js";
import { Dict, missingKey } from "../values/dict.js";
import { callError, valueError, wrongType } from "../values/errors.js";
import { charge, checkSize } from "../values/limits.js";
import { brief } from "../values/repr.js";
import { elementIndex, List, Tuple, viewElements } from "../values/sequence.js";
import { type SetOperator, StarlarkSet } from "../values/set.js";
import { StarlarkObject, type Value } from "../values/value.js";
import { intArgument, orElse } from "./arguments.js";

export const LIST_METHODS = defineNatives<List>({
  append: [
    ["x"],
    (list, item) => {
      list.checkMutable();
      checkSize(list.items.length + 1);
      list.items.push(item);
      return null;
    },
  ],
  clear: [
    [],
    (list) => {
      list.checkMutable();
      list.items = [];
      return null;
    },
  ],
  extend: [
    ["x"],
    (list, more) => {
      list.extend(more);
      return null;
    },
  ],
  index: [["x", "start?", "end?"], indexOf],
  insert: [
    ["index", "x"],
    (list, index, item) => {
      list.checkMutable();
      const { length } = list.items;
      const at = clampIndex(intArgument(index, "insert", "index"), length, 0);
      checkSize(length + 1);
      charge((length - at) >> 6);
      list.items.splice(at, 0, item);
      return null;
    },
  ],
  pop: [
    ["index?"],
    (list, index) => {
      list.checkMutable();
      return removeAt(list, elementIndex(orElse(index, -1), list.items.length, "list"));
    },
  ],
  remove: [
    ["x"],
    (list, item) => {
      list.checkMutable();
      removeAt(list, indexOf(list, item));
      return null;
    },
  ],
});

function indexOf({ items }: List, item: Value, start?: Value, end?: Value): number {
  const { length } = items;
  const index = findElement(items, item, clampIndex(start, length, 0), clampIndex(end, length, length));
  if (index < 0) throw valueError(`${brief(item)} not found in list`);
  return index;
}

function removeAt({ items }: List, index: number): Value {
  if (index === items.length - 1) return items.pop()!;
  charge((items.length - index) >> 6);
  return index === 0 ? items.shift()! : items.splice(index, 1)[0]!;
}

export const DICT_METHODS = defineNatives<Dict>({
  clear: [[], clear],
  get: [["key", "default?"], (dict, key, fallback) => orElse(dict.get(key), fallback ?? null)],
  items: [[], (dict) => listOf(dict, (value, key) => new Tuple([key, value]))],
  keys: [[], (dict) => listOf(dict, (_, key) => key)],
  pop: [
    ["key", "default?"],
    (dict, key, fallback?: Value) => {
      const value = dict.get(key);
      if (dict.delete(key)) return value!;
      if (fallback === undefined) throw missingKey(dict, key);
      return fallback;
    },
  ],
  popitem: [[], (dict) => new Tuple(takeFirst(dict))],
  setdefault: [
    ["key", "default?"],
    (dict, key, fallback) => {
      const value = dict.get(key);
      if (value !== undefined) return value;
      dict.set(key, fallback ?? null);
      return fallback ?? null;
    },
  ],
  update: (dict, args, keywords) => {
    fillDict("update", dict, args, keywords);
    return null;
  },
  values: [[], (dict) => listOf(dict, (value) => value)],
});

function listOf(dict: Dict, make: (value: Value, key: Value) => Value): List {
  charge(dict.size >> 1);
  return new List(dict.collect(make));
}

function clear(table: Dict | StarlarkSet): null {
  table.clear();
  return null;
}

function takeFirst(table: Dict | StarlarkSet): [Value, Value] {
  const entry = table.takeFirst();
  if (entry === undefined) throw valueError(`cannot pop from an empty ${table.typeName}`);
  return entry;
}

/** Adds the entries of an optional dict or iterable of pairs, and then the keyword arguments. */
export function fillDict(callee: string, dict: Dict, args: readonly Value[], { names, values }: Keywords): Dict {
  if (args.length > 1) throw callError(`\`${callee}\` takes at most 1 positional argument, but got ${args.length}`);
  dict.checkMutable();
  if (args.length === 1) addPairs(dict, args[0]!);
  for (let i = 0; i < names.length; i++) dict.set(names[i]!, values[i]!);
  return dict;
}

function addPairs(dict: Dict, pairs: Value): void {
  if (pairs instanceof Dict) return dict.merge(pairs);
  for (const [index, pair] of viewElements(pairs).entries()) {
    charge(1);
    if (!(pair instanceof StarlarkObject) || pair.elements() === undefined) {
      throw wrongType(`element ${index} of the entries`, "a pair", pair);
    }
    const parts = viewElements(pair);
    if (parts.length !== 2) throw valueError(`element ${index} of the entries has length ${parts.length}, not 2`);
    dict.set(parts[0]!, parts[1]!);
  }
}

export const SET_METHODS = defineNatives<StarlarkSet>({
  add: [
    ["x"],
    (set, element) => {
      set.add(element);
      return null;
    },
  ],
  clear: [[], clear],
  difference: [["*others"], combined("-")],
  difference_update: [["*others"], updated("-")],
  discard: [
    ["x"],
    (set, element) => {
      set.delete(element);
      return null;
    },
  ],
  intersection: [["*others"], combined("&")],
  intersection_update: [["*others"], updated("&")],
  isdisjoint: [["x"], (set, other) => ![...toSet(other).keys()].some((element) => set.has(element))],
  issubset: [["x"], (set, other) => set.isSubsetOf(toSet(other))],
  issuperset: [["x"], (set, other) => toSet(other).isSubsetOf(set)],
  pop: [[], (set) => takeFirst(set)[0]],
  remove: [
    ["x"],
    (set, element) => {
      if (!set.delete(element)) throw missingKey(set, element);
      return null;
    },
  ],
  symmetric_difference: [["x"], (set, other) => set.binary("^", toSet(other), "left")!],
  symmetric_difference_update: [
    ["x"],
    (set, other) => {
      set.update("^", toSet(other));
      return null;
    },
  ],
  union: [["*others"], combined("|")],
  update: [["*others"], updated("|")],
});

function toSet(value: Value): StarlarkSet {
  return value instanceof StarlarkSet ? value : new StarlarkSet(viewElements(value));
}

function updateAll(set: StarlarkSet, operator: SetOperator, others: Value): StarlarkSet {
  set.checkMutable();
  for (const other of (others as Tuple).items) set.update(operator, toSet(other));
  return set;
}

function combined(operator: SetOperator): NativeBody<StarlarkSet> {
  return (set, others) => updateAll(new StarlarkSet(set.keys()), operator, others);
}

function updated(operator: SetOperator): NativeBody<StarlarkSet> {
  return (set, others) => {
    updateAll(set, operator, others);
    return null;
  };
}
