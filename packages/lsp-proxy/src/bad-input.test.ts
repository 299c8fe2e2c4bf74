import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isRunning } from "../../../tooling/e2e/rig.js";
import { at } from "../../../tooling/editor/editor.js";
import { FrameReader, frame } from "./framing.js";
import { weighGroups } from "./resident.js";
import { settingAt } from "./settings.js";
import { Project } from "./testing/project.js";

const FILES = { "a/a.toy": "def a\n", "b/b.toy": "def b\n", "c/c.toy": "def c\n" };
const [A, B, C] = ["file:///a/a.toy", "file:///b/b.toy", "file:///c/c.toy"];
const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const ended = (pid: number) => expect.poll(() => isRunning(pid), { timeout: 60_000 }).toBe(false);

describe("messages", () => {
  test("a malformed one gets an error, and the connection lives on", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    const call = (method: unknown, params?: unknown): string =>
      JSON.stringify({ jsonrpc: "2.0", id: "x", method, params });
    const cases: [text: string, id: string | null, code: number][] = [
      ["{", null, -32700],
      ["[]", null, -32600],
      ["null", null, -32600],
      ['{"id":"x","method":"shutdown"}', "x", -32600],
      ['{"jsonrpc":"2.0","id":{},"method":"shutdown"}', null, -32600],
      [call(7), "x", -32600],
      [call("textDocument/hover", "text"), "x", -32600],
      [call("constructor"), "x", -32601],
      [call("textDocument/hover"), "x", -32602],
      [call("textDocument/hover", { textDocument: { uri: A } }), "x", -32602],
      [call("textDocument/hover", at(A, -1, 0)), "x", -32602],
      [call("textDocument/hover", at("untitled:1", 0, 0)), "x", -32602],
      [call("textDocument/hover", at("file:///a/%zz.toy", 0, 0)), "x", -32602],
      [call("textDocument/hover", at("file:///a/missing.toy", 0, 0)), "x", -32602],
    ];
    for (const [text, id, code] of cases) {
      const since = editor.received.length;
      editor.sendText(text);
      expect(await editor.until(() => true, since), text).toMatchObject({ id, error: { code } });
    }
    editor.notify("textDocument/didChange", {
      textDocument: { uri: A },
      contentChanges: [{ text: "def x", range: 1 }],
    });
    expect(await editor.told("window/logMessage")).toMatchObject({ message: expect.stringContaining("`range`") });
    expect(await editor.complete(A, 0, 0)).toEqual(["a"]);
  });

  test("frames are found whatever the cuts, and after a bad header", () => {
    const bytes = Buffer.from(
      `${frame('"é😀"')}Content-Length: many\r\n\r\n{}${frame("")}content-length:1\r\nA: b\r\n\r\n2`,
    );
    for (const size of [1, 7, bytes.length]) {
      const seen: string[] = [];
      const reader = new FrameReader(
        (text) => seen.push(text),
        () => seen.push("fault"),
      );
      for (let start = 0; start < bytes.length; start += size) reader.push(bytes.subarray(start, start + size));
      expect(seen).toEqual(['"é😀"', "fault", "", "2"]);
    }
  });
});

