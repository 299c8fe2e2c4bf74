import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import type { TestResult } from "@rbs/workspace";
import { paint, type Stream } from "./terminal.js";
import { count, digits, duration } from "./wording.js";

const MOST_LOG_BYTES = 32 * 1024;
const MOST_PASSES_LISTED = 100;
const VERDICTS = { passed: "PASSED ", failed: "FAILED ", timeout: "TIMEOUT" } as const;

/** The log of each test that did not pass, a line for each test with those last, and the totals. */
export function printTestSummary(stream: Stream, tests: readonly TestResult[], root: string): void {
  const passed = tests.filter(({ status }) => status === "passed");
  const failed = tests.filter(({ status }) => status !== "passed");
  for (const { label, log } of failed) {
    stream.write(`${paint(stream, "red", `==== ${label}`)} (${log})\n${logTail(join(root, log))}\n\n`);
  }
  const lines = [...(passed.length > MOST_PASSES_LISTED ? [] : passed), ...failed].map((test) => {
    const verdict = paint(stream, test.status === "passed" ? "green" : "red", VERDICTS[test.status]);
    return `${verdict} ${test.label} (${test.cached ? "cached" : duration(test.durationMs)})\n`;
  });
  const cached = passed.filter((test) => test.cached).length;
  const totals = [`${digits(passed.length)} passed${cached > 0 ? ` (${digits(cached)} cached)` : ""}`];
  if (failed.length > 0) totals.push(`${digits(failed.length)} failed`);
  stream.write(`${lines.join("")}${count(tests.length, "test")}: ${totals.join(", ")}\n`);
}

function logTail(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const skipped = Math.max(0, fstatSync(descriptor).size - MOST_LOG_BYTES);
    const buffer = Buffer.alloc(MOST_LOG_BYTES);
    const text = buffer.toString("utf8", 0, readSync(descriptor, buffer, 0, MOST_LOG_BYTES, skipped)).trimEnd();
    if (skipped === 0) return text || "(it printed nothing)";
    return `(only the end of the log is shown)\n${text.slice(text.indexOf("\n") + 1)}`;
  } catch (error) {
    return `(cannot read the log: ${(error as Error).message})`;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
