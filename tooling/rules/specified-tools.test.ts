import { cp } from "node:fs/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FileServer, sha256, tarGzOf, zipOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { describeExamples, toolsExample as example } from "./specification.js";
import { BIN, built, complaint, executed, PLATFORM } from "./workspace.js";

const program = (words: string): string => `#!/bin/sh\necho ${words} "$@"\n`;
const java = (word: string): string => `class App {
  public static void main(String[] a) throws Exception {
    java.nio.file.Files.writeString(java.nio.file.Path.of("said.txt"), "${word} " + Runtime.version().feature());
  }
}`;

describeExamples("the specification's custom tools", () => {
  let server: FileServer;
  let workspace: TestWorkspace;

  /** An example with its addresses on loopback, each giving `archive`, and this machine among its platforms. */
  function served(code: string, archive: Buffer, digest = sha256(archive)): string {
    const local = code.replace(/https:\/\/[^/]+([^"]+)/g, (_, path: string) => {
      server.files.set(path, archive);
      return server.origin + path;
    });
    const own = `//platforms:${PLATFORM.replace("-", "_")}`;
    const covered = local.includes(own) ? local : local.replaceAll("//platforms:linux_amd64", own);
    return covered.replace(/"(?:[0-9a-f]+\.\.\.|[0-9a-f]{64})"/g, `"${digest}"`);
  }

  beforeAll(async () => {
    server = await FileServer.start();
    const protoc = await zipOf({ "bin/protoc": program("protoc 25.1"), "include/any.proto": "" });
    const terraform = await zipOf({ terraform: program("terraform 1.7.0") });
    const node = await tarGzOf({ "node-v20.11.0/bin/node": program("node 20") });
    workspace = await TestWorkspace.create({
      "WORKSPACE.rbs": `${served(example(61, 73), protoc)}${served(example(77, 90), terraform)}
${example(94, 100)}${example(104, 109)}${served(example(146, 152), node)}
http_archive(name = "node", url = NODEJS_URLS, strip_prefix = "node-v20.11.0")
conda_tool(name = "java", package = "openjdk", version = "17")
`,
      "BUILD.rbs": `def _plan_impl(ctx):
    home = ctx.tools.copy("terraform_toolchain", "tool")
    ctx.actions.run_shell("(terraform plan; %s/bin/terraform apply) > plan.txt" % home, outputs = ["plan.txt"], inputs = [])

native.define_rule(name = "plan", implementation = _plan_impl, toolchain = "terraform")
plan(name = "plan")
genrule(name = "generate", outs = ["generated"], tools = ["@protoc"], cmd = "$(location @protoc) --version > $@")
genrule(name = "script", outs = ["scripted"], tools = ["@node//:bin/node"], cmd = "$(location @node//:bin/node) > $@")
`,
      "jar/BUILD.rbs": `genrule(name = "jar", srcs = ["App.java"], outs = ["app.jar"],
    cmd = "javac -d classes $< && jar --create --file $@ --main-class App -C classes .")`,
      "jar/App.java": java("first"),
      "app/BUILD.rbs": `${example(128, 141)}
native.define_rule(name = "my_rule", implementation = _my_rule_impl)
my_rule(name = "x")
`,
    });
  });

  afterAll(async () => {
    for (const part of [workspace, server]) await part[Symbol.asyncDispose]();
  });

  test("an executable zip is unpacked under its version, and nothing else is fetched for it", async () => {
    expect(await built(workspace, "//:generate")).toBe("protoc 25.1 --version\n");
    expect(workspace.exists(".rbs/toolchains/custom/protoc-25.1/bin/protoc")).toBe(true);
    expect(server.requests.filter((path) => !path.includes("protoc"))).toEqual([]);
  });

  test("a program in an archive is a target, and a registered toolchain by name and by type", async () => {
    expect((await workspace.succeed("run", "@terraform_bin", "init")).stdout).toBe("terraform 1.7.0 init\n");
    expect(await built(workspace, "//:plan")).toBe("terraform 1.7.0 plan\nterraform 1.7.0 apply\n");
  });

  test("a `select` in a variable chooses this machine's address", async () => {
    expect(await built(workspace, "//:script")).toBe("node 20\n");
    const asked = server.requests.filter((path) => path.includes("node"));
    expect(asked).toEqual([expect.stringContaining(`-${PLATFORM.replace("amd64", "x64")}.tar.gz`)]);
  });

  test("a rule runs the JDK that it has just copied, and again when the jar that it never declared changes", async () => {
    for (const word of ["first", "second"]) {
      await workspace.write("jar/App.java", java(word));
      await executed(workspace, "build", "//jar");
      await cp(workspace.path(`${BIN}/jar/jar/app.jar`), workspace.path("app/app.jar"));
      expect(await executed(workspace, "build", "//app:x")).toEqual(["//app:x"]);
      expect(await workspace.read(`${BIN}/app/x/said.txt`)).toBe(`${word} 17`);
    }
    expect(workspace.exists(`${BIN}/app/x/toolchains/java/bin/java`)).toBe(true);
  });

  test("nothing runs the second time, and deleted toolchains come back with no network", async () => {
    expect(await executed(workspace, "build", "//...")).toEqual([]);
    await workspace.remove(".rbs/toolchains");
    expect(await executed(workspace, "build", "//...", "--offline")).toEqual([]);
    expect(workspace.exists(".rbs/toolchains/custom/protoc-25.1/bin/protoc")).toBe(true);
    const { toolchains } = await workspace.json<{ toolchains: { name: string; state: string }[] }>("workspace");
    expect(toolchains.map(({ name, state }) => `${name} ${state}`)).toEqual(
      ["terraform_toolchain", "protoc", "terraform_bin", "java"].map((name) => `${name} installed`),
    );
  });

  test("a download with another digest is refused, with the true one", async () => {
    const archive = await zipOf({ terraform: program("tampered") });
    const code = served(example(237, 241), archive, sha256("the real one"));
    await using other = await TestWorkspace.create({ "WORKSPACE.rbs": code });
    expect(await complaint(other, "build", "@terraform")).toContain(sha256(archive));
    await other.write("WORKSPACE.rbs", served(example(237, 241), archive));
    expect((await other.succeed("run", "@terraform")).stdout).toBe("tampered\n");
  });
});
