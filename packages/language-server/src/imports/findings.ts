import type { Span } from "@rbs/dsl";
import { type Import, languageOf, readImports } from "@rbs/infer";
import type { FileOwner, ImportStanding, Listener, WorkspaceEditor } from "@rbs/workspace";
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver-protocol";
import { linesOf, rangeOf } from "../starlark/text.js";

/** An import that the owning target does not declare. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly owner: FileOwner;
  /** What provides it, best first. */
  readonly labels: readonly string[];
}

const MOST_LABELS = 3;
/** Parsing holds up everything else in the process. Only generated files are this long. */
const LONGEST_TEXT = 1_000_000;

interface Use extends Span {
  readonly name: string;
}

/** What to look up for an import. In Python's `from a import b`, `b` may be a module of another target than `a`. */
function usesOf({ module, names, start, end }: Import): Use[] {
  if (names.length === 0) return [{ name: module, start, end }];
  return names.map((one) => ({ ...one, name: module.endsWith(".") ? module + one.name : `${module}.${one.name}` }));
}

export async function findUndeclared(
  editor: WorkspaceEditor,
  { file, text }: { file: string; text: string },
  listener: Listener,
): Promise<Finding[]> {
  const language = languageOf(file);
  if (!language || text.length > LONGEST_TEXT) return [];
  const { imports } = await readImports(text, { file });
  const names = [...new Set(imports.flatMap((found) => [found.module, ...usesOf(found).map(({ name }) => name)]))];
  const standings = names.length > 0 ? await editor.checkImports(file, names, listener) : undefined;
  if (!standings || standings.every(({ status }) => status === "declared")) return [];
  const owner = await editor.ownerOf(file, listener);
  if (!owner) return [];

  const standingOf = new Map(names.map((name, index) => [name, standings[index]!]));
  const lines = linesOf(text);
  return imports.flatMap((found) => {
    const uses = usesOf(found).map((use) => ({ ...use, standing: standingOf.get(use.name)! }));
    // Where its names stand as the module does, the module is to blame.
    const whole = JSON.stringify(standingOf.get(found.module));
    const agree = !found.module.endsWith(".") && uses.every(({ standing }) => JSON.stringify(standing) === whole);
    return (agree ? [{ ...found, name: found.module, standing: uses[0]!.standing }] : uses).flatMap(
      (use): Finding[] => {
        const verdict = judge(use.name, use.standing, { found, owner, isPython: language === "python" });
        if (!verdict) return [];
        const diagnostic = { ...verdict, range: rangeOf(lines, use), source: "rbs" };
        return [{ diagnostic, owner, labels: use.standing.labels.slice(0, MOST_LABELS) }];
      },
    );
  });
}

function judge(
  name: string,
  { status, labels }: ImportStanding,
  { found, owner, isPython }: { found: Import; owner: FileOwner; isPython: boolean },
): Pick<Diagnostic, "code" | "message" | "severity"> | undefined {
  if (status === "declared") return undefined;
  if (status === "unknown" || labels.length === 0) {
    // The servers of the other languages say so themselves.
    if (!isPython || found.optional) return undefined;
    const message = `no library or package of the workspace has \`${name}\`; check the name, or declare its package in WORKSPACE.rbs`;
    return { code: "unknown-import", message, severity: DiagnosticSeverity.Warning };
  }
  const choice = labels
    .slice(0, MOST_LABELS)
    .map((label) => `"${label}"`)
    .join(" or ");
  const problem =
    status === "transitive"
      ? `reaches ${owner.label} only through another dependency`
      : `is not a dependency of ${owner.label}`;
  const stillRuns = isPython && (status === "transitive" || found.typeOnly);
  return {
    code: "undeclared-import",
    message: `\`${name}\` ${problem}; add ${choice} to its \`deps\``,
    severity: found.optional
      ? DiagnosticSeverity.Information
      : stillRuns
        ? DiagnosticSeverity.Warning
        : DiagnosticSeverity.Error,
  };
}
