import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { call, genrule } from "./targets.js";

const shellTest = (name: string, attributes = {}): string =>
  call("sh_test", { name, srcs: [`${name}.sh`], ...attributes });

test("a pass is cached until its data or an inherited variable changes, and a failure never is", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs":
      shellTest("reads", { data: ["data.txt"] }) +
      shellTest("inherits", { env_inherit: ["COLOUR", "SIZE"], env: { SIZE: "small" } }) +
      shellTest("fails"),
    "reads.sh": "cat data.txt",
    "inherits.sh": 'echo "${COLOUR-unset} $SIZE ${OTHER-unset}"',
    "fails.sh": "exit 1",
    "data.txt": "one",
  });
  const run = (env = {}, ...flags: string[]) => workspace.json({ env }, "test", ...flags);
  const log = () => workspace.read(".rbs/testlogs/inherits/test.log");
  expect(await run()).toMatchObject({ status: 3, errors: [], actions: { run: 3, failed: 1 } });
  expect(await log()).toBe("unset small unset\n");
  expect((await run({ OTHER: "1" })).tests).toMatchObject([
    { label: "//:fails", status: "failed", cached: false },
    { label: "//:inherits", status: "passed", cached: true },
    { label: "//:reads", status: "passed", cached: true },
  ]);
  await workspace.write("data.txt", "two");
  expect((await run({ COLOUR: "it's $red", SIZE: "" })).executed).toEqual(["//:fails", "//:inherits", "//:reads"]);
  expect(await log()).toBe("it's $red  unset\n");

  for (const colour of ["red", "red", "blue", undefined]) {
    await run({ COLOUR: colour }, "//:inherits", "--no-daemon");
    expect(await log()).toBe(`${colour ?? "unset"} small unset\n`);
  }
});

test("a test has its variables, arguments and reports", async () => {
  await using workspace = await TestWorkspace.create({
    "p/BUILD.rbs":
      genrule("made", "echo made > $@") +
      shellTest("shows", { data: [":made"], args: ["$(location :made)", "two words"], size: "small" }) +
      shellTest("reports") +
      shellTest("fails"),
    "p/shows.sh": `set -e; cat "$1"; echo "$# $TEST_TARGET $TEST_TIMEOUT"; touch "$TEST_TMPDIR/scratch"
test "$PWD" = "$TEST_SRCDIR/$TEST_WORKSPACE"; echo kept > "$TEST_UNDECLARED_OUTPUTS_DIR/note"`,
    "p/reports.sh": 'echo "<testsuites/>" > "$XML_OUTPUT_FILE"; exit 1',
    "p/fails.sh": "printf '1 < 2 \\033[0m'; exit 2",
  });
  expect((await workspace.rbs("test")).status).toBe(3);
  const read = (path: string) => workspace.read(`.rbs/testlogs/p/${path}`);
  expect(await read("shows/test.log")).toBe("made\n2 //p:shows 60\n");
  expect(await read("shows/test.outputs/note")).toBe("kept\n");
  expect(await read("shows/test.xml")).toMatch(/<testsuite name="\/\/p:shows" .* tests="1" failures="0"/);
  expect(await read("reports/test.xml")).toBe("<testsuites/>\n");
  expect(await read("fails/test.xml")).toMatch(/message="exit status 2"[^]*<system-out>1 &lt; 2 \ufffd\[0m</);

  await workspace.write("p/shows.sh", "true");
  await workspace.succeed("test", "//p:shows");
  expect(workspace.exists(".rbs/testlogs/p/shows/test.outputs")).toBe(false);
});

test("a test that outlasts its time is ended, and keeps what it printed", async () => {
  await using workspace = await TestWorkspace.create({
    "rules.rbs": `def _impl(ctx):
    ctx.actions.write(ctx.outputs.executable, "#!/bin/sh\\necho started; tail -f /dev/null", is_executable = True)

hasty_test = rule(implementation = _impl, test = True, attrs = {"timeout": attr.int(default = 2)})`,
    "BUILD.rbs": 'load(":rules.rbs", "hasty_test")\nhasty_test(name = "slow")',
  });
  const { status, stdout } = await workspace.rbs("test");
  // The sandbox's shell reports the signal, unless it is killed before it can.
  expect([status, workspace.mask(stdout).replace("Terminated\n", "")]).toMatchInlineSnapshot(`
    [
      3,
      "==== //:slow (.rbs/testlogs/slow/test.log)
    started

    //:slow failed: it took more than 2 s
    To repeat it, run: sh CACHE/v1/failures/ID/run.sh

    TIMEOUT //:slow (TIME)
    1 test: 0 passed, 1 failed
    ",
    ]
  `);
});

test("suites, aliases and patterns choose tests, and each runs once", async () => {
  const one = (name: string, attributes = {}) => shellTest(name, { srcs: ["pass.sh"], ...attributes });
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs":
      one("quick", { size: "small" }) +
      one("slow", { tags: ["slow"] }) +
      one("shy", { tags: ["manual"] }) +
      call("alias", { name: "other", actual: ":quick", testonly: true }) +
      call("test_suite", { name: "every" }) +
      call("test_suite", { name: "not_slow", tags: ["-slow"] }) +
      call("test_suite", { name: "small", tags: ["small"] }) +
      call("test_suite", { name: "nested", tests: [":small", ":shy", ":other"], tags: ["manual"] }) +
      call("test_suite", { name: "empty", tags: ["absent"] }),
    "pass.sh": "",
  });
  const chosen = async (...patterns: string[]) =>
    (await workspace.json("test", ...patterns)).tests.map(({ label }) => label.slice(3)).sort();
  expect((await workspace.json("test")).actions.run).toBe(2);
  expect(await chosen(":every")).toEqual(["quick", "slow"]);
  expect(await chosen(":not_slow", ":small", ":other")).toEqual(["quick"]);
  expect(await chosen(":nested")).toEqual(["quick", "shy"]);
  expect(await chosen("//...", "-//:slow")).toEqual(["quick"]);
  expect(await chosen(":every", "-:slow", ":every")).toEqual(["quick", "slow"]);
  expect(await chosen(":every", "-:slow")).toEqual(["quick"]);
  expect(await chosen(":every", "-:not_slow")).toEqual(["slow"]);
  expect((await workspace.rbs("test", ":empty")).status).toBe(4);
});

test("a test that does not build exits 1, and `--keep-going` runs the others", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": genrule("bad", "false") + shellTest("a", { data: [":bad"] }) + shellTest("b"),
    "a.sh": "",
    "b.sh": "exit 1",
  });
  expect(await workspace.json("test", "-k")).toMatchObject({
    status: 1,
    errors: [{ code: "ACTION_FAILED" }],
    tests: [{ label: "//:b", status: "failed" }],
  });
});
