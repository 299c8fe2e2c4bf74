import type { Diagnostic } from "@rbs/base";
import type { BuildReport } from "@rbs/daemon/client";
import type { BuildRequest, TestResult, WorkspaceEvent } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { ExitStatus, statusOf, usageError } from "../exit-status.js";
import { selectionOf } from "../options/build-flags.js";
import { DEBUG_FLAGS, debugOf } from "../options/debug-flags.js";
import {
  COVERAGE_FLAGS,
  interactiveFlag,
  TEST_FLAGS,
  testingOf,
  testOutputFlag,
  testSummaryFlag,
} from "../options/test-flags.js";
import { runAnnounced } from "../program.js";
import { withWorkspace } from "../session.js";
import { concludeBuild, printReportJson } from "../terminal/build-report.js";
import { printCoverage } from "../terminal/coverage-table.js";
import { printTestLogs, TestStream } from "../terminal/test-logs.js";
import { printTestSummary, verdictOf } from "../terminal/test-summary.js";
import { BUILDING } from "./build.js";

export const testCommand: Command = {
  ...BUILDING,
  name: "test",
  summary: "Build and run tests",
  examples: [
    ["rbs test //app/... --json", "Run the tests under app, for a script to read"],
    ["rbs test //app:test --test-filter=login --interactive", "Debug some cases of one test"],
  ],
  flags: [...TEST_FLAGS, interactiveFlag, ...DEBUG_FLAGS, ...BUILDING.flags],
  rcSections: ["build", "test"],
  run: (context) => test(context, false),
};

export const coverageCommand: Command = {
  ...BUILDING,
  name: "coverage",
  summary: "Run tests and report the code that they cover",
  examples: [["rbs coverage //... --instrumentation-filter=//app/...", "What all tests cover under app"]],
  flags: [...COVERAGE_FLAGS, ...TEST_FLAGS, ...BUILDING.flags],
  rcSections: ["build", "test", "coverage"],
  run: (context) => test(context, true),
};

async function test(context: Context, measuresCoverage: boolean): Promise<number> {
  const { options, json, terminal } = context;
  const testing = testingOf(options, { measuresCoverage });
  const wanted = { ...selectionOf(context), testing };
  const debug = await debugOf(options);
  if (testing.interactive || debug) return testInteractively(context, { ...wanted, debug });

  const mode = options.get(testOutputFlag) ?? (json ? "summary" : "errors");
  const logs = json ? terminal.stderr : terminal.stdout;
  const stream = new TestStream(logs);
  const { result, root, executed } = await withWorkspace(
    context,
    ({ workspace, request, listener }) => {
      const onEvent = (event: WorkspaceEvent): void => {
        stream.handle(event);
        listener.onEvent?.(event);
      };
      const mostTargets = json ? undefined : 0;
      return workspace.report(
        { command: "test", request: { ...request, ...wanted }, mostTargets },
        { ...listener, onEvent },
      );
    },
    { live: !testing.streamed },
  );

  const errors = errorsOf(result, wanted);
  const report = { ...result, ok: result.ok && errors.length === 0, errors };
  const { tests, coverage } = report;
  terminal.printErrors(errors);
  printTestLogs(logs, mode === "streamed" ? tests.filter((one) => !stream.hasShown(one)) : tests, { mode, root });
  const summary = { mode: options.get(testSummaryFlag) ?? "short", namesLogs: mode !== "errors" };
  if (json) printReportJson(context, report, executed);
  else if (tests.length > 0) printTestSummary(terminal.stdout, tests, summary);
  if (!json) for (const { path, change } of report.updated ?? []) terminal.stdout.write(`${change} ${path}\n`);
  terminal.printWarnings(tests.filter(({ ignoresShards }) => ignoresShards).map(shardWarning));
  if (coverage?.files.length === 0) terminal.printWarnings([NOTHING_COVERED]);
  else if (coverage && !json) printCoverage(terminal.stdout, coverage);
  return concludeBuild(context, report, "test");
}

const NOTHING_COVERED: Diagnostic = {
  code: "NO_COVERAGE",
  message: "the coverage report is empty",
  hint: "the tests' rules must measure coverage; their own `srcs` count only with `--instrument-test-targets`, and `--instrumentation-filter` may exclude the rest",
};

function shardWarning({ label }: TestResult): Diagnostic {
  return {
    code: "SHARDS_IGNORED",
    message: `\`${label}\` did not touch $TEST_SHARD_STATUS_FILE, so each of its shards may have run every case`,
    hint: "make it read $TEST_SHARD_INDEX and $TEST_TOTAL_SHARDS and touch that file, or remove `shard_count`",
  };
}

function errorsOf({ errors, tests, changes }: BuildReport, { patterns, testing }: BuildRequest): readonly Diagnostic[] {
  if (errors.length > 0 || tests.length > 0 || changes) return errors;
  const { tags = [], sizes = [] } = testing?.choice ?? {};
  const filters = [
    ...(tags.length > 0 ? [`--test-tag-filters=${tags.join()}`] : []),
    ...(sizes.length > 0 ? [`--test-size-filters=${sizes.join()}`] : []),
  ];
  const hint = "`rbs query 'tests(//...)'` lists the tests; a wildcard leaves out those tagged `manual`";
  return [{ code: "NO_TESTS", message: `no test matches \`${[...patterns, ...filters].join(" ")}\``, hint }];
}

async function testInteractively(context: Context, wanted: BuildRequest): Promise<number> {
  const { terminal } = context;
  const flag = wanted.debug ? "--debug" : "--interactive";
  if (context.json) throw usageError(`\`${flag}\` gives stdout to the test, so it cannot go with \`--json\``);
  const { result } = await withWorkspace(context, ({ workspace, request, listener }) =>
    workspace.test({ ...request, ...wanted, runnerId: process.pid }, listener),
  );
  const { invocation, errors, targets } = result;
  terminal.printErrors(errors);
  if (!invocation) return statusOf(errors) || ExitStatus.failure;
  const status = await runAnnounced(invocation, terminal);
  const verdict = verdictOf(terminal.stderr, status === 0 ? "passed" : "failed");
  terminal.stderr.write(`${verdict} ${targets[0]?.label}${status === 0 ? "" : ` (exit status ${status})`}\n`);
  if (status === ExitStatus.interrupted) return status;
  return status === 0 ? ExitStatus.success : ExitStatus.testsFailed;
}
