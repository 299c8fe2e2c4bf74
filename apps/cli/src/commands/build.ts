import type { Diagnostic } from "@rbs/base";
import type { BuildReport } from "@rbs/daemon/client";
import type { TargetResult } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { ExitStatus, statusOf } from "../exit-status.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { listFlag } from "../options/flag.js";
import { withWorkspace } from "../session.js";
import { printBuildSummary, printOutputs } from "../terminal/build-summary.js";
import { printTestSummary } from "../terminal/test-summary.js";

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

const shared = {
  usage: "[patterns..]",
  description:
    "A pattern is a label, //PACKAGE:all or //PACKAGE/..., and one that starts with - subtracts. The default is //...",
  flags: [...CONFIGURATION_FLAGS, aspectsFlag, outputGroupsFlag],
  arguments: { least: 0, most: Infinity },
  emptyJson: EMPTY_BUILD,
};

export const buildCommand: Command = {
  ...shared,
  name: "build",
  summary: "Build targets",
  examples: [["rbs build //... -//legacy/...", "Build all but one folder"]],
  rcSections: ["build"],
  run: (context) => build("build", context),
};

export const testCommand: Command = {
  ...shared,
  name: "test",
  summary: "Build and run tests",
  examples: [["rbs test //app/... --json", "Run the tests under app, for a script to read"]],
  rcSections: ["build", "test"],
  run: (context) => build("test", context),
};

/** With nothing to subtract from, patterns start from the whole workspace. */
export function patternsOf(words: readonly string[]): readonly string[] {
  return words.every((word) => word.startsWith("-")) ? ["//...", ...words] : words;
}

async function build(command: "build" | "test", context: Context): Promise<number> {
  const { options, json, terminal } = context;
  const patterns = patternsOf(context.arguments);
  const selection = { patterns, aspects: options.get(aspectsFlag), outputGroups: options.get(outputGroupsFlag) };
  const mostTargets = json ? undefined : command === "build" ? MOST_TARGETS_LISTED : 0;
  const { result, root, executed } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.report({ command, request: { ...request, ...selection }, mostTargets }, listener),
  );

  const { targetsJson, targetCount, actions, tests } = result;
  const errors = command === "test" ? testErrors(result, patterns) : result.errors;
  terminal.printErrors(errors);
  if (json) printJson(context, { ...result, ok: result.ok && errors.length === 0, errors }, executed);
  else if (tests.length > 0) printTestSummary(terminal.stdout, tests, root);
  else if (targetsJson.length > 0) printOutputs(terminal.stdout, JSON.parse(targetsJson.toString()) as TargetResult[]);

  const status = statusOf(errors);
  if (status === ExitStatus.success || status === ExitStatus.failure) {
    printBuildSummary(terminal.stderr, { failed: errors.length > 0, targetCount, actions });
  }
  if (status !== ExitStatus.success || result.ok) return status;
  return command === "test" ? ExitStatus.testsFailed : ExitStatus.failure;
}

function testErrors({ errors, tests }: BuildReport, patterns: readonly string[]): readonly Diagnostic[] {
  if (errors.length > 0 || tests.length > 0) return errors;
  const hint = "`rbs query 'tests(//...)'` lists the tests; a wildcard leaves out those tagged `manual`";
  return [{ code: "NO_TESTS", message: `no test matches \`${patterns.join(" ")}\``, hint }];
}

/** The targets go from the socket to stdout as they are. */
function printJson({ terminal }: Context, report: BuildReport, executed: readonly string[]): void {
  const { ok, actions, targetsJson, targetCount: _count, ...rest } = report;
  const head = `${JSON.stringify({ ok, actions }).slice(0, -1)},"targets":`;
  const tail = `,${JSON.stringify({ ...rest, executed }).slice(1)}\n`;
  terminal.stdout.write(Buffer.concat([Buffer.from(head), targetsJson, Buffer.from(tail)]));
}
