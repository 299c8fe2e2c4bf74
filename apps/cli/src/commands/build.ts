import type { TargetResult } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { BUILD_FLAGS, selectionOf } from "../options/build-flags.js";
import { withWorkspace } from "../session.js";
import { concludeBuild, printReportJson } from "../terminal/build-report.js";
import { printOutputs } from "../terminal/build-summary.js";

const MOST_TARGETS_LISTED = 10;

export const EMPTY_BUILD = {
  actions: { run: 0, cached: 0, remoteCached: 0, remoteRun: 0, failed: 0 },
  targets: [],
  tests: [],
  executed: [],
};

/** What the commands that take patterns and build them share. */
export const BUILDING = {
  usage: "[patterns..]",
  description:
    "A pattern is a label, //PACKAGE:all or //PACKAGE/..., and one that starts with - subtracts. The default is //...",
  flags: BUILD_FLAGS,
  arguments: { least: 0, most: Infinity },
  emptyJson: EMPTY_BUILD,
};

export const buildCommand: Command = {
  ...BUILDING,
  name: "build",
  summary: "Build targets",
  examples: [["rbs build //... -//legacy/...", "Build all but one folder"]],
  rcSections: ["build"],
  run: build,
};

async function build(context: Context): Promise<number> {
  const { json, terminal } = context;
  const mostTargets = json ? undefined : MOST_TARGETS_LISTED;
  const { result, executed } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.report({ command: "build", request: { ...request, ...selectionOf(context) }, mostTargets }, listener),
  );
  const { targetsJson } = result;
  terminal.printErrors(result.errors);
  if (json) printReportJson(context, result, executed);
  else if (targetsJson.length > 0) printOutputs(terminal.stdout, JSON.parse(targetsJson.toString()) as TargetResult[]);
  return concludeBuild(context, result, "target");
}
