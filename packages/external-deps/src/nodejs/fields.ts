/** Parsed JSON and YAML, where a value of the wrong type counts as absent. */
import { fieldsOf } from "@rbs/base/internal";

export type Fields = Readonly<Record<string, unknown>>;

export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

export function textsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** The members of an object whose values are strings. */
export function textEntries(value: unknown): [string, string][] {
  return Object.entries(fieldsOf(value)).filter((entry): entry is [string, string] => typeof entry[1] === "string");
}
