import { didYouMean, RbsError } from "@rbs/base";
import { hideLogins } from "./login.js";

/** The options that pip allows in a requirements file, and whether each takes a value. */
const TAKES_VALUE = {
  "--index-url": true,
  "--extra-index-url": true,
  "--no-index": false,
  "--find-links": true,
  "--requirement": true,
  "--constraint": true,
  "--editable": true,
  "--no-binary": true,
  "--only-binary": true,
  "--prefer-binary": false,
  "--require-hashes": false,
  "--pre": false,
  "--trusted-host": true,
  "--use-feature": true,
  "--hash": true,
  "--config-settings": true,
} as const;

export type PipOptionName = keyof typeof TAKES_VALUE;

export interface PipOption {
  readonly name: PipOptionName;
  /** Empty for an option that takes none. */
  readonly value: string;
}

const NAMES = Object.keys(TAKES_VALUE) as PipOptionName[];
const ALIASES: ReadonlyMap<string, PipOptionName> = new Map([
  ["-i", "--index-url"],
  ["--pypi-url", "--index-url"],
  ["-f", "--find-links"],
  ["-r", "--requirement"],
  ["-c", "--constraint"],
  ["-e", "--editable"],
  ["-C", "--config-settings"],
] as const);

/** Reads `--name value`, `--name=value`, `-r value` and `-rvalue`. A long name may be cut short, as in pip. */
export function parsePipOptions(words: readonly string[]): PipOption[] {
  const options: PipOption[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const match = /^(--[^=]+)(?:=(.*))?$/s.exec(word) ?? /^(-[^-])(.+)?$/s.exec(word);
    if (!match) throw invalid(`expected an option, found \`${hideLogins(word)}\``);
    const name = optionName(match[1]!);
    if (!TAKES_VALUE[name] && match[2] !== undefined) throw invalid(`\`${name}\` takes no value`);
    const value = TAKES_VALUE[name] ? (match[2] ?? words[++index]) : "";
    if (value === undefined || (value === "" && TAKES_VALUE[name])) throw invalid(`\`${name}\` needs a value`);
    options.push({ name, value });
  }
  return options;
}

function optionName(written: string): PipOptionName {
  const exact = ALIASES.get(written) ?? NAMES.find((name) => name === written);
  const [only, ...others] = exact ? [exact] : NAMES.filter((name) => name.startsWith(written));
  if (only && others.length === 0) return only;
  throw invalid(`the option \`${hideLogins(written)}\` is not supported`, didYouMean(written, NAMES));
}

/** Splits as a POSIX shell does, with quotes and backslashes but no expansion. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (const [piece, single, double, escaped] of text.matchAll(/'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)|[^\s'"\\]+|./gs)) {
    if (piece === "'" || piece === '"') throw invalid(`a ${piece} is never closed`);
    if (/^\s/.test(piece)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else word = (word ?? "") + (single ?? double?.replace(/\\(["\\])/g, "$1") ?? escaped ?? piece);
  }
  return word === undefined ? words : [...words, word];
}

function invalid(message: string, hint?: string): RbsError {
  return new RbsError("INVALID_PIP_OPTION", message, { hint });
}
