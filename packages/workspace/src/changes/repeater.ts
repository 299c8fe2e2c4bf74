import type { Settled } from "@rbs/engine";
import type { GraphKey, GraphScope, Host } from "@rbs/graph/internal";
import type { WorkspaceHost } from "../host.js";

type Key = GraphKey<unknown>;

/** The kinds of keys that can be run again at once and with no effect. */
const REPEATABLE = new Set(["root files", "package", "target", "package files", "analysis"]);

/** Thrown when running a key again would take more than is known. */
export const UNKNOWABLE = Symbol("unknowable");

/**
 * Runs a key's function outside the graph. Besides what `replaced` gives, it may read only what it read last time, so
 * that a change to any of that still reaches it. The result is undefined if that will not do, or if it fails.
 */
export function repeater(host: WorkspaceHost, replaced: (key: Key) => { value: unknown } | undefined) {
  const { engine } = host.graph;
  const silent = (): void => {};
  const context = Object.assign(Object.create(host) as Host, { print: silent, warn: silent, packageLoaded: silent });
  const refuse = (): never => {
    throw UNKNOWABLE;
  };
  const hasValue = (key: Key): boolean => engine.isFresh(key) && engine.valueFor(key) === engine.lastValue(key);
  return (subject: Key): { value: unknown } | undefined => {
    if (!REPEATABLE.has(subject.definition.name) || !hasValue(subject)) return undefined;
    const allowed = new Set<Key>();
    engine.forEachRead(subject, (read) => allowed.add(read));
    const need = <Value>(wanted: GraphKey<Value>): Value => {
      const key = engine.known(wanted) ?? wanted;
      const found = replaced(key) ?? (allowed.has(key) && hasValue(key) ? { value: engine.lastValue(key) } : refuse());
      return found.value as Value;
    };
    const scope: GraphScope = {
      context,
      key: subject,
      need,
      needAll: (keys) => keys.map(need),
      needSettled: <Value>(keys: readonly GraphKey<Value>[]) =>
        keys.map((key): Settled<Value> => ({ ok: true, value: need(key) })),
      get: refuse,
      all: refuse,
      allSettled: refuse,
      suspend: (work) => (work.catch(silent), refuse()),
      retrying: (attempt) => attempt(),
      volatile: silent,
    };
    try {
      const value = subject.definition.compute(scope, subject.argument);
      return value instanceof Promise ? void value.catch(silent) : { value };
    } catch {
      return undefined;
    }
  };
}
