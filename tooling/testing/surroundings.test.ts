import { spawn } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { call } from "../build/targets.js";
import { PINS } from "../cc/pins.js";
import { CLI, isRunning, RunningCommand, TestWorkspace } from "../e2e/rig.js";
import { shellTest } from "./fixtures.js";

let workspace: TestWorkspace;
const listener = (name: string) => call("py_test", { name, srcs: ["listens.py"], main: "listens.py" });

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    ...PINS,
    "WORKSPACE.rbs": 'python_toolchain(version = "3.11.7")',
    "p/BUILD.rbs":
      shellTest("writes", { chdir: "p/data", data: ["data/in.txt"] }) +
      shellTest("hangs", { local: true }) +
      shellTest("floods") +
      shellTest("tidies") +
      shellTest("tidies_here", { srcs: ["tidies.sh"], local: true }) +
      shellTest("places", { chdir: "p/new" }) +
      shellTest("waits") +
      listener("listens") +
      call("py_test", { name: "debugged", srcs: ["debugged.py"], shard_count: 2 }),
    "p/data/in.txt": "source\n",
    "p/writes.sh":
      "set -e; test $HOME = $TEST_TMPDIR; cat in.txt; test ! -e new; echo changed > in.txt; mkdir new; touch new/file",
    "p/hangs.sh": 'tail -f /dev/null & echo "child $!"; setsid tail -f /dev/null & echo "child $!"; wait',
    "p/floods.sh": "echo first; yes",
    "p/tidies.sh": `trap 'echo tidied; echo "<testsuite/>" > "$XML_OUTPUT_FILE"; exit 0' TERM; tail -f /dev/null & wait`,
    "p/places.sh":
      'set -e; touch "$TEST_TMPDIR/file"; test -f "$TEST_SRCDIR/$TEST_WORKSPACE/p/places.sh"; pwd; echo "$TEST_TMPDIR"',
    "p/waits.sh": "echo so far; tail -f /dev/null",
    "p/listens.py": `import socket
server = socket.create_server(("127.0.0.1", 8080))
socket.create_connection(("localhost", 8080)).sendall(b"hello")
assert server.accept()[0].recv(5) == b"hello"
assert [name for _, name in socket.if_nameindex() if name.startswith(("lo", "eth", "en"))] == ["lo"]
`,
    "p/debugged.py": `import os, signal, sys, time
answer = 6 * 7
handler = signal.getsignal(signal.SIGINT)
breakpoint()
signal.signal(signal.SIGINT, handler)
try:
    print("waiting", os.getcwd(), flush=True)
    while True:
        time.sleep(0.01)
except KeyboardInterrupt:
    sys.exit(int(sys.argv[1]))
`,
    "bad/BUILD.rbs":
      shellTest("outside", { srcs: ["t.sh"], chdir: "../x" }) +
      shellTest("file", { srcs: ["t.sh"], chdir: "bad/t.sh" }) +
      shellTest("shards", { srcs: ["t.sh"], shard_count: -2 }),
    "bad/t.sh": "",
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const logOf = (name: string) => workspace.read(`.rbs/testlogs/p/${name}/test.log`);

test("what a test writes in its working folder is thrown away", async () => {
  for (const flag of ["--sandbox", "--no-sandbox"]) {
    await workspace.succeed("test", "//p:writes", flag, "--nocache_test_results", "--runs_per_test=3", "-j1");
    expect((await logOf("writes")).match(/source/g)).toHaveLength(3);
  }
  expect(await workspace.read("p/data/in.txt")).toBe("source\n");
  const [program] = (await workspace.json("build", "//p:writes")).targets[0]!.outputs;
  expect(readdirSync(workspace.path(`${program}.runfiles/_main/p/data`))).toEqual(["in.txt"]);
});

