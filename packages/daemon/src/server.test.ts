import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import type { BuildResult, Listener, Workspace, WorkspaceEvent } from "@rbs/workspace";
import { expect, onTestFinished, test, vi } from "vitest";
import { socketPath } from "./address.js";
import { connectDaemon, stopDaemon } from "./client.js";
import { exchange } from "./exchange.js";
import { type DaemonOptions, serveDaemon } from "./index.js";
import { encode } from "./protocol.js";

const ALL = { patterns: ["//..."] };
const RESULT: BuildResult = {
  ok: true,
  errors: [],
  actions: { run: 1, cached: 0, remoteCached: 0, remoteRun: 0, failed: 0 },
  targets: Array.from({ length: 10_000 }, (_, index) => ({ label: `//é${index}:x`, outputs: [`out/${index}\n`] })),
  tests: [],
};

function gate<Value = void>(): { opened: Promise<Value>; open: (value: Value) => void } {
  let open: (value: Value) => void = () => {};
  const opened = new Promise<Value>((resolve) => (open = resolve));
  return { opened, open };
}

/** A daemon in this process, with a workspace whose `build` is the test's. */
async function start(build: (listener: Listener) => Promise<BuildResult>, overrides: Partial<DaemonOptions> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "rbs-d-"));
  const root = join(folder, "root");
  mkdirSync(root);
  const env = { RBS_SOCKET_DIR: join(folder, "sockets"), RBS_CACHE_DIR: "/cache" };
  const history: string[] = [];
  const workspace = {
    build: (_request, listener) => build(listener ?? {}),
    query: async ({ expression }) => ({ ok: true, errors: [], targets: [{ label: expression, kind: "rule" }] }),
    close: async () => void history.push("closed"),
  } satisfies Partial<Workspace>;
  const identity = { root, buildId: "one", entry: join(folder, "absent.mjs") };
  const options: DaemonOptions = {
    ...identity,
    socket: socketPath(root, env),
    cacheDirectory: "/cache",
    cacheDirectoryOf: ({ RBS_CACHE_DIR = "" }) => RBS_CACHE_DIR,
    open: () => workspace as unknown as Workspace,
    checkMs: 5,
    ...overrides,
  };
  const daemon = (await serveDaemon(options))!;
  onTestFinished(async () => {
    daemon.stop();
    await daemon.ended;
    rmSync(folder, { recursive: true, force: true });
  });
  const call = { ...identity, env, method: "build", request: ALL } as const;
  return { daemon, options, root, env, history, call, client: connectDaemon({ ...identity, env }) };
}

/** A build that runs until it is aborted. */
function endless(onStart: () => void, onAbort: () => void = () => {}) {
  return async ({ signal }: Listener): Promise<BuildResult> => {
    onStart();
    await once(signal!, "abort");
    await new Promise(setImmediate);
    onAbort();
    throw signal!.reason;
  };
}

test("results cross the socket whole, after every event in order", async () => {
  const sent = Array.from({ length: 5000 }, (_, id): WorkspaceEvent => ({ type: "action-finished", id, ok: true }));
  const { client } = await start(async ({ onEvent }) => {
    for (const event of sent) onEvent?.(event);
    return RESULT;
  });
  const received: WorkspaceEvent[] = [];
  expect(await client.build(ALL, { onEvent: (event) => received.push(event) })).toEqual(RESULT);
  expect(received).toEqual(sent);
});

test("a report has the targets only if there are few enough", async () => {
  const { client } = await start(async () => RESULT);
  const brief = await client.report({ command: "build", request: ALL, mostTargets: 10 });
  expect([brief.targetCount, brief.targetsJson.length, "targets" in brief]).toEqual([10_000, 0, false]);
  const full = await client.report({ command: "build", request: ALL });
  expect(JSON.parse(full.targetsJson.toString())).toEqual(RESULT.targets);
});

