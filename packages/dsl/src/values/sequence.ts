import { compareSequences, findElement, hashText, sequencesEqual } from "./comparison.js";
import { typeError, valueError, wrongType } from "./errors.js";
import { charge, chargeElements, chargeText, checkSize } from "./limits.js";
import { Mutable } from "./mutable.js";
import { isInt } from "./number.js";
import { repr, showItems } from "./repr.js";
import { freeze, StarlarkObject, typeName, type Value } from "./value.js";

export class List extends Mutable {
  /** Writing here skips the checks for frozen lists; call `checkMutable` first. */
  declare items: Value[];

  /** Takes `items` as its own, without a copy. */
  constructor(items: Value[] = []) {
    super();
    this.items = items;
  }

  get typeName(): string {
    return "list";
  }

  extend(more: Value): void {
    this.checkMutable();
    const source = viewElements(more);
    const { items } = this;
    const count = source.length;
    checkSize(items.length + count);
    chargeElements(count);
    for (let i = 0; i < count; i++) items.push(source[i]!);
  }

  override truth(): boolean {
    return this.items.length > 0;
  }

  override repr(): string {
    return `[${showItems(this, this.items, repr)}]`;
  }

  override equals(other: Value): boolean {
    return other instanceof List && sequencesEqual(this.items, other.items);
  }

  override compare(other: Value): number | undefined {
    return other instanceof List ? compareSequences(this.items, other.items) : undefined;
  }

  override getIndex(key: Value): Value {
    return this.items[elementIndex(key, this.items.length, "list")]!;
  }

  override contains(item: Value): boolean {
    return findElement(this.items, item) >= 0;
  }

  override length(): number {
    return this.items.length;
  }

  override elements(): Iterable<Value> {
    return this.items;
  }

  protected freezeContents(): void {
    for (const item of this.items) freeze(item);
  }
}

export class Tuple extends StarlarkObject {
  declare readonly items: readonly Value[];
  declare private frozen: boolean;

  constructor(items: readonly Value[]) {
    super();
    this.items = items;
    this.frozen = false;
  }

  get typeName(): string {
    return "tuple";
  }

  override truth(): boolean {
    return this.items.length > 0;
  }

  override repr(): string {
    const shown = showItems(this, this.items, repr);
    return this.items.length === 1 ? `(${shown},)` : `(${shown})`;
  }

  override equals(other: Value): boolean {
    return other instanceof Tuple && sequencesEqual(this.items, other.items);
  }

  override hashKey(): string {
    let key = "";
    for (const item of this.items) key += hashText(item);
    chargeText(key.length);
    return key;
  }

  override compare(other: Value): number | undefined {
    return other instanceof Tuple ? compareSequences(this.items, other.items) : undefined;
  }

  override getIndex(key: Value): Value {
    return this.items[elementIndex(key, this.items.length, "tuple")]!;
  }

  override contains(item: Value): boolean {
    return findElement(this.items, item) >= 0;
  }

  override length(): number {
    return this.items.length;
  }

  override elements(): Iterable<Value> {
    return this.items;
  }

  override freeze(): void {
    if (this.frozen) return;
    this.frozen = true;
    for (const item of this.items) freeze(item);
  }
}

/** The place that `key` names in a sequence. Negative keys count from the end. */
export function elementIndex(key: Value, length: number, type: string): number {
  if (!isInt(key)) throw wrongType(`a ${type} index`, "an int", key);
  const index = key < 0 ? Number(key) + length : Number(key);
  if (index < 0 || index >= length) throw valueError(`index ${key} is out of range for a ${type} of length ${length}`);
  return index;
}

export function iterate(value: Value): Iterable<Value> {
  const elements = typeof value === "object" ? value?.elements() : undefined;
  if (elements !== undefined) return elements;
  const hasElems = typeof value === "string" || typeName(value) === "bytes";
  throw typeError(
    `a value of type ${typeName(value)} is not iterable`,
    hasElems ? "call `.elems()` for its elements, or put it in a list" : undefined,
  );
}

/** The elements of any iterable, in a new array. */
export function toArray(value: Value): Value[] {
  if (value instanceof List || value instanceof Tuple) {
    charge(value.items.length >> 4);
    return value.items.slice();
  }
  const elements = iterate(value);
  const size = (value as StarlarkObject).length();
  if (size !== undefined) {
    chargeElements(size);
    charge(size >> 1);
    return Array.from(elements);
  }
  const items: Value[] = [];
  for (const element of elements) {
    checkSize(items.push(element));
    charge(1);
  }
  return items;
}

/** The elements of any iterable, without a copy where none is needed. Read them before running any Starlark. */
export function viewElements(value: Value): readonly Value[] {
  return value instanceof List || value instanceof Tuple ? value.items : toArray(value);
}
