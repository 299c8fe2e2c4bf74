import { type Attributes, entriesOf, Form, isList, type Value } from "./value.js";

export const INDENT = "    ";

/** A target as it should stand in its BUILD file. Its values have no forms but calls and sums. */
export interface Wanted {
  readonly rule: string;
  readonly name: string;
  /** The module that has the rule. */
  readonly load: string | undefined;
  readonly attributes: Attributes;
}

export function quote(text: string): string {
  return JSON.stringify(text).replace(/\\./g, (escape) => ({ "\\b": "\\x08", "\\f": "\\x0c" })[escape] ?? escape);
}

/** Items between brackets, each on its own line. */
export function block(open: string, lines: readonly string[], close: string, indent: string): string {
  return `${open}\n${lines.map((line) => `${indent}${INDENT}${line}\n`).join("")}${indent}${close}`;
}

/** Starlark for a value that starts on a line with `indent`. */
export function print(value: Value, indent: string): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return String(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  const inner = indent + INDENT;
  if (isList(value)) {
    if (value.length <= 1) return `[${value.map((item) => print(item, indent)).join("")}]`;
    const lines = value.map((item) => `${print(item, inner)},`);
    return block("[", lines, "]", indent);
  }
  if (!(value instanceof Form)) {
    const lines = entriesOf(value).map(([key, item]) => `${quote(key)}: ${print(item, inner)},`);
    return lines.length === 0 ? "{}" : block("{", lines, "}", indent);
  }
  const { shape } = value;
  if (shape.kind === "sum") return shape.terms.map((term) => print(term, indent)).join(" + ");
  if (shape.kind !== "call") throw new Error(`a ${shape.kind} was not made a label`);
  const keywords = entriesOf(shape.keywords);
  if (keywords.length === 0 && shape.positional.length <= 1)
    return `${shape.callee}(${shape.positional.map((item) => print(item, indent)).join("")})`;
  const [keyword, only] = keywords[0] ?? [];
  if (keywords.length === 1 && shape.positional.length === 0 && typeof only === "string")
    return `${shape.callee}(${keyword} = ${quote(only)})`;
  const lines = [
    ...shape.positional.map((item) => `${print(item, inner)},`),
    ...keywords.map(([name, item]) => `${name} = ${print(item, inner)},`),
  ];
  return block(`${shape.callee}(`, lines, ")", indent);
}

export function printLoad(module: string, names: readonly string[]): string {
  return `load(${[quote(module), ...names].join(", ")})`;
}
