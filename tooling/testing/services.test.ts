import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isRunning, TestWorkspace } from "../e2e/rig.js";
import { PINS } from "./pins.js";

const BUILD = `load("@rbs//services/rules.rbs", "service")
load("//:own.rbs", "own_test")
postgres_service(name = "db", database = "shop-1", init = ["schema.sql"], settings = {"work_mem": "5MB"})
sh_test(name = "db_test", srcs = ["db.sh"], services = [":db"], shard_count = 2)

nodejs_binary(name = "server", srcs = ["server.js"], env = {"WORD": "hello"})
service(name = "api", program = ":server", args = ["{port}"], health_path = "/health", services = [":first"],
        exports = {"API_PORT": "{port}", "TEXT": "$(a) 'b' & c"})
sh_test(name = "api_test", srcs = ["api.sh"], services = [":first", ":api"], chdir = "elsewhere")

def scripted(name, script, test = "true", **kwargs):
    write_file(name = name + "_sh", out = name + ".sh", content = ["#!/bin/bash", script], is_executable = True)
    service(name = name, program = name + "_sh", health_command = ["test", "-e", "{dir}/up"], exports = {name.upper(): "{dir}"}, **kwargs)
    own_test(name = name + "_test", script = test, services = [name])

UP = "touch $SERVICE_DIR/up; "
scripted("first", "echo started; " + UP + "exec sleep 600", "test -e $FIRST/up")
scripted("broken", "echo no such table; exit 7")
scripted("slow", "sleep 600 & echo pid $!; wait", ready_timeout = 1)
scripted("crash", UP + "until [ -e $SERVICE_DIR/go ]; do sleep 0.01; done; echo out of memory; exit 9", "touch $CRASH/go; exec sleep 600")
scripted("stubborn", "trap '' TERM; sleep 600 & echo pid $!; " + UP + "wait", "exit 5", stop_timeout = 0)
scripted("detached", "setsid sh -c 'echo $$ > $SERVICE_DIR/pid; " + UP + "exec sleep 600' & wait", "echo pid $(cat $DETACHED/pid)")
scripted("held", "sleep 600 & echo pid $!; " + UP + "wait", "echo running; exec sleep 600")
`;

const FILES = {
  ...PINS,
  "WORKSPACE.rbs": 'nodejs_toolchain(name = "nodejs", version = "20.12.2")',
  "BUILD.rbs": BUILD,
  "own.rbs": `def _impl(ctx):
    ctx.actions.write(ctx.outputs.executable, "#!/bin/bash\\n" + ctx.attr.script, is_executable = True)
own_test = rule(implementation = _impl, test = True, attrs = {"script": attr.string()})`,
  "schema.sql": "create table orders (at timestamptz); insert into orders values ('2024-01-01 12:00 Asia/Tokyo');",
  "db.sh": `touch "\${TEST_SHARD_STATUS_FILE:-/dev/null}"
"$PSQL" "$DATABASE_URL" -Atq -c "select at at time zone 'Europe/Paris', current_database(), current_setting('work_mem') from orders" -c "drop table orders"`,
  "server.js": `let asked = 0;
require("node:http").createServer((request, response) => {
  console.log("asked for", request.url);
  response.statusCode = ++asked < 3 ? 503 : 200;
  response.end(process.env.WORD + " " + Boolean(process.env.FIRST));
}).listen(process.argv[2], "127.0.0.1");`,
  "api.sh": `echo "$TEXT in \${PWD##*/} after$RBS_SERVICES"
exec 3<>/dev/tcp/127.0.0.1/$API_PORT; printf 'GET /word HTTP/1.0\\r\\n\\r\\n' >&3; cat <&3`,
};

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES);
});
afterAll(() => workspace[Symbol.asyncDispose]());

const logOf = (name: string): Promise<string> => workspace.read(`.rbs/testlogs/${name}_test/test.log`);
const serviceLogOf = (name: string): Promise<string> =>
  workspace.read(`.rbs/testlogs/${name}_test/test.outputs/services/${name}.log`);
const pidIn = (text: string): number => Number(/^pid (\d+)$/m.exec(text)![1]);

