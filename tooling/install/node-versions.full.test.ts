/** Runs the bundled CLI under the releases of Node that are newer than the one that runs the other tests. */
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { openPins, Store } from "../../packages/store/src/index.js";
import { resolveTool } from "../../packages/toolchains/src/index.js";
import { FileServer, sha256, tarGzOf } from "../e2e/file-server.js";
import { PythonIndex } from "../e2e/python-index.js";
import { type Files, SHARED_CACHE, TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { startRegistry } from "../nodejs/registry.js";

/** The program, from conda-forge. */
async function fetchNode(version: string): Promise<string> {
  await using scratch = await TestWorkspace.create();
  const store = new Store(SHARED_CACHE);
  const pins = openPins({ path: scratch.path("rbs.lock"), bytes: undefined, locked: false });
  const context = { env: process.env, offline: false, store, pins };
  const tool = await resolveTool({ type: "nodejs", version, platform: hostPlatform() }, context);
  await tool.install(context);
  return join(store.trees.path(tool.tree), "bin", "node");
}

/** Gives what a command printed. Neither it nor the daemon may have a warning from Node or V8. */
async function quietly(workspace: TestWorkspace, ...words: string[]): Promise<string> {
  const { stdout, stderr } = await workspace.succeed(...words);
  expect(stderr).not.toMatch(/\(node:\d+\)|Warning:|unrecognized flag|bad option/);
  if (workspace.exists(".rbs/daemon.log")) expect(await workspace.read(".rbs/daemon.log")).toBe("");
  return stdout;
}

const rule = (command: string): string => `
def _folder(ctx):
    out = ctx.actions.declare_directory("made")
    ctx.actions.run_shell(outputs = [out], command = 'cd "$1" && ${command}', arguments = [out.path])
    return [DefaultInfo(files = depset([out]))]

folder = rule(implementation = _folder)
`;

describe.each(["22", "24"])("under Node %s", (major) => {
  let fetched: Promise<string> | undefined;
  const create = async (files: Files, options: WorkspaceOptions = {}): Promise<TestWorkspace> =>
    TestWorkspace.create(files, { ...options, node: await (fetched ??= fetchNode(major)) });

  test("the daemon builds, rebuilds, tests, runs, queries and searches", async () => {
    await using files = await FileServer.start({ "/data.tar.gz": await tarGzOf({ "word.txt": "fetched\n" }) });
    const digest = sha256(files.files.get("/data.tar.gz") as Buffer);
    await using workspace = await create({
      "WORKSPACE.rbs": `http_archive(name = "data", urls = ["${files.origin}/data.tar.gz"], sha256 = "${digest}")`,
      "BUILD.rbs": `load("@rbs//shell/rules.rbs", "sh_test")
genrule(name = "both", srcs = ["name.txt", "@data"], outs = ["both.txt"], cmd = "cat $(SRCS) > $@")
sh_test(name = "check", srcs = ["check.sh"], data = [":both"])
`,
      "name.txt": "first\n",
      "check.sh": "#!/bin/sh\ngrep fetched both.txt",
      "sum.star": "print(1 + 2)\n",
    });
    const output = (await quietly(workspace, "build", "//:both")).split("\n")[1]!.trim();
    expect(await workspace.read(output)).toBe("first\nfetched\n");
    const [program] = readFileSync(`/proc/${workspace.daemonPid()}/cmdline`, "utf8").split("\0");
    expect(program).toContain(await fetched!.then((path) => path.slice(path.indexOf("/trees/"))));

    await workspace.write("name.txt", "second\n");
    expect((await workspace.json("build", "//:both")).executed).toEqual(["//:both"]);
    expect(await workspace.read(output)).toBe("second\nfetched\n");
    await quietly(workspace, "test", "//...");
    expect(await quietly(workspace, "run", "//:check")).toBe("fetched\n");
    expect(await quietly(workspace, "query", "tests(//...)")).toBe("//:check\n");
    expect(await quietly(workspace, "search", "-l", "--regex", "sec[o]nd")).toBe("name.txt\n");
    expect(await quietly(workspace, "eval", "sum.star")).toBe("3\n");
    await quietly(workspace, "fmt");
    await quietly(workspace, "shutdown");
    expect((await workspace.json("build", "--no-daemon", "//...")).executed).toEqual([]);
  });

  test("links that are no longer made are removed, whatever they lead to", async () => {
    await using workspace = await create({
      "BUILD.rbs": 'load("//:folder.rbs", "folder")\nfolder(name = "links")',
      "folder.rbs": rule("mkdir lib && touch lib/a && ln -s lib to-folder && ln -s absent dangling"),
    });
    const output = (await quietly(workspace, "build", "//:links")).split("\n")[1]!.trim();
    expect(readdirSync(workspace.path(output)).sort()).toEqual(["dangling", "lib", "to-folder"]);
    await workspace.write("folder.rbs", rule("touch only"));
    await quietly(workspace, "build", "//:links");
    expect(readdirSync(workspace.path(output))).toEqual(["only"]);
  });

  test("init, gen and add work on a project, whose toolchain is solved", async () => {
    await using registry = await startRegistry({ "pad@1.2.0": {}, "trim@1.0.0": {} });
    const manifest = { name: "app", scripts: { test: "node --test" }, dependencies: { pad: "^1" } };
    const testFile = 'require("pad");\nrequire("node:test")("loads", () => {});\n';
    await using workspace = await create(
      { "package.json": JSON.stringify(manifest), "a.test.js": testFile, "settings.ini": "fund=false\n" },
      { env: { npm_config_registry: registry.origin } },
    );
    await workspace.remove("WORKSPACE.rbs");
    symlinkSync("settings.ini", workspace.path(".npmrc"));
    await quietly(workspace, "init");
    await workspace.write("b.test.js", testFile);
    await quietly(workspace, "gen");
    expect(await workspace.read("BUILD.rbs")).toContain("b.test.js");
    await quietly(workspace, "test", "//...");
    await quietly(workspace, "add", "trim");
    expect(await workspace.read("package.json")).toContain('"trim"');
  });

  test("the server searches and builds", async () => {
    await using workspace = await create({
      "BUILD.rbs": 'genrule(name = "greeting", outs = ["greeting.txt"], cmd = "echo hello > $@")',
    });
    await using server = await Served.start(workspace);
    expect(JSON.stringify(await server.json("/api/search", { query: "hello" }))).toContain("BUILD.rbs");
    expect(await server.json("/api/build", { patterns: ["//:greeting"] })).toMatchObject({ ok: true });
    const { status, stderr } = await server.stop();
    expect([status, /Warning:|unrecognized flag|bug:/.exec(stderr)]).toEqual([0, null]);
  });

  test("pip compile locks from an index", async () => {
    await using index = await PythonIndex.start([
      { name: "app", requires: ["lib"] },
      { name: "lib", version: "2.0" },
    ]);
    await using workspace = await create({ "requirements.in": "app\n" }, { cache: "empty" });
    const lock = await quietly(workspace, "pip", "compile", "--index-url", index.url, "requirements.in");
    expect(lock.match(/^\w+==[\d.]+/gm)).toEqual(["app==1.0", "lib==2.0"]);
  });
});
