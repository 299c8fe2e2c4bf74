import { realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { Scope } from "./scope.js";

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** With the links resolved in as much of it as exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPathOf(parent), basename(path));
  }
}

/** The files that clients may name: those of the workspace, and of the dependencies of scopes seen so far. */
export class Reach {
  private readonly folders = new Set<string>();

  constructor(readonly root: string) {}

  admit(scope: Scope): void {
    for (const folder of scope.readable)
      if (!this.folders.has(folder)) this.folders.add(folder).add(realPathOf(folder));
  }

  allows(path: string): boolean {
    const real = realPathOf(path);
    if (isInside(this.root, real)) return true;
    for (let folder = real; folder !== dirname(folder); folder = dirname(folder)) {
      if (this.folders.has(folder)) return true;
    }
    return false;
  }
}
