import { expect, test } from "vitest";
import { junitReport } from "./junit.js";

const run = { label: '//a:"b"', reason: undefined, durationMs: 1500, log: "" };

test("a pass has no failure, and a time-out says what it was", () => {
  const passed = junitReport({ ...run, status: "passed" });
  expect(passed).toContain('name="//a:&quot;b&quot;" time="1.500" tests="1" failures="0"');
  expect(passed).not.toContain("<failure ");
  expect(junitReport({ ...run, status: "timeout" })).toMatch(
    /failures="1"[^]*<failure type="timeout" message="timeout"/,
  );
});

test("any log is well-formed XML text", () => {
  expect(junitReport({ ...run, status: "failed", log: "<a>&]]>\0\x1b\ud800🙂\t\n" })).toContain(
    "<system-out>&lt;a&gt;&amp;]]&gt;\ufffd\ufffd\ufffd🙂\t\n</system-out>",
  );
});