describe("URIs", () => {
  test("every field that holds one is translated, and data and text are not", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    const payloadWith = (uri: string) => ({
      list: [{ uri, oldUri: uri, newUri: uri, targetUri: uri, scopeUri: uri, baseUri: uri, target: `${uri}#L2` }],
      changes: { [uri]: [{ newText: B }] },
      relatedDocuments: { [uri]: {} },
      contents: { value: `see [b](${uri}#L1), <${uri}> or ${B}` },
      data: { uri: B },
      target: "https://example.org/b",
    });
    const answer = await editor.request("toy/echo", { textDocument: { uri: A }, payload: payloadWith(B) });
    expect(answer).toEqual({ seen: JSON.stringify(payloadWith(project.uri("b/b.toy"))), payload: payloadWith(B) });
  });

  test("a client that knows the root by a link is answered through it", async () => {
    await using project = new Project({ ...FILES, "a/a.toy": "b\n" }, { deps: { a: ["b"] } });
    symlinkSync(project.root, project.path("../link"));
    const editor = project.connect();
    const found = await editor.request("textDocument/definition", at(project.uri("../link/a/a.toy"), 0, 0));
    expect(found).toMatchObject({ uri: project.uri("../link/b/b.toy") });
  });

  test("a client reaches the workspace and its dependencies, and nothing else", async () => {
    const outside = { "../dep/dep.toy": "def dep\n", "../private/key.toy": "def key\n" };
    await using project = new Project({ ...FILES, ...outside, "a/a.toy": "dep\n" }, { deps: { a: ["../dep"] } });
    symlinkSync(project.path("../private/key.toy"), project.path("b/link.toy"));
    const editor = project.connect();
    const { uri } = await editor.request<{ uri: string }>("textDocument/definition", at(A, 0, 0));
    expect(uri).toBe(project.uri("../dep/dep.toy"));
    expect(await editor.complete(uri, 0, 0)).toEqual(["dep"]);
    await expect(editor.request("textDocument/rename", { ...at(A, 0, 0), newName: "x" })).rejects.toThrow(
      "not a source file",
    );

    const climbs = ["../private/key.toy", "%2e%2e/private/key.toy", "..%2Fprivate/key.toy", "b/link.toy"];
    for (const forbidden of climbs.flatMap((path) => [`file:///${path}`, `${project.uri(".")}/${path}`])) {
      await expect(editor.complete(forbidden, 0, 0), forbidden).rejects.toMatchObject({ code: -32602 });
      await expect(editor.request("workspace/textDocumentContent", { uri: forbidden })).rejects.toMatchObject({
        code: -32602,
      });
    }
  });
});

describe("a client chooses no program", () => {
  test("its options and settings never reach a server", async () => {
    await using project = new Project(FILES, { launch: { settings: { toy: { python: "ours" } } } });
    const editor = project.connect();
    await editor.initialize({ initializationOptions: { python: "theirs" } });
    await editor.state(A);
    for (const method of ["workspace/didChangeConfiguration", "workspace/did_change_configuration"]) {
      editor.notify(method, { settings: { toy: { python: "theirs" } } });
      await expect(editor.request(method, {})).rejects.toThrow("not a request that a client may make");
    }
    const question = {
      method: "workspace/configuration",
      text: '{"items":[{"section":"toy.python"},{"section":"x"}]}',
    };
    expect(await editor.request("toy/ask", { textDocument: { uri: A }, ...question })).toMatchObject({
      result: ["ours", null],
    });
    const state = JSON.stringify(await editor.state(A));
    expect(state).toContain("ours");
    expect(state).not.toContain("theirs");
  });

  test("settings may have dotted keys", () => {
    const settings = { "python.analysis.extraPaths": ["a"], python: { pythonPath: "p" } };
    expect(settingAt(settings, "python.analysis")).toEqual({ extraPaths: ["a"] });
    expect(settingAt(settings, "python.pythonPath")).toBe("p");
  });

  test("it runs only the commands that it was offered", async () => {
    await using project = new Project(FILES, { launch: { openCommands: ["toy.open"] } });
    const editor = project.connect();
    await editor.initialize();
    const run = (command: unknown) => editor.request("workspace/executeCommand", command);
    const [action] = await editor.request<{ command: object }[]>("textDocument/codeAction", {
      textDocument: { uri: A },
      range,
    });
    expect(action?.command).toMatchObject({ command: "rbs.serverCommand" });
    expect(await run(action?.command)).toBe('["toy.say","hello"]');

    const own = { title: "Mine", command: "toy.say", arguments: ["other"] };
    await editor.request("codeAction/resolve", { title: "Mine", command: own });
    await editor.request("codeAction/resolve", own);
    await expect(run(own)).rejects.toThrow("has offered");
    expect(await run({ command: "toy.open", arguments: [A] })).toContain(project.uri("a/a.toy"));
    symlinkSync(project.folder, project.path("out"));
    await expect(run({ command: "toy.open", arguments: [{ file: project.path("out/starts") }] })).rejects.toThrow(
      "outside",
    );
  });
});

