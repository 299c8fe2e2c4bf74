/**
 * Finds the keys that might have had another value at an earlier commit. A key gives the same from the same reads, so
 * only those above a changed file can. No second graph is loaded.
 *
 * A folder's listing is read by much that cares about one name in it. So such a reader is run once more, on the
 * listing as it was, and the change stops there if the result is the same.
 */
import { isAbsolute, resolve } from "node:path";
import type { Settled } from "@rbs/engine";
import { type GraphKey, type GraphScope, type Host, mentionOf, same } from "@rbs/graph";
import type { WorkspaceHost } from "../host.js";
import { bytesOf, contentOf, listingOf, textOf } from "../keys/files.js";
import type { ChangedFiles } from "./changed-files.js";

type Key = GraphKey<unknown>;

/** The kinds of keys that can be run again at once and with no effect. */
const REPEATABLE = new Set(["root files", "package", "target", "package files", "analysis"]);
const FILE_KEYS = [textOf, bytesOf, contentOf, mentionOf];

/** Thrown when running a key again would take more than the graph has. */
const UNKNOWABLE = Symbol("unknowable");

export function affectedKeys(host: WorkspaceHost, files: ChangedFiles): ReadonlySet<Key> {
  const { engine, root } = host.graph;
  const absolute = (path: string): string => resolve(root, path);
  const spellings = (path: string): string[] =>
    path === root ? [path, ""] : path.startsWith(`${root}/`) ? [path, path.slice(root.length + 1)] : [path];
  const affected = new Set<Key>();
  const add = (key: Key | undefined): void => void (key && affected.add(key));

  for (const path of files.touched)
    for (const name of spellings(path)) for (const family of FILE_KEYS) add(engine.known(family(name)));
  if ([...files.changes.values()].some(({ isDeep }) => isDeep)) {
    for (const family of [...FILE_KEYS, listingOf])
      for (const [path] of engine.entries<string, unknown>(family))
        if (files.isDeepIn(isAbsolute(path) ? path : absolute(path))) add(engine.known(family(path)));
  }

  const earlier = new Map<Key, unknown>();
  const listingBefore = (path: string): unknown => {
    const listing = files.listingBefore(absolute(path));
    if (listing === "unknown") throw UNKNOWABLE;
    const { storePlace } = host.graph;
    const isHidden = (name: string): boolean =>
      (path === "" && name === ".rbs") || (path === storePlace.folder && name === storePlace.name);
    return listing?.filter(({ name }) => !isHidden(name));
  };
  const doubted = new Set<Key>();
  for (const key of [...files.folders, ...files.changes.keys()]
    .flatMap(spellings)
    .map((path) => engine.known(listingOf(path)))) {
    if (!key || affected.has(key)) continue;
    const path = key.argument as string;
    if (files.listingBefore(absolute(path)) === "unknown") affected.add(key);
    else if (!same(listingBefore(path), engine.lastValue(key)))
      engine.forEachReader(key, (reader) => doubted.add(reader));
  }

  const spread = (from: readonly Key[]): void => {
    const stack = [...from];
    const visit = (reader: Key): void => void (affected.size !== affected.add(reader).size && stack.push(reader));
    for (let key = stack.pop(); key; key = stack.pop()) engine.forEachReader(affected.add(key) && key, visit);
  };
  spread([...affected]);
  const repeat = repeater(host, (key) =>
    key.definition === listingOf.definition
      ? { value: listingBefore(key.argument as string) }
      : earlier.has(key)
        ? { value: earlier.get(key) }
        : undefined,
  );
  // Packages first: one whose `glob` found other files still has most of its targets as they were.
  for (const key of [...doubted].filter(({ definition }) => definition.name === "package")) {
    const before = affected.has(key) ? undefined : repeat(key);
    doubted.delete(key);
    if (!before) spread([key]);
    else if (!same(before.value, engine.lastValue(key))) {
      earlier.set(key, before.value);
      engine.forEachReader(key, (reader) =>
        reader.definition.name === "package" ? spread([reader]) : doubted.add(reader),
      );
    }
  }
  for (const key of doubted) {
    if (affected.has(key)) continue;
    const before = repeat(key);
    if (!before || !same(before.value, engine.lastValue(key))) spread([key]);
  }
  return affected;
}

/**
 * Runs a key's function outside the graph. Besides what `replaced` gives, it may read only what it read last time, so
 * that a change to any of that still reaches it. The result is undefined if that will not do, or if it fails.
 */
function repeater(host: WorkspaceHost, replaced: (key: Key) => { value: unknown } | undefined) {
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
