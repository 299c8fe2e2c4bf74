import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { once } from "node:events";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { addHeldAction } from "../daemon/held-action.js";
import { CLI, TestWorkspace } from "../e2e/rig.js";
import { call, genrule, mainOutput } from "./targets.js";

const COPY = {
  "BUILD.rbs": genrule("a", "cp $< $@", { srcs: ["in"] }) + genrule("b", "cp $< $@", { srcs: [":a"] }),
  in: "1",
};

test("a query does not wait for a build, and a second build takes its turn", async () => {
  await using workspace = await TestWorkspace.create(COPY);
  const held = await addHeldAction(workspace);
  const first = workspace.json("build", "//held", "//:b");
  await held.started();
  await workspace.write("new/BUILD.rbs", genrule("new", "echo new > $@"));
  expect((await workspace.succeed("query", "//new/...")).stdout).toBe("//new:new\n");
  await workspace.succeed("workspace");
  const waiting = ["--daemon", "--no-daemon"].map((flag) => workspace.spawn("build", "//new", flag));
  for (const command of waiting) await command.printed("waiting for another command");
  await held.release("done");
  expect(await mainOutput(workspace, await first)).toBe("done");
  for (const command of waiting) expect((await command.finished).status).toBe(0);
});

test("an interrupted action leaves no output and no result", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": genrule("a", "echo half > $@; tail -f /dev/null & wait"),
  });
  for (const flag of ["--daemon", "--daemon", "--no-daemon"]) {
    const command = workspace.spawn("build", "--json", flag);
    await command.printed("//:a");
    command.kill("SIGINT");
    const { status, stdout } = await command.finished;
    expect([status, JSON.parse(stdout)]).toMatchObject([130, { ok: false, errors: [{ code: "INTERRUPTED" }] }]);
    expect(workspace.exists(".rbs/bin")).toBe(false);
  }
});

test("the cache and `.rbs` can be deleted under a live daemon", async () => {
  await using workspace = await TestWorkspace.create(COPY, { cache: "empty" });
  const build = async () => mainOutput(workspace, await workspace.json("build", "//:b"));
  expect(await build()).toBe("1");
  const pid = workspace.daemonPid();
  rmSync(workspace.cacheDirectory, { recursive: true });
  await workspace.remove(".rbs/bin");
  expect(await build()).toBe("1");
  expect(workspace.daemonPid()).toBe(pid);
  rmSync(workspace.cacheDirectory, { recursive: true });
  await workspace.remove(".rbs");
  await workspace.write("in", "2");
  expect(await build()).toBe("2");
  expect(await workspace.read(".rbs/.gitignore")).toBe("*\n");
});

test("a download with the wrong digest is refused, with both digests", async () => {
  const server = createServer((_, response) => response.end("hello")).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `127.0.0.1:${server.address().port}`;
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `native.http_file(\n    name = "tool",\n    url = "http://${origin}/tool",\n    sha256 = "${"0".repeat(64)}",\n)`,
    "BUILD.rbs": genrule("a", "cp $< $@", { srcs: ["@tool//file"] }),
  });
  const { status, stderr } = await workspace.rbs("build").finally(() => server.close());
  expect([
    status,
    workspace.mask(stderr.slice(stderr.indexOf("error:"))).replaceAll(origin, "HOST"),
  ]).toMatchInlineSnapshot(`
    [
      1,
      "error: cannot download tool: http://HOST/tool has the wrong SHA-256 digest
      expected 0000000000000000000000000000000000000000000000000000000000000000
      got      2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824
      WORKSPACE.rbs:1:1
      1 | native.http_file(
        | ^^^^^^^^^^^^^^^^
    hint: nothing was used; if you trust the new file, put its digest in place of the old one
    Build failed after TIME: 0 actions run, 0 cached
    ",
    ]
  `);
});

test("`run` gives the program the terminal", async ({ skip }) => {
  if (spawnSync("script", ["--version"]).status !== 0) skip("util-linux's `script` is needed to make a terminal");
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": call("sh_binary", { name: "ask", srcs: ["ask.sh"] }),
    "ask.sh": "[ -t 0 ] && [ -t 1 ] && : < /dev/tty && echo on a terminal; exit 5",
  });
  await workspace.succeed("build");
  const line = `'${process.execPath}' '${CLI}' run :ask`;
  const { status, stdout } = spawnSync("script", ["-qec", line, "/dev/null"], {
    cwd: workspace.root,
    env: workspace.env,
  });
  expect([status, String(stdout)]).toEqual([5, expect.stringContaining("on a terminal")]);
});

test("an ordinary user builds read-only outputs, and is told of files that they cannot read", async () => {
  await using workspace = await TestWorkspace.create({
    "rules.rbs": `def _impl(ctx):
    out = ctx.actions.declare_directory("out")
    ctx.actions.run_shell(command = "mkdir $1/d; cat in > $1/d/f; chmod -R a-w $1", arguments = [out.path], inputs = ctx.files.srcs, outputs = [out])
    return [DefaultInfo(files = depset([out]))]

sealed = rule(implementation = _impl, attrs = {"srcs": attr.label_list(allow_files = True)})`,
    "BUILD.rbs": 'load(":rules.rbs", "sealed")\nsealed(name = "a", srcs = ["in"])',
    in: "1",
  });
  const [home, cli] = [dirname(workspace.root), workspace.path("../cli")];
  cpSync(dirname(CLI), cli, { recursive: true });
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) execFileSync("chown", ["-R", "65534:65534", home]);
  const env = { ...workspace.env, HOME: home, RBS_CACHE_DIR: `${home}/cache`, RBS_SOCKET_DIR: `${home}/sockets` };
  const rbs = (...words: string[]) => {
    const options = { cwd: workspace.root, env, encoding: "utf8", ...user } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [`${cli}/rbs.cjs`, ...words], options);
    return { status, stdout, stderr: workspace.mask(stderr) };
  };
  try {
    const output = rbs("build").stdout.split("\n")[1]!.trim();
    chmodSync(workspace.path(`${output}/d`), 0o500);
    await workspace.write("in", "2");
    expect(rbs("build")).toMatchObject({ status: 0, stderr: expect.not.stringContaining("warning") });
    expect(await workspace.read(`${output}/d/f`)).toBe("2");

    chmodSync(workspace.path("in"), 0);
    expect(rbs("build")).toMatchInlineSnapshot(`
      {
        "status": 1,
        "stderr": "error: \`in\` cannot be read (EACCES)
      hint: check its permissions
      Build failed after TIME: 0 actions run, 0 cached
      ",
        "stdout": "",
      }
    `);
    chmodSync(workspace.path("in"), 0o644);
    expect(rbs("build").status).toBe(0);
    expect([rbs("clean").status, existsSync(workspace.path(output))]).toEqual([0, false]);

    expect(rbs("clean", "--expunge").status).toBe(0);
    chmodSync(workspace.root, 0o555);
    expect(rbs("query", "//...")).toMatchObject({ status: 0, stdout: "//:a\n" });
    expect(rbs("build")).toMatchInlineSnapshot(`
      {
        "status": 1,
        "stderr": "warning: cannot use a daemon: EACCES: permission denied, mkdir 'ROOT/.rbs'; working without one
      error: the system refused: EACCES: permission denied, mkdir 'ROOT/.rbs'
      hint: check the permissions of that path
      Build failed after TIME: 0 actions run, 0 cached
      ",
        "stdout": "",
      }
    `);
  } finally {
    chmodSync(workspace.root, 0o755);
    rbs("shutdown");
  }
});
