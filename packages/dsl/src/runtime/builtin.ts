import { Callable, freeze, type Kwargs, typeName, type Value } from "../values/value.js";
import { type Keywords, Signature } from "./signature.js";
import type { Thread } from "./thread.js";

/** A callable that the interpreter can give keyword arguments without making a Map. */
export abstract class DirectCallable extends Callable {
  abstract invoke(thread: Thread, args: Value[], keywords: Keywords | undefined): Value;

  call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value {
    return this.invoke(thread, args, kwargs && { names: [...kwargs.keys()], values: [...kwargs.values()] });
  }
}

type BuiltinBody = (values: (Value | undefined)[], thread: Thread) => Value;

class Builtin extends DirectCallable {
  readonly name: string;
  readonly #signature: Signature;
  readonly #body: BuiltinBody;

  constructor(signature: Signature, body: BuiltinBody) {
    super();
    this.name = signature.name;
    this.#signature = signature;
    this.#body = body;
  }

  get typeName(): string {
    return "builtin_function_or_method";
  }

  invoke(thread: Thread, args: Value[], keywords: Keywords | undefined): Value {
    return this.#body(this.#signature.bind(args, keywords), thread);
  }

  override repr(): string {
    return `<built-in function ${this.name}>`;
  }
}

/**
 * A function written in TypeScript. In `parameters`, "name" is required, "name?" is optional, "*" starts the
 * keyword-only ones, "/" ends the positional-only ones, "*args" gives a Tuple and "**kwargs" a Dict. `body` gets
 * one value for each, in order, with undefined for an absent one.
 */
export function builtin(name: string, parameters: readonly string[], body: BuiltinBody): Callable {
  return new Builtin(Signature.parse(name, parameters), body);
}

/** The language's own functions and methods have at most three parameters, and take them without an array. */
export type NativeBody<Self> = (self: Self, a: Value, b: Value, c: Value) => Value;

export class Native<Self> {
  readonly signature: Signature;
  /** An absent optional argument arrives as undefined. */
  readonly body: NativeBody<Self>;

  constructor(name: string, parameters: readonly string[], body: NativeBody<Self>) {
    this.signature = Signature.parse(name, parameters);
    this.body = body;
  }

  apply(self: Self, args: readonly Value[], keywords: Keywords | undefined): Value {
    const bound = this.signature.bind(args, keywords, 3);
    return this.body(self, bound[0]!, bound[1]!, bound[2]!);
  }
}

export type NativeTable<Self> = Record<string, readonly [parameters: readonly string[], body: NativeBody<Self>]>;

export function defineNatives<Self>(table: NativeTable<Self>): ReadonlyMap<string, Native<Self>> {
  return new Map(Object.entries(table).map(([name, entry]) => [name, new Native(name, entry[0], entry[1])]));
}

export class NativeFunction extends DirectCallable {
  readonly name: string;
  readonly native: Native<Thread>;

  constructor(native: Native<Thread>) {
    super();
    this.name = native.signature.name;
    this.native = native;
  }

  get typeName(): string {
    return "builtin_function_or_method";
  }

  invoke(thread: Thread, args: Value[], keywords: Keywords | undefined): Value {
    return this.native.apply(thread, args, keywords);
  }

  override repr(): string {
    return `<built-in function ${this.name}>`;
  }
}

/** Made only when a method is used as a value. A method that is called at once needs none. */
export class BoundMethod extends DirectCallable {
  readonly name: string;
  readonly #native: Native<Value>;
  readonly #self: Value;

  constructor(native: Native<Value>, self: Value) {
    super();
    this.name = native.signature.name;
    this.#native = native;
    this.#self = self;
  }

  get typeName(): string {
    return "builtin_function_or_method";
  }

  invoke(_thread: Thread, args: Value[], keywords: Keywords | undefined): Value {
    return this.#native.apply(this.#self, args, keywords);
  }

  override repr(): string {
    return `<built-in method ${this.name} of ${typeName(this.#self)} value>`;
  }

  override freeze(): void {
    freeze(this.#self);
  }
}
