import { type Content, type Entry, RbsError, type TreeContent } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import type { Host } from "../host.js";
import { isWithin, joinPath } from "../label.js";

type Trees = Pick<Host, "listTree">;

class Folder {
  readonly children = new Map<string, Folder | Content>();
  /** Whether it is an entry itself, and not only the parent of some. */
  listed = false;
}

function sameContent(a: Content, b: Content): boolean {
  switch (a.kind) {
    case "file":
      return b.kind === "file" && a.digest === b.digest && a.executable === b.executable && a.keyedAs === b.keyedAs;
    case "tree":
      return b.kind === "tree" && a.tree === b.tree && a.subpath === b.subpath;
    case "symlink":
      return b.kind === "symlink" && a.target === b.target;
    case "directory":
      return b.kind === "directory";
  }
}

/** Origins count too: once a source has moved, its bytes can no longer be had from the old place. */
export function sameEntries(a: readonly Entry[], b: readonly Entry[]): boolean {
  const originOf = (content: Content): string | undefined => (content.kind === "file" ? content.origin : undefined);
  const isSame = ({ path, content }: Entry, other: Entry): boolean =>
    path === other.path && sameContent(content, other.content) && originOf(content) === originOf(other.content);
  return a.length === b.length && a.every((entry, index) => isSame(entry, b[index]!));
}

/**
 * Arranges content into one consistent folder. A shared tree that has to hold something else as well is opened only
 * along the way to it: its other folders stay shared.
 */
export class Layout {
  private readonly root = new Folder();
  private readonly trees: Trees;
  private readonly overlay: boolean;

  constructor(trees: Trees, overlay: boolean) {
    this.trees = trees;
    this.overlay = overlay;
  }

  add(path: string, content: Content): void {
    const parts = path.split("/");
    const name = parts.pop()!;
    let folder = this.root;
    for (const part of parts) folder = this.enter(folder, part, path);
    const present = folder.children.get(name);
    if (content.kind === "directory") {
      if (present instanceof Folder || present?.kind !== "tree") this.enter(folder, name, path).listed = true;
    } else if (present === undefined) {
      folder.children.set(name, content);
    } else if (!(present instanceof Folder) && sameContent(present, content)) {
      return;
    } else if (content.kind === "tree") {
      this.enter(folder, name, path).listed = true;
      for (const child of this.trees.listTree(content)) this.add(`${path}/${child.path}`, child.content);
    } else if (this.overlay && !(present instanceof Folder) && present.kind !== "tree") {
      folder.children.set(name, content);
    } else {
      throw clash(path);
    }
  }

  /** Sorted by path. */
  entries(): Entry[] {
    const entries: Entry[] = [];
    const visit = (folder: Folder, prefix: string): void => {
      for (const [name, child] of folder.children) {
        const path = prefix + name;
        if (!(child instanceof Folder)) entries.push({ path, content: child });
        else if (child.listed) entries.push({ path, content: { kind: "directory" } });
        if (child instanceof Folder) visit(child, `${path}/`);
      }
    };
    visit(this.root, "");
    return entries.sort((a, b) => compareText(a.path, b.path));
  }

  private enter(parent: Folder, name: string, path: string): Folder {
    const present = parent.children.get(name);
    if (present instanceof Folder) return present;
    if (present && present.kind !== "tree") throw clash(path);
    const folder = new Folder();
    if (present) {
      folder.listed = true;
      for (const child of this.trees.listTree(present)) folder.children.set(child.path, child.content);
    }
    parent.children.set(name, folder);
    return folder;
  }
}

function clash(path: string): RbsError {
  return new RbsError("PATH_CLASH", `two different things would be at or above \`${path}\``, {
    hint: "rename one of them",
  });
}

/** The entries at or below `path`, looking into a shared tree if one holds it. `entries` are sorted by path. */
export function entriesWithin(trees: Trees, entries: readonly Entry[], path: string): readonly Entry[] {
  const exact = entries[firstFrom(entries, path)];
  if (exact?.path === path && exact.content.kind !== "directory") return entries.length === 1 ? entries : [exact];
  // "0" is the character after "/".
  const below = entries.slice(firstFrom(entries, `${path}/`), firstFrom(entries, `${path}0`));
  if (exact?.path === path) return [exact, ...below];
  if (below.length > 0) return below;
  const holder = entries.find((entry) => entry.content.kind === "tree" && isWithin(path, entry.path));
  const content = holder && findInTree(trees, holder.content as TreeContent, path.slice(holder.path.length + 1));
  return content ? [{ path, content }] : [];
}

export function findInTree(trees: Trees, tree: TreeContent, path: string): Content | undefined {
  let content: Content | undefined = tree;
  for (const name of path === "" ? [] : path.split("/")) {
    content = content?.kind === "tree" ? trees.listTree(content, [name])[0]?.content : undefined;
  }
  return content;
}

/** The same entries, with the folder `from` moved to `to`. */
export function moved(entries: readonly Entry[], from: string, to: string): readonly Entry[] {
  return from === to
    ? entries
    : entries.map(({ path, content }) => ({ path: joinPath(to, path.slice(from.length + 1)), content }));
}

function firstFrom(entries: readonly Entry[], path: string): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle]!.path < path) low = middle + 1;
    else high = middle;
  }
  return low;
}
