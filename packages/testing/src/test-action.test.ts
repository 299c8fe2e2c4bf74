import { expect, test } from "vitest";
import { environmentOf, interactiveAction, testAction } from "./test-action.js";

const settings = {
  policy: { sandbox: true, network: false, cache: true, exclusive: false },
  size: "small",
  timeout: "short",
  shardCount: 1,
  flaky: false,
  chdir: "",
  sources: [],
};
const program = {
  label: "//app:check",
  path: "bin/check/check",
  runfiles: "bin/check/runfiles",
  reportFolder: "logs/check",
  args: ["a b"],
  env: { TEST_TMPDIR: "/tmp" },
  inputs: [],
  platform: "linux-amd64" as const,
  settings,
};

test("a test starts in its runfiles, and its own variables replace the standard ones", () => {
  const action = testAction(program);
  expect(action).toMatchObject({
    cwd: "bin/check/runfiles/_main",
    argv: ["./../../check", "a b"],
    env: { TEST_TARGET: "//app:check", TEST_TIMEOUT: "60", TEST_TMPDIR: "/tmp" },
    pathEnv: { TEST_SRCDIR: ["bin/check/runfiles"], XML_OUTPUT_FILE: ["logs/check/test.xml"] },
  });
  expect(action.pathEnv).not.toHaveProperty("TEST_TMPDIR");
});

test("a shard of a run has a folder of its own", () => {
  const piece = { shard: 1, shards: 3, run: 0, runs: 2 };
  expect(testAction({ ...program, settings: { ...settings, chdir: "app" } }, { timeouts: [5] }, piece)).toMatchObject({
    cwd: "bin/check/runfiles/_main/app",
    argv: ["./../../../check", "a b"],
    env: { TEST_SHARD_INDEX: "1", TEST_TOTAL_SHARDS: "3", TEST_RUN_NUMBER: "1" },
    pathEnv: { XML_OUTPUT_FILE: ["logs/check/shard_2_of_3_run_1_of_2/test.xml"] },
    policy: { timeoutSeconds: 5 },
  });
});

test("on a terminal it has no time limit, and of the caller's variables only the terminal's", () => {
  const { env } = interactiveAction(program, {}, { TERM: "xterm", SECRET: "1" });
  expect(env).toMatchObject({ TERM: "xterm", TEST_INTERACTIVE: "1" });
  expect(["SECRET", "TEST_TIMEOUT"].filter((name) => name in env)).toEqual([]);
});

test("the target's variables hold over the flag's, unless it inherits them", () => {
  const target = { env: { FIXED: "own", OPEN: "own", KEPT: "own" }, inherited: ["OPEN", "KEPT"] };
  const env = [["FIXED", "flag"], ["OPEN", "flag"], ["MINE"], ["UNSET"]] as const;
  expect(environmentOf(target, { env }, { MINE: "caller", OPEN: "caller" })).toEqual({
    FIXED: "own",
    OPEN: "flag",
    KEPT: "own",
    MINE: "caller",
  });
});
