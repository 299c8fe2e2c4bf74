import { type Location, RbsError } from "@rbs/base";
import type { Span } from "@rbs/dsl";
import type { Node, Parser } from "web-tree-sitter";
import { go } from "./go.js";
import { type Grammar, parserFor } from "./grammars.js";
import type { Dialect } from "./dialect.js";
import type { Import } from "./import.js";
import { javascript } from "./javascript.js";
import { languageOf, type SourceLanguage } from "./languages.js";
import { python } from "./python.js";

export { languageOf };

const DIALECTS: Readonly<Record<SourceLanguage, Dialect>> = { python, typescript: javascript, go };

export interface SourceImports {
  /** In source order. */
  readonly imports: readonly (Import & { readonly location: Location })[];
  /** The first place that does not parse, in the part that was read. The imports around it are still given. */
  readonly syntaxError: Location | undefined;
}

/**
 * The imports of a source file, whose name tells its language. Parsing stops after the last of them, unless `whole`
 * asks for syntax errors in the rest too.
 */
export async function readImports(
  source: string,
  { file, whole = false }: { file: string; whole?: boolean },
): Promise<SourceImports> {
  const language = languageOf(file);
  if (!language) {
    throw new RbsError("UNKNOWN_LANGUAGE", `cannot read the imports of \`${file}\``, {
      hint: "imports are read from Python, TypeScript, JavaScript and Go files",
    });
  }
  const dialect = DIALECTS[language];
  // JavaScript may hold JSX under any extension, and Flow's types are close to TypeScript's.
  const grammar: Grammar = language === "typescript" && !/\.[cm]?ts$/.test(file) ? "tsx" : language;
  const text = language === "go" ? source : source.replace(/\r(?!\n)/g, "\n");
  const end = whole ? text.length : dialect.endOfImports(text);
  if (end === 0) return { imports: [], syntaxError: undefined };
  const parser = await parserFor(grammar);
  let found = parseText(parser, dialect, text.slice(0, end));
  // A start that parses cannot have been cut inside a string, a comment or a bracket.
  if (found.error && end < text.length) found = parseText(parser, dialect, text);
  const simpler = found.error && dialect.simplify?.(text);
  if (simpler && simpler !== text) found = parseText(parser, dialect, text, simpler);
  const locate = locator(file, text);
  return {
    imports: found.imports.map((one) => ({ ...one, location: locate(one) })),
    syntaxError: found.error && locator(file, text)(found.error),
  };
}

function parseText(
  parser: Parser,
  dialect: Dialect,
  text: string,
  parsed = text,
): { imports: Import[]; error: Span | undefined } {
  const tree = parser.parse(parsed)!;
  try {
    const root = tree.rootNode;
    const error = firstError(root, (offset) => dialect.excuses?.(text, offset) ?? false);
    return { imports: dialect.read(root, text).sort((a, b) => a.start - b.start), error };
  } finally {
    // It lives in WebAssembly's memory.
    tree.delete();
  }
}

function firstError(root: Node, isExcused: (offset: number) => boolean): Span | undefined {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!node.hasError) continue;
    const faulty = node.isError ? [] : node.children.filter((child) => child.hasError);
    if (faulty.length === 0 && !isExcused(node.startIndex)) return { start: node.startIndex, end: node.endIndex };
    for (const child of faulty.reverse()) pending.push(child);
  }
  return undefined;
}

/** For spans in rising order. */
function locator(file: string, text: string): (span: Span) => Location {
  let [line, lineStart] = [1, text.startsWith("\ufeff") ? 1 : 0];
  let lineEnd = text.indexOf("\n");
  return ({ start, end }) => {
    for (; lineEnd !== -1 && lineEnd < start; lineEnd = text.indexOf("\n", lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    const shown = text.slice(lineStart, lineEnd === -1 ? undefined : lineEnd).replace(/\r$/, "");
    const column = Math.max(0, start - lineStart) + 1;
    return { file, line, column, length: Math.max(1, Math.min(end - start, shown.length - column + 1)), text: shown };
  };
}
