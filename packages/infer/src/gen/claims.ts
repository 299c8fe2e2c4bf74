import { append } from "@rbs/base/internal";
import { fullLabel } from "../build-file/labels.js";
import type { UsersPart } from "./build-file.js";
import { matchesGlob } from "./hand-written.js";
import { below, folderOf, join, sliceBelow, upwardsFrom } from "./paths.js";

export interface Claimant {
  /** Undefined if its name is computed. */
  readonly label: string | undefined;
  readonly rule: string;
}

/** What the hand-written targets have taken. */
export interface Claims {
  readonly owners: ReadonlyMap<string, readonly Claimant[]>;
  /** Folders that cannot become packages, each with the package that reaches into it and a file there. */
  readonly reached: ReadonlyMap<string, { readonly from: string; readonly path: string }>;
  /** The full labels that the user has written. */
  readonly mentioned: ReadonlySet<string>;
}

/** `packages` are the folders that have a BUILD file now, at which globs stop. */
export function claimsOf(
  users: ReadonlyMap<string, UsersPart>,
  packages: ReadonlySet<string>,
  files: readonly string[],
): Claims {
  const owners = new Map<string, Claimant[]>();
  const reached = new Map<string, { from: string; path: string }>();
  const mentioned = new Set<string>();
  const known = new Set(files);
  const packageOf = (path: string) => upwardsFrom(folderOf(path)).find((folder) => packages.has(folder));
  const fileAt = (label: string): string => join(...(label.slice(2).split(/:(.*)/s, 2) as [string, string]));
  for (const [from, { targets, mentions }] of users) {
    const reach = (path: string): void => {
      if (packageOf(path) !== from) return;
      for (let folder = folderOf(path); folder !== from; folder = folderOf(folder)) reached.set(folder, { from, path });
    };
    for (const text of mentions) {
      const label = fullLabel(text, from);
      mentioned.add(label);
      if (label.startsWith(`//${from}:`) && known.has(fileAt(label))) reach(fileAt(label));
    }
    let own: string[] | undefined;
    for (const { name, rule, sources } of targets) {
      const paths = sources.flatMap((source) => {
        if (typeof source === "string") return source.startsWith("@") ? [] : fileAt(fullLabel(source, from));
        own ??= sliceBelow(files, from).filter((path) => packageOf(path) === from);
        return own.filter((path) => matchesGlob(source, below(from, path)));
      });
      for (const path of new Set(paths)) {
        append(owners, path, { label: name === undefined ? undefined : `//${from}:${name}`, rule });
        if (known.has(path)) reach(path);
      }
    }
  }
  return { owners, reached, mentioned };
}

/** Those of a file's hand-written owners that an importer would mean: a library before a program or a test. */
export function providersAmong(claimants: readonly Claimant[]): string[] {
  const libraries = claimants.filter(({ rule }) => !/_(?:test|binary)$/.test(rule));
  const programs = claimants.filter(({ rule }) => !rule.endsWith("_test"));
  return (libraries.length > 0 ? libraries : programs.slice(0, 1)).flatMap(({ label }) => label ?? []);
}