describe("servers", () => {
  test("one that crashes comes back with its open documents", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    editor.open(A, "def unsaved\n");
    const { pid } = await editor.state(A);
    const helper = await editor.request<number>("toy/helper", { textDocument: { uri: A } });
    process.kill(pid, "SIGKILL");
    expect(await editor.complete(A, 0, 0)).toEqual(["unsaved"]);
    expect(await editor.shown(/toy-server/)).toBe("the toy language server `toy-server` was ended by SIGKILL");
    await ended(helper);
  });

  test("one that keeps crashing is left alone", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    editor.open(A, "poison");
    await editor.shown(/will not be started again/);
    await expect(editor.complete(A, 0, 0)).rejects.toThrow("exited with status 4");
    expect(project.starts).toHaveLength(5);
  });

  test.each([
    [{ fault: "exit" }, "exited with status 3.*\ntoy: cannot find the standard library"],
    [{ fault: "refuse" }, "refused to start: this project is not supported"],
    [{ fault: "hang", startMs: 100 }, "did not start within 0.1 seconds"],
    [{ launch: { command: ["no-such-server"] } }, "could not be run: spawn no-such-server ENOENT"],
  ])("one that cannot start says why: %j", async (options, words) => {
    await using project = new Project(FILES, options);
    const editor = project.connect();
    for (let round = 0; round < 6; round++) await expect(editor.complete(A, 0, 0)).rejects.toThrow(new RegExp(words));
    await editor.shown(/will not be started again/);
    expect(project.starts.length).toBeLessThanOrEqual(3);
    expect(project.proxy.servers()).toEqual([]);
  });

  test("the pool is bounded, and a document whose server made room still works", async () => {
    await using project = new Project(FILES, { mostServers: 2 });
    const editor = project.connect();
    for (const uri of [A, B, C]) editor.open(uri, `def ${uri.slice(8, 9)}2\nbad`);
    const answers = await Promise.all([A, B, C].map((uri) => editor.complete(uri, 0, 0)));
    expect(answers).toEqual([["a2"], ["b2"], ["c2"]]);
    for (const uri of [A, B, C]) {
      await editor.diagnostics(uri);
      expect((await editor.state(uri)).documents).toEqual({
        [project.path(uri.slice(8))]: expect.stringContaining("2"),
      });
      expect(project.starts.filter(isRunning).length).toBeLessThanOrEqual(2);
    }
  });

  test("beyond their share of memory, only the latest two stay", async () => {
    await using project = new Project(FILES, { mostMegabytes: 1 });
    const editor = project.connect();
    editor.open(A, "def unsaved\n");
    const pids = [];
    for (const uri of [A, B, A, B, C]) pids.push((await editor.state(uri)).pid);
    expect(pids.slice(2, 4)).toEqual(pids.slice(0, 2));
    expect(project.starts.map(isRunning)).toEqual([false, true, true]);
    expect(await editor.complete(A, 0, 0)).toEqual(["unsaved"]);
  });

  test("a server's weight includes its helpers", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    const { pid } = await editor.state(A);
    const weigh = (): number => weighGroups(new Set([pid])).get(pid) ?? 0;
    const alone = weigh();
    expect(alone).toBeGreaterThan(10);
    await editor.request("toy/helper", { textDocument: { uri: A } });
    await expect.poll(weigh, { timeout: 60_000 }).toBeGreaterThan(alone + 15);
  });

  test("a request waits for the scope that a write just before it gives", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    expect(await editor.complete(A, 0, 0)).toEqual(["a"]);
    project.deps.a = ["b"];
    project.catchUp = async () => project.proxy.scopesChanged();
    expect(await editor.complete(A, 0, 0)).toEqual(["a", "b"]);
  });

  test("an idle one is stopped, and returns when it is needed", async () => {
    await using project = new Project(FILES, { idleMs: 200 });
    const editor = project.connect();
    editor.open(A, "def unsaved\n");
    await ended((await editor.state(A)).pid);
    expect(await editor.complete(A, 0, 0)).toEqual(["unsaved"]);
  });

  test("one that was started ahead is taken over, and ends with its client even if it will not", async () => {
    await using project = new Project(FILES, { fault: "linger" });
    await project.proxy.start(project.scope("a").launch, new AbortController().signal);
    const editor = project.connect();
    const { pid } = await editor.state(A);
    expect(project.starts).toEqual([pid]);
    await editor.connection.close();
    expect(isRunning(pid)).toBe(false);
  });
});
