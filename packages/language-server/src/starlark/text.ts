import { isAbsolute } from "node:path";
import type { Location } from "@rbs/base";
import { relativePath } from "@rbs/base/internal";
import type { Span } from "@rbs/dsl";
import type { Range } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";

/** The way between offsets and the protocol's positions. */
export function linesOf(text: string): TextDocument {
  return TextDocument.create("", "", 0, text);
}

export function rangeOf(lines: TextDocument, { start, end }: Span): Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

/** Without a length, it is the empty range at the location. */
export function rangeAt({ line, column = 1, length = 0 }: Location): Range {
  const start = { line: line - 1, character: column - 1 };
  return { start, end: { ...start, character: start.character + length } };
}

/** As the workspace names a file. Undefined for one outside the root. */
export function fileIn(root: string, path: string): string | undefined {
  const file = relativePath(root, path);
  return file.startsWith("../") || isAbsolute(file) ? undefined : file;
}