test("events arrive while the command runs, and a query does not wait for it", async () => {
  const finish = gate();
  const heard = gate();
  const { client } = await start(async ({ onEvent }) => {
    onEvent?.({ type: "counts", packages: 1, done: 0, total: 1 });
    await finish.opened;
    return RESULT;
  });
  const building = client.build(ALL, { onEvent: () => heard.open() });
  await heard.opened;
  expect((await client.query({ expression: "//:x" })).targets).toEqual([{ label: "//:x", kind: "rule" }]);
  finish.open();
  expect((await building).ok).toBe(true);
});

test("an abort rejects with its reason only once the command has ended", async () => {
  const controller = new AbortController();
  let hasEnded = false;
  const { client } = await start(
    endless(
      () => controller.abort(new Error("enough")),
      () => (hasEnded = true),
    ),
  );
  await expect(client.build(ALL, { signal: controller.signal })).rejects.toThrow("enough");
  expect(hasEnded).toBe(true);
});

test("a client that disconnects aborts its command, and the daemon stays", async () => {
  const aborted = gate();
  const { options, call, client } = await start(endless(() => socket.destroy(), aborted.open));
  const socket = connect(options.socket);
  socket.write(encode(call));
  await aborted.opened;
  expect((await client.query({ expression: "//:x" })).ok).toBe(true);
});

test.each(["not json\n", "null\n", "{}\n"])("the line %j closes only its own connection", async (line) => {
  const { options, client } = await start(async () => RESULT);
  const socket = connect(options.socket).resume();
  socket.write(line);
  await once(socket, "close");
  expect((await client.build(ALL)).ok).toBe(true);
});

test("a user's error keeps its code and hint, and a full disk is not a bug", async () => {
  const errors = [
    new RbsError("BAD", "it is bad", { hint: "mend it" }),
    Object.assign(new Error("full"), { code: "ENOSPC" }),
  ];
  const { client } = await start(() => Promise.reject(errors.shift()));
  await expect(client.build(ALL)).rejects.toMatchObject({ name: "RbsError", code: "BAD", hint: "mend it" });
  await expect(client.build(ALL)).rejects.toMatchObject({ name: "RbsError", code: "SYSTEM_ERROR" });
});

test("a bug reaches the client with its stack, and ends the daemon", async () => {
  const bug = new TypeError("oops");
  const { client, daemon } = await start(() => Promise.reject(bug));
  await expect(client.build(ALL)).rejects.toMatchObject({ name: "Error", stack: bug.stack });
  await daemon.ended;
});

test("an uncaught error is reported to a command that will never settle", async () => {
  const { client, daemon, history } = await start(() => new Promise(() => daemon.fail(new Error("stray"))));
  await expect(client.build(ALL)).rejects.toThrow("stray");
  await daemon.ended;
  // A real workspace would wait for that command.
  expect(history).toEqual([]);
});

test("a command that outlives its client ends the daemon, and those behind it go to the next", async () => {
  const started = [gate(), gate()];
  let calls = 0;
  const { options, call, daemon } = await start(() => new Promise(() => started[calls++]!.open()), { patienceMs: 0 });
  const socket = connect(options.socket);
  socket.write(encode(call));
  await started[0]!.opened;
  const behind = exchange(options.socket, call);
  await started[1]!.opened;
  socket.destroy();
  expect(await behind).toMatchObject({ ending: { type: "retry" } });
  await daemon.ended;
  expect(existsSync(options.socket)).toBe(false);
});

test("a workspace that never closes does not keep the daemon", async () => {
  const open = () => ({ build: async () => RESULT, close: () => new Promise(() => {}) }) as unknown as Workspace;
  const { client, root, env } = await start(async () => RESULT, { open, patienceMs: 0 });
  await client.build(ALL);
  expect(await stopDaemon({ root, env })).toBe(process.pid);
});

test.each([
  ["build", { buildId: "two" }],
  ["installation", { entry: "/elsewhere" }],
  ["cache", { env: { RBS_CACHE_DIR: "/other" } }],
])("a client of another %s is turned away after the state is saved", async (_, difference) => {
  const { options, call, client, history } = await start(async () => RESULT);
  await client.build(ALL);
  expect(await exchange(options.socket, { ...call, ...difference })).toMatchObject({ ending: { type: "retry" } });
  expect([history, existsSync(options.socket)]).toEqual([["closed"], false]);
});

