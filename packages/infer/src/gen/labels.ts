import { below, folderOf, nameOf } from "./paths.js";

/** The shortest spelling of a full label in the package at `folder`, or in the workspace file. */
export function shortLabel(label: string, folder: string | undefined): string {
  const colon = label.indexOf(":");
  if (colon === -1 || !label.includes("//")) return label;
  const [place, name] = [label.slice(0, colon), label.slice(colon + 1)];
  if (folder !== undefined && place === `//${folder}`) return `:${name}`;
  return !place.endsWith("/") && nameOf(place) === name ? place : label;
}

/** Where the borders of packages will be. */
export class Packages {
  readonly folders: ReadonlySet<string>;
  readonly #nearest = new Map<string, string>();

  constructor(folders: Iterable<string>) {
    this.folders = new Set(["", ...folders]);
  }

  /** The nearest package at or above a folder. */
  around(folder: string): string {
    let found = this.#nearest.get(folder);
    if (found === undefined)
      this.#nearest.set(folder, (found = this.folders.has(folder) ? folder : this.around(folderOf(folder))));
    return found;
  }

  fileLabel(path: string, from: string | undefined): string {
    const home = this.around(folderOf(path));
    const name = below(home, path);
    if (home !== from) return `//${home}:${name}`;
    return /^@|:/.test(name) ? `:${name}` : name;
  }
}
