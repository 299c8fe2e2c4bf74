import { hashText, primitiveTwin } from "./comparison.js";
import { charge, checkMemory, checkSize } from "./limits.js";
import { Mutable } from "./mutable.js";
import { freeze, type StarlarkObject, type Value } from "./value.js";

const MOST_PAIRS = 8;
/** A Map that is full, at a power of two, takes this much for each entry to double. */
const BYTES_TO_DOUBLE = 56;
const LARGE_TABLE = 1 << 17;

/**
 * What dicts and sets share: entries in insertion order. Most have a few string keys, and a Map is costly to make and
 * to copy, so they start as a flat array. After that they are a Map keyed by the Starlark keys themselves. A Map
 * compares objects by identity, so such a key is first swapped for the equal one that is stored, found by its hash text.
 */
export abstract class HashTable extends Mutable {
  /** Key, value, key, value. Empty once there is a `table`. */
  declare private pairs: Value[];
  declare private table: Map<Value, Value> | undefined;
  declare private objectKeys: Map<string, StarlarkObject> | undefined;
  /** Where `takeFirst` has got to. A new iterator would step over every deleted entry again. */
  declare private cursor: Iterator<[Value, Value], undefined> | undefined;

  constructor() {
    super();
    this.pairs = [];
    this.table = undefined;
    this.objectKeys = undefined;
    this.cursor = undefined;
  }

  get size(): number {
    return this.table === undefined ? this.pairs.length >> 1 : this.table.size;
  }

  has(key: Value): boolean {
    return this.fetch(key) !== undefined;
  }

  /** Returns whether the key was there. */
  delete(key: Value): boolean {
    this.checkMutable();
    if (this.table === undefined) {
      const { pairs } = this;
      const at = this.pairIndex(key);
      if (at < 0) return false;
      for (let i = at + 2; i < pairs.length; i++) pairs[i - 2] = pairs[i]!;
      pairs.pop();
      pairs.pop();
      return true;
    }
    const stored = this.storedKey(key);
    if (typeof stored === "object" && stored !== null) this.objectKeys?.delete(hashText(stored));
    return this.table.delete(stored);
  }

  clear(): void {
    this.checkMutable();
    this.pairs = [];
    this.table = this.objectKeys = this.cursor = undefined;
  }

  keys(): IterableIterator<Value> {
    return this.table?.keys() ?? this.collect((_, key) => key).values();
  }

  forEach(visit: (value: Value, key: Value) => void): void {
    const { pairs, table } = this;
    if (table !== undefined) table.forEach(visit);
    else for (let i = 0; i < pairs.length; i += 2) visit(pairs[i + 1]!, pairs[i]!);
  }

  /** One result for each entry, in order. */
  collect<T>(make: (value: Value, key: Value) => T): T[] {
    const results: T[] = [];
    this.forEach((value, key) => results.push(make(value, key)));
    return results;
  }

  /** Removes the oldest entry and returns it. */
  takeFirst(): [Value, Value] | undefined {
    this.checkMutable();
    if (this.size === 0) return undefined;
    const { pairs, table } = this;
    const entry: [Value, Value] = table ? (this.cursor ??= table.entries()).next().value! : [pairs[0]!, pairs[1]!];
    this.delete(entry[0]);
    return entry;
  }

  /** Adds every entry of `other`. */
  merge(other: HashTable): void {
    this.checkMutable();
    charge(other.size);
    const { pairs, table } = other;
    if (table !== undefined) table.forEach((value, key) => this.store(key, value));
    else if (this.table === undefined && this.pairs.length === 0) this.pairs = pairs.slice();
    else for (let i = 0; i < pairs.length; i += 2) this.store(pairs[i]!, pairs[i + 1]!);
  }

  override truth(): boolean {
    return this.size > 0;
  }

  override contains(item: Value): boolean {
    return this.has(item);
  }

  override length(): number {
    return this.size;
  }

  override elements(): Iterable<Value> {
    return this.keys();
  }

  protected fetch(key: Value): Value | undefined {
    if (this.table !== undefined) return this.table.get(this.storedKey(key));
    const at = this.pairIndex(key);
    return at < 0 ? undefined : this.pairs[at + 1];
  }

  protected store(key: Value, value: Value): void {
    this.checkMutable();
    if (this.table === undefined && typeof key === "string") {
      const { pairs } = this;
      const at = this.pairIndex(key);
      if (at >= 0) {
        pairs[at + 1] = value;
        return;
      }
      if (pairs.length < 2 * MOST_PAIRS) return checkSize(pairs.push(key, value) >> 1);
    }
    const table = this.table ?? this.becomeMap();
    const { size } = table.set(this.storedKey(key, true), value);
    checkSize(size);
    if (size >= LARGE_TABLE && (size & (size - 1)) === 0) checkMemory(size * BYTES_TO_DOUBLE);
  }

  protected freezeContents(): void {
    this.forEach((value, key) => {
      freeze(key);
      freeze(value);
    });
  }

  private pairIndex(key: Value): number {
    const text = typeof key === "object" && key !== null ? stringTwin(key) : key;
    if (typeof text !== "string") return -1;
    const { pairs } = this;
    for (let i = 0; i < pairs.length; i += 2) if (pairs[i] === text) return i;
    return -1;
  }

  private becomeMap(): Map<Value, Value> {
    const table = new Map<Value, Value>();
    const { pairs } = this;
    for (let i = 0; i < pairs.length; i += 2) table.set(pairs[i]!, pairs[i + 1]!);
    this.pairs = [];
    return (this.table = table);
  }

  /** The key in `table` that equals `key`, or else `key` itself. */
  private storedKey(key: Value, adding = false): Value {
    const plain = this.objectKeys === undefined && (typeof key !== "object" || key === null);
    return plain ? key : this.equalKey(key, adding);
  }

  private equalKey(key: Value, adding: boolean): Value {
    const isObject = typeof key === "object" && key !== null;
    const twin = isObject ? primitiveTwin(key) : key;
    if (twin !== undefined && this.table?.has(twin)) return twin;
    const text = hashText(key);
    const stored = this.objectKeys?.get(text);
    if (stored === undefined && adding && isObject) (this.objectKeys ??= new Map()).set(text, key);
    return stored ?? key;
  }
}

/** The string that `key` counts as. Looking up an unhashable key is an error even where it could not be found. */
function stringTwin(key: StarlarkObject): string | undefined {
  hashText(key);
  return key.asString();
}
