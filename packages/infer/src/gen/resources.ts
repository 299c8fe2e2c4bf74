import { append } from "@rbs/base/internal";
import { compareWritten } from "../build-file/labels.js";
import { type Packages, shortLabel } from "./labels.js";
import type { Names } from "./names.js";
import { below, folderOf, isWithin, sliceBelow } from "./paths.js";
import type { Wanted } from "./print.js";

/**
 * Filegroups of the files that are not code. Each package has one of its own files, and each folder that is asked for
 * one that gathers those below it. They hold nothing else, so whatever depends on them makes no cycle.
 */
export class Resources {
  readonly targets = new Map<string, Wanted[]>();
  readonly #files: readonly string[];
  readonly #packages: Packages;
  readonly #names: Names;
  readonly #isFrozen: (folder: string) => boolean;
  readonly #own = new Map<string, string>();
  readonly #gathered = new Map<string, string | undefined>();

  /** `files` is sorted. A frozen package is one whose BUILD file is left alone. */
  constructor(files: readonly string[], packages: Packages, names: Names, isFrozen: (folder: string) => boolean) {
    this.#files = files;
    this.#packages = packages;
    this.#names = names;
    this.#isFrozen = isFrozen;
  }

  /** The full label for all below a folder, if there is anything. */
  labelOf(folder: string): string | undefined {
    if (!this.#gathered.has(folder)) this.#gathered.set(folder, this.#gather(folder));
    return this.#gathered.get(folder);
  }

  #gather(folder: string): string | undefined {
    const packages = this.#packages;
    const home = packages.around(folder);
    const byPackage = new Map<string, string[]>();
    for (const path of sliceBelow(this.#files, folder)) append(byPackage, packages.around(folderOf(path)), path);
    const groups: string[] = [];
    const loose: string[] = [];
    for (const [owner, paths] of byPackage) {
      const labelsFrom = (from: string): string[] => paths.map((path) => packages.fileLabel(path, from));
      if (!isWithin(folder, owner) || this.#isFrozen(owner)) {
        for (const label of labelsFrom(home)) loose.push(label);
        continue;
      }
      if (!this.#own.has(owner)) this.#own.set(owner, this.#declare(owner, "resources", labelsFrom(owner)));
      groups.push(this.#own.get(owner)!);
    }
    if (loose.length === 0 && groups.length <= 1) return groups[0];
    const wish = `${below(home, folder) || "all"}_resources`;
    return this.#declare(home, wish, [...loose, ...groups.map((label) => shortLabel(label, home))]);
  }

  #declare(folder: string, wish: string, labels: string[]): string {
    const name = this.#names.give(folder, wish, "filegroup");
    const attributes = { srcs: labels.sort(compareWritten) };
    append(this.targets, folder, { rule: "filegroup", name, load: undefined, attributes });
    return `//${folder}:${name}`;
  }
}
