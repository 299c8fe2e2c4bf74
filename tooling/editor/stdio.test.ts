/** `rbs lsp` and the lives of processes, with providers of a user's own. */
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { RBSLSPClient } from "../../packages/editor-sdk/src/index.js";
import { type Files, isRunning, TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { describeExamples, linesOf } from "../rules/specification.js";
import { TestEditor, uriIn } from "./editor.js";

const TOY_SERVER = join(import.meta.dirname, "toy-server.mjs");
const SCRIPT = `#!/bin/sh\nexec "${process.execPath}" "${TOY_SERVER}" "$@"\n`;
const RULE = `native.define_rule(
    name = "toy_library",
    implementation = lambda ctx: None,
    attrs = {"srcs": attr.label_list(allow_files = True), "deps": attr.label_list()},
)
`;
const library = (name: string, extension: string, deps = ""): string =>
  `load("//:toy.rbs", "toy_library")\ntoy_library(name = "${name}", srcs = ["${name}.${extension}"], deps = [${deps}], visibility = ["//visibility:public"])\n`;

const provider = (language: string): string => `native.lsp_provider(
    name = "${language}",
    language = "${language}",
    file_extensions = [".${language}"],
    server = "toy-server",
    initialization_options = {"paths": "\${RESOLVED_PATHS}"},
)
`;

async function toyWorkspace(files: Files = {}): Promise<TestWorkspace> {
  const workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": provider("toy") + provider("ml"),
    "toy.rbs": RULE,
    "bin/toy-server": SCRIPT,
    "lib/BUILD.rbs": library("lib", "toy"),
    "lib/lib.toy": "def greet\n",
    "app/BUILD.rbs": library("app", "toy"),
    "app/app.toy": "def main\n",
    ...files,
  });
  Object.assign(workspace.env, { PATH: workspace.path("bin") + delimiter + process.env.PATH });
  return workspace;
}

interface State {
  readonly pid: number;
  readonly argv: string[];
  readonly handshake: { initializationOptions: Record<string, unknown> };
}

const stateOf = (editor: TestEditor, uri: string) => editor.request<State>("toy/state", { textDocument: { uri } });
const ended = (pid: number) => expect.poll(() => isRunning(pid), { timeout: 60_000 }).toBe(false);

test("one connection serves every language, follows BUILD files and outlives daemons", async () => {
  await using workspace = await toyWorkspace();
  const editor = TestEditor.stdio(workspace, ["--stdio"], { cwd: "app" });
  await editor.initialize({ rootUri: uriIn(workspace, ".") });
  const [app, loose] = [uriIn(workspace, "app/app.toy"), uriIn(workspace, "loose.ml")];
  editor.open(app, "def draft\n");
  editor.change(app, "unsaved", { start: { line: 0, character: 4 }, end: { line: 0, character: 9 } });
  editor.open(loose, "def loose\n");
  expect(await editor.complete(app, 0, 0)).toEqual(["unsaved"]);
  expect(await editor.complete(loose, 0, 0)).toEqual(["loose"]);
  await editor.shown(/no target has `loose.ml`/);
  editor.notify("textDocument/didClose", { textDocument: { uri: loose } });

  await workspace.write("app/BUILD.rbs", library("app", "toy", '"//lib"'));
  await expect.poll(() => editor.complete(app, 0, 0), { timeout: 60_000 }).toEqual(["unsaved", "greet"]);
  await workspace.write("app/BUILD.rbs", "toy_library(");
  await editor.shown(/keeps its last good scope: app\/BUILD.rbs:1/);
  expect(await editor.complete(app, 0, 0)).toEqual(["unsaved", "greet"]);
  await workspace.write("app/BUILD.rbs", library("app", "toy"));
  await expect.poll(() => editor.complete(app, 0, 0), { timeout: 60_000 }).toEqual(["unsaved"]);

  editor.command.child.stdin.write("Content-Length: some\r\n\r\n");
  editor.sendText("{\n");
  await editor.until(({ error }) => error?.message.includes("not JSON") ?? false);
  expect(editor.received.filter(({ error }) => error?.code === -32700)).toHaveLength(2);

  const { pid: first } = await stateOf(editor, app);
  const cutOff = editor.request("toy/wait", { textDocument: { uri: app } });
  await editor.told("toy/waiting");
  const begin = JSON.stringify({ token: "indexing", value: { kind: "begin", title: "toy" } });
  await editor.request("toy/tell", { textDocument: { uri: app }, method: "$/progress", text: begin });
  const helper = await editor.request<number>("toy/helper", { textDocument: { uri: app } });
  process.kill(workspace.daemonPid()!, "SIGKILL");
  await expect(cutOff).rejects.toThrow("ended during this request");
  await editor.until(({ params }) => JSON.stringify(params) === '{"token":"indexing","value":{"kind":"end"}}');
  await ended(first);
  await ended(helper);
  expect(await editor.complete(app, 0, 0)).toEqual(["unsaved"]);

  const daemon = workspace.daemonPid()!;
  const served = await Served.start(workspace);
  await ended(daemon);
  const { pid: last } = await stateOf(editor, app);
  expect(await served.json("/api/lsp/servers")).toMatchObject({ servers: [{ language: "toy", pid: last }] });

  expect(await editor.request("shutdown")).toBeNull();
  editor.notify("exit");
  expect(await editor.command.finished).toMatchObject({ status: 0, stderr: "" });
  await ended(last);
});

