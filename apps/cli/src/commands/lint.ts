import type { BuildRequest, Fixes, TargetResult } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { ExitStatus, statusOf } from "../exit-status.js";
import { selectionOf } from "../options/build-flags.js";
import { keepGoingFlag } from "../options/common-flags.js";
import { switchFlag } from "../options/flag.js";
import { type Session, withWorkspace } from "../session.js";
import { printReportJson, printUnaffected } from "../terminal/build-report.js";
import { count } from "../terminal/wording.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { BUILDING, EMPTY_BUILD } from "./build.js";

/** The library decides which linters there are, and each of them whether the workspace has set it up. */
const SHIPPED_LINTERS = "@rbs//lint/private:aspects.rbs%shipped_linters";
const ONLY_IF_SET_UP = { RBS_LINT: "1" };

const NOTHING_CHECKED = {
  code: "NO_LINTERS",
  message: "no linter applies to these targets",
  hint: "add one to the workspace's packages, with its configuration, or name its aspect in `--aspects`",
};

const fixFlag = switchFlag({
  name: "fix",
  commandLineOnly: true,
  description: "First rewrite the sources with every fix that the linters have",
});

const detectFlag = switchFlag({
  name: "detect",
  onByDefault: true,
  description: "Run only the linters in --aspects, and not all that the workspace has set up",
});

export const lintCommand: Command = {
  ...BUILDING,
  name: "lint",
  summary: "Run the workspace's linters, formatters and type checkers",
  examples: [["rbs lint --fix //web/...", "Format and mend one folder, and report what is left"]],
  flags: [fixFlag, detectFlag, ...BUILDING.flags],
  rcSections: ["build", "lint"],
  impliedConfig: "lint",
  emptyJson: { ...EMPTY_BUILD, fixed: [] },
  run: lint,
};

async function lint(context: Context): Promise<number> {
  const { json, options, terminal } = context;
  const { result, executed } = await withWorkspace(context, async (session) => {
    const { workspace, listener } = session;
    const request = lintRequestOf(context, session);
    const fixes = options.get(fixFlag) ? await fix(context, session, request) : { fixed: [], errors: [] };
    const further = (request.outputGroups ?? []).filter((group) => !/^(?:-|\+?default$)/.test(group));
    const outputGroups = ["_lint_checks", ...further];
    const checked = await workspace.report({ command: "build", request: { ...request, outputGroups } }, listener);
    const errors = [...fixes.errors, ...checked.errors];
    return { ...checked, ok: errors.length === 0, errors, fixed: fixes.fixed };
  });

  const { errors, fixed, actions } = result;
  terminal.printErrors(errors);
  if (json) printReportJson(context, result, executed);
  else for (const path of fixed) terminal.stdout.write(`rewrote ${path}\n`);
  const targets = JSON.parse(result.targetsJson.toString() || "[]") as TargetResult[];
  const checks = targets.reduce((sum, { outputs }) => sum + outputs.length, 0);
  if (errors.length > 0) terminal.stderr.write(`Lint failed: ${count(errors.length, "error")}\n`);
  else if (checks > 0) terminal.stderr.write(`Passed ${count(checks, "check")}: ${count(actions.run, "action")} run\n`);
  else if (result.changes && targets.length === 0) printUnaffected(context, "target");
  else terminal.printWarnings([NOTHING_CHECKED]);
  return errors.length > 0 ? statusOf(errors) : ExitStatus.success;
}

function lintRequestOf(context: Context, { request }: Session): BuildRequest {
  const selection = selectionOf(context);
  const common = { ...request, ...selection, keepGoing: context.options.get(keepGoingFlag) ?? true };
  if (context.options.get(detectFlag) === false) return common;
  const defines = { ...request.configuration?.defines, ...ONLY_IF_SET_UP };
  const aspects = [...(selection.aspects ?? []), SHIPPED_LINTERS];
  return { ...common, aspects, configuration: { ...request.configuration, defines } };
}

async function fix(context: Context, { workspace, listener }: Session, request: BuildRequest): Promise<Fixes> {
  const { fixSources } = await import("../deferred/fix-sources.js");
  return fixSources(findWorkspaceRoot(context.directory), request, (wanted) => workspace.build(wanted, listener));
}
