import { afterAll, beforeAll, expect, test } from "vitest";
import { call, genrule } from "../build/targets.js";
import { TestWorkspace } from "../e2e/rig.js";
import { shellTest } from "./fixtures.js";

let workspace: TestWorkspace;
const tagged = (name: string, attributes = {}) => call("sh_test", { name, srcs: ["pass.sh"], ...attributes });

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    "BUILD.rbs": `load(":rules.rbs", "noisy")\nnoisy(name = "noisy")\n${genrule("made", "echo made > $@")}${shellTest(
      "shows",
      { data: [":made", ":noisy"], args: ["own"], env: { OWN: "target" }, size: "large" },
    )}`,
    "rules.rbs": `def _impl(ctx):
    print("analysing")
    return [OutputGroupInfo(reports = depset())]

noisy = rule(implementation = _impl)`,
    "shows.sh": 'printf "[%s]" "$@"; echo " ${TESTBRIDGE_TEST_ONLY--} ${A--} ${B--} $OWN $TEST_SIZE $TEST_TIMEOUT"',
    "tags/BUILD.rbs":
      tagged("plain") +
      tagged("db", { tags: ["db"], size: "small" }) +
      tagged("slow_db", { tags: ["db", "slow"], size: "large" }) +
      tagged("web", { tags: ["web"] }) +
      call("alias", { name: "other", actual: ":slow_db", testonly: true }),
    "only/BUILD.rbs":
      tagged("test") + genrule("broken", "exit 1") + call("alias", { name: "indirect", actual: ":broken" }),
    "only/pass.sh": "",
    "tags/pass.sh": "",
    "out/BUILD.rbs": shellTest("good") + shellTest("bad"),
    "out/good.sh": "echo all is well",
    "out/bad.sh": "printf broken; exit 1",
    ".bazelrc":
      "build:ci --test_env=A=rc\ntest:ci --test_output=summary --cache_test_results=auto\ncoverage:ci --test_env=B=coverage --combined_report=lcov\n",
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const log = () => workspace.read(".rbs/testlogs/shows/test.log");

test("flags reach the test, and neither analyse nor build anything again", async () => {
  expect((await workspace.succeed("test", ":shows")).stderr).toContain("analysing");
  expect(await log()).toBe("[own] - - - target large 900\n");
  const flags = ["--test_filter=a or b", "--test-arg", "--x", "--test_arg=$y, 'z'", "--test_timeout=1,2,70,-1"];
  const variables = ["--test_env=A", "--test-env", "B=b=c", "--test_env=OWN=flag"];
  const run = (A?: string) => workspace.json({ env: { A } }, "test", ":shows", ...flags, ...variables);
  const flagged = await run("mine");
  expect(flagged).toMatchObject({ actions: { run: 1 }, executed: ["//:shows"] });
  expect(flagged.stderr).not.toContain("analysing");
  expect(await log()).toBe("[own][--x][$y, 'z'] a or b mine b=c target large 70\n");
  await run(undefined);
  expect(await log()).toContain("a or b - b=c");

  expect((await workspace.json("test", ":shows")).tests).toMatchObject([{ cached: true }]);
  expect(await log()).toBe("[own] - - - target large 900\n");
  for (const flag of [
    "--nocache_test_results",
    "--no-cache-test-results",
    "--no-cache-test-results",
    "--cache_test_results=no",
  ])
    expect(await workspace.json("test", ":shows", flag)).toMatchObject({
      actions: { run: 1, cached: 1 },
      tests: [{ cached: false }],
    });
});

test("a restart does not answer with the result of other flags", async () => {
  await workspace.succeed("shutdown");
  for (const [filter, A] of [
    ["x", "1"],
    ["x", "1"],
    ["y", "1"],
    ["y", "2"],
    ["x", "1"],
  ]) {
    await workspace.succeed({ env: { A } }, "test", ":shows", "--no-daemon", `--test-filter=${filter}`, "--test-env=A");
    expect(await log()).toContain(`[own] ${filter} ${A} `);
  }
});

test("`build` lines of rc files may hold test flags, and `coverage` inherits the `test` lines", async () => {
  await workspace.succeed("test", ":shows", "--config=ci");
  expect(await log()).toContain(" rc - ");
  const { stderr } = await workspace.succeed("coverage", ":shows", "--config=ci");
  expect(await log()).toContain(" rc coverage ");
  expect(stderr).toContain("warning: the coverage report is empty");
});

test("tags and sizes choose tests, also through an alias", async () => {
  const chosen = async (...flags: string[]) =>
    (await workspace.json("test", "//tags:all", ...flags)).tests.map(({ label }) => label.slice(7)).sort();
  expect(await chosen("--test_tag_filters=db,web,-slow")).toEqual(["db", "web"]);
  expect(await chosen("--test-tag-filters", "-db")).toEqual(["plain", "web"]);
  expect(await chosen("--test_tag_filters=db", "--test_size_filters=-small")).toEqual(["slow_db"]);
  expect(await chosen("--test_tag_filters=db", "--test_tag_filters=", "--test_size_filters=small,medium")).toEqual([
    "db",
    "plain",
    "web",
  ]);
  expect(await workspace.json("test", "//tags:db", "--test_tag_filters=web")).toMatchObject({
    status: 4,
    errors: [{ message: "no test matches `//tags:db --test-tag-filters=web`" }],
  });
});

test("`--test-output` chooses the logs, and a cached test replays its own", async () => {
  const shown = async (mode: string) => {
    const { status, stdout } = await workspace.rbs("test", "//out:all", `--test_output=${mode}`);
    return [status, stdout.includes("all is well"), stdout.split("broken").length - 1];
  };
  expect(await shown("streamed")).toEqual([3, true, 1]);
  expect(await shown("summary")).toEqual([3, false, 0]);
  expect(await shown("errors")).toEqual([3, false, 1]);
  expect(await shown("all")).toEqual([3, true, 1]);
  expect(await shown("streamed")).toEqual([3, true, 1]);
  expect((await workspace.json("test", "//out:good", "--test-output=all")).stderr).toContain("all is well");
});

test("`--build-tests-only` leaves other targets out, and `--test-summary` chooses the lines", async () => {
  const summary = async (mode: string) =>
    (await workspace.succeed("test", "//only:all", "--build_tests_only", `--test_summary=${mode}`)).stdout;
  expect(await summary("short_uncached")).toMatch(/^PASSED  \/\/only:test/);
  for (const mode of ["short_uncached", "terse"]) expect(await summary(mode)).toBe("1 test: 1 passed (1 cached)\n");
  expect(await summary("none")).toBe("");
});

test("a value that makes no sense is a bad command line", async () => {
  for (const flag of [
    "--test_output=eror",
    "--runs_per_test=0",
    "--flaky_test_attempts=(@2",
    "--test_timeout=1,2",
    "--test_env==x",
    "--test_size_filters=tiny",
  ]) {
    const { status, errors } = await workspace.json("test", flag);
    expect([status, errors[0]?.message]).toEqual([
      2,
      expect.stringContaining(flag.split("=")[0]!.replaceAll("_", "-")),
    ]);
  }
});

test("an output group that no target has gives a warning", async () => {
  const { stderr } = await workspace.succeed("build", ":noisy", ":made", "--output_groups=+reports,+reprots");
  expect(stderr.match(/warning: .*/g)).toEqual([
    "warning: none of the targets has the output group `reprots`; did you mean `reports`?",
  ]);
});
