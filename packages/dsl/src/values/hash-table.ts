import { hashText, primitiveTwin } from "./comparison.js";
import { charge, checkSize } from "./limits.js";
import { Mutable } from "./mutable.js";
import { freeze, type StarlarkObject, type Value } from "./value.js";

/** Shared by all tables until their first entry, because many stay empty and a Map is costly to make. */
const NO_ENTRIES = new Map<Value, Value>();

/**
 * What dicts and sets share: a Map in insertion order, keyed by the Starlark keys themselves. A Map compares objects
 * by identity, so a key that is an object is first swapped for the equal one that is stored, found by its hash text.
 */
export abstract class HashTable extends Mutable {
  declare protected table: Map<Value, Value>;
  declare private objectKeys: Map<string, StarlarkObject> | undefined;
  /** Where `takeFirst` has got to. A new iterator would step over every deleted entry again. */
  declare private cursor: Iterator<[Value, Value], undefined> | undefined;

  constructor() {
    super();
    this.table = NO_ENTRIES;
    this.objectKeys = undefined;
    this.cursor = undefined;
  }

  get size(): number {
    return this.table.size;
  }

  has(key: Value): boolean {
    return this.table.has(this.storedKey(key));
  }

  /** Returns whether the key was there. */
  delete(key: Value): boolean {
    this.checkMutable();
    const stored = this.storedKey(key);
    if (typeof stored === "object" && stored !== null) this.objectKeys?.delete(hashText(stored));
    return this.table.delete(stored);
  }

  clear(): void {
    this.checkMutable();
    this.table = NO_ENTRIES;
    this.cursor = undefined;
    this.objectKeys = undefined;
  }

  keys(): IterableIterator<Value> {
    return this.table.keys();
  }

  /** Removes the oldest entry and returns it. */
  takeFirst(): [Value, Value] | undefined {
    this.checkMutable();
    if (this.table.size === 0) return undefined;
    const entry = (this.cursor ??= this.table.entries()).next().value!;
    this.delete(entry[0]);
    return entry;
  }

  /** Adds every entry of `other`. */
  merge(other: HashTable): void {
    this.checkMutable();
    if (other.size === 0) return;
    charge(other.size);
    if (this.objectKeys === undefined && other.objectKeys === undefined) {
      const table = this.writable();
      for (const entry of other.table) table.set(entry[0], entry[1]);
      checkSize(table.size);
    } else {
      other.table.forEach((value, key) => this.store(key, value));
    }
  }

  override truth(): boolean {
    return this.table.size > 0;
  }

  override contains(item: Value): boolean {
    return this.has(item);
  }

  override length(): number {
    return this.table.size;
  }

  override elements(): Iterable<Value> {
    return this.table.keys();
  }

  protected store(key: Value, value: Value): void {
    this.checkMutable();
    checkSize(this.writable().set(this.storedKey(key, true), value).size);
  }

  private writable(): Map<Value, Value> {
    return this.table === NO_ENTRIES ? (this.table = new Map()) : this.table;
  }

  /** The key in `table` that equals `key`, or else `key` itself. */
  protected storedKey(key: Value, adding = false): Value {
    if (typeof key !== "object" || key === null) {
      return this.objectKeys === undefined ? key : (this.objectKeys.get(hashText(key)) ?? key);
    }
    const twin = primitiveTwin(key);
    if (twin !== undefined && this.table.has(twin)) return twin;
    const text = hashText(key);
    const stored = this.objectKeys?.get(text);
    if (stored === undefined && adding) (this.objectKeys ??= new Map()).set(text, key);
    return stored ?? key;
  }

  protected freezeContents(): void {
    this.table.forEach((value, key) => {
      freeze(key);
      freeze(value);
    });
  }
}
