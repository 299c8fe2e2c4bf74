import type { Span } from "@rbs/dsl";
import { insertion, type TextEdit } from "./text-edit.js";

/** A list, a tuple or a call's arguments. */
export interface Bracketed {
  /** The offsets of its two brackets. */
  readonly open: number;
  readonly close: number;
  readonly items: readonly Span[];
}

const DEFAULT_INDENT = "    ";

function lineStart(text: string, offset: number): number {
  return text.lastIndexOf("\n", offset - 1) + 1;
}

/** The white space that starts the line of an offset. */
function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0];
}

function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === "";
}

/** The line end in use near an offset. */
function lineEndAt(text: string, offset: number): string {
  const next = text.indexOf("\n", offset);
  return text[(next === -1 ? text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
}

/** The first match of `wanted` outside comments, in a stretch that holds no string. */
function findInGap(text: string, gap: Span, wanted: RegExp): number | undefined {
  const bare = text.slice(gap.start, gap.end).replace(/#[^\r\n]*/g, (comment) => " ".repeat(comment.length));
  const at = bare.search(wanted);
  return at === -1 ? undefined : gap.start + at;
}

/**
 * Adds an item at `index`, laid out like its neighbours. Nothing is removed. A comment above an item or after it stays
 * with that item.
 */
export function insertItem(text: string, { open, close, items }: Bracketed, index: number, item: string): TextEdit[] {
  const [previous, next] = [items[index - 1], items[index]];
  const gap = { start: previous?.end ?? open + 1, end: next?.start ?? close };
  const comma = previous && findInGap(text, gap, /,/);
  const afterComma = comma === undefined ? gap.start : comma + 1;
  const lineBreak = findInGap(text, { start: afterComma, end: gap.end }, /(?<!\\\r?)\r?\n/);
  const model = items.findLast(({ start }, at) => at <= index && startsLine(text, start));

  if (lineBreak !== undefined) {
    const indent = model ? indentAt(text, model.start) : newIndent(text, close, items[0]);
    const line = lineEndAt(text, lineBreak) + indent + item;
    if (!previous || comma !== undefined) return [insertion(lineBreak, `${line},`)];
    return lineBreak === gap.start
      ? [insertion(lineBreak, `,${line}`)]
      : [insertion(gap.start, ","), insertion(lineBreak, line)];
  }
  if (next) return [insertion(next.start, `${item}, `)];
  if (!previous) return [insertion(gap.start, item)];
  // The closing bracket follows the last item on its line.
  const separator = startsLine(text, previous.start) ? lineEndAt(text, close) + indentAt(text, previous.start) : " ";
  return [insertion(previous.end, `,${separator}${item}`)];
}

/** Under a first item that shares the line of its bracket, or else one step in from the closing bracket. */
function newIndent(text: string, close: number, first: Span | undefined): string {
  if (first)
    return text
      .slice(lineStart(text, first.start), first.start)
      .replace(/^\ufeff/, "")
      .replace(/[^\t]/g, " ");
  return indentAt(text, close) + (/\(\r?\n([ \t]+)\S/.exec(text)?.[1] ?? DEFAULT_INDENT);
}
