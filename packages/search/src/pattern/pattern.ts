import { type AST, RegExpParser } from "@eslint-community/regexpp";
import type { SearchRequest } from "../api.js";
import { searchError } from "../errors.js";
import type { ThreadPattern } from "../threads/protocol.js";
import { escapeCharacter, isAscii } from "./characters.js";
import { toJavaScript } from "./dialect.js";
import { ASCII, lineBreakError, lineRegex, UNICODE } from "./line-regex.js";
import { certainStrings, type Need, needOf } from "./literals.js";
import { shapeOf } from "./shape.js";

const LONGEST_QUERY = 10_000;
const DEEPEST_GROUP = 200;
const SHORTEST_NEEDLE = 4;

export interface Pattern {
  readonly forThreads: ThreadPattern;
  readonly need: Need;
  readonly ignoreCase: boolean;
}

export function compilePattern({ query, isRegex, caseSensitive, wholeWord = false }: SearchRequest): Pattern {
  if (query === "") throw searchError("INVALID_SEARCH", "the query is empty", { hint: "give some text to search for" });
  if (query.length > LONGEST_QUERY)
    throw searchError("INVALID_SEARCH", "the query is too long", { hint: `keep it to ${LONGEST_QUERY} characters` });
  if (query.includes("\n")) throw lineBreakError();
  const { source, ignoreCase = !caseSensitive } = isRegex
    ? toJavaScript(query)
    : { source: Array.from(query, escapeCharacter).join(""), ignoreCase: undefined };
  const tree = parse(source, query);
  const flags = ignoreCase ? "gi" : "g";
  const plain = lineRegex(tree, ASCII, wholeWord);
  const need = needOf(tree);
  const needle = certainStrings(need)
    .flatMap((text) => text.split(/[\u0080-\uffff]+/))
    .reduce((longest, text) => (text.length > longest.length ? text : longest), "");
  const forThreads: ThreadPattern = {
    ascii: { source: plain, flags: isAscii(plain) && !/\\[upP]\{/.test(plain) ? flags : `${flags}u` },
    unicode: { source: lineRegex(tree, UNICODE, wholeWord), flags: `${flags}u` },
    needle: needle.length >= SHORTEST_NEEDLE ? needle.slice(0, 255) : "",
    shape: isRegex && needle.length < SHORTEST_NEEDLE ? shapeOf(tree, ignoreCase) : undefined,
  };
  return { forThreads, need, ignoreCase };
}

function parse(source: string, query: string): AST.Pattern {
  const refuse = (reason: string): Error =>
    searchError("INVALID_REGEX", `\`${query.slice(0, 200)}\` is not a valid regular expression: ${reason}`, {
      hint: "put `\\` before a character that is meant as itself, or search for plain text",
    });
  let depth = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/gs)) {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth > DEEPEST_GROUP) throw refuse("its groups are nested too deeply");
  }
  try {
    const { source: checked } = new RegExp(source, "u");
    return new RegExpParser({ ecmaVersion: 2024 }).parsePattern(checked, 0, checked.length, { unicode: true });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw refuse(error.message.slice(error.message.lastIndexOf(": ") + 2).toLowerCase());
  }
}
