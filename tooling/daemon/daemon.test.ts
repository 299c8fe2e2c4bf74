import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, isRunning, TestWorkspace } from "../e2e/rig.js";
import { addHeldAction } from "./held-action.js";

const FILES = { "BUILD.rbs": 'genrule(name = "a", outs = ["a.txt"], cmd = "echo a > $@")' };

async function ended(pid: number | undefined): Promise<void> {
  expect(pid).toBeDefined();
  await expect.poll(() => isRunning(pid!), { timeout: 60_000 }).toBe(false);
}

/** The pids of the processes that serve a workspace. */
function daemonsOf({ root }: TestWorkspace): number[] {
  const serves = (pid: string): boolean => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(`daemon.mjs\0${root}\0`);
    } catch {
      return false;
    }
  };
  return readdirSync("/proc").filter(serves).map(Number);
}

test("one daemon serves every folder of a workspace until `shutdown`", async () => {
  await using workspace = await TestWorkspace.create({ ...FILES, "sub/file": "" });
  await workspace.succeed("build");
  const pid = workspace.daemonPid()!;
  await workspace.succeed({ cwd: "sub" }, "query", "//...");
  expect([workspace.daemonPid(), isRunning(pid)]).toEqual([pid, true]);
  expect(await workspace.read(".rbs/.gitignore")).toBe("*\n");
  const { socket } = JSON.parse(await workspace.read(".rbs/daemon.json")) as { socket: string };
  expect(statSync(dirname(socket)).mode & 0o777).toBe(0o700);

  expect(await workspace.json("shutdown")).toMatchObject({ ok: true, stopped: true });
  expect([isRunning(pid), workspace.daemonPid(), existsSync(socket)]).toEqual([false, undefined, false]);
  expect(await workspace.json("shutdown")).toMatchObject({ ok: true, stopped: false });
  expect((await workspace.json("build")).executed).toEqual([]);
});

test("`--no-daemon` starts none", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  expect(await workspace.json("build", "--no-daemon")).toMatchObject({ ok: true, executed: ["//:a"] });
  expect(workspace.daemonPid()).toBeUndefined();
});

test("a command works in its own process when the daemon cannot start", async () => {
  await using workspace = await TestWorkspace.create(FILES, { env: { RBS_DAEMON_NODE_OPTIONS: "--no-such-option" } });
  const result = await workspace.json("build");
  expect(result).toMatchObject({ ok: true, executed: ["//:a"] });
  expect(result.stderr).toContain("warning: cannot use a daemon");
});

describe.runIf(process.platform === "linux")("seen through /proc", () => {
  test("clients that start together get one daemon, also over a dead one's socket", async () => {
    await using workspace = await TestWorkspace.create(FILES);
    for (let round = 0; round < 2; round++) {
      const results = await Promise.all([1, 2, 3, 4].map(() => workspace.succeed("query", "//:a")));
      expect(results.map(({ stdout, stderr }) => stdout + stderr)).toEqual(Array(4).fill("//:a\n"));
      await expect.poll(() => daemonsOf(workspace), { timeout: 60_000 }).toEqual([workspace.daemonPid()]);
      process.kill(workspace.daemonPid()!, "SIGKILL");
      await ended(workspace.daemonPid());
    }
    await workspace.succeed("query", "//:a");
  });

  test("the daemon starts without the extra certificates", async () => {
    await using workspace = await TestWorkspace.create({ ...FILES, "none.pem": "" });
    await workspace.succeed({ env: { NODE_EXTRA_CA_CERTS: "none.pem" } }, "query", "//:a");
    expect(readFileSync(`/proc/${workspace.daemonPid()}/environ`, "utf8").includes("NODE_EXTRA_CA_CERTS")).toBe(false);
  });
});

test("a command whose daemon is killed goes on with a new one", async () => {
  await using workspace = await TestWorkspace.create();
  const action = await addHeldAction(workspace);
  const build = workspace.json("build", "//held");
  const orphan = await action.started();
  process.kill(workspace.daemonPid()!, "SIGKILL");
  await ended(orphan);
  await action.started();
  await action.release("done");
  const { ok, targets, stderr } = await build;
  expect([ok, await workspace.read(targets[0]!.outputs[0]!)]).toEqual([true, "done"]);
  expect(stderr).toContain("died; starting again");
});

