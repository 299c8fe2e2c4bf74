import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { RbsError } from "@rbs/base";
import { compareText, decodeText, encodeLike, isRecord, systemErrorCode } from "@rbs/base/internal";
import { findConflict, sidesOf } from "./conflict.js";
import { readIfPresent, writeFileAtomic } from "./files.js";
import { withLock } from "./lock.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** The pins in `rbs.lock`, as sections of named JSON values. */
export interface Pins {
  get(section: string, key: string): Json | undefined;
  /** Reads the file again under a lock, adds the pin and replaces the file atomically. */
  set(section: string, key: string, value: Json): Promise<void>;
  /** Throws the error that `set` would under `--locked`. Call it before any slow work. */
  assertWritable(what: string): void;
}

type Sections = Map<string, Map<string, Json>>;

const FORMAT = 1;
const DEEPEST = 100;
const REMEDY = "mend it, restore it from version control, or delete it to have everything pinned afresh";

/** `bytes` is the file as the caller read it, or undefined if absent. A damaged or newer file is refused. */
export function openPins(options: { path: string; bytes: Uint8Array | undefined; locked: boolean }): Pins {
  const { path, locked } = options;
  const name = basename(path);
  const sections = parse(textOf(options.bytes, name), name);
  const assertWritable = (what: string): void => {
    if (!locked) return;
    throw new RbsError("LOCK_OUT_OF_DATE", `\`${name}\` has no pin for ${what}, and --locked forbids changing it`, {
      hint: `run the command once without --locked, and commit \`${name}\``,
    });
  };
  return {
    assertWritable,
    get: (section, key) => sections.get(section)?.get(key),
    async set(section, key, value) {
      if (section === "version") throw new Error("`version` cannot name a section of pins");
      const known = sections.get(section)?.get(key);
      if (locked && known !== undefined && inline(known) === inline(value)) return;
      assertWritable(`\`${key}\``);
      await update(path, (text) => {
        const current = parse(text, name);
        const before = format(current);
        put(current, section, key, value);
        const after = format(current);
        return after === before ? undefined : after;
      });
      put(sections, section, key, value);
    },
  };
}

/**
 * Resolves git's conflict markers in the file, if it has any, keeping the pins of both sides. Where both changed one
 * pin, ours stays whole. Gives the names of those pins, or nothing if there was no conflict.
 */
export async function mendPins(options: Parameters<typeof openPins>[0]): Promise<{ clashes: string[] } | undefined> {
  const { path, locked } = options;
  const name = basename(path);
  if (findConflict(textOf(options.bytes, name)) === -1) return undefined;
  if (locked) {
    throw new RbsError("LOCK_OUT_OF_DATE", `\`${name}\` has a merge conflict, and --locked forbids mending it`, {
      hint: `run \`rbs sync\` once without --locked, and commit \`${name}\``,
    });
  }
  const clashes: string[] = [];
  await update(path, (text) => (findConflict(text) === -1 ? undefined : format(merge(text, name, clashes))));
  return { clashes };
}

function merge(text: string, name: string, clashes: string[]): Sections {
  const sides = sidesOf(text);
  const [ours, theirs, base] = [sides?.ours, sides?.theirs, sides?.base].map((side) => {
    try {
      return side === undefined ? undefined : parse(side, name);
    } catch (error) {
      if (error instanceof RbsError && error.code === "BAD_LOCK_FILE") return undefined;
      throw error;
    }
  });
  if (!ours || !theirs) {
    throw new RbsError("BAD_LOCK_FILE", `\`${name}\` has a merge conflict that was edited, and cannot be mended`, {
      location: { file: name, line: lineAt(text, findConflict(text)) },
      hint: `bring the conflict back with \`git checkout --merge ${name}\`, and run \`rbs sync\` again`,
    });
  }
  for (const [section, pins] of theirs) {
    for (const [key, value] of pins) {
      const [own, original] = [ours, base].map((side) => side?.get(section)?.get(key));
      const isSame = (a: Json, b: Json | undefined): boolean => b !== undefined && inline(a) === inline(b);
      if (own === undefined || isSame(own, original)) put(ours, section, key, value);
      else if (!isSame(value, own) && !isSame(value, original)) clashes.push(`${section}: ${key}`);
    }
  }
  return ours;
}

function put(sections: Sections, section: string, key: string, value: Json): void {
  sections.set(section, (sections.get(section) ?? new Map<string, Json>()).set(key, value));
}

/** `change` gives the new text, or nothing to leave the file alone. */
function update(path: string, change: (text: string) => string | undefined): Promise<void> {
  return withLock(path, {}, () => replace(path, change));
}

