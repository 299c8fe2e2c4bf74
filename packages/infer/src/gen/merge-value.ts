import { isDeepStrictEqual } from "node:util";
import { groupBy } from "@rbs/base/internal";
import type { Expression, Span, SyntaxFile } from "@rbs/dsl";
import { compareWritten, fullLabel } from "../build-file/labels.js";
import { type Item, type Items, isKeep, isMarked, itemsOf, orphansOf, textsIn, withComment } from "./comments.js";
import { termsOf, valueOf } from "./literals.js";
import { folderOf } from "./paths.js";
import { block, INDENT, print, quote } from "./print.js";
import { addendsOf, entriesOf, isDict, isList, type Value } from "./value.js";

/** Lists of labels. */
export const LABEL_LISTS = /^(?:srcs|data|(?:\w+_)?deps)$/;

export interface Merged {
  /** Undefined when nothing is left of the attribute. */
  readonly text: string | undefined;
  /** Comments that have lost their place. */
  readonly orphans: readonly string[];
}

export interface Ownership {
  readonly attribute: string;
  /** The user wrote the attribute, so what it holds is marked `# keep` as generated items join it. */
  readonly adopts: boolean;
  /** The calls in it were generated. */
  readonly computed: boolean;
}

interface Part {
  readonly key: string;
  readonly text: string;
}

const ITEM_INDENT = INDENT + INDENT;

const sourceOf = (file: SyntaxFile, { start, end }: Span): string => file.source.text.slice(start, end);

/** An attribute's new text, which is the old one if it means the same. `wanted` is undefined for one that should go. */
export function mergeValue(file: SyntaxFile, old: Expression, wanted: Value | undefined, owner: Ownership): Merged {
  if (isDeepStrictEqual(valueOf(file, old), wanted) && wanted !== undefined)
    return { text: sourceOf(file, old), orphans: [] };
  if (old.kind === "dict" && (wanted === undefined || isDict(wanted))) return mergeDict(file, old, wanted ?? {}, owner);

  const wantedTerms = wanted === undefined ? [] : addendsOf(wanted);
  const wantedList = wantedTerms.find(isList);
  const oldTerms = termsOf(old);
  const oldList = oldTerms.find((term) => term.kind === "list");
  const isAdditive = oldList || wantedList || LABEL_LISTS.test(owner.attribute);
  const others = oldTerms.filter((term) => term !== oldList);
  const stays = (term: Expression): boolean => {
    if (textsIn(file, term).some(isKeep)) return true;
    const isGenerated = term.kind === "call" ? owner.computed : valueOf(file, term) !== undefined;
    return Boolean(isAdditive) && !isGenerated;
  };
  const calls = wantedTerms.filter((term) => term !== wantedList);
  const twinOf = (term: Value) => others.find((other) => isDeepStrictEqual(valueOf(file, other), term));
  const twins = calls.map(twinOf);
  const kept = others.filter((term) => !twins.includes(term) && stays(term));
  if (!isAdditive && kept.length > 0) return { text: sourceOf(file, old), orphans: [] };

  const list = oldList
    ? mergeList(file, oldList as Expression & { kind: "list" }, wantedList ?? [], owner)
    : { text: wantedList && print(wantedList, INDENT), orphans: [] };
  const terms = [
    ...(list.text === undefined ? [] : [list.text]),
    ...calls.map((term, at) => (twins[at] ? sourceOf(file, twins[at]) : print(term, INDENT))),
    ...kept.map((term) => sourceOf(file, term)),
  ];
  const sorted = (texts: readonly string[]): string[] => texts.toSorted();
  if (isDeepStrictEqual(sorted(terms), sorted(oldTerms.map((term) => sourceOf(file, term)))))
    return { text: sourceOf(file, old), orphans: [] };
  const placed = new Set([oldList, ...twins, ...kept]);
  const lost = oldTerms.flatMap((term, at) => [
    ...textsIn(file, { start: oldTerms[at - 1]?.end ?? term.start, end: term.start }),
    ...(placed.has(term) ? [] : textsIn(file, term)),
  ]);
  return { text: terms.length > 0 ? terms.join(" + ") : undefined, orphans: [...list.orphans, ...lost] };
}

