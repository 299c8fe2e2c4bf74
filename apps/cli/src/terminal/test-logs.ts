import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import type { TestResult, WorkspaceEvent } from "@rbs/workspace";
import type { OutputMode } from "../options/test-flags.js";
import { paint, type Stream } from "./terminal.js";
import { hasPassed } from "./test-summary.js";
import { count } from "./wording.js";

const MOST_ERROR_BYTES = 32 * 1024;
const MOST_LOGS_OF_A_TEST = 5;

/** For `errors`, the end of each log that made a test fail. For `all` and `streamed`, every test's whole log. */
export function printTestLogs(
  stream: Stream,
  tests: readonly TestResult[],
  { mode, root }: { mode: OutputMode; root: string },
): void {
  if (mode === "summary") return;
  for (const test of [
    ...(mode === "errors" ? [] : tests.filter(hasPassed)),
    ...tests.filter((one) => !hasPassed(one)),
  ]) {
    const isAttempt = (path: string): boolean => /\/attempt_\d+\.log$/.test(path);
    const failed = test.failedLogs ?? [];
    const logs =
      mode === "errors" ? failed.filter((path) => !isAttempt(path)) : [...failed.filter(isAttempt), test.log];
    const shown = mode === "errors" ? logs.slice(0, MOST_LOGS_OF_A_TEST) : logs;
    for (const log of shown) {
      const text = logTail(join(root, log), mode === "errors" ? MOST_ERROR_BYTES : Infinity);
      stream.write(`${paint(stream, hasPassed(test) ? "bold" : "red", `==== ${test.label}`)} (${log})\n${text}\n\n`);
    }
    if (logs.length > shown.length)
      stream.write(`... and ${count(logs.length - shown.length, "more log")}; see ${test.log}\n\n`);
  }
}

/** Prints what streamed tests say as they say it, under a heading for each process. */
export class TestStream {
  private readonly shown = new Set<string>();
  private heading = "";
  private isMidLine = false;

  constructor(private readonly stream: Stream) {}

  handle(event: WorkspaceEvent): void {
    if (event.type === "action-finished") {
      if (this.isMidLine) this.stream.write("\n");
      this.isMidLine = false;
    } else if (event.type === "test-output" && event.text !== "") {
      const heading = `==== ${event.label}${event.part && ` (${event.part})`}`;
      if (heading !== this.heading) this.stream.write(`${paint(this.stream, "bold", heading)}\n`);
      this.heading = heading;
      this.shown.add(event.label);
      this.stream.write(event.text);
      this.isMidLine = !event.text.endsWith("\n");
    }
  }

  hasShown({ label }: TestResult): boolean {
    return this.shown.has(label);
  }
}

function logTail(path: string, mostBytes: number): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const { size } = fstatSync(descriptor);
    const buffer = Buffer.alloc(Math.min(size, mostBytes));
    const skipped = size - buffer.length;
    const text = buffer.toString("utf8", 0, readSync(descriptor, buffer, 0, buffer.length, skipped)).trimEnd();
    if (skipped === 0) return text || "(it printed nothing)";
    return `(only the end of the log is shown)\n${text.slice(text.indexOf("\n") + 1)}`;
  } catch (error) {
    return `(cannot read the log: ${(error as Error).message})`;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
