import { escapeAttribute, escapeText } from "./xml.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

export interface TestRun {
  readonly label: string;
  readonly status: "passed" | "failed" | "timeout";
  /** Why it did not pass. */
  readonly reason: string | undefined;
  readonly durationMs: number;
  readonly log: string;
}

/** A report of one test case, for a test that wrote none of its own. */
export function junitReport(run: TestRun): string {
  return `${DECLARATION}\n<testsuites>\n  ${suiteOf(run)}\n</testsuites>\n`;
}

export function suiteOf({ label, status, reason = status, durationMs, log }: TestRun): string {
  const common = `name="${escapeAttribute(label)}" time="${(durationMs / 1000).toFixed(3)}"`;
  const failure = status === "passed" ? "" : `<failure type="${status}" message="${escapeAttribute(reason)}"/>`;
  return `<testsuite ${common} tests="1" failures="${failure ? 1 : 0}" errors="0">
    <testcase ${common} classname="${escapeAttribute(label)}">${failure}</testcase>
    <system-out>${escapeText(log)}</system-out>
  </testsuite>`;
}

/** One report from `<testsuite>` elements. */
export function mergedReport(label: string, suites: readonly string[]): string {
  const body = suites.map((suite) => `  ${suite}\n`).join("");
  return `${DECLARATION}\n<testsuites name="${escapeAttribute(label)}">\n${body}</testsuites>\n`;
}
