import { RbsError } from "@rbs/base";
import { Callable, Dict, Float, List, StarlarkObject, Struct, Tuple, typeName, type Value } from "@rbs/dsl";
import type { Plain } from "../host.js";
import { Label, pathProblem } from "../label.js";

/** An argument of a built-in. Undefined means that it was not passed. */
export type Argument = Value | undefined;

export function wrongType(what: string, wanted: string, value: Argument): RbsError {
  const found = value === undefined || value === null ? "None" : `of type ${typeName(value)}`;
  const hint =
    wanted.startsWith("a list") && !wanted.includes("providers") && typeof value === "string"
      ? `write it as a list: [${JSON.stringify(value)}]`
      : what.startsWith("each item of") && value instanceof List
        ? "join lists with `+`, and do not put one inside another"
        : undefined;
  return new RbsError("WRONG_TYPE", `${what} must be ${wanted}, but it is ${found}`, { hint });
}

export function isAbsent(value: Argument): value is null | undefined {
  return value === undefined || value === null;
}

export function textOf(value: Argument): string | undefined {
  return typeof value === "string" ? value : value instanceof StarlarkObject ? value.asString() : undefined;
}

export function toText(value: Argument, what: string): string {
  const text = textOf(value);
  if (text === undefined) throw wrongType(what, "a string", value);
  return text;
}

export function toOptionalText(value: Argument, what: string): string | undefined {
  return isAbsent(value) ? undefined : toText(value, what);
}

export function toFlag(value: Argument, what: string, absent = false): boolean {
  if (isAbsent(value)) return absent;
  if (typeof value === "boolean" || value === 0 || value === 1) return Boolean(value);
  throw wrongType(what, "True or False", value);
}

export function toInt(value: Argument, what: string): number {
  if (typeof value !== "number") throw wrongType(what, "an int", value);
  return value;
}

export function toFunction(value: Argument, what: string): Callable {
  if (!(value instanceof Callable)) throw wrongType(what, "a function", value);
  return value;
}

/** The items of a list or tuple. None has none. */
export function toItems(value: Argument, what: string, wanted = "a list"): readonly Value[] {
  if (value instanceof List || value instanceof Tuple) return value.items;
  if (isAbsent(value)) return [];
  throw wrongType(what, wanted, value);
}

export function toTexts(value: Argument, what: string): string[] {
  return toItems(value, what, "a list of strings").map((item) => toText(item, `each item of ${what}`));
}

/** The entries of a dict with string keys. None has none. */
export function toEntries(value: Argument, what: string): [string, Value][] {
  if (isAbsent(value)) return [];
  if (!(value instanceof Dict)) throw wrongType(what, "a dict", value);
  return [...value.entries()].map(([key, item]) => [toText(key, `each key of ${what}`), item]);
}

export function toTextRecord(value: Argument, what: string): Record<string, string> {
  return Object.fromEntries(toEntries(value, what).map(([key, item]) => [key, toText(item, `\`${key}\` in ${what}`)]));
}

export function toPlain(value: Value, what: string): Plain {
  if (value === null || typeof value === "boolean" || typeof value === "number") return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Label) return value.text;
  if (value instanceof List || value instanceof Tuple) return value.items.map((item) => toPlain(item, what));
  const entries =
    value instanceof Struct ? [...value.fields] : value instanceof Dict ? [...value.entries()] : undefined;
  if (entries)
    return Object.fromEntries(
      entries.map(([key, item]) => [
        key instanceof Label ? key.text : toText(key, `each key of ${what}`),
        toPlain(item, what),
      ]),
    );
  const text = textOf(value);
  if (text === undefined) throw wrongType(what, "made of strings, numbers, lists and dicts", value);
  return text;
}

export function struct(fields: Readonly<Record<string, Value>>, type?: string): Struct {
  return new Struct(new Map(Object.entries(fields)), type);
}

export function dict(record: Readonly<Record<string, Value>>): Dict {
  return new Dict(Object.entries(record));
}

/** Refuses a path that could lead out of its folder. */
export function innerPath(path: string, what: string): string {
  const problem = pathProblem(path);
  if (problem) throw new RbsError("INVALID_PATH", `\`${path}\` cannot be ${what}: ${problem}`);
  return path;
}
