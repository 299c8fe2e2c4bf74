import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const RULES = `
def _script_impl(ctx):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(output = script, content = "#!/bin/sh\\n" + ctx.attr.text + "\\n", is_executable = True)
    return [DefaultInfo(executable = script)]

script_binary = rule(implementation = _script_impl, attrs = {"text": attr.string()}, executable = True)
script_test = rule(implementation = _script_impl, attrs = {"text": attr.string()}, test = True)
`;

/** Targets that are shell scripts. Those whose names end in `_test` are tests. */
function scripts(texts: Record<string, string>): Promise<TestWorkspace> {
  const targets = Object.entries(texts).map(
    ([name, text]) =>
      `script_${name.endsWith("_test") ? "test" : "binary"}(name = "${name}", text = ${JSON.stringify(text)})`,
  );
  const build = ['load("//:scripts.rbs", "script_binary", "script_test")', ...targets].join("\n");
  return TestWorkspace.create({ "scripts.rbs": RULES, "BUILD.rbs": build, "sub/file": "" });
}

test("`run` passes on arguments untouched, and returns the program's status", async () => {
  await using workspace = await scripts({ show: `printf '[%s]' "$@"; exit 7` });
  const words = ["--json", "a b", "", "$HOME", "--", "-h"];
  const expected = { status: 7, stdout: "[--json][a b][][$HOME][--][-h]" };
  expect(await workspace.rbs("run", "//:show", ...words)).toMatchObject(expected);
  expect(await workspace.rbs("run", "//:show", "--", ...words)).toMatchObject(expected);
  expect(await workspace.rbs("run", "--no-daemon", "--", "//:show", ...words)).toMatchObject(expected);
});

test("the program gets stdin, the caller's environment and the two folders", async () => {
  await using workspace = await scripts({
    show: 'cat; echo "$GREETING $BUILD_WORKSPACE_DIRECTORY $BUILD_WORKING_DIRECTORY"',
  });
  await workspace.succeed("build");
  const { stdout } = await workspace.succeed(
    { cwd: "sub", env: { GREETING: "hello" }, input: "typed\n" },
    "run",
    "//:show",
  );
  expect(stdout).toBe(`typed\nhello ${workspace.root} ${workspace.path("sub")}\n`);
});

test("signals reach the program, and its death by one is 128 + the signal", async () => {
  await using workspace = await scripts({
    polite: "trap 'exit 9' INT; echo ready; read line",
    plain: "echo ready; read line",
  });
  for (const [label, signal, status] of [
    ["//:polite", "SIGINT", 9],
    ["//:plain", "SIGTERM", 143],
  ] as const) {
    const command = workspace.spawn("run", label);
    await command.printed(/^ready$/m);
    command.kill(signal);
    expect((await command.finished).status).toBe(status);
  }
});

test("`run` of what does not build exits 1", async () => {
  await using workspace = await scripts({ show: "echo ran" });
  expect(await workspace.rbs("run", "//:shw")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("//:show"),
  });
});

test("`test` shows the log of a failed test only, and exits 3", async () => {
  await using workspace = await scripts({ good_test: "echo all is well", bad_test: "echo 1 is not 2; exit 1" });
  const { status, stdout } = await workspace.rbs("test");
  expect(status).toBe(3);
  expect(stdout).toMatch(/==== \/\/:bad_test \(\.rbs\/testlogs\/.*test\.log\)\n1 is not 2\n/);
  expect(stdout).toMatch(/PASSED {2}\/\/:good_test .*\nFAILED {2}\/\/:bad_test .*\n2 tests: 1 passed, 1 failed\n$/);
  expect(stdout).not.toContain("all is well");
  expect(await workspace.json("test")).toMatchObject({ status: 3, ok: false, executed: ["//:bad_test"] });
  expect((await workspace.succeed("test", "//:good_test")).stdout).toBe(
    "PASSED  //:good_test (cached)\n1 test: 1 passed (1 cached)\n",
  );
});

test("`test` exits 4 when no test matches, and 1 when the target does not exist", async () => {
  await using workspace = await scripts({ show: "true" });
  expect(await workspace.json("test")).toMatchObject({ status: 4, ok: false, tests: [] });
  expect(await workspace.json("test", "//:absent")).toMatchObject({ status: 1, ok: false });
});
