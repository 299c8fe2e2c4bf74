import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeText } from "@rbs/base/internal";
import { languageOf } from "@rbs/infer";
import { localLabel } from "@rbs/infer/internal";
import type { Assistant, AssistantContext } from "@rbs/lsp-proxy";
import type { Drafts, WorkspaceEditor } from "@rbs/workspace";
import { type CodeAction, CodeActionKind, Position } from "vscode-languageserver-protocol";
import { fileIn, linesOf, rangeOf } from "../starlark/text.js";
import { type Finding, findUndeclared } from "./findings.js";
import { importPrefix, withoutTransitive } from "./offered.js";
import { fixFor } from "./quick-fix.js";

interface Parts {
  readonly root: string;
  readonly editor: WorkspaceEditor;
  readonly drafts: Drafts;
}

/** Tells of imports that a file's target does not declare, and offers to declare them. */
export function importAssistant(parts: Parts): Assistant {
  const { root, editor } = parts;
  const findings = async (path: string, text: string, signal: AbortSignal): Promise<Finding[]> => {
    const file = fileIn(root, path);
    return file === undefined ? [] : findUndeclared(editor, { file, text }, { signal });
  };
  return {
    diagnostics: async ({ path, text }, { signal }) =>
      (await findings(path, text, signal)).map(({ diagnostic }) => diagnostic),

    async codeActions({ path, text }, { range, context: wanted }, context) {
      if (wanted?.only?.every((kind) => kind !== "" && kind !== CodeActionKind.QuickFix)) return [];
      // Anywhere on the import's line will do.
      const near = (await findings(path, text, context.signal)).filter(
        ({ diagnostic: { range: own } }) => own.start.line <= range.end.line && range.start.line <= own.end.line,
      );
      const labels = new Set(near.flatMap((finding) => finding.labels));
      const actions = [...labels].map((label) =>
        actionFor(
          parts,
          label,
          near.filter((finding) => finding.labels.includes(label)),
          context,
        ),
      );
      return (await Promise.all(actions)).filter((action) => action !== undefined);
    },

    refine(method, params, { path, text }) {
      if (method !== "textDocument/completion") return undefined;
      const [language, file, { position }] = [languageOf(path), fileIn(root, path), params as { position?: unknown }];
      if (!language || file === undefined || !Position.is(position)) return undefined;
      const prefix = importPrefix(language, text.slice(0, linesOf(text).offsetAt(position)));
      if (prefix === undefined) return undefined;
      const separator = language === "python" ? "." : "/";
      // A broken BUILD file is reported elsewhere, and must not cost the completion.
      const offers = editor.offersOf(file).catch(() => []);
      return async (result) => withoutTransitive(result, { offers: await offers, prefix, separator });
    },
  };
}

async function actionFor(
  { root, drafts }: Parts,
  label: string,
  findings: readonly Finding[],
  context: AssistantContext,
): Promise<CodeAction | undefined> {
  const { owner, labels } = findings[0]!;
  const file = owner.buildFile;
  const path = join(root, file);
  // An editor does not count the byte order mark of a file that it opens for an edit.
  const text = context.textOf(path) ?? decodeText(await readFile(path), file);
  const fix = await fixFor(drafts, { file, text }, { name: owner.name, label }, { signal: context.signal });
  if (!fix) return undefined;
  const { edits, attribute, alsoChanged, objection } = fix;
  const lines = linesOf(text);
  const others =
    alsoChanged.length > 3 ? `${alsoChanged.length} other targets` : alsoChanged.map((name) => `:${name}`).join(", ");
  const notes = [others && `also changes ${others}`, objection && `but ${objection}`].filter(Boolean).join("; ");
  const written = localLabel(label, owner.package.slice(2));
  return {
    title: `Add "${written}" to the ${attribute} of ${owner.label}${notes && ` (${notes})`}`,
    kind: CodeActionKind.QuickFix,
    diagnostics: findings.map(({ diagnostic }) => diagnostic),
    isPreferred: label === labels[0] && objection === undefined,
    edit: {
      changes: {
        [pathToFileURL(path).href]: edits.map((edit) => ({ range: rangeOf(lines, edit), newText: edit.text })),
      },
    },
  };
}
