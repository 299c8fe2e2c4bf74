import type { BuildReport } from "@rbs/daemon/client";
import type { Context } from "../command.js";
import { ExitStatus, statusOf } from "../exit-status.js";
import { changedSinceFlag } from "../options/history-flags.js";
import { printBuildSummary } from "./build-summary.js";

/** What a command is about. */
type Subject = "target" | "test";

/** Prints the last line, and gives the exit status. */
export function concludeBuild(context: Context, report: BuildReport, subject: Subject): number {
  const { terminal, watch } = context;
  const { ok, errors, targetCount, actions, tests, changes } = report;
  const status = statusOf(errors);
  if (ok && changes && (subject === "test" ? tests.length : targetCount) === 0) {
    printUnaffected(context, subject);
    if (targetCount === 0) return status;
  }
  if (status === ExitStatus.success || status === ExitStatus.failure) {
    printBuildSummary(terminal.stderr, { failed: errors.length > 0, targetCount, actions }, watch?.roundStartedAt);
  }
  if (status !== ExitStatus.success || ok) return status;
  return subject === "test" ? ExitStatus.testsFailed : ExitStatus.failure;
}

/** The targets go from the socket to stdout as they are. */
export function printReportJson({ terminal }: Context, report: BuildReport, executed: readonly string[]): void {
  const { ok, actions, targetsJson, targetCount: _count, ...rest } = report;
  const head = `${JSON.stringify({ ok, actions }).slice(0, -1)},"targets":`;
  const tail = `,${JSON.stringify({ ...rest, executed }).slice(1)}\n`;
  terminal.stdout.write(Buffer.concat([Buffer.from(head), targetsJson, Buffer.from(tail)]));
}

export function printUnaffected({ options, terminal }: Context, subject: Subject): void {
  terminal.stderr.write(`No ${subject} is affected by changes since ${options.get(changedSinceFlag)}\n`);
}