test("a daemon that is replaced finishes its command, and leaves its successor's socket", async () => {
  const [started, finish] = [gate(), gate()];
  const { options, call, client, daemon } = await start(async ({ signal }) => {
    started.open();
    await finish.opened;
    signal?.throwIfAborted();
    return RESULT;
  });
  const building = client.build(ALL);
  await started.opened;
  expect(await exchange(options.socket, { ...call, buildId: "two" })).toMatchObject({ ending: { type: "retry" } });
  const successor = (await serveDaemon({ ...options, buildId: "two" }))!;
  finish.open();
  expect((await building).ok).toBe(true);
  await daemon.ended;
  expect(await exchange(options.socket, { ...call, buildId: "two" })).toMatchObject({ ending: { type: "result" } });
  successor.stop();
  await successor.ended;
});

test("a second daemon gives way to a live one", async () => {
  const { options, client } = await start(async () => RESULT);
  expect(await serveDaemon(options)).toBeUndefined();
  expect((await client.build(ALL)).ok).toBe(true);
});

test("what a dead daemon left, its lock too, is taken over", async () => {
  const { options, daemon, client } = await start(async () => RESULT);
  daemon.stop();
  await daemon.ended;
  writeFileSync(options.socket, "");
  mkdirSync(`${options.socket}.lock`);
  const successor = (await serveDaemon(options))!;
  expect((await client.build(ALL)).ok).toBe(true);
  successor.stop();
  await successor.ended;
});

test("stopping interrupts commands, closes the workspace and removes the record", async () => {
  const started = gate();
  const { root, env, client, history } = await start(endless(started.open));
  expect(JSON.parse(readFileSync(join(root, ".rbs/daemon.json"), "utf8"))).toMatchObject({ pid: process.pid });
  expect(readFileSync(join(root, ".rbs/.gitignore"), "utf8")).toBe("*\n");
  const building = client.build(ALL).catch((error: unknown) => error);
  await started.opened;
  expect(await stopDaemon({ root, env })).toBe(process.pid);
  expect([history, existsSync(join(root, ".rbs/daemon.json"))]).toEqual([["closed"], false]);
  expect(await building).toMatchObject({ code: "DAEMON_STOPPED" });
  expect(await stopDaemon({ root, env })).toBeUndefined();
});

test("it ends when idle, but not during a command", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const { client, daemon, history } = await start(
    async () => {
      vi.advanceTimersByTime(120_000);
      return RESULT;
    },
    { idleMs: 60_000, checkMs: 1000 },
  );
  await client.build(ALL);
  vi.advanceTimersByTime(59_000);
  expect(history).toEqual([]);
  vi.advanceTimersByTime(1000);
  await daemon.ended;
  expect(history).toEqual(["closed"]);
});

test.each<[string, (options: DaemonOptions) => void]>([
  ["its workspace is deleted", ({ root }) => rmSync(root, { recursive: true })],
  ["its workspace is replaced", ({ root }) => [rmSync(root, { recursive: true }), mkdirSync(root)]],
  ["its socket is deleted", ({ socket }) => rmSync(socket)],
])("it ends when %s", async (_, change) => {
  const { options, daemon, client, history } = await start(async () => RESULT);
  await client.build(ALL);
  change(options);
  await daemon.ended;
  expect(history).toEqual(["closed"]);
});

test("a socket folder that others can enter is not used", async () => {
  const { client, env } = await start(async () => RESULT);
  chmodSync(env.RBS_SOCKET_DIR, 0o755);
  await expect(client.build(ALL)).rejects.toMatchObject({ code: "DAEMON_UNAVAILABLE" });
});

test("a daemon that cannot start is unavailable, and its log says why", async () => {
  const { client, daemon, root } = await start(async () => RESULT);
  daemon.stop();
  await daemon.ended;
  await expect(client.build(ALL)).rejects.toMatchObject({ code: "DAEMON_UNAVAILABLE" });
  expect(readFileSync(join(root, ".rbs/daemon.log"), "utf8")).toContain("absent.mjs");
});
