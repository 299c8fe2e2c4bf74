import { append } from "@rbs/base/internal";
import { parse, type Span, type Statement, walk } from "@rbs/dsl";
import { applyEdits, insertion, type TextEdit } from "../build-file/text-edit.js";
import type { BuildFile } from "./build-file.js";
import { commentsIn } from "./comments.js";
import { mergeTarget, printTarget } from "./merge-target.js";
import { printLoad, quote, type Wanted } from "./print.js";

type Loading = Pick<Wanted, "rule" | "load">;

/** A file of loads and calls, after an optional comment. */
export function printFile(header: string | undefined, loading: readonly Loading[], calls: readonly string[]): string {
  const loads = [...loadsOf(loading)].map(([module, rules]) => printLoad(module, rules.map(quote))).join("\n");
  return `${[header, loads, ...calls].filter(Boolean).join("\n\n")}\n`;
}

/** For each target, the text that was last found to need no change. */
const settled = new WeakMap<Wanted, string>();

/** A BUILD file's text once its generated targets are `wanted`. All else stays as it is. */
export function mergeFile({ syntax, text, generated, path }: BuildFile, wanted: readonly Wanted[]): string {
  const missing = new Map(wanted.map((target) => [target.name, target]));
  const edits: TextEdit[] = [];
  const replace = (span: Span, by: string): void => {
    if (by !== text.slice(span.start, span.end)) edits.push({ start: span.start, end: span.end, text: by });
  };
  for (const old of generated) {
    const target = missing.get(old.name);
    missing.delete(old.name);
    const written = text.slice(old.marker.start, old.call.end);
    if (target && settled.get(target) === written) continue;
    const { marker, call } = mergeTarget(syntax!, old, target);
    const count = edits.length;
    replace(old.marker, marker ?? HOLE);
    replace(old.call, call || HOLE);
    if (target && edits.length === count) settled.set(target, written);
  }
  let merged = closeHoles(applyEdits(text, edits));
  for (const target of missing.values())
    merged += `${merged === "" || /\n\r?\n$/.test(merged) ? "" : merged.endsWith("\n") ? "\n" : "\n\n"}${printTarget(target)}\n`;
  const bound = new Set(syntax!.statements.flatMap(namesBoundBy));
  const unloaded = wanted.filter(({ rule }) => !bound.has(rule.split(".")[0]!));
  const former = new Set(generated.map(({ rule }) => rule));
  const present = new Set(wanted.map(({ rule }) => rule));
  const dropsNone = merged === text || [...former].every((rule) => present.has(rule));
  if (dropsNone && unloaded.every(({ load }) => load === undefined)) return merged;
  return mergeLoads(path, merged, unloaded, former);
}

/** Stands where a statement was. No BUILD file holds it. */
const HOLE = "\0";

/** Removes the lines of holes, and the blank lines that would otherwise pile up. */
function closeHoles(text: string): string {
  if (!text.includes(HOLE)) return text;
  return text
    .replace(/\0[ \t;]*(?=[^\s\0])/g, "")
    .replace(/(^|\n\r?\n)(?:\0\s*)+/g, (_, before: string, at: number) => (at === 0 && !before ? "" : before))
    .replace(/\0[ \t\r]*\n?/g, "")
    .replace(/(\r?\n)\s*$/, "$1");
}

function namesBoundBy(statement: Statement): string[] {
  if (statement.kind === "load") return statement.names.map(({ local }) => local.name);
  if (statement.kind === "def") return [statement.name.name];
  return statement.kind === "assign" && statement.target.kind === "identifier" ? [statement.target.name] : [];
}

function loadsOf(loading: readonly Loading[]): Map<string, string[]> {
  const pairs = new Set(loading.flatMap(({ rule, load }) => (load ? `${load}\0${rule.split(".")[0]}` : [])));
  const loads = new Map<string, string[]>();
  for (const pair of [...pairs].sort()) append(loads, ...(pair.split("\0") as [string, string]));
  return loads;
}

/** Adds what `loading` needs, and takes out the `former` rules that nothing calls any more. */
function mergeLoads(path: string, text: string, loading: readonly Loading[], former: ReadonlySet<string>): string {
  const file = parse(text, { file: path, comments: true });
  const loads = file.statements.filter((statement) => statement.kind === "load");
  const rest = file.statements.filter((statement) => statement.kind !== "load");
  const used = new Set([...walk(rest)].flatMap((node) => (node.kind === "identifier" ? node.name : [])));
  const missing = loadsOf(loading);
  const edits: TextEdit[] = [];
  for (const load of loads) {
    if (commentsIn(file, { start: load.start, end: text.indexOf("\n", load.end) }).length > 0) continue;
    const names = load.names.filter(({ local }) => used.has(local.name) || !former.has(local.name));
    const added = missing.get(load.module.value) ?? [];
    missing.delete(load.module.value);
    if (added.length === 0 && names.length === load.names.length) continue;
    const written = [...names.map(({ start, end }) => text.slice(start, end)), ...added.map(quote)].sort();
    edits.push({
      start: load.start,
      end: load.end,
      text: written.length > 0 ? printLoad(load.module.value, written) : HOLE,
    });
  }
  const lines = [...missing].map(([module, rules]) => ({ module, line: printLoad(module, rules.map(quote)) }));
  for (const { module, line } of loads.length > 0 ? lines : []) {
    const before = loads.findLast((load) => load.module.value.startsWith("@") && load.module.value < module);
    edits.push(
      before ? insertion(text.indexOf("\n", before.end) + 1, `${line}\n`) : insertion(loads[0]!.start, `${line}\n`),
    );
  }
  if (loads.length === 0 && lines.length > 0) {
    // After a docstring and the comments that stand apart, such as a licence.
    const first = rest.find((one, at) => at > 0 || one.kind !== "expression" || one.expression.kind !== "string")!;
    const gap = /^[^]*\n\r?\n/.exec(text.slice(0, first.start))?.[0].length ?? 0;
    const place = first === rest[0] ? gap : Math.max(gap, text.indexOf("\n", rest[0]!.end) + 1);
    edits.push(insertion(place, `${lines.map(({ line }) => line).join("\n")}\n\n`));
  }
  return closeHoles(
    applyEdits(
      text,
      edits.sort((a, b) => a.start - b.start || a.end - b.end),
    ),
  );
}