function replace(path: string, change: (text: string) => string | undefined): void {
  const name = basename(path);
  try {
    const bytes = readIfPresent(path);
    const after = change(textOf(bytes, name));
    if (after !== undefined) writeFileAtomic(bytes === undefined ? path : realpathSync(path), encodeLike(bytes, after));
  } catch (cause) {
    const code = systemErrorCode(cause);
    if (code === undefined) throw cause;
    throw new RbsError("LOCK_UNWRITABLE", `cannot write \`${path}\` (${code})`, {
      hint: `make its folder writable, or commit a complete \`${name}\` from a checkout that is`,
      cause,
    });
  }
}

const textOf = (bytes: Uint8Array | undefined, name: string): string => (bytes ? decodeText(bytes, name) : "");
const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

function parse(text: string, name: string): Sections {
  const sections: Sections = new Map();
  if (text.trim() === "") return sections;
  const damaged = (problem: string, offset?: number, hint = REMEDY): RbsError =>
    new RbsError("BAD_LOCK_FILE", `\`${name}\` ${problem}`, {
      location: offset === undefined ? undefined : { file: name, line: lineAt(text, offset) },
      hint,
    });
  const conflict = findConflict(text);
  if (conflict !== -1)
    throw damaged("has an unresolved merge conflict", conflict, "run `rbs sync`, which keeps the pins of both sides");
  let document: Json;
  try {
    document = JSON.parse(text) as Json;
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw damaged("is not valid JSON", position === undefined ? undefined : Number(position));
  }
  if (!isRecord(document) || typeof document.version !== "number") throw damaged("has no format version");
  if (document.version > FORMAT) {
    throw new RbsError("NEWER_LOCK_FILE", `\`${name}\` has format ${document.version}, but this RBS reads ${FORMAT}`, {
      hint: "upgrade RBS",
    });
  }
  if (document.version !== FORMAT) throw damaged(`has the unknown format ${document.version}`);
  if (isDeeperThan(document, DEEPEST)) throw damaged(`is nested more than ${DEEPEST} levels deep`);
  for (const [section, pins] of everySection(text, document)) {
    if (section === "version") continue;
    if (!isRecord(pins)) throw damaged(`has a section \`${section}\` that is not an object`);
    sections.set(section, new Map([...(sections.get(section) ?? []), ...Object.entries(pins)]));
  }
  return sections;
}

/** When two branches add one section, git may keep both copies and see no conflict. `JSON.parse` drops the first. */
function everySection(text: string, document: object): [name: string, pins: Json][] {
  const start = /(?<=^ {2}")(?=[\w-]+": \{)/gm;
  const headings = text.match(/^ {2}"[\w-]+": \{/gm) ?? [];
  if (new Set(headings).size === headings.length) return Object.entries(document);
  const numbered = JSON.parse(text.replace(start, (_, offset: number) => `${offset} `)) as object;
  return Object.entries(numbered).map(([name, pins]) => [name.replace(/^\d+ /, ""), pins]);
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isDeeperThan(item, levels - 1));
}

function sorted<T>(entries: Iterable<readonly [string, T]>): (readonly [string, T])[] {
  return [...entries].filter(([, value]) => value !== undefined).sort(([a], [b]) => compareText(a, b));
}

function format(sections: Sections): string {
  const lines = sorted(sections).map(([section, pins]) => member(section, Object.fromEntries(pins), "  "));
  return `${block("{", [`"version": ${FORMAT}`, ...lines], "}", "")}\n`;
}

function member(key: string, value: Json, indent: string): string {
  return `${JSON.stringify(key)}: ${expanded(value, indent)}`;
}

/** Each member of an object and each item of a list has a line, so that a change to one package is one line. */
function expanded(value: Json, indent: string): string {
  if (typeof value !== "object" || value === null) return inline(value);
  if (!isRecord(value)) return block("[", value.map(inline), "]", indent);
  const members = sorted(Object.entries(value)).map(([key, item]) => member(key, item, `${indent}  `));
  return block("{", members, "}", indent);
}

function block(open: string, lines: readonly string[], close: string, indent: string): string {
  if (lines.length === 0) return open + close;
  return `${open}\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}${close}`;
}

function inline(value: Json): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (!isRecord(value)) return `[${value.map(inline).join(", ")}]`;
  const members = sorted(Object.entries(value)).map(([key, item]) => `${JSON.stringify(key)}: ${inline(item)}`);
  return `{${members.join(", ")}}`;
}
