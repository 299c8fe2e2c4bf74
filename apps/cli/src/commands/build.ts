import type { BuildReport } from "@rbs/daemon/client";
import type { BuildRequest, TargetResult } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { ExitStatus, statusOf } from "../exit-status.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { listFlag } from "../options/flag.js";
import { changedSinceFlag, changedSinceOf, printUnaffected, profileFlag } from "../options/history-flags.js";
import { REMOTE_FLAGS, remoteOf } from "../options/remote-flags.js";
import { withWorkspace } from "../session.js";
import { printBuildSummary, printOutputs } from "../terminal/build-summary.js";
import { watchFlag } from "../watch.js";

const MOST_TARGETS_LISTED = 10;

const aspectsFlag = listFlag({
  name: "aspects",
  placeholder: "FILE%NAME",
  description: "Apply these aspects to the requested targets",
});

const outputGroupsFlag = listFlag({
  name: "output-groups",
  placeholder: "GROUPS",
  description: "Build these output groups: +NAME adds one, -NAME removes one, NAME replaces the defaults",
});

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
  flags: [
    ...CONFIGURATION_FLAGS,
    aspectsFlag,
    outputGroupsFlag,
    watchFlag,
    changedSinceFlag,
    profileFlag,
    ...REMOTE_FLAGS,
  ],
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

/** With nothing to subtract from, patterns start from the whole workspace. */
export function patternsOf(words: readonly string[]): readonly string[] {
  return words.every((word) => word.startsWith("-")) ? ["//...", ...words] : words;
}

/** What the arguments and flags ask to be built. */
export function selectionOf(context: Context): BuildRequest {
  const { arguments: words, options } = context;
  return {
    patterns: patternsOf(words),
    aspects: options.get(aspectsFlag),
    outputGroups: options.get(outputGroupsFlag),
    remote: remoteOf(context),
    changedSince: changedSinceOf(context),
  };
}

async function build(context: Context): Promise<number> {
  const { json, terminal } = context;
  const mostTargets = json ? undefined : MOST_TARGETS_LISTED;
  const { result, executed } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.report({ command: "build", request: { ...request, ...selectionOf(context) }, mostTargets }, listener),
  );
  const { targetsJson } = result;
  terminal.printErrors(result.errors);
  if (json) printJson(context, result, executed);
  else if (targetsJson.length > 0) printOutputs(terminal.stdout, JSON.parse(targetsJson.toString()) as TargetResult[]);
  return conclude(context, result, ExitStatus.failure);
}

/** Prints the last line, and gives the exit status: `otherwise` if all is not well although there are no errors. */
export function conclude(
  context: Context,
  { ok, errors, targetCount, actions, tests, changes }: BuildReport,
  otherwise: number,
): number {
  const { terminal, watch } = context;
  const status = statusOf(errors);
  const isTest = otherwise === ExitStatus.testsFailed;
  if (ok && changes && (isTest ? tests.length : targetCount) === 0) {
    printUnaffected(context, isTest ? "test" : "target");
    if (targetCount === 0) return status;
  }
  if (status === ExitStatus.success || status === ExitStatus.failure) {
    printBuildSummary(terminal.stderr, { failed: errors.length > 0, targetCount, actions }, watch?.roundStartedAt);
  }
  return status !== ExitStatus.success || ok ? status : otherwise;
}

/** The targets go from the socket to stdout as they are. */
export function printJson({ terminal }: Context, report: BuildReport, executed: readonly string[]): void {
  const { ok, actions, targetsJson, targetCount: _count, ...rest } = report;
  const head = `${JSON.stringify({ ok, actions }).slice(0, -1)},"targets":`;
  const tail = `,${JSON.stringify({ ...rest, executed }).slice(1)}\n`;
  terminal.stdout.write(Buffer.concat([Buffer.from(head), targetsJson, Buffer.from(tail)]));
}
