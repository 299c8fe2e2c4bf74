/** Reads the files of an installed package, and makes other trees of them. */
import { constants, copyFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Digest } from "@rbs/base";
import type { Store } from "@rbs/store";
import { filesBelow } from "@rbs/store/internal";

export interface InstalledTree {
  readonly tree: Digest;
  readonly importRoot: string;
}

/** The path of every file, sorted. */
export function filesIn(tree: Digest, store: Store): string[] {
  return filesBelow(store.trees.path(tree)).sort();
}

/** The paths from the import root of the files below it. */
export function modulesIn({ tree, importRoot }: InstalledTree, store: Store): string[] {
  return filesIn(tree, store)
    .filter((path) => path.startsWith(`${importRoot}/`))
    .map((path) => path.slice(importRoot.length + 1));
}

/** A path as annotations write it: it starts with `site-packages/`, `bin/` or `data/`. */
export function shownPath(path: string, importRoot: string): string {
  if (path.startsWith(`${importRoot}/`)) return `site-packages${path.slice(importRoot.length)}`;
  return path.startsWith("bin/") ? path : `data/${path}`;
}

/** Copies each file of a tree to where `placeOf` says in `directory`, if anywhere. */
export function copyFiles(
  { tree, store }: { readonly tree: Digest; readonly store: Store },
  directory: string,
  placeOf: (path: string) => string | undefined,
): void {
  for (const path of filesIn(tree, store)) {
    const place = placeOf(path);
    if (place === undefined) continue;
    mkdirSync(dirname(join(directory, place)), { recursive: true });
    copyFileSync(join(store.trees.path(tree), path), join(directory, place), constants.COPYFILE_FICLONE);
  }
}