test("without a daemon, servers end with the editor's input", async () => {
  await using workspace = await toyWorkspace();
  const editor = TestEditor.stdio(workspace, ["--no-daemon"]);
  const { pid } = await stateOf(editor, "file:///app/app.toy");
  expect(workspace.daemonPid()).toBeUndefined();
  editor.command.child.stdin.end();
  expect((await editor.command.finished).status).toBe(0);
  expect(isRunning(pid)).toBe(false);
});

test.each([[[]], [["--no-daemon"]]])("servers and their helpers end when `rbs lsp` %j is killed", async (flags) => {
  await using workspace = await toyWorkspace();
  const editor = TestEditor.stdio(workspace, flags);
  const textDocument = { uri: "file:///app/app.toy" };
  const { pid } = await stateOf(editor, textDocument.uri);
  const helper = await editor.request<number>("toy/helper", { textDocument });
  editor.command.child.kill("SIGKILL");
  await Promise.all([ended(pid), ended(helper)]);
  expect([pid, helper].filter(isRunning)).toEqual([]);
});

test("the SDK finds a restarted server, which tells why a language server cannot start", async () => {
  await using workspace = await toyWorkspace();
  let served = await Served.start(workspace);
  const client = new RBSLSPClient("toy", { serverUrl: served.url, token: () => served.token, capabilities: {} });
  client.onRequest("workspace/applyEdit", () => ({ applied: true }));
  const textDocument = { uri: "file:///app/app.toy" };
  client.openDocument(textDocument.uri, "def unsaved\n");
  const { pid } = (await client.request("toy/state", { textDocument })) as State;
  const lost = new Promise((resolve) => client.onDisconnect(resolve));
  await Promise.all([served.stop(), lost]);
  expect(isRunning(pid)).toBe(false);

  served = await Served.of(workspace, workspace.spawn("serve", "--port", new URL(served.url).port));
  expect(await client.completion(textDocument.uri, 0, 0)).toMatchObject({ items: [{ label: "unsaved" }] });
  const answer = await client.request("toy/ask", { textDocument, method: "workspace/applyEdit", text: "{}" });
  expect(answer).toMatchObject({ result: { applied: true } });
  client.close();

  await workspace.write("bin/toy-server", "#!/bin/sh\necho 'no licence' >&2\nexit 9\n");
  const response = await served.fetch("/api/lsp/ml/start", { json: {} });
  expect([response.status, await response.json()]).toMatchObject([
    502,
    { error: expect.stringContaining("status 9"), detail: "no licence" },
  ]);
});

describeExamples("the specification's providers", () => {
  const example = linesOf("000_lsp-sdk.txt");

  test("the built-in ones, and one of a user's own", async () => {
    const own = example(76, 93);
    await using workspace = await toyWorkspace({
      "WORKSPACE.rbs": `${example(30, 37)}local_repository(name = "custom", path = "custom")\n${own}`,
      "custom/WORKSPACE.rbs": "",
      "custom/my-lsp-server/BUILD.rbs":
        'sh_binary(name = "my-lsp-server", srcs = ["run.sh"], visibility = ["//visibility:public"])',
      "custom/my-lsp-server/run.sh": SCRIPT,
      "app/BUILD.rbs": library("app", "ml", '"//lib"'),
      "app/app.ml": "",
    });
    const served = await Served.start(workspace);
    const { providers } = await served.json<{ providers: Record<string, unknown>[] }>("/api/lsp/providers");
    expect(providers.map(({ language, file_extensions }) => [language, file_extensions])).toEqual([
      ["python", [".py", ".pyi"]],
      ["typescript", [".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs"]],
      ["go", [".go"]],
      ["my_language", [".ml", ".mli"]],
    ]);
    expect(await served.json("/api/lsp/resolve", { path: "app/app.ml" })).toMatchObject({ paths: ["lib"] });
    const editor = TestEditor.stdio(workspace);
    const app = uriIn(workspace, "app/app.ml");
    expect(await stateOf(editor, app)).toMatchObject({
      argv: ["--stdio"],
      handshake: { initializationOptions: { "my.option": true } },
    });

    // The other pieces, put in the places of this one's.
    const pieces = own
      .replace(/resolve_paths = """[^]*"""/, () => example(123, 136))
      .replace(/initialization_options = \{[^}]*\}/, () => example(141, 143))
      .replace(/server = .*,/, () => `${example(118, 118).trim()},`);
    await workspace.write("bin/gopls", readFileSync(workspace.path("bin/toy-server"), "utf8"));
    await workspace.write("WORKSPACE.rbs", pieces);
    await expect
      .poll(async () => (await stateOf(editor, app)).handshake.initializationOptions, { timeout: 60_000 })
      .toEqual({ "python.analysis.extraPaths": [workspace.path("lib")] });
  });
});
