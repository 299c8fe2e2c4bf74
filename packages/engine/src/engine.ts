import { Computation, type Observer, type Updater } from "./computation.js";
import { breakCycles } from "./cycles.js";
import type { Definition, Family, Key } from "./key.js";
import { Node, type Wait } from "./node.js";
import { Scheduler } from "./scheduler.js";
import type { Scope } from "./scope.js";

/** How deep computations nest on the JavaScript stack before the next one starts on a fresh stack. */
const DEEPEST = 64;
/** Room above that for a single `need`, whose caller would otherwise have to run again. */
const DEEPEST_URGENT = 96;

/**
 * Memoises keys and keeps them up to date.
 *
 * Invalidating a key only marks it and all that read it. The next caller checks a marked key's reads in the order in
 * which they were made, and computes it again only if one has a new value. Invalidation may come at any time: work
 * under way finishes for those who asked before, and is checked again for those who ask after.
 */
export class Engine<Context> {
  /** Grows with each invalidation. */
  revision = 0;
  /** Grows whenever any key reads other keys than it did before. */
  shape = 0;
  private depth = 0;
  private walks = 0;
  private readonly tables = new Map<unknown, Map<unknown, Node>>();
  private readonly volatile = new Set<Node>();
  private readonly joined = new Set<Node>();
  private readonly scheduler = new Scheduler(() => {
    breakCycles(this.joined);
    this.joined.clear();
  });
  private readonly observers = new Set<Observer<Context>>();
  private readonly updater: Updater<Context> = {
    observers: this.observers,
    node: (key) => this.node(key),
    bringUpToDate: (nodes, reader, urgent) => this.bringUpToDate(nodes, reader, urgent),
  };

  /** Runs a function that reads keys and is not memoised itself. */
  async run<Value>(context: Context, read: (scope: Scope<Context>) => Value | Promise<Value>): Promise<Value> {
    const computation = new Computation(this.updater, context, undefined, this.revision);
    return computation.retrying(() => read(computation));
  }

  get<Value>(key: Key<Value, Context>, context: Context): Promise<Value> {
    return this.run(context, (scope) => scope.get(key));
  }

  /** Says that something which these keys read outside the graph may have changed. */
  invalidate(keys: Iterable<Key<unknown, Context>>): void {
    const nodes: Node[] = [];
    for (const key of keys) {
      const node = this.find(key);
      if (node) nodes.push(node);
    }
    this.invalidateNodes(nodes);
  }

  /** Invalidates failures and volatile results, so that they are tried again. */
  expire(): void {
    const nodes = [...this.volatile];
    this.volatile.clear();
    this.invalidateNodes(nodes);
  }

  /** Whether `expire` has anything to invalidate. */
  get hasVolatile(): boolean {
    return this.volatile.size > 0;
  }

  /** Whether the key has been computed, and nothing that it depends on has been invalidated since. */
  isFresh(key: Key<unknown, Context>): boolean {
    return this.find(key)?.fresh ?? false;
  }

  /** What the key last gave or threw, fresh or not. */
  lastValue(key: Key<unknown, Context>): unknown {
    return this.find(key)?.result;
  }

  /** What the key last gave, fresh or not. Undefined if it failed. */
  valueFor<Value>(key: Key<Value, Context>): Value | undefined {
    const node = this.find(key);
    return node?.failed ? undefined : (node?.result as Value | undefined);
  }

  /** The engine's own form of a key, if it has been asked for. */
  known(key: Key<unknown, Context>): Key<unknown, Context> | undefined {
    return this.find(key);
  }

  /** Visits what the key last read. Keys that come from the engine, as these and `Scope.key` do, are `===` if equal. */
  forEachRead(key: Key<unknown, Context>, visit: (read: Key<unknown, Context>) => void): void {
    this.find(key)?.forEachRead(visit);
  }

  /** Visits the keys that read this one when they were last computed. */
  forEachReader(key: Key<unknown, Context>, visit: (reader: Key<unknown, Context>) => void): void {
    this.find(key)?.forEachReader(visit);
  }

  /** Gives the function that stops it. */
  observe(observer: Observer<Context>): () => void {
    this.observers.add(observer);
    return () => void this.observers.delete(observer);
  }

  /** The last value of each of a family's keys, fresh or not. */
  *entries<Argument, Value>(family: Family<Argument, Value, Context>): Generator<[Argument, Value]> {
    for (const node of this.tables.get(family.definition)?.values() ?? []) {
      if (node.verifiedAt >= 0 && !node.failed) yield [node.argument as Argument, node.result as Value];
    }
  }

  /** Visits `root` and each key that it depends on, once. */
  walk(root: Key<unknown, Context>, visit: (key: Key<unknown, Context>, isVolatile: boolean) => void): void {
    const mark = ++this.walks;
    const stack: Node[] = [];
    const push = (node: Node | undefined): void => {
      if (!node || node.mark === mark) return;
      node.mark = mark;
      stack.push(node);
    };
    push(this.find(root));
    for (let node = stack.pop(); node; node = stack.pop()) {
      visit(node, this.volatile.has(node));
      node.forEachRead(push);
    }
  }

  private find(key: Key<unknown, Context>): Node | undefined {
    if (key instanceof Node) return key;
    const { definition, argument } = key;
    return this.tables.get(definition)?.get(definition.id ? definition.id(argument) : argument);
  }

