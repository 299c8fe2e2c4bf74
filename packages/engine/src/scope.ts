import type { Key } from "./key.js";

export type Settled<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly error: unknown };

/**
 * How a computation reads other keys. Every read is recorded.
 *
 * The `need` methods serve synchronous code. When a value is not ready they abandon the computation by throwing, and
 * it runs again from the top once the value is there. Such code must have no effects until its last `need`, and must
 * rethrow errors that it does not know.
 */
export interface Scope<Context> {
  /** What the outermost caller passed. It is not recorded, so it must not decide a result. */
  readonly context: Context;
  /** What is being computed. Undefined for a caller outside the graph. */
  readonly key: Key<unknown, Context> | undefined;

  need<Value>(key: Key<Value, Context>): Value;
  /** Computes the keys side by side. If any fail, throws once all have settled. */
  needAll<Value>(keys: readonly Key<Value, Context>[]): Value[];
  needSettled<Value>(keys: readonly Key<Value, Context>[]): Settled<Value>[];

  get<Value>(key: Key<Value, Context>): Promise<Value>;
  all<Value>(keys: readonly Key<Value, Context>[]): Promise<Value[]>;
  allSettled<Value>(keys: readonly Key<Value, Context>[]): Promise<Settled<Value>[]>;

  /** Abandons the computation until `work` is done. If `work` rejects, so does the computation. */
  suspend(work: Promise<unknown>): never;
  /** Makes `attempt`, and not the whole computation, the part that runs again after being abandoned. */
  retrying<Value>(attempt: () => Value | Promise<Value>): Value | Promise<Value>;
  /** Keeps this result only until `Engine.expire`, like a failure. */
  volatile(): void;
}
