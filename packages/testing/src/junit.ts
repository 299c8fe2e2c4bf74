export type TestStatus = "passed" | "failed" | "timeout";

export interface TestRun {
  readonly label: string;
  readonly status: TestStatus;
  /** Why it did not pass. */
  readonly reason: string | undefined;
  readonly durationMs: number;
  readonly log: string;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0 has no way to write most control characters, so they become U+FFFD. */
function escape(text: string): string {
  return text
    .replace(/[&<>"]/g, (mark) => ENTITIES[mark]!)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** A report of one test case, for a test that wrote none of its own. */
export function junitReport({ label, status, reason = status, durationMs, log }: TestRun): string {
  const common = `name="${escape(label)}" time="${(durationMs / 1000).toFixed(3)}"`;
  const failure = status === "passed" ? "" : `<failure type="${status}" message="${escape(reason)}"/>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite ${common} tests="1" failures="${failure ? 1 : 0}" errors="0">
    <testcase ${common} classname="${escape(label)}">${failure}</testcase>
    <system-out>${escape(log)}</system-out>
  </testsuite>
</testsuites>
`;
}