test.each(["--daemon", "--no-daemon"])("with %s, Ctrl-C exits 130 once the action is gone", async (flag) => {
  await using workspace = await TestWorkspace.create();
  const action = await addHeldAction(workspace);
  const build = workspace.spawn("build", "//held", "--json", flag);
  const pid = await action.started();
  // A terminal signals the whole group.
  process.kill(-build.child.pid!, "SIGINT");
  const { status, stdout } = await build.finished;
  expect([status, isRunning(pid)]).toEqual([130, false]);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, targets: [], errors: [{ code: "INTERRUPTED" }] });
});

test("killing a client ends its action, and not the daemon", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const action = await addHeldAction(workspace);
  const build = workspace.spawn("build", "//held");
  const pid = await action.started();
  const daemon = workspace.daemonPid();
  build.kill("SIGKILL");
  await ended(pid);
  await workspace.succeed("build", "//:a");
  expect(workspace.daemonPid()).toBe(daemon);
});

test("`shutdown` interrupts a running build", async () => {
  await using workspace = await TestWorkspace.create();
  const action = await addHeldAction(workspace);
  const build = workspace.spawn("build", "//held");
  const pid = await action.started();
  await workspace.succeed("shutdown");
  expect(isRunning(pid)).toBe(false);
  expect(await build.finished).toMatchObject({ status: 130, stderr: expect.stringContaining("daemon was stopped") });
});

test("another build of RBS takes over without breaking a running command", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const other = workspace.path("../other/rbs.cjs");
  cpSync(dirname(CLI), dirname(other), { recursive: true });
  const { buildId } = await workspace.json<{ buildId: string }>("version");
  writeFileSync(other, readFileSync(other, "utf8").replace(buildId, "another"));

  const action = await addHeldAction(workspace);
  const build = workspace.json("build", "//held");
  await action.started();
  const first = workspace.daemonPid();
  await workspace.succeed({ cli: other }, "query", "//:a");
  const second = workspace.daemonPid();
  expect(second).not.toBe(first);
  await action.release("done");
  expect((await build).ok).toBe(true);
  await ended(first);
  expect(workspace.daemonPid()).toBe(second);
});

test("another cache folder gets another daemon", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("query", "//:a");
  const first = workspace.daemonPid();
  const facts = await workspace.json<{ cacheDirectory: string }>({ env: { RBS_CACHE_DIR: "../cache" } }, "workspace");
  expect(facts.cacheDirectory).toBe(workspace.path("../cache"));
  await ended(first);
});

test("the daemon ends on SIGTERM, and when idle", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("query", "//:a");
  const pid = workspace.daemonPid()!;
  process.kill(pid, "SIGTERM");
  await ended(pid);
  expect(workspace.daemonPid()).toBeUndefined();

  await workspace.succeed({ env: { RBS_DAEMON_IDLE_SECONDS: "0.5" } }, "query", "//:a");
  await expect.poll(() => workspace.exists(".rbs/daemon.json"), { timeout: 60_000 }).toBe(false);
});

test("the daemon of a deleted workspace ends, and does not bring it back", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("build");
  const pid = workspace.daemonPid();
  rmSync(workspace.root, { recursive: true });
  await ended(pid);
  expect(existsSync(workspace.root)).toBe(false);
});

test("a workspace made in the place of another gets a new daemon at once", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  await workspace.succeed("query", "//:a");
  const pid = workspace.daemonPid();
  rmSync(workspace.root, { recursive: true });
  mkdirSync(workspace.root);
  await workspace.write("WORKSPACE.rbs", "");
  await workspace.write("BUILD.rbs", 'filegroup(name = "b")');
  expect((await workspace.succeed("query", "//...")).stdout).toBe("//:b\n");
  await ended(pid);
});

test("`clean` keeps the daemon and cached results, and `clean --expunge` neither", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const output = (await workspace.json("build")).targets[0]!.outputs[0]!;
  const pid = workspace.daemonPid()!;
  await workspace.succeed("clean");
  expect([workspace.exists(output), isRunning(pid)]).toEqual([false, true]);
  expect([(await workspace.json("build")).executed, workspace.exists(output)]).toEqual([[], true]);
  await workspace.succeed("clean", "--expunge");
  expect([workspace.exists(output), isRunning(pid), workspace.daemonPid()]).toEqual([false, false, undefined]);
  expect((await workspace.json("build")).executed).toEqual(["//:a"]);
});
