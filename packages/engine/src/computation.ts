import { Failures, type Key } from "./key.js";
import { Node } from "./node.js";
import type { Scope, Settled } from "./scope.js";

/** Told of each stretch that a key's function runs without waiting, in the time of `performance.now`. */
export type Observer<Context> = (key: Key<unknown, Context>, start: number, end: number) => void;

/** What a computation asks of the engine. */
export interface Updater<Context> {
  node(key: Key<unknown, Context>): Node;
  /** Gives a promise unless all of `nodes` are up to date already. `urgent` work is not put off to be fair to others. */
  bringUpToDate(nodes: readonly Node[], reader: Computation<Context>, urgent: boolean): Promise<void> | undefined;
  readonly observers: ReadonlySet<Observer<Context>>;
}

/** Not an Error: it is thrown often, and a stack trace is dear. */
class Suspension {
  readonly until: Promise<unknown>;

  constructor(until: Promise<unknown>) {
    this.until = until;
  }
}

/** One run of one key's function, or of a caller outside the graph. */
export class Computation<Context> implements Scope<Context> {
  readonly context: Context;
  readonly node: Node | undefined;
  readonly revision: number;
  isVolatile = false;
  private reads: (Node | readonly Node[])[] = [];
  private repeated = false;
  private isTimed = false;
  private readonly updater: Updater<Context>;

  constructor(updater: Updater<Context>, context: Context, node: Node | undefined, revision: number) {
    this.updater = updater;
    this.context = context;
    this.node = node;
    this.revision = revision;
  }

  get key(): Key<unknown, Context> | undefined {
    return this.node;
  }

  need<Value>(key: Key<Value, Context>): Value {
    const node = this.updater.node(key);
    if (this.reads.at(-1) !== node) this.reads.push(node);
    const pending = node.fresh ? undefined : this.updater.bringUpToDate([node], this, true);
    if (pending) this.suspend(pending);
    if (node.failed) throw node.result;
    return node.result as Value;
  }

  needAll<Value>(keys: readonly Key<Value, Context>[]): Value[] {
    return valuesOf(this.needNodes(keys));
  }

  needSettled<Value>(keys: readonly Key<Value, Context>[]): Settled<Value>[] {
    return this.needNodes(keys).map((node) => settledOf(node));
  }

  async get<Value>(key: Key<Value, Context>): Promise<Value> {
    return (await this.all([key]))[0]!;
  }

  async all<Value>(keys: readonly Key<Value, Context>[]): Promise<Value[]> {
    const nodes = this.record(keys);
    await this.updater.bringUpToDate(nodes, this, false);
    return valuesOf(nodes);
  }

  async allSettled<Value>(keys: readonly Key<Value, Context>[]): Promise<Settled<Value>[]> {
    const nodes = this.record(keys);
    await this.updater.bringUpToDate(nodes, this, false);
    return nodes.map((node) => settledOf(node));
  }

  suspend(work: Promise<unknown>): never {
    throw new Suspension(work);
  }

  retrying<Value>(attempt: () => Value | Promise<Value>): Value | Promise<Value> {
    try {
      const result = this.updater.observers.size === 0 ? attempt() : this.timed(attempt);
      return result instanceof Promise ? result.catch((error: unknown) => this.resume(error, attempt)) : result;
    } catch (error) {
      return this.resume(error, attempt);
    }
  }

  volatile(): void {
    this.isVolatile = true;
  }

  /** What was read, in order, without the repeats that running again from the top makes. */
  finalReads(): readonly (Node | readonly Node[])[] {
    if (!this.repeated && this.reads.length < 8) return this.reads;
    const seen = new Set<Node>();
    const isNew = (node: Node): boolean => seen.size !== seen.add(node).size;
    return this.reads
      .map((group) => (group instanceof Node ? [group] : group).filter(isNew))
      .filter((group) => group.length > 0)
      .map((group) => (group.length === 1 ? group[0]! : group));
  }

  private timed<Value>(attempt: () => Value): Value {
    const { node } = this;
    if (!node || this.isTimed) return attempt();
    const start = performance.now();
    this.isTimed = true;
    try {
      return attempt();
    } finally {
      this.isTimed = false;
      const end = performance.now();
      for (const observer of this.updater.observers) observer(node, start, end);
    }
  }

  private resume<Value>(error: unknown, attempt: () => Value | Promise<Value>): Promise<Value> {
    if (!(error instanceof Suspension)) throw error;
    this.repeated = true;
    return error.until.then(() => this.retrying(attempt));
  }

  private needNodes(keys: readonly Key<unknown, Context>[]): readonly Node[] {
    const nodes = this.record(keys);
    const pending = this.updater.bringUpToDate(nodes, this, false);
    if (pending) this.suspend(pending);
    return nodes;
  }

  private record(keys: readonly Key<unknown, Context>[]): readonly Node[] {
    const nodes = keys.map((key) => this.updater.node(key));
    if (nodes.length > 0) this.reads.push(nodes.length === 1 ? nodes[0]! : nodes);
    return nodes;
  }
}

function valuesOf<Value>(nodes: readonly Node[]): Value[] {
  if (nodes.some((node) => node.failed)) {
    throw Failures.combine(nodes.filter((node) => node.failed).map((node) => node.result));
  }
  return nodes.map((node) => node.result as Value);
}

function settledOf<Value>(node: Node): Settled<Value> {
  return node.failed ? { ok: false, error: node.result } : { ok: true, value: node.result as Value };
}
