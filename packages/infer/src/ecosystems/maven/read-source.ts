import type { Location } from "@rbs/base";
import type { Node, Parser } from "web-tree-sitter";
import { parserFor } from "../../imports/grammars.js";

export interface SourceFacts {
  /** "" for the default package. */
  readonly package: string;
  /** Its top-level classes. Those of Kotlin are not told, since an import may as well name a function. */
  readonly types: readonly string[];
  /** A name ends in `.*` if the import does. */
  readonly imports: readonly { readonly name: string; readonly location: Location }[];
  readonly syntaxError: Location | undefined;
  /** It names a folder of sources, and so may read them when it runs. */
  readonly readsSources: boolean;
}

export type SourceReader = (text: string, path: string) => SourceFacts;

const readers = new Map<string, Promise<SourceReader>>();

/** Always the same function for one language. */
export function readerFor(language: "java" | "kotlin"): Promise<SourceReader> {
  let reader = readers.get(language);
  if (!reader) {
    reader = parserFor(language).then((parser) => (text, path) => read(parser, text, path));
    readers.set(language, reader);
  }
  return reader;
}

function read(parser: Parser, source: string, file: string): SourceFacts {
  const text = source.replace(/^\ufeff/, "");
  const isKotlin = file.endsWith(".kt");
  // Kotlin's grammar wants the last line ended.
  const tree = parser.parse(`${text}\n`)!;
  try {
    const locate = ({ startIndex, endIndex, startPosition }: Node): Location => {
      const start = startIndex === 0 ? 0 : text.lastIndexOf("\n", startIndex - 1) + 1;
      const shown = /^.*/.exec(text.slice(start, start + 400))![0];
      const column = startIndex - start + 1;
      const length = Math.max(1, Math.min(endIndex - startIndex, shown.length - column + 1));
      return { file, line: startPosition.row + 1, column, length, text: shown };
    };
    const nameIn = (node: Node): Node | undefined => node.namedChildren.find(({ type }) => type.endsWith("identifier"));
    const spelled = (node: Node | undefined): string => node?.text.replace(/[\s`]/g, "") ?? "";
    const root = tree.rootNode;
    const top = root.namedChildren.flatMap((node) => (node.isError ? node.namedChildren : [node]));
    const header = top.find(({ type }) => type === "package_declaration" || type === "package_header");
    const imports = top.flatMap((node) => {
      const name = /^import(?:_declaration)?$/.test(node.type) && !node.hasError ? nameIn(node) : undefined;
      return name
        ? [{ name: spelled(name) + (/\*\s*;?\s*$/.test(node.text) ? ".*" : ""), location: locate(name) }]
        : [];
    });
    const fault = root.hasError && isBroken(root, text, isKotlin) ? firstFault(root) : undefined;
    const declared = top.flatMap(
      (node) => (node.type.endsWith("_declaration") && node.childForFieldName("name")?.text) || [],
    );
    return {
      package: spelled(header && nameIn(header)),
      types: isKotlin ? [] : [...new Set([file.slice(file.lastIndexOf("/") + 1, -".java".length), ...declared])],
      imports,
      syntaxError: fault && locate(fault),
      readsSources: /"[^"\n]*\bsrc\/(?:main|test)\/(?:java|kotlin)\b/.test(text),
    };
  } finally {
    // It lives in WebAssembly's memory.
    tree.delete();
  }
}

/** Java that is newer than the grammar, or that it is known to stumble over. */
const BEYOND_GRAMMAR =
  /^import\s+module\s|\\u00[0-7]|@\w+\s*\.\.\.|\bcase\s[^:>]*\w\.\w+\(|\bcase\s[^:>]*\s_\s*,|\bcase\s+final\s|[;}]\s*(?:super|this)\(/m;

/** Kotlin's grammar refuses much that is right, so only brackets that do not pair up are believed of it. */
function isBroken(root: Node, text: string, isKotlin: boolean): boolean {
  if (!isKotlin)
    return !BEYOND_GRAMMAR.test(
      text.slice(firstFault(root).parent?.startIndex ?? 0, firstFault(root).parent?.endIndex),
    );
  const code = text.replace(
    /"""[\s\S]*?"""(?!")|"(?:\$\{[^}\n]*\}|\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|`[^`\n]*`|\/\/.*|\/\*[\s\S]*?\*\//g,
    "",
  );
  return ["()", "{}", "[]"].some(([open, close]) => code.split(open!).length !== code.split(close!).length);
}

function firstFault(node: Node): Node {
  const faulty = node.children.find((child) => child.hasError || child.isMissing);
  return faulty ? firstFault(faulty) : node;
}
