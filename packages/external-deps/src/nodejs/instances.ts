/** A lock's packages under the names that the hub gives them. Copies that nothing could tell apart become one. */
import { sha256 } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import semver from "semver";
import type { Lock, LockedPackage } from "./lock.js";

export interface Instance extends Omit<LockedPackage, "dependencies"> {
  /** The package's name for its usual instance. Any other adds `@VERSION`, and `_HASH` if that is not enough. */
  readonly id: string;
  /** The id of each, by the name that it is imported as. */
  readonly dependencies: ReadonlyMap<string, string>;
  /** Whether every way to it passes an optional dependency. */
  readonly optional: boolean;
}

export function newestFirst(a: { version: string }, b: { version: string }): number {
  return semver.valid(a.version) && semver.valid(b.version)
    ? semver.rcompare(a.version, b.version)
    : compareText(b.version, a.version);
}

/** Gives two packages one colour if they have the same files, and their dependencies have the same colours. */
function colours({ packages }: Lock): Map<string, string> {
  const entries = [...packages];
  let current = new Map(
    entries.map(([key, { name, version, integrity, source }]) => [
      key,
      JSON.stringify([name, version, source.kind === "registry" ? "" : (integrity ?? source)]),
    ]),
  );
  for (;;) {
    const before = current;
    const refined = ([key, { dependencies }]: (typeof entries)[number]): [string, string] => {
      const edges = [...dependencies].map(([name, edge]) => `${name} ${before.get(edge.key)}`).sort();
      return [key, sha256([before.get(key), ...edges].join("\n"))];
    };
    current = new Map(entries.map(refined));
    if (new Set(current.values()).size === new Set(before.values()).size) return current;
  }
}

/** The instance of each key of the lock. `labelled` has the key that each of the hub's labels stands for. */
export function instancesOf(lock: Lock, labelled: ReadonlyMap<string, string>): Map<string, Instance> {
  const colourOf = colours(lock);
  const byName = new Map<string, Map<string, LockedPackage>>();
  for (const [key, one] of lock.packages) {
    byName.set(one.name, (byName.get(one.name) ?? new Map<string, LockedPackage>()).set(colourOf.get(key)!, one));
  }
  const ids = new Map<string, string>();
  for (const [name, found] of byName) {
    const forms = [...found].sort(([, a], [, b]) => newestFirst(a, b));
    const usual = labelled.has(name) ? colourOf.get(labelled.get(name)!) : forms[0]![0];
    for (const [colour, { version }] of forms) {
      const isAlone = forms.filter(([other, one]) => other !== usual && one.version === version).length === 1;
      const variant = version.replace(/[^\w.-]/g, "-") + (isAlone ? "" : `_${colour.slice(0, 8)}`);
      ids.set(colour, colour === usual ? name : `${name}@${variant}`);
    }
  }
  const idOf = (key: string): string => ids.get(colourOf.get(key)!)!;

  const required = new Set<string>();
  const pending = [...lock.projects.values()].flatMap(({ dependencies }) => [...dependencies.values()]);
  for (const { key, optional } of pending) {
    if (optional || required.has(idOf(key))) continue;
    required.add(idOf(key));
    pending.push(...lock.packages.get(key)!.dependencies.values());
  }
  return new Map(
    [...lock.packages].map(([key, one]) => {
      const dependencies = new Map([...one.dependencies].map(([name, edge]) => [name, idOf(edge.key)]));
      return [key, { ...one, id: idOf(key), dependencies, optional: !required.has(idOf(key)) }];
    }),
  );
}
