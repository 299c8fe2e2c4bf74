import { resolve } from "node:path";
import { RbsError } from "@rbs/base";
import type { Context } from "../command.js";
import { ExitStatus, statusOf } from "../exit-status.js";
import { remoteOf } from "../options/remote-flags.js";
import { withWorkspace } from "../session.js";
import { printBuildSummary } from "../terminal/build-summary.js";
import { printOutcome } from "../terminal/outcome.js";
import { checkDestination, writeExport } from "./export-folder.js";

const AS_EXPORT = { aspects: ["@rbs//core/private:export.rbs%exported"], outputGroups: ["rbs_export"] };

export async function exportFolder(context: Context): Promise<number> {
  const [label = "", typed = ""] = context.arguments;
  if (/^-|(?:^|\/)\.\.\.(?:$|[:/])|:(?:all|all-targets|\*)$/.test(label) || typed === "") {
    const problem = typed === "" ? "the folder's name is empty" : `\`${label}\` does not name one target`;
    throw new RbsError("USAGE", problem, { hint: "write `rbs export //app:server dist`" });
  }
  const folder = resolve(context.directory, typed);
  checkDestination(folder);
  const { result, root, executed } = await withWorkspace(context, ({ workspace, request, listener }) => {
    const asked = remoteOf(context);
    const remote = asked?.downloads === "minimal" ? { ...asked, downloads: "toplevel" as const } : asked;
    return workspace.build({ ...request, ...AS_EXPORT, patterns: [label], remote }, listener);
  });
  const { ok, errors, actions, targets } = result;
  if (!ok) {
    const outcome = { ...result, executed };
    printOutcome(context, outcome);
    return statusOf(errors) || ExitStatus.failure;
  }
  const [runtime, packages, code] = (targets[0]?.outputs ?? []).map((path) => resolve(root, path));
  if (!runtime || !packages || !code || targets.length > 1)
    throw new RbsError("NOT_RUNNABLE", `\`${label}\` is not a program`, { hint: "name a binary" });
  const program = writeExport({ runtime, packages, code }, folder);
  const outcome = { ...result, targets: [{ label: targets[0]!.label, outputs: [program] }], executed };
  printOutcome(context, outcome);
  if (!context.json) context.terminal.stdout.write(`${program}\n`);
  printBuildSummary(context.terminal.stderr, { failed: false, targetCount: 1, actions });
  return ExitStatus.success;
}
