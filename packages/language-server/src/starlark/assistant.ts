import { basename } from "node:path";
import { RbsError } from "@rbs/base";
import { formatStarlark } from "@rbs/dsl";
import { starlarkKindOf } from "@rbs/graph/internal";
import type { Assistant } from "@rbs/lsp-proxy";
import type { Drafts } from "@rbs/workspace";
import { ErrorCodes, Position, ResponseError, type TextEdit } from "vscode-languageserver-protocol";
import { complete } from "./completion.js";
import { cursorAt } from "./cursor.js";
import { diagnosticsOf } from "./diagnostics.js";
import { definition, hover } from "./navigation.js";
import type { Question } from "./question.js";
import { fileIn, linesOf, rangeOf } from "./text.js";

const HANDLERS = new Map<string, (question: Question) => Promise<unknown>>([
  ["textDocument/completion", complete],
  ["textDocument/hover", hover],
  ["textDocument/definition", definition],
  ["textDocument/declaration", definition],
]);

/** Serves BUILD files, the workspace file and the files that they load. */
export function starlarkAssistant({ root, drafts }: { root: string; drafts: Drafts }): Assistant {
  const fileOf = (path: string): string | undefined =>
    starlarkKindOf(basename(path)) ? fileIn(root, path) : undefined;
  return {
    serves: (path) => fileOf(path) !== undefined,

    async diagnostics({ path, text }, { signal }) {
      const file = fileOf(path);
      if (file === undefined) return [];
      return diagnosticsOf(root, { file, text }, await drafts.check({ file, text }, { signal }));
    },

    async request(method, params, { path, text }, { signal }) {
      const [handle, file] = [HANDLERS.get(method), fileOf(path)];
      if (method === "textDocument/formatting" && file !== undefined) return formatting(file, text);
      if (!handle || file === undefined) return undefined;
      const { position } = params as { position?: unknown };
      if (!Position.is(position))
        throw new ResponseError(ErrorCodes.InvalidParams, "`position` needs a `line` and a `character`");
      const lines = linesOf(text);
      const offset = lines.offsetAt(position);
      const cursor = cursorAt(text, offset);
      return handle({ root, drafts, draft: { file, text }, lines, offset, cursor, listener: { signal } });
    },
  };
}

/** Nothing for a file that does not parse, whose error is already shown. */
function formatting(file: string, text: string): TextEdit[] {
  try {
    const newText = formatStarlark(text, {
      file,
      kind: starlarkKindOf(basename(file)) === "module" ? "module" : "build",
    });
    return newText === text ? [] : [{ range: rangeOf(linesOf(text), { start: 0, end: text.length }), newText }];
  } catch (error) {
    if (error instanceof RbsError) return [];
    throw error;
  }
}
