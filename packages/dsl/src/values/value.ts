import type { Thread } from "../runtime/thread.js";

/** `null` is None. An int is a `number` while it is a safe integer, and a `bigint` only past that. */
export type Value = null | boolean | number | bigint | string | StarlarkObject;

export type Kwargs = Map<string, Value>;

/** Every value that is not a JavaScript primitive. Hosts subclass it and override what their type supports. */
export abstract class StarlarkObject {
  abstract readonly typeName: string;

  truth(): boolean {
    return true;
  }

  repr(): string {
    return `<${this.typeName}>`;
  }

  str(): string {
    return this.repr();
  }

  equals(other: Value): boolean {
    return this === other;
  }

  /** Equal values of one type give equal text, and others different text. Undefined means unhashable. */
  hashKey(): string | undefined {
    return undefined;
  }

  /** Negative, zero or positive. Undefined means that the two have no order. */
  compare(_other: Value): number | undefined {
    return undefined;
  }

  /** Undefined means that there is no such attribute. */
  getAttr(_name: string, _thread: Thread): Value | undefined {
    return undefined;
  }

  attrNames(): readonly string[] {
    return [];
  }

  /** Undefined means that the type cannot be indexed. A missing key throws. */
  getIndex(_key: Value): Value | undefined {
    return undefined;
  }

  contains(_item: Value): boolean | undefined {
    return undefined;
  }

  length(): number | undefined {
    return undefined;
  }

  /** Undefined means that the type is not iterable. */
  elements(): Iterable<Value> | undefined {
    return undefined;
  }

  /** Tried for both operands when no built-in rule applies. `side` is where this value stands; `+=` asks for `+`. */
  binary(_operator: string, _other: Value, _side: "left" | "right"): Value | undefined {
    return undefined;
  }

  /** A value that gives text here counts as that string in `+`, `==`, `%s`, dict keys and string parameters. */
  asString(): string | undefined {
    return undefined;
  }

  /** Makes this value immutable, and passes the values that it holds to the `freeze` function. */
  freeze(): void {}
}

export abstract class Callable extends StarlarkObject {
  abstract readonly name: string;

  /** The callee may keep `args` and `kwargs`. Hosts call through `Thread.call`, which applies limits and locates errors. */
  abstract call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value;

  override repr(): string {
    return `<${this.typeName} ${this.name}>`;
  }

  override hashKey(): string | undefined {
    return identityKey(this);
  }
}

const identities = new WeakMap<object, string>();
let identityCount = 0;

/** A `hashKey` for an object that equals only itself. It differs between runs, so never store or print it. */
export function identityKey(object: object): string {
  let key = identities.get(object);
  if (key === undefined) identities.set(object, (key = String(++identityCount)));
  return key;
}

export function typeName(value: Value): string {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "bool";
  if (typeof value !== "object") return "int";
  return value === null ? "NoneType" : value.typeName;
}

export function truth(value: Value): boolean {
  if (typeof value === "boolean") return value;
  return typeof value === "object" ? value !== null && value.truth() : Boolean(value);
}

/** The text of a string, or of a host value that stands for one. */
export function textOf(value: Value): string | undefined {
  if (typeof value === "string") return value;
  return typeof value === "object" && value !== null ? value.asString() : undefined;
}

let toFreeze: StarlarkObject[] | undefined;

/** Makes everything that can be reached from `value` immutable. It uses a work list, so any depth is safe. */
export function freeze(value: Value): void {
  if (typeof value !== "object" || value === null) return;
  if (toFreeze !== undefined) {
    toFreeze.push(value);
    return;
  }
  const pending = (toFreeze = [value]);
  try {
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) next.freeze();
  } finally {
    toFreeze = undefined;
  }
}
