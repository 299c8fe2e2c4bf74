import type { Scope } from "./scope.js";

export interface Definition<Argument, Value, Context> {
  readonly name: string;
  /** Must read all that can change through `scope`, or be invalidated by hand when it does. */
  compute(scope: Scope<Context>, argument: Argument): Value | Promise<Value>;
  /** Arguments with the same id share one result. Default: the argument itself, compared as a Map key. */
  id?(argument: Argument): unknown;
  /** A result equal to the last one stops a change from spreading, and the last one is kept. Default: `===`. */
  equals?(a: NoInfer<Value>, b: NoInfer<Value>): boolean;
}

/** Names one memoised result. */
export interface Key<Value, Context> {
  readonly definition: Definition<unknown, Value, Context>;
  readonly argument: unknown;
}

/** A kind of computation. Calling it computes nothing: it gives the key for one argument. */
export interface Family<Argument, Value, Context> {
  (argument: Argument): Key<Value, Context>;
  readonly definition: Definition<Argument, Value, Context>;
}

export function defineKey<Argument, Value, Context>(
  definition: Definition<Argument, Value, Context>,
): Family<Argument, Value, Context> {
  return Object.assign((argument: Argument): Key<Value, Context> => ({ definition, argument }), { definition });
}

/** Thrown to a computation that waits for itself. */
export class CycleError extends Error {
  /** Each key reads the next, and the last reads the first. */
  readonly keys: readonly Key<unknown, never>[];

  constructor(keys: readonly Key<unknown, never>[]) {
    super(`cycle: ${keys.map((key) => key.definition.name).join(" -> ")}`);
    this.keys = keys;
  }

  /** The arguments of the cycle's keys that belong to `family`, in order. */
  argumentsOf<Argument>(family: { readonly definition: Definition<Argument, unknown, never> }): Argument[] {
    return this.keys.filter((key) => key.definition === family.definition).map((key) => key.argument as Argument);
  }
}

/** Several keys that were asked for together failed, for different reasons. */
export class Failures extends Error {
  readonly errors: readonly unknown[];

  constructor(errors: readonly unknown[]) {
    super(`${errors.length} computations failed`);
    this.errors = errors;
  }

  /** The distinct errors that `error` stands for. */
  static flatten(error: unknown): readonly unknown[] {
    return error instanceof Failures ? error.errors : [error];
  }

  static combine(errors: readonly unknown[]): unknown {
    const distinct = [...new Set(errors.flatMap((error) => Failures.flatten(error)))];
    return distinct.length === 1 ? distinct[0] : new Failures(distinct);
  }
}
