import { expect, test } from "vitest";
import { readJunit } from "./junit-reader.js";

test("failures and errors are named, in nested suites too, and skips are not", () => {
  const report = `<?xml version="1.0"?><testsuites><testsuite><testsuite>
    <testcase classname="a.B" name="fails"><failure message="\x1b[31mred&#27;&#x1B;&#10;second line"/></testcase>
    <testcase name="breaks"><error><![CDATA[\n x < y\nmore]]></error></testcase>
    <testcase name="skips"><skipped/></testcase>
  </testsuite></testsuite></testsuites>`;
  expect(readJunit(report)).toMatchObject({
    failed: [
      { name: "a.B.fails", message: "\ufffd[31mred\ufffd\ufffd" },
      { name: "breaks", message: "x < y" },
    ],
  });
});

test("suites are written back as they were read, and loose cases get one", () => {
  const suite = '<testsuite name="🙂&quot;&#10;"><testcase name="a"/><system-out>&lt;&amp;</system-out></testsuite>';
  expect(readJunit(`<testsuites>${suite}<testcase name="b"/></testsuites>`)).toMatchObject({
    suites: [suite, '<testsuite name="tests" tests="1" failures="0"><testcase name="b"/></testsuite>'],
  });
});

test.each([
  ["text", "not XML"],
  ["a cut report", "<testsuite><testcase"],
  ["another document", "<html/>"],
  ["endless nesting", "<testsuite>".repeat(100_000)],
])("%s is a problem and no crash", (_, text) => {
  expect(readJunit(text)).toEqual({ ok: false, problem: expect.any(String) });
});
