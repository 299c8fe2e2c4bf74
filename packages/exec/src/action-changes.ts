import { crc32 } from "node:zlib";
import type { Action } from "@rbs/base";
import { type ActionDescription, describeAction } from "./action-key.js";

/**
 * An action's description with a checksum in place of each value, by part and name. It is small, and too short to give
 * away a secret. A part that is one value has the name "".
 */
export type Fingerprint = Readonly<Record<keyof ActionDescription | "layout", Marks>>;
export type Marks = readonly (readonly [name: string, mark: string])[];

export interface Difference {
  readonly name: string;
  readonly change: "changed" | "added" | "removed";
  readonly before: string | undefined;
  readonly after: string | undefined;
}

export function markOf(text: string | Uint8Array): string {
  return crc32(text).toString(36);
}

/**
 * It is made from what the key is made from, so two keys differ only if their fingerprints do. `nameOf` says what to
 * call the input at an index. An input's mark starts with the initial of its kind: file, executable, tree, symlink or
 * directory.
 */
export function fingerprintOf(action: Action, nameOf: (index: number) => string): Fingerprint {
  const described = describeAction(action);
  const whole = (value: unknown): Marks => [["", markOf(JSON.stringify(value))]];
  const inputs = described.inputs.map(([, content], index): [string, string] => [
    nameOf(index),
    content[0] + markOf(content.slice(content.indexOf(" ") + 1)),
  ]);
  return {
    inputs,
    layout: whole(described.inputs.map(([path]) => path)),
    env: described.env.map(([name, value]) => [name, markOf(value)]),
    pathEnv: described.pathEnv.map(([name, paths]) => [name, markOf(paths.join("\0"))]),
    tools: described.tools.map((tool) => [tool, ""]),
    argv: whole(described.argv),
    cwd: whole(described.cwd),
    outputs: whole(described.outputs),
    platform: whole(described.platform),
    network: whole(described.network),
    timeoutSeconds: whole(described.timeoutSeconds),
  };
}

/** What changed, then what was added, then what was removed. */
export function differences(before: Marks, after: Marks): Difference[] {
  const [old, now] = [new Map(before), new Map(after)];
  const found: Record<Difference["change"], Difference[]> = { changed: [], added: [], removed: [] };
  for (const name of new Set([...now.keys(), ...old.keys()])) {
    if (old.get(name) === now.get(name)) continue;
    const change = !old.has(name) ? "added" : now.has(name) ? "changed" : "removed";
    found[change].push({ name, change, before: old.get(name), after: now.get(name) });
  }
  return Object.values(found).flat();
}
