import type { FSWatcher } from "node:fs";
import { isAbsolute } from "node:path";
import type { Facts } from "./facts.js";
import type { Listing } from "./listing.js";

/** How changes to the entries of a path are noticed. */
export type Cover =
  /** It is a real folder with a watch, as are all above it. */
  | { readonly watcher: FSWatcher; readonly ino: number; readonly dev: number }
  /** It is no folder, and an event will come from above if it becomes one. */
  | "absent"
  /** No event can be relied on. */
  | "blind";

/** A remembered path, or a folder above one. Children are a linked list, which costs far less than a map each. */
export class PathNode {
  firstChild: PathNode | undefined = undefined;
  next: PathNode | undefined = undefined;
  previous: PathNode | undefined = undefined;
  /** What was seen there, following links. */
  facts: Facts | undefined = undefined;
  /** The link that we wrote there, or "" if we wrote something else. */
  written: string | undefined = undefined;
  listing: Listing | undefined = undefined;
  /** Undefined until something in it is looked at. */
  cover: Cover | undefined = undefined;
  /** A source lies in it, so it has first call on a watch. */
  holdsSources = false;
  readonly path: string;
  /** Undefined for the root and for places outside it. */
  readonly parent: PathNode | undefined;

  constructor(path: string, parent: PathNode | undefined) {
    this.path = path;
    this.parent = parent;
  }

  get unused(): boolean {
    return !this.firstChild && this.facts === undefined && this.written === undefined && !this.listing;
  }
}

const IRREGULAR = /(^|\/)\.{0,2}(\/|$)/;

export function absolutePath(root: string, path: string): string {
  return isAbsolute(path) ? path : `${root}/${path}`;
}

export class PathTree {
  readonly root = new PathNode("", undefined);
  readonly #nodes = new Map<string, PathNode>([["", this.root]]);

  find(path: string): PathNode | undefined {
    return this.#nodes.get(path);
  }

  nodes(): Iterable<PathNode> {
    return this.#nodes.values();
  }

  obtain(path: string): PathNode {
    let node = this.#nodes.get(path);
    if (node !== undefined) return node;
    const outside = isAbsolute(path) || IRREGULAR.test(path);
    const parent = outside ? undefined : this.obtain(path.slice(0, Math.max(0, path.lastIndexOf("/"))));
    node = new PathNode(path, parent);
    if (parent !== undefined) {
      node.next = parent.firstChild;
      if (node.next !== undefined) node.next.previous = node;
      parent.firstChild = node;
    }
    this.#nodes.set(path, node);
    return node;
  }

  /** Removes the node if it is unused, then each folder above that this leaves unused. */
  prune(start: PathNode, onRemove: (node: PathNode) => void): void {
    for (let node: PathNode | undefined = start; node?.unused && node !== this.root; node = node.parent) {
      if (this.#nodes.get(node.path) !== node) return;
      this.#nodes.delete(node.path);
      if (node.next !== undefined) node.next.previous = node.previous;
      if (node.previous !== undefined) node.previous.next = node.next;
      else if (node.parent !== undefined) node.parent.firstChild = node.next;
      onRemove(node);
    }
  }
}

/** Visits a node and all below it, each folder before its entries. */
export function walk(node: PathNode, visit: (node: PathNode) => void): void {
  visit(node);
  for (let child = node.firstChild; child !== undefined; child = child.next) walk(child, visit);
}
