import { Failures } from "@rbs/engine";
import type { GraphKey, GraphScope } from "../host.js";

/** Reads the graph in small steps, so that waiting for one value never starts a whole query again. */
export class Reader {
  readonly scope: GraphScope;
  /** What failed while it kept going. */
  readonly errors = new Set<unknown>();
  private readonly keepGoing: boolean;

  constructor(scope: GraphScope, keepGoing: boolean) {
    this.scope = scope;
    this.keepGoing = keepGoing;
  }

  /** Computes keys side by side, and lets other commands run meanwhile. A failure shows only when its key is read. */
  async prepare<Item, Value>(items: Iterable<Item>, keyOf: (item: Item) => GraphKey<Value>): Promise<Value[]> {
    const results = await this.scope.allSettled([...new Set(items)].map((item) => keyOf(item)));
    return results.filter((result) => result.ok).map(({ value }) => value);
  }

  /** `read` is synchronous, and may `need` keys. Where it fails and the reader keeps going, the result is undefined. */
  async each<Item, Result>(items: readonly Item[], read: (item: Item) => Result): Promise<(Result | undefined)[]> {
    const results: (Result | undefined)[] = items.map(() => undefined);
    const failures: [index: number, error: unknown][] = [];
    const pending: Promise<unknown>[] = [];
    const settle = async (index: number, promise: Promise<Result>): Promise<void> => {
      try {
        results[index] = await promise;
      } catch (error) {
        failures.push([index, error]);
      }
    };
    items.forEach((item, index) => {
      try {
        const result = this.scope.retrying(() => read(item));
        if (result instanceof Promise) pending.push(settle(index, result));
        else results[index] = result;
      } catch (error) {
        failures.push([index, error]);
      }
    });
    if (pending.length > 0) await Promise.all(pending);
    const errors = failures.sort(([a], [b]) => a - b).flatMap(([, error]) => Failures.flatten(error));
    if (errors.length > 0 && !this.keepGoing) throw Failures.combine(errors);
    for (const error of errors) this.errors.add(error);
    return results;
  }

  /** The lists that `read` gives, joined. */
  async gather<Item, Result>(items: readonly Item[], read: (item: Item) => readonly Result[]): Promise<Result[]> {
    return (await this.each(items, read)).flatMap((results) => results ?? []);
  }
}
