import { expect, test } from "vitest";
import { testAction } from "./test-action.js";

test("a test starts in its runfiles, and its own variables replace the standard ones", () => {
  const action = testAction({
    label: "//app:check",
    path: "bin/check/check",
    runfiles: "bin/check/runfiles",
    reportFolder: "logs/check",
    args: ["a b"],
    env: { TEST_TMPDIR: "/tmp" },
    inputs: [],
    platform: "linux-amd64",
    policy: { sandbox: true, network: false, cache: true, exclusive: false, timeoutSeconds: 60 },
  });
  expect(action).toMatchObject({
    cwd: "bin/check/runfiles/_main",
    argv: ["./../../check", "a b"],
    env: { TEST_TARGET: "//app:check", TEST_TIMEOUT: "60", TEST_TMPDIR: "/tmp" },
    pathEnv: { TEST_SRCDIR: ["bin/check/runfiles"], XML_OUTPUT_FILE: ["logs/check/test.xml"] },
    outputs: [{ optional: true }, { optional: true }],
  });
  expect(action.pathEnv).not.toHaveProperty("TEST_TMPDIR");
});