test("`rbs run` gives a test its working folder and a folder to write in", async () => {
  const [folder, scratch] = (await workspace.succeed("run", "//p:places")).stdout.split("\n");
  expect(folder).toMatch(/\/runfiles\/_main\/p\/new$/);
  expect(workspace.exists(scratch!)).toBe(false);
});

test("a bad `chdir` or `shard_count` is an error at that attribute", async () => {
  const { status, errors } = await workspace.json("test", "//bad:all", "-k");
  expect([
    status,
    ...errors.map(({ location, message }) => `${location?.line} ${message}`).sort(),
  ]).toMatchInlineSnapshot(`
    [
      1,
      "1 in sh_test \`//bad:outside\`: \`chdir\` cannot be \`../x\`, which is not a folder inside the workspace",
      "2 \`//bad:file\` cannot start in \`bad/t.sh\`: \`bad/t.sh\` is not a writable folder",
      "3 in sh_test \`//bad:shards\`: \`shard_count\` cannot be -2",
    ]
  `);
});

test("each test has a loopback of its own", async () => {
  await workspace.succeed("test", "//p:listens", "--runs_per_test=4", "-j4");
});

test("a test that hangs is warned, then ended with its children, and endless output is capped", async () => {
  const labels = ["//p:hangs", "//p:floods", "//p:tidies", "//p:tidies_here"];
  const { status, tests } = await workspace.json("test", ...labels, "--test_timeout=2", "-j4");
  expect([status, ...tests.map((one) => one.status)]).toEqual([3, ...labels.map(() => "timeout")]);
  for (const name of ["tidies", "tidies_here"]) {
    expect(await logOf(name)).toContain("tidied");
    expect(await workspace.read(`.rbs/testlogs/p/${name}/test.xml`)).toBe("<testsuite/>\n");
  }
  const children = (await logOf("hangs")).match(/(?<=child )\d+/g)!.map(Number);
  expect(children.map(isRunning)).toEqual([false, false]);
  expect(await logOf("floods")).toMatch(/^first\ny\n[^]*bytes of output left out[^]*it took more than 2 s/);
  expect(statSync(workspace.path(".rbs/testlogs/p/floods/test.log")).size).toBeLessThan(9 << 20);
});

test("streamed output arrives while the test runs", async () => {
  const command = workspace.spawn("test", "//p:waits", "--test-output=streamed");
  await command.printed("==== //p:waits\nso far\n");
  command.kill("SIGINT");
  expect((await command.finished).status).toBe(130);
});

test.each([
  ["--sandbox", "0", 0, /waiting \/build\/[^]*PASSED/],
  ["--no-sandbox", "7", 3, /waiting .*\/root\/[^]*FAILED.* \/\/p:debugged \(exit status 7\)/],
])("pdb and Ctrl-C work under `--interactive` with %s", async (flag, exit, status, printed) => {
  const line = `exec '${process.execPath}' '${CLI}' test //p:debugged --interactive ${flag} --test-arg=${exit}`;
  const command = new RunningCommand(
    spawn("script", ["-qec", line, "/dev/null"], { cwd: workspace.root, env: { ...workspace.env, TERM: "dumb" } }),
  );
  try {
    await command.printed("(Pdb)");
    command.child.stdin.write("p answer + 1\n");
    await command.printed(/\b43\r\n/);
    command.child.stdin.write("continue\n");
    // Python writes the line in pieces, and Ctrl-C would cut it short.
    await command.printed(/waiting .*\r\n/);
    command.child.stdin.write("\x03");
    expect(await command.finished).toMatchObject({ status, stdout: expect.stringMatching(printed) });
  } finally {
    command.kill("SIGTERM");
  }
});

test("`--interactive` takes exactly one test", async () => {
  const { status, stderr } = await workspace.rbs("test", "//p:all", "--interactive");
  expect([status, stderr]).toEqual([2, expect.stringContaining("runs one test, and `//p:all` matches 9")]);
  expect((await workspace.rbs("test", "//p:writes.sh", "--interactive")).status).toBe(4);
});
