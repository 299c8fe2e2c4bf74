/**
 * Finds the keys that might have had another value at an earlier commit. A key gives the same from the same reads, so
 * only those above a changed file can. No second graph is loaded.
 *
 * A folder's listing is read by much that cares about one name in it. So such a reader is run once more, on the
 * listing as it was, and the change stops there if the result is the same.
 */
import { resolve } from "node:path";
import { type GraphKey, mentionOf, same } from "@rbs/graph/internal";
import type { WorkspaceHost } from "../host.js";
import { bytesOf, contentOf, listingOf, textOf } from "../keys/files.js";
import type { LiveGraph } from "../live-graph.js";
import type { ChangedFiles, Listing } from "./changed-files.js";
import { repeater, UNKNOWABLE } from "./repeater.js";

type Key = GraphKey<unknown>;

const FILE_KEYS = [textOf, bytesOf, contentOf, mentionOf];

export function affectedKeys(host: WorkspaceHost, files: ChangedFiles): ReadonlySet<Key> {
  const { graph } = host;
  const { engine } = graph;
  const affected = new Set<Key>();
  const affect = (first: Key): void => {
    const stack: Key[] = [];
    const visit = (key: Key): void => {
      if (affected.size !== affected.add(key).size) stack.push(key);
    };
    visit(first);
    for (let key = stack.pop(); key; key = stack.pop()) engine.forEachReader(key, visit);
  };
  for (const key of changedLeaves(graph, files)) affect(key);

  /** Those that read something of which the earlier value is known. */
  const doubted = new Set<Key>();
  for (const key of knownKeys(graph, [listingOf], [...files.folders, ...files.changes.keys()])) {
    const before = listingBefore(graph, files, key);
    if (before === "unknown") affect(key);
    else if (!same(before, engine.lastValue(key))) engine.forEachReader(key, (reader) => doubted.add(reader));
  }

  const earlierPackages = new Map<Key, { value: unknown }>();
  const repeat = repeater(host, (key) => {
    if (key.definition !== listingOf.definition) return earlierPackages.get(key);
    const value = listingBefore(graph, files, key);
    if (value === "unknown") throw UNKNOWABLE;
    return { value };
  });
  // Packages go first: one whose `glob` found other files still has most of its targets as they were.
  const isPackage = ({ definition }: Key): boolean => definition.name === "package";
  for (const key of [...doubted].filter(isPackage)) {
    doubted.delete(key);
    const before = affected.has(key) ? undefined : repeat(key);
    if (!before) {
      affect(key);
    } else if (!same(before.value, engine.lastValue(key))) {
      earlierPackages.set(key, before);
      engine.forEachReader(key, (reader) => (isPackage(reader) ? affect(reader) : doubted.add(reader)));
    }
  }
  for (const key of doubted) {
    const before = affected.has(key) ? undefined : repeat(key);
    if (!before || !same(before.value, engine.lastValue(key))) affect(key);
  }
  return affected;
}

/** The graph names a path of the workspace from the root, but may have been given it in full. */
function knownKeys(
  { engine, root }: LiveGraph,
  families: readonly ((path: string) => Key)[],
  paths: Iterable<string>,
): Key[] {
  return [...paths]
    .flatMap((path) => (`${path}/`.startsWith(`${root}/`) ? [path, path.slice(root.length + 1)] : [path]))
    .flatMap((path) => families.flatMap((family) => engine.known(family(path)) ?? []));
}

function changedLeaves(graph: LiveGraph, files: ChangedFiles): Key[] {
  const { engine, root } = graph;
  const keys = knownKeys(graph, FILE_KEYS, files.touched);
  if (![...files.changes.values()].some(({ isDeep }) => isDeep)) return keys;
  for (const family of [...FILE_KEYS, listingOf]) {
    for (const [path] of engine.entries<string, unknown>(family))
      if (files.isDeepIn(resolve(root, path))) keys.push(engine.known(family(path))!);
  }
  return keys;
}

/** As the key would have given it. */
function listingBefore({ root, storePlace }: LiveGraph, files: ChangedFiles, { argument }: Key): Listing | "unknown" {
  const listing = files.listingBefore(resolve(root, argument as string));
  const isHidden = (name: string): boolean =>
    (argument === "" && name === ".rbs") || (argument === storePlace.folder && name === storePlace.name);
  return listing === "unknown" ? listing : listing?.filter(({ name }) => !isHidden(name));
}
