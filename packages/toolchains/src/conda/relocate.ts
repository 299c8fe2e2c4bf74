import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { writeFileAtomic } from "@rbs/store/internal";
import type { PackageFolder } from "./package-folder.js";

/** The folder of the running script, for `sh`. */
const OWN_FOLDER = '$(dirname -- "$(realpath -- "$0")")';

/**
 * conda writes the prefix into a package's files. A shared tree is seen at many paths, so instead its scripts and
 * pkg-config files are made to find it. Other files keep their placeholder, which names a folder that does not exist.
 */
export function relocateScripts({ directory, placeholderFiles }: PackageFolder): void {
  for (const { path, placeholder } of placeholderFiles) {
    const file = join(directory, path);
    const before = readFileSync(file, "latin1");
    const after = path.endsWith(".pc")
      ? before.replaceAll(placeholder, () => `\${pcfiledir}/${wayUp(path)}`)
      : relocateScript(before, path, placeholder);
    if (after !== before) rewrite(file, after);
  }
}

/** `text` is in Latin-1, which keeps any bytes as they are. The file's other hard links are left alone. */
export function rewrite(file: string, text: string): void {
  writeFileAtomic(file, Buffer.from(text, "latin1"), { mode: statSync(file).mode & 0o777 });
}

export function relocateScript(text: string, path: string, placeholder: string): string {
  const [line, interpreter = "", rest = ""] = /^#![ \t]*(\S+)[ \t]*(.*?)[ \t\r]*(?:\n|$)/.exec(text) ?? [];
  if (line === undefined) return text;
  const name = posix.basename(interpreter);
  const upward = wayUp(path);
  let first = line;
  let body = text.slice(line.length);
  if (interpreter.startsWith(`${placeholder}/`)) {
    if (name.startsWith("python") && !needsFirstPlace(body))
      return pythonHeader(upward + interpreter.slice(placeholder.length), rest) + body;
    first = rest === "" ? `#!/usr/bin/env ${name}\n` : `#!/usr/bin/env -S ${name} ${rest}\n`;
  }
  if (/^(?:ba|da)?sh$/.test(name === "env" ? rest : name) && body.includes(placeholder)) {
    body = `_rbs_prefix=$(realpath -- "${OWN_FOLDER}/${upward}")\n${replaceInShell(body, placeholder)}`;
  }
  return first + body;
}

/** From a file's folder to the prefix. */
function wayUp(path: string): string {
  return posix.relative(posix.dirname(`/${path}`), "/") || ".";
}

/** Whether Python source starts with what a header would displace: a docstring, a future import or an encoding. */
function needsFirstPlace(source: string): boolean {
  const statement = source.split("\n").find((line) => !/^\s*(?:#|$)/.test(line)) ?? "";
  return /^(?:[ru]?["']|from __future__)/i.test(statement) || /^#.*coding[:=](?! ?utf-?8)/i.test(source);
}

/** Lines that `sh` runs and Python skips. `PATH` would not do: it may lead to a Python without the tool's packages. */
export function pythonHeader(relativeInterpreter: string, options = ""): string {
  const command = [`"${OWN_FOLDER}/${relativeInterpreter}"`, options, '"$0" "$@"'].filter(Boolean).join(" ");
  return `#!/bin/sh\n""":"\nexec ${command}\n":"""\n`;
}

/** Quoting is judged line by line, which suits the assignments and commands that hold a prefix. */
function replaceInShell(body: string, placeholder: string): string {
  return body
    .split("\n")
    .map((line) =>
      line.replaceAll(placeholder, (_: string, offset: number) => {
        const open = line.slice(0, offset).replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"/g, "");
        const quote = /['"]/.exec(open)?.[0];
        return quote === '"' ? "${_rbs_prefix}" : quote === "'" ? `'"\${_rbs_prefix}"'` : '"${_rbs_prefix}"';
      }),
    )
    .join("\n");
}
