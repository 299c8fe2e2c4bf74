import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const RULES = `load("@rbs//core/debug.rbs", "debug_port", "debug_root")

def _impl(ctx):
    port = debug_port(ctx, "tracer", ctx.attr.port)
    script = ["#!/bin/sh", port.shell, 'echo "port=$rbs_port root=%s"' % debug_root(ctx)]
    ctx.actions.write(ctx.outputs.executable, "\\n".join(script), is_executable = True)
    return [DefaultInfo(executable = ctx.outputs.executable), port.info]

traced_binary = rule(implementation = _impl, executable = True, attrs = {"port": attr.int()})
traced_test = rule(implementation = _impl, test = True, attrs = {"port": attr.int()})
`;

const taken = createServer();
let workspace: TestWorkspace;
let [takenPort, freePort] = [0, 0];

beforeAll(async () => {
  const other = createServer();
  await Promise.all([taken, other].map((server) => once(server.listen(0, "127.0.0.1"), "listening")));
  [takenPort = 0, freePort = 0] = [taken, other].map((server) => (server.address() as AddressInfo).port);
  other.close();
  workspace = await TestWorkspace.create({
    "rules.rbs": RULES,
    "plain.sh": "#!/bin/sh\necho ran\n",
    "BUILD.rbs": `load("//:rules.rbs", "traced_binary", "traced_test")
traced_binary(name = "free", port = ${freePort})
traced_test(name = "taken", port = ${takenPort})
traced_binary(name = "wrong", port = 70000)
alias(name = "other_name", actual = ":free")
sh_binary(name = "plain", srcs = ["plain.sh"])
sh_test(name = "plain_test", srcs = ["plain.sh"])`,
  });
});
afterAll(async () => {
  taken.close();
  await workspace[Symbol.asyncDispose]();
});

test("a rule learns the port and the workspace under --debug, and only then", async () => {
  const debugged = `port=${freePort} root=${workspace.root}\n`;
  expect((await workspace.succeed("run", "--debug", "//:other_name")).stdout).toBe(debugged);
  expect((await workspace.succeed("test", `--debug-port=${freePort}`, "//:taken")).stdout).toBe(debugged);
  expect((await workspace.succeed("run", "//:free")).stdout).toBe("port= root=None\n");
});

test.each([
  ["run --debug //:plain", 1, "`//:plain` cannot be debugged: its rule offers no debugger"],
  ["test --debug //:plain_test", 1, "`//:plain_test` cannot be debugged"],
  ["test --debug //:taken", 1, "another program does\nhint: choose a port with `--debug-port=PORT`"],
  ["test --debug //:taken //:plain_test", 2, "`--debug` runs one test"],
  ["run --debug //:wrong", 1, "`port` cannot be 70000"],
  ["run --debug-port=65536 //:free", 2, "`--debug-port` cannot be `65536`"],
  ["run --debug --watch //:free", 2, "cannot go with `--debug`"],
])("rbs %s is refused", async (line, status, message) => {
  const result = await workspace.rbs(...line.split(" "));
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});
