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

/** For the few that take any keyword, and would otherwise be given a dict only to copy it. */
export type VariadicBody<Self> = (self: Self, args: readonly Value[], keywords: Keywords) => Value;

export type NativeDefinition<Self> =
  readonly [parameters: readonly string[], body: NativeBody<Self>] | VariadicBody<Self>;

const NO_KEYWORDS: Keywords = { names: [], values: [] };

export class Native<Self> {
  readonly name: string;
  /** From `fewest` to `most` positional arguments can go straight to `body`. An absent one is undefined there. */
  readonly fewest: number = 1;
  readonly most: number = 0;
  readonly body: NativeBody<Self> | undefined;
  private readonly signature: Signature | undefined;
  private readonly variadic: VariadicBody<Self> | undefined;

  constructor(name: string, definition: NativeDefinition<Self>) {
    this.name = name;
    if (typeof definition === "function") this.variadic = definition;
    else {
      this.signature = Signature.parse(name, definition[0]);
      this.body = definition[1];
      this.fewest = this.signature.fewestPlain;
      this.most = this.signature.positional;
    }
  }

  apply(self: Self, args: readonly Value[], keywords: Keywords | undefined): Value {
    if (this.variadic !== undefined) return this.variadic(self, args, keywords ?? NO_KEYWORDS);
    const bound = this.signature!.bind(args, keywords, 3);
    return this.body!(self, bound[0]!, bound[1]!, bound[2]!);
  }
}

export function defineNatives<Self>(table: Record<string, NativeDefinition<Self>>): ReadonlyMap<string, Native<Self>> {
  return new Map(Object.keys(table).map((name) => [name, new Native(name, table[name]!)]));
}

export class NativeFunction extends DirectCallable {
  readonly name: string;
  readonly native: Native<Thread>;

  constructor(native: Native<Thread>) {
    super();
    this.name = native.name;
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
    this.name = native.name;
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