describe.each([["--sandbox"], ["--no-sandbox"]])("with %s", (flag) => {
  const run = (...labels: string[]) => workspace.json("test", flag, "--no-cache-test-results", ...labels);

  test("each shard gets a fresh PostgreSQL, with its schema, settings and time zones", async () => {
    const { status, stderr } = await run("//:db_test", "--test-output=errors");
    expect(status, stderr).toBe(0);
    expect((await logOf("db")).match(/^2024-01-01 04:00:00\|shop-1\|5MB$/gm)).toHaveLength(2);
  }, 600_000);

  test("a service is awaited, starts once after those that it needs, and leaves its log", async () => {
    const { status, stderr } = await run("//:api_test", "//:first_test", "--test-output=errors");
    expect(status, stderr).toBe(0);
    expect(await logOf("api")).toMatch(
      /^\$\(a\) 'b' & c in elsewhere after \/\/:first \/\/:api\nHTTP\/1.1 200[^]*hello true$/,
    );
    expect(await serviceLogOf("api")).toBe(`${"asked for /health\n".repeat(3)}asked for /word\n`);
  });

  test("one that dies or never gets ready fails the test with its log, and leaves no process", async () => {
    const { status, tests } = await run("//:broken_test", "//:slow_test", "//:crash_test", "//:stubborn_test");
    expect([status, ...tests.map((one) => one.status)]).toEqual([3, "failed", "failed", "failed", "failed"]);
    expect(await logOf("broken")).toMatch(/\/\/:broken exited with status 7 before it was ready[^]*no such table/);
    expect(await logOf("slow")).toMatch(/\/\/:slow was not ready after 1 s[^]*pid \d+/);
    expect(await logOf("crash")).toMatch(/\/\/:crash exited with status 9 while it was in use[^]*out of memory/);
    expect(await logOf("stubborn")).toContain("failed: exit status 5");
    if (flag === "--no-sandbox")
      for (const name of ["slow", "stubborn"]) expect(isRunning(pidIn(await serviceLogOf(name)))).toBe(false);
  });
});

test("`rbs run` also ends a service's process that has made a session of its own", async () => {
  const pid = pidIn((await workspace.succeed("run", "//:detached_test")).stdout);
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test("a test that times out keeps its service's log", async () => {
  const { tests } = await workspace.json("test", "--test-timeout=2", "//:held_test");
  expect(tests[0]!.status).toBe("timeout");
  expect(await serviceLogOf("held")).toMatch(/^pid /);
  expect(await logOf("held")).not.toContain("while it was in use");
});

test("`rbs run` gives a test its services, and keeps a lone one up until it is told to end", async () => {
  expect((await workspace.succeed("run", "//:api_test")).stdout).toContain("hello true");
  const alone = workspace.spawn("run", "//:held");
  await alone.printed(/^pid \d+\n/m);
  await expect.poll(() => alone.stdout).toMatch(/^HELD=/);
  alone.kill("SIGINT");
  const pid = pidIn((await alone.finished).stderr);
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test("`rbs run` on a service runs a command in the caller's folder", async () => {
  await workspace.write("typed/here.sh", 'echo "$PWD after$RBS_SERVICES"');
  const { stdout } = await workspace.succeed({ cwd: "typed" }, "run", "//:api", "--", "sh", "here.sh");
  expect(stdout).toBe(`${workspace.path("typed")} after //:first //:api\n`);
});

test("a server outside the sandbox is out of reach, and the test is told what to do", async () => {
  const server = createServer();
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  try {
    const { port } = server.address() as AddressInfo;
    await workspace.write(
      "net/BUILD.rbs",
      `load("//:own.rbs", "own_test")
load("@rbs//services/rules.rbs", "service")
REACH = "exec 3<>/dev/tcp/127.0.0.1/${port}"
own_test(name = "closed_test", script = REACH)
own_test(name = "open_test", script = REACH + "; echo Connection refused; exit 1", tags = ["requires-network"])
service(name = "fixed", program = "//:first_sh", port = ${port})
own_test(name = "clash_test", services = [":fixed"], local = True)`,
    );
    const { stdout } = await workspace.rbs("test", "//net:all", "--test-output=summary");
    expect(stdout).toMatch(/FAILED {2}\/\/net:closed_test.*\n +hint: .*`services`.*requires-network/);
    expect(stdout.match(/hint:/g)).toHaveLength(1);
    expect(await logOf("net/clash")).toContain(`needs port ${port}, which is in use`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test.each([
  [
    'sh_test(name = "x", srcs = ["x.sql"], services = ["//:server"])',
    /`\/\/:server` cannot be in `services`[^]*BUILD.rbs:2/,
  ],
  ['service(name = "x", program = "//:server", port = 70000)', /`port` cannot be 70000/],
  ['service(name = "x", program = "//:server", health_path = "up")', /`up` is not the path of a URL/],
  ['service(name = "x", program = "//:server", exports = {"A B": ""})', /`A B` cannot be the name of a variable/],
  ['postgres_service(name = "x", database = "a/b")', /`database` cannot be `a\/b`/],
  ['postgres_service(name = "x", init = ["x.sql"])', /bad\/x.sql:1: ERROR: +syntax error/],
])("refuses %s", async (target, message) => {
  await workspace.write("bad/x.sql", "crate table x;");
  await workspace.write("bad/BUILD.rbs", `load("@rbs//services/rules.rbs", "service")\n${target}`);
  const { status, stderr } = await workspace.rbs("build", "//bad:x");
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});
