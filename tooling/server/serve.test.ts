import { cpSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { RBSBuildClient } from "../../packages/editor-sdk/src/index.js";
import { addHeldAction } from "../daemon/held-action.js";
import { CLI, isRunning, TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { PATIENTLY, PROJECT } from "./project.js";

const clientOf = ({ url, token }: Served) => new RBSBuildClient({ serverUrl: url, token });

test("it takes over from a busy daemon, serves the CLI, and gives way to nobody", async () => {
  await using workspace = await TestWorkspace.create(PROJECT);
  const held = await addHeldAction(workspace);
  const running = workspace.spawn("build", "//held");
  await held.started();
  const daemon = workspace.daemonPid()!;

  const served = await Served.start(workspace, ["--json"]);
  expect(statSync(workspace.path(".rbs/server.json")).mode & 0o777).toBe(0o600);
  expect(served).toMatchObject({ pid: served.command.child.pid, token: expect.stringMatching(/^[0-9a-f]{64}$/) });
  await held.release("done");
  expect((await running.finished).status).toBe(0);
  await expect.poll(() => isRunning(daemon), PATIENTLY).toBe(false);

  expect((await workspace.succeed("query", "//app")).stderr).toBe("");
  expect(workspace.daemonPid()).toBe(served.pid);
  const other = await workspace.succeed({ env: { RBS_CACHE_DIR: workspace.path("../cache") } }, "query", "//app");
  expect(other.stderr).toContain("is another build of RBS, or has another cache; working without one");
  expect(await workspace.rbs("serve", "--port=0")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`already has a server at ${served.url} (pid ${served.pid})`),
  });
  expect(await clientOf(served).health()).toMatchObject({ status: "ok" });

  await workspace.succeed("shutdown");
  const { status, stdout, stderr } = await served.command.finished;
  expect([status, JSON.parse(stdout)]).toEqual([0, { ok: true, url: served.url, pid: served.pid, errors: [] }]);
  expect(stderr).toMatch(/^\S+Z 127\.0\.0\.1 GET \/healthz 200 \d+ms$/m);
  expect(stderr).not.toContain(served.token);
  expect(workspace.exists(".rbs/server.json")).toBe(false);
});

test("SIGTERM ends a build's processes, tells its client, and leaves nothing behind", async () => {
  await using workspace = await TestWorkspace.create();
  const held = await addHeldAction(workspace);
  const served = await Served.start(workspace);
  const build = clientOf(served)
    .build("//held")
    .catch((error: unknown) => error);
  const action = await held.started();
  expect((await served.stop()).status).toBe(0);
  expect(await build).toMatchObject({ status: 503, code: "SERVER_STOPPING" });
  expect([isRunning(action), workspace.exists(".rbs/server.json"), workspace.daemonPid()]).toEqual([
    false,
    false,
    undefined,
  ]);
});

test("rbs-server takes its settings from the environment, where flags win", async () => {
  await using workspace = await TestWorkspace.create(PROJECT);
  const dist = workspace.path("../dist");
  cpSync(dirname(CLI), dist, { recursive: true });
  const env = {
    RBS_PORT: "0",
    RBS_HOST: "no such host",
    RBS_TOKEN: "from-the-environment",
    RBS_READ_ONLY: "1",
    RBS_ALLOWED_ORIGINS: "https://a.example.org, https://b.example.org",
  };
  const command = workspace.spawn({ cli: join(dist, "rbs-server.cjs"), env }, "--host", "127.0.0.1");
  await using served = await Served.of(workspace, command);
  expect(served.token).toBe(env.RBS_TOKEN);
  expect((await served.fetch("/healthz", { headers: { origin: "https://b.example.org" } })).status).toBe(200);
  for (const path of ["/api/build", "/api/test", "/api/build/stream", "/api/test/stream"]) {
    expect((await served.fetch(path, { json: {} })).status).toBe(403);
  }
  expect(await served.json("/api/search?q=FIXME")).toMatchObject({ total_matches: 1 });
  expect((await clientOf(served).target("//app")).kind).toBe("genrule");
  expect(workspace.exists(".rbs/bin")).toBe(false);

  // The same build, installed elsewhere.
  expect((await workspace.succeed("query", "//app")).stderr).toBe("");
  expect(workspace.daemonPid()).toBe(served.pid);
});

test("it passes over a default port that is taken, and with --no-auth needs no token", async () => {
  await using first = await TestWorkspace.create();
  await using second = await TestWorkspace.create();
  const one = await Served.of(first, first.spawn("serve"));
  const two = await Served.of(second, second.spawn("serve", "--no-auth"));
  const [low, high] = [one, two].map(({ url }) => Number(new URL(url).port)) as [number, number];
  expect(low >= 7420 && low < high && high < 7520).toBe(true);
  expect([two.token, (await fetch(`${two.url}/healthz`)).status]).toEqual(["", 200]);

  const taken = await second.rbs("serve", "--port", String(low));
  expect(taken).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${low} of \`127.0.0.1\`: it is in use`),
  });
  await Promise.all([one.stop(), two.stop()]);
});

test("bad settings exit 2", async () => {
  await using workspace = await TestWorkspace.create();
  const refusals = await Promise.all([
    workspace.rbs("serve", "--port", "70000"),
    workspace.rbs({ env: { RBS_PORT: "http" } }, "serve"),
    workspace.rbs("serve", "--no-auth", "--token", "secret"),
    workspace.rbs("serve", "--no-auth", "--host", "0.0.0.0"),
  ]);
  expect(refusals.map(({ status, stderr }) => [status, stderr.split("\n")[0]])).toEqual([
    [2, "error: `--port` cannot be `70000`"],
    [2, "error: `RBS_PORT` cannot be `http`"],
    [2, "error: `--no-auth` and `--token` contradict each other"],
    [2, "error: a server with no token cannot listen on `0.0.0.0`"],
  ]);
});
