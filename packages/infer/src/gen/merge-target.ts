import type { SyntaxFile } from "@rbs/dsl";
import type { Generated } from "./build-file.js";
import { commentsIn, isKeep, isMarked, itemsOf, orphansOf, textsIn, withComment } from "./comments.js";
import { printMarker } from "./marker.js";
import { mergeValue } from "./merge-value.js";
import { block, INDENT, print, quote, type Wanted } from "./print.js";
import { entriesOf, isDict, isList, type Value } from "./value.js";

export function printTarget({ rule, name, attributes }: Wanted): string {
  const lines = entriesOf(attributes).map(([attribute, value]) => `${attribute} = ${print(value, INDENT)},`);
  return `${printMarker(name, attributes)}\n${block(`${rule}(`, [`name = ${quote(name)},`, ...lines], ")", "")}`;
}

/**
 * The new marker and call of a generated target. If it is no longer wanted, only what is marked `# keep` stays, and
 * without any such thing `call` is just its comments.
 */
export function mergeTarget(
  file: SyntaxFile,
  old: Generated,
  wanted: Wanted | undefined,
): { marker: string | undefined; call: string } {
  const { text } = file.source;
  const { opening, items, closing } = itemsOf(file, { start: old.call.open, end: old.call.end }, old.call.args);
  const comments = textsIn(file, old.call);
  if (!wanted && !comments.some(isKeep)) return { marker: undefined, call: comments.join("\n") };

  const owned: Record<string, Value | undefined> = { ...wanted?.attributes };
  const rows: { attribute: string | undefined; lines: string[] }[] = [];
  let isChanged = wanted !== undefined && wanted.rule !== old.rule;
  for (const item of items) {
    const { node, above, after } = item;
    const attribute = node.name?.name;
    const value = attribute === undefined ? undefined : wanted?.attributes[attribute];
    const row = (code: string, orphans: readonly string[] = []): void =>
      void rows.push({ attribute, lines: [...above, ...orphans, withComment(`${code},`, after)] });
    const lineEnd = text.indexOf("\n", node.start);
    const isOpenedWithKeep = commentsIn(file, { start: node.start, end: Math.min(node.end, lineEnd) }).some(
      (comment) => isKeep(comment.text) && /[[({]\s*$/.test(text.slice(node.start, comment.start)),
    );
    const adopts = attribute === undefined || !old.owned.has(attribute);
    const joins = (isList(value) && node.value.kind === "list") || (isDict(value) && node.value.kind === "dict");
    if (attribute === undefined || isMarked(item) || isOpenedWithKeep || (adopts && !joins)) {
      if (adopts && attribute !== undefined) owned[attribute] = undefined;
      row(text.slice(node.start, node.end));
      continue;
    }
    const merged = mergeValue(file, node.value, value, { attribute, adopts, computed: old.computed.has(attribute) });
    isChanged ||= merged.text !== text.slice(node.value.start, node.value.end);
    if (merged.text === undefined) {
      const around = orphansOf(file, { ...item, node: { start: node.start, end: node.value.start } });
      rows.push({ attribute: undefined, lines: [...around, ...merged.orphans] });
      continue;
    }
    owned[attribute] ??= [];
    row(text.slice(node.start, node.value.start) + merged.text, merged.orphans);
  }

  const entries = entriesOf(wanted?.attributes ?? {});
  for (const [at, [attribute, value]] of entries.entries()) {
    if (items.some(({ node }) => node.name?.name === attribute)) continue;
    const later = rows.findIndex((row) => entries.slice(at + 1).some(([name]) => name === row.attribute));
    const place = later === -1 ? rows.length - items.filter(({ node }) => node.kind === "kwargs").length : later;
    rows.splice(place, 0, { attribute, lines: [`${attribute} = ${print(value, INDENT)},`] });
    isChanged = true;
  }
  const lines = [...rows.flatMap((row) => row.lines), ...closing];
  return {
    marker: printMarker(old.name, owned),
    call: isChanged
      ? block(withComment(`${wanted?.rule ?? old.rule}(`, opening), lines, ")", "")
      : text.slice(old.call.start, old.call.end),
  };
}
