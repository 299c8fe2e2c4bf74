import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { shellTest, writesReport } from "./fixtures.js";

let workspace: TestWorkspace;
const TOUCH = 'touch "$TEST_SHARD_STATUS_FILE"\n';
const counting = { srcs: ["counts.sh"], local: true };

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "BUILD.rbs":
      shellTest("sharded", { shard_count: 3 }) +
      shellTest("unaware", { shard_count: 2, flaky: true }) +
      shellTest("runs") +
      shellTest("flaky", { ...counting, flaky: true }) +
      shellTest("steady", counting) +
      shellTest("garbled") +
      shellTest("quits"),
    "sharded.sh": `${TOUCH}echo "$TEST_SHARD_INDEX/$TEST_TOTAL_SHARDS"
case $TEST_SHARD_INDEX in
0) ${writesReport(["fine"])};;
1) ${writesReport(["also_fine"], ["adds", "1 &lt; 2&#10;more"])} exit 1;;
2) ${writesReport(["last"])};;
esac`,
    "unaware.sh": "",
    "runs.sh": 'echo "run $TEST_RUN_NUMBER"; [ "$TEST_RUN_NUMBER" != 3 ]',
    "counts.sh": `echo >> "$COUNTER"; count=$(wc -l < "$COUNTER"); echo "try $count"; [ "$count" -lt "$NEEDED" ] || exit 0
${writesReport(["races", "lost"])}exit 1`,
    "garbled.sh": 'echo "<testsuite><testcase" > "$XML_OUTPUT_FILE"; exit 1',
    "quits.sh": 'touch "$TEST_PREMATURE_EXIT_FILE"',
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const read = (path: string) => workspace.read(`.rbs/testlogs/${path}`);

test("shards are cached apart, and their logs and reports are merged", async () => {
  const { status, stdout } = await workspace.rbs("test", ":sharded");
  expect([status, workspace.mask(stdout)]).toMatchInlineSnapshot(`
    [
      3,
      "==== //:sharded (.rbs/testlogs/sharded/shard_2_of_3/test.log)
    1/3

    //:sharded failed: exit status 1
    To repeat it, run: sh CACHE/v1/failures/ID/run.sh

    FAILED  //:sharded (TIME, failed in 1 of 3 runs)
            suite.adds: 1 < 2
    1 test: 0 passed, 1 failed
    ",
    ]
  `);
  expect(await read("sharded/shard_3_of_3/test.log")).toBe("2/3\n");
  expect(await read("sharded/shard_1_of_3/test.xml")).toContain("name='fine'");
  expect(await read("sharded/test.log")).toMatch(
    /^---- shard 1 of 3: passed\n0\/3\n---- shard 2 of 3: failed\n1\/3\n[^]*\n2\/3\n$/,
  );
  expect((await read("sharded/test.xml")).match(/(?<=<testcase classname="suite" name=")\w+/g)).toEqual([
    "fine",
    "also_fine",
    "adds",
    "last",
  ]);
  expect(await workspace.json("test", ":sharded")).toMatchObject({
    actions: { run: 1, cached: 2 },
    tests: [
      {
        status: "failed",
        log: ".rbs/testlogs/sharded/test.log",
        failedCases: [{ name: "suite.adds", message: "1 < 2" }],
      },
    ],
  });
});

test("ignored shards are a warning, an early exit fails, and a garbled report is survived", async () => {
  for (let round = 0; round < 2; round++) {
    const { status, actions, tests, stderr } = await workspace.json("test", ":unaware", ":quits", ":garbled");
    expect([status, actions.run, ...tests.map((one) => one.status)]).toEqual([
      3,
      round ? 2 : 4,
      "passed",
      "failed",
      "failed",
    ]);
    expect(stderr).toContain("warning: `//:unaware` did not touch $TEST_SHARD_STATUS_FILE");
  }
  expect(await read("quits/test.log")).toContain("exited before its end");
  expect(await read("garbled/test.log")).toContain("Its JUnit report cannot be read");
});

test("every run must pass, and runs again unless caching is asked for", async () => {
  const twice = (...flags: string[]) => workspace.json("test", ":runs", "--runs_per_test=2", ...flags);
  for (const flags of [[], [], ["--cache_test_results=auto"]])
    expect(await twice(...flags)).toMatchObject({ status: 0, actions: { run: 2 }, tests: [{ cached: false }] });
  expect((await twice("--cache_test_results")).tests).toMatchObject([{ cached: true, runs: 2 }]);
  expect(await read("runs/run_2_of_2/test.log")).toBe("run 2\n");
  expect(await workspace.json("test", ":runs", "--runs-per-test=//:ru@4", "--runs-per-test=other@9")).toMatchObject({
    status: 3,
    tests: [{ status: "failed", runs: 4, failedLogs: [".rbs/testlogs/runs/run_3_of_4/test.log"] }],
  });
  await workspace.succeed("test", ":runs");
  expect(workspace.exists(".rbs/testlogs/runs/run_3_of_4")).toBe(false);
});

test("a flaky test passes if one of its attempts does", async () => {
  let counters = 0;
  const needing = (tries: number) => [
    `--test_env=COUNTER=${workspace.path(`../count-${counters++}`)}`,
    `--test_env=NEEDED=${tries}`,
  ];
  const { status, stdout } = await workspace.rbs("test", ":flaky", ...needing(3));
  expect([status, workspace.mask(stdout)]).toMatchInlineSnapshot(`
    [
      0,
      "FLAKY   //:flaky (TIME, failed in 2 of 3 runs)
            suite.races: lost
            .rbs/testlogs/flaky/test_attempts/attempt_1.log
            .rbs/testlogs/flaky/test_attempts/attempt_2.log
    1 test: 1 passed (1 flaky)
    ",
    ]
  `);
  expect(await read("flaky/test_attempts/attempt_2.log")).toContain("try 2");
  expect(await read("flaky/test.log")).toBe("try 3\n");
  const outcome = async (...words: string[]) => {
    const { ok, actions, tests } = await workspace.json("test", ...words);
    return [ok, tests[0]?.status, actions.run];
  };
  expect(await outcome(":flaky", ...needing(4))).toEqual([false, "failed", 3]);
  expect(await outcome(":flaky", ...needing(2), "--flaky_test_attempts=1")).toEqual([false, "failed", 1]);
  expect(await outcome(":steady", ...needing(2))).toEqual([false, "failed", 1]);
  expect(await outcome(":steady", ...needing(2), "--flaky-test-attempts=5")).toEqual([true, "flaky", 2]);
});
