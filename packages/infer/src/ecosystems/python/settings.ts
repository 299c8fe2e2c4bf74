/** Settings files as plain data. Their own tools judge them, so a value of the wrong type counts as absent. */
import { isRecord, valueAt } from "@rbs/base/internal";
import { Document, parseIni, parseToml } from "@rbs/pip-resolver/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { splitWords } from "../words.js";

export type Settings = Readonly<Record<string, unknown>>;

/** The sections whose tools also take `Name` and `python-requires`. */
const LENIENT = /^(?:metadata|options|testenv)$/;
const usualKey = (key: string): string => key.toLowerCase().replaceAll("-", "_");

/** Reads TOML or INI, by the file's name. Empty if there is no such file. */
export function readSettings(repository: Pick<Repository, "text">, path: string): Settings {
  const text = repository.text(path)?.replace(/^\ufeff/, "");
  if (text === undefined) return {};
  if (!/\.(?:ini|cfg)$/.test(path)) return parseToml(new Document(path, text));
  const sections = [...parseIni(text, path)].map(([name, values]) => {
    const entries = [...values].map(([key, value]) => [LENIENT.test(name) ? usualKey(key) : key, value] as const);
    return [name, Object.fromEntries(entries)] as const;
  });
  return Object.fromEntries(sections);
}

export function textAt(top: unknown, ...path: string[]): string | undefined {
  const value = valueAt(top, ...path);
  return typeof value === "string" ? value : undefined;
}

export function entriesAt(top: unknown, ...path: string[]): [string, unknown][] {
  const value = valueAt(top, ...path);
  return isRecord(value) ? Object.entries(value) : [];
}

export function listAt(top: unknown, ...path: string[]): unknown[] {
  const value = valueAt(top, ...path);
  return Array.isArray(value) ? value : [];
}

/** The strings of a list, or the lines of a string. */
export function linesAt(top: unknown, ...path: string[]): string[] {
  const value = valueAt(top, ...path);
  const lines: unknown[] = typeof value === "string" ? value.replace(/\\\r?\n/g, " ").split("\n") : listAt(value);
  return lines
    .filter((line) => typeof line === "string")
    .map((line) => line.replace(/(?:^|\s)#.*/, "").trim())
    .filter((line) => line !== "");
}

export function wordsAt(top: unknown, ...path: string[]): string[] {
  return linesAt(top, ...path).flatMap(splitWords);
}
