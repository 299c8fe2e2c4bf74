import { compareText } from "@rbs/base/internal";
import type { Thread } from "../runtime/thread.js";
import { equals, hashText } from "./comparison.js";
import { chargeText } from "./limits.js";
import { repr, showItems } from "./repr.js";
import { freeze, StarlarkObject, type Value } from "./value.js";

/** An immutable record. Two are equal when their type names and fields are, in any order. */
export class Struct extends StarlarkObject {
  readonly typeName: string;
  readonly fields: ReadonlyMap<string, Value>;
  #frozen = false;

  constructor(fields: ReadonlyMap<string, Value>, typeName = "struct") {
    super();
    this.fields = fields;
    this.typeName = typeName;
  }

  override repr(): string {
    return `${this.typeName}(${showItems(this, sortedFields(this), ([name, value]) => `${name} = ${repr(value)}`)})`;
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Struct) || other.typeName !== this.typeName) return false;
    if (other.fields.size !== this.fields.size) return false;
    for (const [name, value] of this.fields) {
      const counterpart = other.fields.get(name);
      if (counterpart === undefined || !equals(value, counterpart)) return false;
    }
    return true;
  }

  override hashKey(): string | undefined {
    let key = "";
    for (const [name, value] of sortedFields(this)) key += hashText(name) + hashText(value);
    chargeText(key.length);
    return key;
  }

  override getAttr(name: string, _thread?: Thread): Value | undefined {
    return this.fields.get(name);
  }

  override attrNames(): readonly string[] {
    return [...this.fields.keys()];
  }

  override freeze(): void {
    if (this.#frozen) return;
    this.#frozen = true;
    for (const value of this.fields.values()) freeze(value);
  }
}

export function sortedFields(struct: Struct): [string, Value][] {
  return [...struct.fields].sort(([a], [b]) => compareText(a, b));
}

class Namespace extends StarlarkObject {
  readonly typeName: string;
  readonly #members: Struct;

  constructor(name: string, members: Record<string, Value>) {
    super();
    this.typeName = name;
    this.#members = new Struct(new Map(Object.entries(members)));
  }

  override repr(): string {
    return `<module ${this.typeName}>`;
  }

  override getAttr(name: string): Value | undefined {
    return this.#members.fields.get(name);
  }

  override attrNames(): readonly string[] {
    return this.#members.attrNames();
  }

  override freeze(): void {
    freeze(this.#members);
  }
}

/** A named group of values, such as `json`. */
export function namespace(name: string, members: Record<string, Value>): StarlarkObject {
  return new Namespace(name, members);
}
