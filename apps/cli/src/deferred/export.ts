import { resolve } from "node:path";
import { exportProgram } from "@rbs/workspace";
import type { Context } from "../command.js";
import { ExitStatus, statusOf, usageError } from "../exit-status.js";
import { remoteOf } from "../options/remote-flags.js";
import { withWorkspace } from "../session.js";
import { printBuildSummary } from "../terminal/build-summary.js";
import { printOutcome } from "../terminal/outcome.js";
import { findWorkspaceRoot } from "../workspace-root.js";

export async function exportFolder(context: Context): Promise<number> {
  const [label = "", typed = ""] = context.arguments;
  if (/^-|(?:^|\/)\.\.\.(?:$|[:/])|:(?:all|all-targets|\*)$/.test(label) || typed === "") {
    const problem = typed === "" ? "the folder's name is empty" : `\`${label}\` does not name one target`;
    throw usageError(problem, { hint: "write `rbs export //app:server dist`" });
  }
  const folder = resolve(context.directory, typed);
  const root = findWorkspaceRoot(context.directory);
  const outcome = await exportProgram({ root, label, folder }, async (wanted) => {
    const asked = remoteOf(context);
    const remote = asked?.downloads === "minimal" ? { ...asked, downloads: "toplevel" as const } : asked;
    const { result, executed } = await withWorkspace(context, ({ workspace, request, listener }) =>
      workspace.build({ ...request, ...wanted, remote }, listener),
    );
    return { ...result, executed };
  });
  const { ok, errors, actions, targets } = outcome;
  printOutcome(context, outcome);
  if (!ok) return statusOf(errors) || ExitStatus.failure;
  if (!context.json) context.terminal.stdout.write(`${targets[0]!.outputs[0]}\n`);
  printBuildSummary(context.terminal.stderr, { failed: false, targetCount: 1, actions });
  return ExitStatus.success;
}
