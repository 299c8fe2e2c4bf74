// Apart from import.ts, so that the public types need none of tree-sitter's.
import type { Node } from "web-tree-sitter";
import type { Import } from "./import.js";

/** All that differs between languages. */
export interface Dialect {
  /** An offset past which `text` has no import, and at which it may well end without a syntax error. */
  endOfImports(text: string): number;
  read(root: Node, text: string): Import[];
  /** Text of the same length and validity, without forms that the grammar wrongly refuses. */
  simplify?(text: string): string;
  /** Whether an error at this offset is a gap in the grammar, and no mistake in the file. */
  excuses?(text: string, offset: number): boolean;
}

export { PLAIN } from "./import.js";

/** The first match of `boundary` after the last of `mention`: 0 without a mention, the end without a boundary. */
export function boundaryAfterLast(text: string, mention: RegExp, boundary: RegExp): number {
  let last: number | undefined;
  for (const match of text.matchAll(mention)) last = match.index + match[0].length;
  if (last === undefined) return 0;
  boundary.lastIndex = last;
  return boundary.exec(text)?.index ?? text.length;
}

/** Each ancestor of a node, innermost first, with its child that leads to the node. */
export function* ancestry(node: Node): Generator<[parent: Node, child: Node]> {
  for (let child = node, parent = node.parent; parent; child = parent, parent = parent.parent) yield [parent, child];
}
