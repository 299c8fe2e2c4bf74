/** Manifests and settings as plain data. Their own tools judge them, so what cannot be read counts as absent. */
import { fieldsOf } from "@rbs/base/internal";

/** JSON with comments and trailing commas. Nothing if it is not even that. */
export function parseLooseJson(text: string): unknown {
  const blank = (found: string): string => (found.startsWith('"') ? found : " ");
  try {
    return JSON.parse(
      text
        .replace(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|^\ufeff/g, blank)
        .replace(/"(?:[^"\\]|\\.)*"|,(?=\s*[\]}])/g, blank),
    );
  } catch {
    return undefined;
  }
}

/** The strings in a value of JSON, at any depth. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

export function textEntries(value: unknown): [string, string][] {
  return Object.entries(fieldsOf(value)).filter((entry): entry is [string, string] => typeof entry[1] === "string");
}
