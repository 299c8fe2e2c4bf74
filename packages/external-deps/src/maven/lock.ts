import { type Digest, isDigest, RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import type { Json } from "@rbs/store";
import { type Coordinates, formatCoordinates, keyOf, parseCoordinates } from "./coordinates.js";

export const SECTION = "maven";

export interface LockedArtifact {
  readonly coordinates: Coordinates;
  /** Absent for a POM, which only gathers others. */
  readonly sha256: Digest | undefined;
  /** Keys of what it needs in order to compile against it, and of what it needs only when it runs. */
  readonly compile: readonly string[];
  readonly runtime: readonly string[];
}

export interface LockedRoot {
  /** From `describeRoot`. */
  readonly declared: string;
  /** What it resolved to, which differs from what was declared if that has moved. Absent for a BOM. */
  readonly key: string | undefined;
  /** What its edges lead to, but exclusions keep from it. */
  readonly without: readonly string[];
}

/** A hub's graph. */
export interface Lock {
  readonly roots: readonly LockedRoot[];
  /** By key. */
  readonly artifacts: ReadonlyMap<string, LockedArtifact>;
}

/** An artifact and all that it needs, in the order of a class path. */
export function closureOf(
  { artifacts }: Pick<Lock, "artifacts">,
  top: string,
  { without = [], compileOnly = false }: { without?: readonly string[]; compileOnly?: boolean } = {},
): string[] {
  const found = new Set<string>();
  const visit = (key: string): void => {
    const artifact = artifacts.get(key);
    if (!artifact || found.has(key) || without.includes(key)) return;
    found.add(key);
    for (const next of [...artifact.compile, ...(compileOnly ? [] : artifact.runtime)]) visit(next);
  };
  visit(top);
  return [...found];
}

export function lockAsJson({ roots, artifacts }: Lock): Json {
  const sparse = (fields: Record<string, string | readonly string[] | undefined>): Json =>
    Object.fromEntries(Object.entries(fields).flatMap(([name, value]) => (value?.length ? [[name, value]] : [])));
  return {
    declared: roots.map(({ declared, key, without }) => sparse({ as: declared, key, without })),
    packages: [...artifacts.keys()].sort().map((key) => {
      const { coordinates, ...rest } = artifacts.get(key)!;
      return sparse({ artifact: formatCoordinates(coordinates), ...rest });
    }),
  };
}

export function readLock(value: Json, hub: string): Lock {
  const bad = (): RbsError =>
    new RbsError("BAD_LOCK_FILE", `the pin \`${hub}\` in the section \`${SECTION}\` of \`rbs.lock\` is damaged`, {
      hint: "delete that entry, and run `rbs sync`",
    });
  const list = (items: unknown = []): unknown[] => {
    if (Array.isArray(items)) return items;
    throw bad();
  };
  const text = (item: unknown): string => {
    if (typeof item === "string") return item;
    throw bad();
  };
  const { declared, packages } = fieldsOf(value);
  const artifacts = new Map<string, LockedArtifact>();
  for (const { artifact, sha256, compile, runtime } of list(packages).map(fieldsOf)) {
    const coordinates = parseCoordinates(text(artifact));
    const digest = typeof sha256 === "string" && isDigest(sha256) ? sha256 : undefined;
    // Merging two branches can leave both sides' lines.
    if (!coordinates || artifacts.has(keyOf(coordinates)) || (!digest && coordinates.extension !== "pom")) throw bad();
    const needs = { compile: list(compile).map(text), runtime: list(runtime).map(text) };
    artifacts.set(keyOf(coordinates), { coordinates, sha256: digest, ...needs });
  }
  const roots = list(declared)
    .map(fieldsOf)
    .map(({ as, key, without }) => ({
      declared: text(as),
      key: key === undefined ? undefined : text(key),
      without: list(without).map(text),
    }));
  const named = [...artifacts.values()].flatMap(({ compile, runtime }) => [...compile, ...runtime]);
  if ([...named, ...roots.flatMap(({ key }) => key ?? [])].some((key) => !artifacts.has(key))) throw bad();
  return { roots, artifacts };
}