function mergeList(file: SyntaxFile, old: Expression & { kind: "list" }, wanted: readonly Value[], owner: Ownership) {
  const isLabels = LABEL_LISTS.test(owner.attribute);
  const folder = folderOf(file.source.file);
  const keyOf = (value: Value): string =>
    isLabels && typeof value === "string" ? fullLabel(value, folder) : print(value, "");
  const parts = wanted.map((value) => ({ key: keyOf(value), text: print(value, ITEM_INDENT) }));
  const found = itemsOf(file, old, old.elements);
  const keyOfNode = (node: Expression): string => {
    const value = valueOf(file, node);
    return value === undefined ? sourceOf(file, node) : keyOf(value);
  };
  const compare = (a: string, b: string): number => compareWritten(a.slice(1, -1), b.slice(1, -1));
  const isSorted = parts.every(({ text }, at) => at === 0 || compare(parts[at - 1]!.text, text) <= 0);
  const order = isLabels && isSorted ? compare : undefined;
  return mergeItems(file, old, { found, parts, keyOf: keyOfNode, holds: () => true, order, adopts: owner.adopts });
}

function mergeDict(
  file: SyntaxFile,
  old: Expression & { kind: "dict" },
  wanted: Record<string, Value>,
  owner: Ownership,
) {
  return mergeItems(file, old, {
    found: itemsOf(file, old, old.entries),
    parts: entriesOf(wanted).map(([key, value]) => ({ key, text: `${quote(key)}: ${print(value, ITEM_INDENT)}` })),
    keyOf: ({ key }) => (key.kind === "string" ? key.value : sourceOf(file, key)),
    holds: ({ value }, key) => isDeepStrictEqual(valueOf(file, value), wanted[key]),
    order: undefined,
    adopts: owner.adopts,
  });
}

interface ItemMerge<Node extends Span> {
  readonly found: Items<Node>;
  readonly parts: readonly Part[];
  readonly keyOf: (node: Node) => string;
  /** Whether an item is what is wanted for its key. */
  readonly holds: (node: Node, key: string) => boolean;
  /** For items whose order says nothing. */
  readonly order: ((a: string, b: string) => number) | undefined;
  readonly adopts: boolean;
}

function mergeItems<Node extends Span>(file: SyntaxFile, old: Expression, merge: ItemMerge<Node>): Merged {
  const { found, parts, keyOf, holds, order, adopts } = merge;
  const isKept = (item: Item<Node>): boolean => isMarked(item) || textsIn(file, item.node).some(isKeep);
  const keep = (item: Item<Node>): Item<Node> =>
    isKept(item)
      ? item
      : { ...item, after: item.after === undefined ? "# keep" : `# keep: ${item.after.slice(1).trim()}` };
  const byKey = groupBy(found.items, ({ node }) => keyOf(node));
  const rows = parts.map(({ key, text }) => {
    const item = byKey.get(key)?.shift();
    const stands = item && (adopts || isKept(item) || holds(item.node, key));
    return { item: item && adopts ? keep(item) : item, text: stands ? sourceOf(file, item.node) : text };
  });
  const matched = new Set(rows.map(({ item }) => item?.node));
  const unmatched = found.items.filter(({ node }) => !matched.has(node));
  for (const item of unmatched)
    if (adopts || isKept(item)) rows.push({ item: keep(item), text: sourceOf(file, item.node) });
  const orphans = unmatched.flatMap((item) => (adopts || isKept(item) ? [] : orphansOf(file, item)));

  // Where the user put a kept item is no change.
  const sequence = (items: readonly (Item<Node> | undefined)[]) => items.filter((item) => !item || !isKept(item));
  const [before, after] = [sequence(found.items), sequence(rows.map(({ item }) => item))];
  const isSame =
    rows.length === found.items.length &&
    rows.every(({ item, text }) => item && text === sourceOf(file, item.node)) &&
    before.length === after.length &&
    (order !== undefined || before.every((item, at) => item === after[at]));
  if (isSame && (rows.length > 0 || textsIn(file, old).length > 0)) return { text: sourceOf(file, old), orphans: [] };

  const closing = [...orphans, ...found.closing];
  if (rows.length === 0) return { text: undefined, orphans: [...(found.opening ? [found.opening] : []), ...closing] };
  if (order) rows.sort((a, b) => order(a.text, b.text));
  const lines = rows.flatMap(({ item, text }) => [...(item?.above ?? []), withComment(`${text},`, item?.after)]);
  const [open, close] = old.kind === "dict" ? ["{", "}"] : ["[", "]"];
  const isShort = open === "[" && !found.opening && closing.length === 0 && lines.join() === `${rows[0]!.text},`;
  const text = isShort
    ? `[${rows[0]!.text}]`
    : block(withComment(open, found.opening), [...lines, ...closing], close, INDENT);
  return { text, orphans: [] };
}