  private node({ definition, argument }: Key<unknown, Context>): Node {
    let table = this.tables.get(definition);
    if (!table) this.tables.set(definition, (table = new Map()));
    const id = definition.id ? definition.id(argument) : argument;
    let node = table.get(id);
    if (!node) table.set(id, (node = new Node(definition as Definition<unknown, unknown, unknown>, argument)));
    return node;
  }

  private invalidateNodes(nodes: Node[]): void {
    if (nodes.length === 0) return;
    this.revision++;
    for (const node of nodes) {
      node.invalidatedAt = this.revision;
      node.fresh = false;
    }
    const mark = (reader: Node): void => {
      if (!reader.fresh) return;
      reader.fresh = false;
      nodes.push(reader);
    };
    for (let node = nodes.pop(); node; node = nodes.pop()) node.forEachReader(mark);
  }

  private bringUpToDate(nodes: readonly Node[], reader: Computation<Context>, urgent: boolean) {
    let pending: Node[] | undefined;
    for (const node of nodes) {
      if (isGoodFor(node, reader)) continue;
      if (node.update) {
        // Only joining work that is under way can close a circle.
        this.joined.add(node);
        this.scheduler.wake();
      } else {
        this.start(node, reader.context, urgent);
      }
      if (node.update) (pending ??= []).push(node);
    }
    return pending && this.waitFor(pending, reader);
  }

  private async waitFor(nodes: readonly Node[], reader: Computation<Context>): Promise<void> {
    const waits = reader.node?.update?.waits;
    const unsettled = nodes.filter((node) => node.update);
    if (unsettled.length > 0) {
      await new Promise<void>((resolve, reject) => {
        const wait: Wait = {
          nodes: unsettled,
          remaining: unsettled.length,
          resolve: () => {
            waits?.delete(wait);
            resolve();
          },
          reject: (error) => {
            wait.remaining = 0;
            waits?.delete(wait);
            reject(error);
          },
        };
        waits?.add(wait);
        for (const node of unsettled) node.update!.waiters.push(wait);
      });
    }
    // An update that began before this reader's revision may have missed a change that the reader must see.
    await this.bringUpToDate(nodes, reader, false);
  }

  private start(node: Node, context: Context, urgent: boolean): void {
    node.update = { waiters: [], waits: new Set() };
    const later = urgent ? this.depth >= DEEPEST_URGENT : this.depth >= DEEPEST || this.scheduler.shouldYield();
    if (later) this.scheduler.defer(() => this.refresh(node, context));
    else this.refresh(node, context);
  }

  private refresh(node: Node, context: Context): void {
    const computation = new Computation(this.updater, context, node, this.revision);
    this.depth++;
    if (node.invalidatedAt > node.verifiedAt) this.compute(node, computation);
    else this.verify(node, computation, 0);
    this.depth--;
  }

  /** Checks the old reads from group `start` on. A later one is not touched while an earlier one may have changed. */
  private verify(node: Node, computation: Computation<Context>, start: number): void {
    for (let index = start; index < node.reads.length; index++) {
      const group = node.reads[index]!;
      const reads = group instanceof Node ? [group] : group;
      const pending = this.bringUpToDate(reads, computation, false);
      if (pending) {
        pending.then(
          () => this.verify(node, computation, index),
          () => this.compute(node, computation),
        );
        return;
      }
      if (reads.some((read) => read.changedAt > node.verifiedAt)) return this.compute(node, computation);
    }
    this.finish(node, computation);
  }

  private compute(node: Node, computation: Computation<Context>): void {
    let result: unknown;
    try {
      result = computation.retrying(() => node.definition.compute(computation, node.argument));
    } catch (error) {
      return this.store(node, computation, error, true);
    }
    if (!(result instanceof Promise)) return this.store(node, computation, result, false);
    result.then(
      (value: unknown) => this.store(node, computation, value, false),
      (error: unknown) => this.store(node, computation, error, true),
    );
  }

  private store(node: Node, computation: Computation<Context>, result: unknown, failed: boolean): void {
    const comparable = !failed && !node.failed && node.verifiedAt >= 0;
    if (!comparable || !(node.result === result || node.definition.equals?.(node.result, result))) {
      node.result = result;
      node.failed = failed;
      node.changedAt = computation.revision;
    }
    if (failed || computation.isVolatile) this.volatile.add(node);
    else this.volatile.delete(node);
    if (node.replaceReads(computation.finalReads())) this.shape++;
    this.finish(node, computation);
  }

  private finish(node: Node, { revision }: Computation<Context>): void {
    node.verifiedAt = revision;
    node.fresh = node.invalidatedAt <= revision;
    if (this.revision !== revision) {
      node.forEachRead((read) => {
        if (!read.fresh || read.changedAt > revision) node.fresh = false;
      });
    }
    const { waiters } = node.update!;
    node.update = undefined;
    for (const wait of waiters) if (--wait.remaining === 0) wait.resolve();
  }
}

/** A reader may use any result that was right at or after the revision at which it began. */
function isGoodFor(node: Node, reader: { readonly revision: number }): boolean {
  return node.fresh || node.verifiedAt >= reader.revision;
}
