import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { bubblewrap } from "../../packages/exec/test/rig.js";
import { Action, Command } from "../../packages/remote/src/wire/messages.js";
import { CLI, isRunning, REPOSITORY } from "../e2e/rig.js";
import { BIN, build, chain, checkout, outputOf, warningsOf } from "./checkouts.js";
import type { FaultyProxy } from "./faulty-proxy.js";
import { HAS_BUILDBOX, type Server, startBuildBox, useCluster } from "./servers.js";

const READERS = `
def _read(ctx):
    out = ctx.actions.declare_file("read.txt")
    ctx.actions.write(out, ctx.file.read(ctx.files.src[0]).upper())
    return [DefaultInfo(files = depset([out]))]

def _use(ctx):
    [template, shared, built, out] = [ctx.files.template[0], ctx.files.shared[0], ctx.files.built[0], ctx.actions.declare_file("used.txt")]
    filled = ctx.actions.declare_file("filled.txt")
    ctx.actions.expand_template(template = template, output = filled, substitutions = {"template": "filled"})
    tree = ctx.content.shared_tree([("file", shared)])
    made = ctx.content.built_tree("cp in out/file", inputs = {"in": built}, description = "copying", env = {})
    command = "cat %s %s/file %s/file >%s" % (filled.path, tree.path, made.path, out.path)
    ctx.actions.run_shell(inputs = [filled, tree, made], outputs = [out], command = command)
    return [DefaultInfo(files = depset([out]))]

_FILE = attr.label(allow_files = True)
read = rule(implementation = _read, attrs = {"src": _FILE})
use = rule(implementation = _use, attrs = {"template": _FILE, "shared": _FILE, "built": _FILE})
`;

