import type { AST } from "@eslint-community/regexpp";
import { searchError } from "../errors.js";
import { escapeCharacter } from "./characters.js";

/** What `\w`, `\d` and `\s` stand for. */
export type Alphabet = Readonly<Record<"word" | "digit" | "space", string>>;

export const ASCII: Alphabet = { word: "\\w", digit: "\\d", space: " \\t-\\r" };
export const UNICODE: Alphabet = {
  word: "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}",
  digit: "\\p{Nd}",
  space: "\\p{White_Space}",
};

const LINE_START = "(?<![^\\n])";
const LINE_END = "(?![^\\n])";
const NEWLINE = 10;
const MOST_COPIES = 12;

/** Writes a regex that does on a whole text what the pattern does on each line, which saves cutting the text up. */
export function lineRegex(pattern: AST.Pattern, alphabet: Alphabet, wholeWord: boolean): string {
  const word = `[${alphabet.word}]`;

  const branches = (alternatives: readonly AST.Alternative[]): string =>
    alternatives.map(({ elements }) => elements.map(write).join("")).join("|");

  function write(node: AST.Element): string {
    switch (node.type) {
      case "Character":
        if (node.value === NEWLINE) throw lineBreakError();
        return character(node);
      case "Quantifier": {
        // V8 looks ahead through characters that are written out, and not through a count. That is six times faster.
        const copies = node.element.type.startsWith("Character") ? Math.min(node.min, MOST_COPIES) : 0;
        const element = write(node.element);
        const count = `{${node.min - copies},${node.max === Infinity ? "" : node.max - copies}}${node.greedy ? "" : "?"}`;
        return element.repeat(copies) + (node.max === copies ? "" : `(?:${element})${count}`);
      }
      case "Group":
        return `(?:${branches(node.alternatives)})`;
      case "CapturingGroup":
        return `(${node.name ? `?<${node.name}>` : hasBackreference ? "" : "?:"}${branches(node.alternatives)})`;
      case "Backreference":
        return `(?:${node.raw})`;
      case "Assertion":
        return assertion(node);
      case "CharacterSet":
        return node.kind === "any" ? "[^\\n]" : set([node], false);
      case "CharacterClass":
        return set(node.elements, node.negate);
      case "ExpressionCharacterClass":
        return node.raw;
    }
  }

  function assertion(node: AST.Assertion): string {
    switch (node.kind) {
      case "start":
        return LINE_START;
      case "end":
        return LINE_END;
      case "word": {
        if (alphabet === ASCII) return node.raw;
        const [afterWord, afterOther] = node.negate ? ["=", "!"] : ["!", "="];
        return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
      }
      default:
        return `(?${node.kind === "lookbehind" ? "<" : ""}${node.negate ? "!" : "="}${branches(node.alternatives)})`;
    }
  }

  function set(elements: readonly AST.CharacterClassElement[], isNegated: boolean): string {
    let members = "";
    let mayHoldNewline = false;
    const complements: string[] = [];
    for (const element of elements) {
      if (element.type === "Character") {
        members += character(element);
        mayHoldNewline ||= element.value === NEWLINE;
      } else if (element.type === "CharacterClassRange") {
        members += `${character(element.min)}-${character(element.max)}`;
        mayHoldNewline ||= element.min.value <= NEWLINE && element.max.value >= NEWLINE;
      } else if (element.type !== "CharacterSet" || element.kind === "property") {
        members += element.raw;
        mayHoldNewline = true;
      } else if (element.negate) {
        complements.push(`[^${alphabet[element.kind]}\\n]`);
      } else {
        members += alphabet === ASCII && element.kind === "space" ? " \\t\\v\\f\\r" : alphabet[element.kind];
        mayHoldNewline ||= alphabet !== ASCII && element.kind === "space";
      }
    }
    if (complements.length === 0 && isNegated) return `[^${members}\\n]`;
    if (complements.length === 0 && !mayHoldNewline) return `[${members}]`;
    if (complements.length === 1 && members === "" && !isNegated) return complements[0]!;
    return `(?:(?${isNegated ? "!" : "="}${[`[${members}]`, ...complements].join("|")})[^\\n])`;
  }

  const hasBackreference = /\\[1-9]/.test(pattern.raw);
  const source = branches(pattern.alternatives);
  if (wholeWord) return `(?<!${word})(?:${source})(?!${word})`;
  return startsWithAnything(pattern) ? LINE_START + source : source;
}

export function lineBreakError(): Error {
  return searchError("INVALID_SEARCH", "the query holds a line break, but lines are matched one at a time", {
    hint: "search for one of its lines; in a regular expression, `$` is the end of a line",
  });
}

function character({ value }: AST.Character): string {
  return escapeCharacter(String.fromCodePoint(value));
}

/** A leading `.*` that fails at the start of a line fails all along it, and finding that out takes quadratic time. */
function startsWithAnything({ alternatives }: AST.Pattern): boolean {
  const first = alternatives.length === 1 ? alternatives[0]!.elements[0] : undefined;
  return first?.type === "Quantifier" && first.greedy && first.max === Infinity && first.element.raw === ".";
}
