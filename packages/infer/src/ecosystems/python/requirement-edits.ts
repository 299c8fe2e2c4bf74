/** Edits the text of a requirements file. */
import { normalizeName } from "@rbs/pip-resolver";

/** Of the project that a line asks for. Undefined for an option, a comment, a path or an address. */
export function nameIn(line: string): string | undefined {
  const name = /^\s*([a-z0-9][\w.-]*)(?=\s*(?:[[<>=!~;@(\\#]|$))/i.exec(line)?.[1];
  return name === undefined ? undefined : normalizeName(name);
}

/** Replaces the entry of each package that the text has already, with its hashes, and adds the others. */
export function withLines(text: string, added: readonly string[]): string {
  const end = text.includes("\r\n") ? "\r\n" : "\n";
  const entries = text === "" ? [] : text.replace(/\r?\n$/, "").split(/(?<!\\\r?)\r?\n/);
  const names = entries.map(nameIn);
  const replaced = new Set<number>();
  for (const line of added) {
    const name = nameIn(line);
    // A package may have a line for each of several markers.
    const index = names.findIndex((other, at) => name !== undefined && other === name && !replaced.has(at));
    const entry = line.replace(/\s+(?=--hash)/g, ` \\${end}    `);
    replaced.add(index);
    if (index === -1) entries.push(entry);
    else if (!/^[\w.-]+$/.test(line)) entries[index] = entry + (/[ \t]+#.*/.exec(entries[index]!)?.[0] ?? "");
  }
  return entries.map((entry) => entry + end).join("");
}

export const PIN = /^([\w.-]+)(?:\[[^\]]*\])?==([^\s;*,\\]+)/;

export function pinsIn(lines: readonly string[]): [name: string, version: string][] {
  return lines.flatMap((line) => {
    const [, name, version] = PIN.exec(line) ?? [];
    return name === undefined ? [] : [[normalizeName(name), version!]];
  });
}