describe.runIf(HAS_BUILDBOX && bubblewrap)("builds with a real server", () => {
  let server: Server;
  let proxy: FaultyProxy;
  useCluster((cluster) => ({ server, proxy } = cluster));
  const executor = (): string => `--remote-executor=${server.address}`;

  test("one checkout runs all on the server, and a second, elsewhere and for another user, runs none", async () => {
    const files = {
      ...chain(),
      "WORKSPACE.rbs": "",
      "app/BUILD.rbs": `py_binary(name = "app", srcs = ["app.py"], data = ["//:c"])
py_test(name = "test", srcs = ["test.py"], data = ["//:c"], shard_count = 2)
genrule(name = "made", outs = ["made.txt"], tools = [":app"], cmd = "$(location :app) >$@")`,
      "app/app.py": "import ssl, sys\nprint(sys.version_info[0])",
      "app/test.py": `import os, unittest
class Cases(unittest.TestCase):
    def test_data(self): self.assertTrue(open("c.txt").read().endswith("c\\n"))
    def test_output(self): open(os.environ["TEST_UNDECLARED_OUTPUTS_DIR"] + "/note", "w").write("noted")
unittest.main()`,
    };
    const first = await checkout(files);
    const ran = await first.json("test", "--no-daemon", executor());
    expect(ran.status, ran.stderr).toBe(0);
    expect(ran.actions).toEqual({ run: 6, remoteRun: 6, cached: 0, remoteCached: 0, failed: 0 });

    const second = await checkout(files, { name: "an other", env: { USER: "other", HOME: first.root, LANG: "C" } });
    const found = await second.json("test", "--no-daemon", `--remote-cache=${server.address}`);
    expect(found.actions).toEqual({ run: 0, remoteRun: 0, cached: 6, remoteCached: 6, failed: 0 });
    expect(found.tests).toMatchObject([{ status: "passed", cached: true }]);
    for (const path of [outputOf("c"), `${BIN}/app/made/made.txt`, ".rbs/testlogs/app/test/test.log"])
      expect(await second.read(path)).toBe(await first.read(path));
    expect(await second.read(".rbs/testlogs/app/test/test.xml")).toContain("test_output");
  });

  test("only the outputs that are asked for are downloaded, and none is ever left stale", async () => {
    const files = chain();
    const workspace = await checkout(files);
    const present = (): string => ["a", "b", "c"].filter((name) => workspace.exists(outputOf(name))).join("");
    const run = async (...words: string[]) => (await workspace.json("build", "//:c", ...words)).actions;

    expect(await run(executor(), "--remote-download-minimal")).toMatchObject({ remoteRun: 3 });
    expect(present()).toBe("");
    // A new process must not take the last answer for this one.
    await workspace.succeed("shutdown");
    expect(await run(executor())).toMatchObject({ run: 0, remoteCached: 3 });
    expect(present()).toBe("c");
    expect(await run(executor(), "--remote-download-outputs=all")).toMatchObject({
      run: 0,
      cached: 3,
      remoteCached: 0,
    });
    expect(present()).toBe("abc");

    await workspace.write("seed", `new ${files.seed}`);
    await run(executor());
    expect([present(), await workspace.read(outputOf("c"))]).toEqual(["c", `new ${files.seed}a\nb\nc\n`]);
    expect(await run(executor(), "--offline")).toMatchObject({ run: 2, remoteRun: 0 });
    expect(present()).toBe("abc");
  });

  test("a rule that reads an output, and a program that is run, get what they need", async () => {
    const { seed } = chain();
    const workspace = await checkout({
      "rules.rbs": READERS,
      "BUILD.rbs": `load(":rules.rbs", "read", "use")
[genrule(name = n, outs = [n + ".txt"], cmd = "echo %s ${seed.trim()} >$@" % n) for n in ["text", "template", "shared", "built"]]
read(name = "read", src = ":text")
use(name = "use", template = ":template", shared = ":shared", built = ":built")
sh_binary(name = "show", srcs = ["show.sh"], data = [":read", ":use"])`,
      "show.sh": '#!/bin/sh\ncat read.txt used.txt; echo "[$RBS_FLAGS]"',
    });
    const { stdout } = await workspace.succeed(
      "run",
      "--no-daemon",
      executor(),
      "--remote-download-minimal",
      "//:show",
    );
    expect(stdout).toBe(`TEXT ${seed.toUpperCase()}filled ${seed}shared ${seed}built ${seed}['--daemon=false']\n`);
  });

  test("tags keep actions here, where they get their inputs from the server", async () => {
    const files = chain({ b: "no-remote", c: "no-remote-exec" });
    expect((await build(await checkout(files), executor())).actions).toMatchObject({ run: 3, remoteRun: 1 });
    expect(await build(await checkout(files), executor())).toMatchObject({
      executed: ["//:b"],
      actions: { remoteCached: 2 },
    });
  });

  test("a test that fails on a worker is retried there, and shows its log", async () => {
    const workspace = await checkout({
      "BUILD.rbs": `sh_test(name = "t", srcs = ["t.sh"])`,
      "t.sh": "#!/bin/sh\necho it went wrong >&2; exit 1",
    });
    const result = await workspace.rbs("test", "--no-daemon", executor(), "--flaky-test-attempts=2");
    expect([result.status, result.stdout]).toEqual([3, expect.stringContaining("it went wrong")]);
    expect(result.stderr).toContain("2 actions run (2 remotely)");
  });

  test("Bazel's flags reach the server", async () => {
    proxy.reset({ every: () => ({ request: (request) => ({ ...request, instanceName: "" }) }) });
    const workspace = await checkout({
      ...chain({ c: "no-remote-exec" }),
      ".bazelrc": `build --remote_executor=${proxy.address} --remote_instance_name=team/main --remote_timeout=10m
build --remote_header=x-all=1 --remote_cache_header=x-cache=2 --remote_exec_header=x-exec=3
build --remote_default_exec_properties=pool=a --remote_default_exec_properties=OSFamily=linux
build --noremote_accept_cached --remote_upload_local_results=false`,
    });
    const result = await build(workspace);
    expect([result.actions.remoteRun, warningsOf(result)]).toEqual([2, []]);
    expect([...proxy.named("getActionResult"), ...proxy.named("updateActionResult")]).toEqual([]);
    const [execute, upload] = [proxy.named("execute")[0]!, proxy.named("batchUpdateBlobs")[0]!];
    expect(execute).toMatchObject({
      headers: { "x-all": "1", "x-exec": "3" },
      requests: [{ instanceName: "team/main" }],
    });
    expect(upload).toMatchObject({
      headers: { "x-all": "1", "x-cache": "2" },
      requests: [{ instanceName: "team/main" }],
    });
    expect([execute.headers["x-cache"], upload.headers["x-exec"]]).toEqual([undefined, undefined]);

    const blobs = new Map(upload.requests[0]!.requests.map(({ digest, data }) => [digest?.hash, data]));
    const action = Action.decode(blobs.get(execute.requests[0]!.actionDigest?.hash)!);
    const properties = [
      { name: "OSFamily", value: "linux" },
      { name: "pool", value: "a" },
    ];
    expect([action.platform, Command.decode(blobs.get(action.commandDigest?.hash)!).platform]).toEqual([
      { properties },
      { properties },
    ]);
  });

  test("a build that names no server loads none of the client", async () => {
    const workspace = await checkout(chain());
    const isClient = (path: string): boolean =>
      path.endsWith(".mjs") && readFileSync(path).includes("FindMissingBlobs");
    cpSync(dirname(CLI), workspace.path("../cli"), { recursive: true, filter: (path) => !isClient(path) });
    const run = (...words: string[]) =>
      workspace.rbs({ cli: workspace.path("../cli/rbs.cjs") }, "build", "--no-daemon", ...words);
    expect((await run("//:a")).status).toBe(0);
    expect((await run("//:b", executor())).stderr).toContain("Cannot find module");
  });

  test("SIGTERM leaves no process of the server, even in the middle of an action", async () => {
    const own = await startBuildBox();
    expect(own.address).toMatch(/^grpc:\/\/127\.0\.0\.1:\d+$/);
    const workspace = await checkout({ "BUILD.rbs": `genrule(name = "a", outs = ["o"], cmd = "sleep 1000")` });
    const command = workspace.spawn("build", "--no-daemon", "--remote-retries=0", `--remote-executor=${own.address}`);
    await command.printed("//:a");
    const processes = descendantsOf(own.child.pid!);
    await own[Symbol.asyncDispose]();
    expect([own.child.exitCode, processes.length > 1, processes.filter(isRunning)]).toEqual([0, true, []]);
    expect(readFileSync("/proc/mounts", "utf8")).not.toContain("buildbox");
    expect((await command.finished).status).toBe(1);
  });
});

test("the server says why it cannot start on a machine without Debian's archive", async () => {
  const { root } = await checkout({});
  const env = { PATH: root, RBS_TEST_CACHE_DIR: root };
  const result = spawnSync(process.execPath, [join(REPOSITORY, "tooling/remote-server")], { env, encoding: "utf8" });
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("cannot be had from Debian") });
  expect(readdirSync(join(root, "debian"))).toEqual([]);
});

function descendantsOf(pid: number): number[] {
  const children = readdirSync("/proc").filter((name) => {
    try {
      return readFileSync(`/proc/${name}/status`, "utf8").includes(`\nPPid:\t${pid}\n`);
    } catch {
      return false;
    }
  });
  return children.map(Number).flatMap((child) => [child, ...descendantsOf(child)]);
}
