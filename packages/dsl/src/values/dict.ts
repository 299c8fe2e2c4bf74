import { didYouMean, type RbsError } from "@rbs/base";
import { equals } from "./comparison.js";
import { valueError } from "./errors.js";
import { HashTable } from "./hash-table.js";
import { charge } from "./limits.js";
import { brief, quote, repr, showItems } from "./repr.js";
import type { Value } from "./value.js";

export class Dict extends HashTable {
  constructor(entries?: Iterable<readonly [Value, Value]>) {
    super();
    if (entries !== undefined) for (const [key, value] of entries) this.store(key, value);
  }

  get typeName(): string {
    return "dict";
  }

  get(key: Value): Value | undefined {
    return this.fetch(key);
  }

  /** Throws if the dict is frozen or in a loop, or if the key is unhashable. */
  set(key: Value, value: Value): void {
    this.store(key, value);
  }

  values(): IterableIterator<Value> {
    return this.collect((value) => value).values();
  }

  entries(): IterableIterator<[Value, Value]> {
    return this.collect((value, key): [Value, Value] => [key, value]).values();
  }

  override repr(): string {
    return `{${showItems(this, this.entries(), ([key, value]) => `${repr(key)}: ${repr(value)}`)}}`;
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Dict) || other.size !== this.size) return false;
    charge(this.size);
    for (const [key, value] of this.entries()) {
      const counterpart = other.get(key);
      if (counterpart === undefined || !equals(value, counterpart)) return false;
    }
    return true;
  }

  override getIndex(key: Value): Value {
    const value = this.get(key);
    if (value === undefined) throw missingKey(this, key);
    return value;
  }
}

export function missingKey(table: HashTable, key: Value): RbsError {
  const names = [...table.keys()].filter((candidate) => typeof candidate === "string");
  const hint = typeof key === "string" && key.length < 200 ? didYouMean(key, names, quote) : undefined;
  return valueError(`key ${brief(key)} not found in ${table.typeName}`, hint);
}
