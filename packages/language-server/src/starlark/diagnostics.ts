import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, formatLocation } from "@rbs/base";
import type { Draft, DraftReport } from "@rbs/workspace";
import { type Diagnostic as EditorDiagnostic, DiagnosticSeverity } from "vscode-languageserver-protocol";
import { rangeAt } from "./text.js";

export function diagnosticsOf(root: string, draft: Draft, { errors, warnings }: DraftReport): EditorDiagnostic[] {
  return [
    ...errors.map((error) => ({ ...convert(root, draft, error), severity: DiagnosticSeverity.Error })),
    ...warnings.map((warning) => ({ ...convert(root, draft, warning), severity: DiagnosticSeverity.Warning })),
  ];
}

/** A mistake in another file is shown where the draft leads to it, or else on the first line. */
function convert(root: string, { file, text }: Draft, problem: Diagnostic): EditorDiagnostic {
  const { code, message, location, frames = [], detail, hint } = problem;
  const place = [...frames.map((frame) => frame.location), location].findLast((one) => one?.file === file) ?? {
    file,
    line: 1,
  };
  const rest = (text.replace(/^\ufeff/, "").split("\n")[place.line - 1] ?? "").slice((place.column ?? 1) - 1).trimEnd();
  const elsewhere = location?.file === file ? undefined : location;
  const related = elsewhere &&
    !elsewhere.file.startsWith("@") && {
      relatedInformation: [
        { location: { uri: pathToFileURL(join(root, elsewhere.file)).href, range: rangeAt(elsewhere) }, message },
      ],
    };
  return {
    range: rangeAt({ ...place, length: place.length ?? (/^[\w.]+/.exec(rest)?.[0] ?? rest).length }),
    source: "rbs",
    code,
    message: [elsewhere ? `${formatLocation(elsewhere)}: ${message}` : message, detail, hint && `hint: ${hint}`]
      .filter(Boolean)
      .join("\n"),
    ...related,
  };
}
