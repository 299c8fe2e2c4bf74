import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Location } from "@rbs/base";
import { checkLimit, checkTextSize, decodeText, isFile } from "@rbs/base/internal";
import { usageError } from "../exit-status.js";

const MOST_CHARACTERS = 500_000;
const MOST_IMPORTS = 1000;

export interface RcWord {
  readonly text: string;
  readonly location: Location;
}

export interface RcLine {
  /** `build`, or `build:NAME` for a configuration. */
  readonly section: RcWord;
  readonly words: readonly RcWord[];
  /** Written for Bazel, which has many flags that RBS does not. */
  readonly lenient: boolean;
}

/** The lines of `.bazelrc` and then `.rbsrc`, with imports in place. `imports` gets their paths, absent ones too. */
export function readRcFiles(root: string, imports: string[] = []): RcLine[] {
  const read = { characters: 0 };
  return [".bazelrc", ".rbsrc"]
    .map((name) => resolve(root, name))
    .filter(isFile)
    .flatMap((path) => readRcFile(path, { root, lenient: false, importers: [], imports, read }));
}

interface Origin {
  readonly root: string;
  readonly lenient: boolean;
  /** Real paths, outermost first. */
  readonly importers: readonly string[];
  readonly imports: string[];
  /** Of all files so far. One that is imported twice counts twice. */
  readonly read: { characters: number };
}

function readRcFile(path: string, origin: Origin): RcLine[] {
  const { root, imports, read } = origin;
  const file = shownPath(path, root);
  const lenient = path.endsWith("bazelrc") || (origin.lenient && !path.endsWith("rbsrc"));
  const importers = [...origin.importers, realpathSync(path)];
  checkTextSize(statSync(path).size, file);
  const text = decodeText(readFileSync(path), file);
  checkLimit((read.characters += text.length), {
    of: `\`${file}\`, with the rc files before it,`,
    most: MOST_CHARACTERS,
  });
  return splitRcText(text, file).flatMap(([section, ...rest]): RcLine[] => {
    const words = rest.map((word) => ({ ...word, text: word.text.replaceAll("%workspace%", () => root) }));
    if (section.text !== "import" && section.text !== "try-import") return [{ section, words, lenient }];
    const [target, extra] = words;
    if (!target || extra) throw usageError(`\`${section.text}\` takes one file`, { location: section.location });
    const { location } = target;
    const imported = resolve(dirname(path), target.text);
    checkLimit(imports.push(imported), { of: "the set of rc files", most: MOST_IMPORTS, unit: "imports", location });
    if (!isFile(imported)) {
      if (section.text === "try-import") return [];
      const hint = "use `try-import` for a file that may be absent";
      throw usageError(`cannot import \`${shownPath(imported, root)}\`: there is no such file`, { location, hint });
    }
    if (importers.includes(realpathSync(imported))) {
      const detail = `  ${[...importers, imported].map((step) => shownPath(step, root)).join(" -> ")}`;
      throw usageError("rc files import each other in a cycle", { location, detail });
    }
    return readRcFile(imported, { ...origin, lenient, importers });
  });
}

/**
 * The words of each line that has any, split much as a shell would: quotes group, a backslash escapes (but not within
 * single quotes) or continues the line, and a `#` that starts a word starts a comment.
 */
export function splitRcText(source: string, file: string): [RcWord, ...RcWord[]][] {
  checkLimit(source.length, { of: `\`${file}\``, most: MOST_CHARACTERS });
  const lines: [RcWord, ...RcWord[]][] = [];
  let hasHeader = false;
  let words: RcWord[] = [];
  let word: { text: string; location: Location } | undefined;
  let quote: { mark: string; location: Location } | undefined;
  const endWord = (): void => {
    if (word) words.push(word);
    hasHeader ||= /header/i.test(word?.text ?? "");
    word = undefined;
  };

  // The extra line ends a continuation that the last line left open.
  for (const [lineIndex, text] of [...source.split(/\r\n|\r|\n/), ""].entries()) {
    let continues = false;
    // An error quotes its line, unless that may hold a header or a login.
    const shown = /header|\/\/[^/\s]*@/i.test(text) || hasHeader ? undefined : text;
    for (let index = 0; index < text.length; index++) {
      const character = text[index]!;
      if (character === "\\" && index === text.length - 1) {
        continues = true;
      } else if (!quote && /\s/.test(character)) {
        endWord();
      } else if (!word && character === "#") {
        break;
      } else {
        const location = { file, line: lineIndex + 1, column: index + 1, text: shown };
        word ??= { text: "", location };
        if (character === quote?.mark) quote = undefined;
        else if (!quote && (character === '"' || character === "'")) quote = { mark: character, location };
        else word.text += character === "\\" && quote?.mark !== "'" ? text[++index] : character;
        const { line, column = 1 } = word.location;
        if (line === location.line) word.location = { ...word.location, length: index + 2 - column };
      }
    }
    if (continues) continue;
    if (quote) throw usageError("this quote is never closed", { location: quote.location });
    endWord();
    const [first, ...rest] = words;
    if (first) lines.push([first, ...rest]);
    words = [];
    hasHeader = false;
  }
  return lines;
}

function shownPath(path: string, root: string): string {
  const inside = relative(root, path);
  return inside.startsWith(`..${sep}`) || isAbsolute(inside) ? path : inside.replaceAll(sep, "/");
}
