import type { TestResult } from "@rbs/workspace";
import type { SummaryMode } from "../options/test-flags.js";
import { paint, type Stream } from "./terminal.js";
import { count, digits, duration, oneLine } from "./wording.js";

const MOST_PASSES_LISTED = 100;
const MOST_CASES_LISTED = 20;
const MOST_LOGS_NAMED = 5;
const VERDICTS = {
  passed: ["green", "PASSED "],
  flaky: ["yellow", "FLAKY  "],
  failed: ["red", "FAILED "],
  timeout: ["red", "TIMEOUT"],
} as const;

export function hasPassed({ status }: TestResult): boolean {
  return status === "passed" || status === "flaky";
}

export function verdictOf(stream: Stream, status: TestResult["status"]): string {
  const [style, word] = VERDICTS[status];
  return paint(stream, style, word);
}

/** A line for each test, the worst last and with their failing cases, and the totals. */
export function printTestSummary(
  stream: Stream,
  tests: readonly TestResult[],
  { mode, namesLogs }: { mode: SummaryMode; namesLogs: boolean },
): void {
  if (mode === "none") return;
  const limit = (most: number): number => (mode.startsWith("detailed") ? Infinity : most);
  const clean = tests.filter(({ status }) => status === "passed");
  const flaky = tests.filter(({ status }) => status === "flaky");
  const failed = tests.filter((test) => !hasPassed(test));
  const passes = mode === "terse" ? [] : clean.filter(({ cached }) => !(cached && mode.endsWith("_uncached")));
  const lines = [...(passes.length > limit(MOST_PASSES_LISTED) ? [] : passes), ...flaky, ...failed].flatMap((test) => {
    const { label, status, runs, failedLogs = [], failedCases = [] } = test;
    const facts = [test.cached ? "cached" : duration(test.durationMs)];
    if (runs)
      facts.push(
        failedLogs.length > 0 ? `failed in ${digits(failedLogs.length)} of ${count(runs, "run")}` : count(runs, "run"),
      );
    const cases = failedCases.map(({ name, message }) => oneLine(message ? `${name}: ${message}` : name));
    return [
      `${verdictOf(stream, status)} ${label} (${facts.join(", ")})`,
      ...indented(cases, limit(MOST_CASES_LISTED)),
      ...indented(test.hint ? [`hint: ${test.hint}`] : [], 1),
      ...indented(namesLogs || status === "flaky" ? failedLogs : [], limit(MOST_LOGS_NAMED)),
    ];
  });

  const cached = clean.filter((test) => test.cached).length;
  const notes = [cached > 0 && `${digits(cached)} cached`, flaky.length > 0 && `${digits(flaky.length)} flaky`].filter(
    Boolean,
  );
  const totals = [`${digits(tests.length - failed.length)} passed${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`];
  if (failed.length > 0) totals.push(`${digits(failed.length)} failed`);
  stream.write(`${[...lines, `${count(tests.length, "test")}: ${totals.join(", ")}`].join("\n")}\n`);
}

function indented(items: readonly string[], most: number): string[] {
  const rest = items.length > most ? [`... and ${digits(items.length - most)} more; --json lists them`] : [];
  return [...items.slice(0, most), ...rest].map((item) => `        ${item}`);
}
