import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { at, labelsOf } from "../../../tooling/editor/editor.js";
import type { Assistant } from "./index.js";
import { Project } from "./testing/project.js";

const FILES = {
  "lib/lib.toy": "def greet\ndef spare\n",
  "app/app.toy": "def main\ngreet\n",
  "tool/tool.toy": "def tool\n\n  greet greet\n",
  "other/other.toy": "def greet\ngreet\n",
};
const deps = { app: ["lib"], tool: ["lib"] };
const [LIB, APP, TOOL, OTHER] = Object.keys(FILES).map((path) => `file:///${path}`) as [string, string, string, string];
const span = (line: number, from: number, to: number) => ({
  start: { line, character: from },
  end: { line, character: to },
});

/** Has the server of a file make a call. */
const through = (uri: string, method: string, params: unknown, more = {}) => ({
  textDocument: { uri },
  method,
  text: JSON.stringify(params),
  ...more,
});

describe("documents", () => {
  test("each goes to the server of its scope, with no handshake, as the disk has it", async () => {
    await using project = new Project(FILES, { deps });
    const editor = project.connect();
    expect(await editor.complete(APP, 1, 0)).toEqual(["main", "greet", "spare"]);
    expect(await editor.complete(OTHER, 1, 0)).toEqual(["greet"]);
    project.write("other/other.toy", "def written\n");
    expect(await editor.complete(OTHER, 1, 0)).toEqual(["written"]);
    expect(project.proxy.servers().map(({ configured }) => configured)).toEqual([1, 0]);
    rmSync(project.path("other/other.toy"));
    await expect(editor.complete(OTHER, 1, 0)).rejects.toThrow("neither open nor a file");
    expect(await editor.request("workspace/textDocumentContent", { uri: LIB })).toEqual({ text: FILES["lib/lib.toy"] });
  });

  test("messages that wait for a server keep their order", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    editor.open(APP, "def one\n");
    const first = editor.complete(APP, 0, 0);
    editor.change(APP, "two", span(0, 4, 7));
    const second = editor.complete(APP, 0, 0);
    editor.notify("textDocument/didClose", { textDocument: { uri: APP } });
    expect(await Promise.all([first, second, editor.complete(APP, 0, 0)])).toEqual([["one"], ["two"], ["main"]]);
  });

  test("unsaved text reaches the dependents of its client, and no other client", async () => {
    await using project = new Project(FILES, { deps });
    const [typist, bystander] = [project.connect(), project.connect()];
    await Promise.all([typist.complete(APP, 0, 0), bystander.complete(APP, 0, 0)]);
    typist.open(LIB, "def secret\nbad\n");
    await typist.diagnostics(LIB);
    expect(await typist.complete(APP, 0, 0)).toEqual(["main", "secret"]);
    expect(await bystander.complete(APP, 0, 0)).toEqual(["main", "greet", "spare"]);
    expect(JSON.stringify(bystander.received)).not.toContain("bad word");

    typist.notify("textDocument/didClose", { textDocument: { uri: LIB } });
    expect(await typist.complete(APP, 0, 0)).toEqual(["main", "greet", "spare"]);
    await typist.diagnostics(LIB, (list) => list.length === 0);
  });

  test("a changed scope moves its open documents, and a broken one is kept and told once", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    editor.open(APP, "def unsaved\n");
    expect(await editor.complete(APP, 0, 0)).toEqual(["unsaved"]);
    project.deps.app = ["lib"];
    project.proxy.scopesChanged();
    expect(await editor.complete(APP, 0, 0)).toEqual(["unsaved", "greet", "spare"]);
    expect(project.proxy.servers()).toHaveLength(1);

    project.adjust = () => Promise.reject(new Error("BUILD.rbs:1: unexpected `(`"));
    for (let round = 0; round < 2; round++) {
      project.proxy.scopesChanged();
      expect(await editor.complete(APP, 0, 0)).toEqual(["unsaved", "greet", "spare"]);
    }
    expect(editor.all("window/showMessage")).toEqual([
      { type: 1, message: "BUILD.rbs:1: unexpected `(`\nThe file keeps its last good scope." },
    ]);
  });

  test("a scope can show its server the files at other paths", async () => {
    await using project = new Project(FILES);
    project.adjust = (scope) => ({ ...scope, toServer: (path) => path.replace(project.root, "/view") });
    project.toWorkspace = (path) => path.replace("/view", project.root);
    const editor = project.connect();
    editor.open(APP, "def main\nbad main");
    expect(await editor.request("textDocument/definition", at(APP, 1, 5))).toEqual({ uri: APP, range: span(0, 4, 8) });
    await editor.diagnostics(APP);
    project.proxy.filesChanged(["app/new.toy", "other/new.toy"].map((path) => ({ path: project.path(path), type: 1 })));
    const { documents, heard } = await editor.state(APP);
    expect(Object.keys(documents)).toEqual(["/view/app/app.toy"]);
    expect(heard.at(-1)).toBe(
      'workspace/didChangeWatchedFiles {"changes":[{"uri":"file:///view/app/new.toy","type":1}]}',
    );
  });
});

describe("across scopes", () => {
  test("references and renames cover the dependents, and not a namesake", async () => {
    await using project = new Project(
      { ...FILES, "idle/idle.toy": "def idle\n" },
      { deps: { ...deps, other: ["lib"], idle: ["lib"] } },
    );
    const editor = project.connect();
    editor.open(TOOL, "greet\n");
    const found = await editor.request<{ uri: string }[]>("textDocument/references", at(APP, 1, 2));
    expect(found).toEqual(
      expect.arrayContaining([
        { uri: APP, range: span(1, 0, 5) },
        { uri: LIB, range: span(0, 4, 9) },
        { uri: TOOL, range: span(0, 0, 5) },
      ]),
    );
    project.deps.other = [];
    const edit = (range: unknown) => [{ range, newText: "hail" }];
    expect(await editor.request("textDocument/rename", { ...at(LIB, 0, 5), newName: "hail" })).toEqual({
      changes: { [LIB]: edit(span(0, 4, 9)), [APP]: edit(span(1, 0, 5)), [TOOL]: edit(span(0, 0, 5)) },
    });
    expect(project.starts).toHaveLength(4);
  });

  test("workspace symbols cover the dependents, even through a pool of one", async () => {
    await using project = new Project(FILES, { deps, mostServers: 1 });
    const editor = project.connect();
    await editor.complete(LIB, 0, 0);
    expect(await editor.request("workspace/symbol", { query: "tol" })).toEqual([
      { name: "tool", kind: 12, location: { uri: TOOL, range: span(0, 4, 8) } },
    ]);
  });

  test("an item is resolved by the server that gave it", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    const { items } = await editor.request<{ items: object[] }>("textDocument/completion", at(APP, 0, 0));
    await editor.state(OTHER);
    const detail = `from ${(await editor.state(APP)).pid}`;
    await editor.state(OTHER);
    expect(await editor.request("completionItem/resolve", items[0])).toEqual({ ...items[0], detail });
  });
});

describe("both ways", () => {
  test("a server's requests reach the client, and cancellation goes in either direction", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    editor.answer = (method) => (method === "workspace/applyEdit" ? { applied: true } : undefined);
    const edits = [{ range: span(0, 0, 0), newText: "file:///kept" }];
    const edit = (uri: string, version: number | null) => ({
      edit: { documentChanges: [{ textDocument: { uri, version }, edits }] },
    });
    const answer = await editor.request(
      "toy/ask",
      through(APP, "workspace/applyEdit", edit(project.uri("lib/lib.toy"), 7)),
    );
    expect(answer).toMatchObject({ result: { applied: true } });
    expect(editor.all("workspace/applyEdit")).toEqual([edit(LIB, null)]);

    await editor.request("toy/ask", through(APP, "window/showMessageRequest", {}, { cancel: true }));
    const asked = await editor.until(({ method }) => method === "window/showMessageRequest");
    expect(await editor.told("$/cancelRequest")).toEqual({ id: asked.id });

    editor.send({ id: "slow", method: "toy/wait", params: { textDocument: { uri: APP } } });
    await editor.told("toy/waiting");
    editor.notify("$/cancelRequest", { id: "slow" });
    expect((await editor.until(({ id }) => id === "slow")).error?.code).toBe(-32800);
    expect((await editor.state(APP)).heard.at(-1)).toContain("$/cancelRequest");
  });

  test("the tokens and registrations of two servers are kept apart, and end with their server", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    await editor.initialize();
    const registration = { id: "r", method: "textDocument/onTypeFormatting" };
    for (const uri of [APP, OTHER]) {
      await editor.request("toy/ask", through(uri, "window/workDoneProgress/create", { token: 1 }));
      await editor.request("toy/tell", through(uri, "$/progress", { token: 1, value: { kind: "begin" } }));
      await editor.request("toy/ask", through(uri, "client/registerCapability", { registrations: [registration] }));
    }
    const { pid } = await editor.state(OTHER);
    expect(editor.all<{ token: unknown }>("$/progress").map(({ token }) => token)).toEqual([1, `1-${pid}`]);
    editor.notify("window/workDoneProgress/cancel", { token: `1-${pid}` });
    expect((await editor.state(OTHER)).heard.at(-1)).toBe('window/workDoneProgress/cancel {"token":1}');

    process.kill(pid, "SIGKILL");
    expect(await editor.told("client/unregisterCapability")).toEqual({
      unregisterations: [{ ...registration, id: `r-${pid}` }],
    });
    expect(editor.all("$/progress").at(-1)).toEqual({ token: `1-${pid}`, value: { kind: "end" } });
  });

  test("the work of finding a scope is shown as progress", async () => {
    await using project = new Project(FILES);
    project.adjust = (scope, _file, { onProgress }) => {
      const task = { type: "task", id: "a", description: "Fetching flask", total: 8 } as const;
      onProgress({ ...task, state: "running" });
      onProgress({ ...task, state: "running", received: 2 });
      onProgress({ ...task, state: "done" });
      return scope;
    };
    const editor = project.connect();
    await editor.initialize({ capabilities: { window: { workDoneProgress: true } } });
    await editor.state(APP);
    expect(editor.all<{ value: unknown }>("$/progress").map(({ value }) => value)).toEqual([
      { kind: "begin", title: "rbs", message: "Fetching flask", percentage: 0 },
      { kind: "report", message: "Fetching flask", percentage: 25 },
      { kind: "end" },
    ]);
  });

  test("what the proxy offers is fitted to each server", async () => {
    await using project = new Project(FILES);
    const editor = project.connect();
    const { capabilities } = await editor.initialize({
      capabilities: { general: { positionEncodings: ["utf-8", "utf-16"] } },
    });
    expect(capabilities.positionEncoding).toBe("utf-16");
    expect((await editor.state(APP)).handshake.capabilities).toMatchObject({
      general: { positionEncodings: ["utf-16"] },
    });
    const textDocument = { uri: APP };
    expect(await editor.request("textDocument/foldingRange", { textDocument })).toBeNull();
    expect(await editor.request("textDocument/prepareRename", at(APP, 1, 2))).toEqual(span(1, 0, 5));
    expect(await editor.request("textDocument/semanticTokens/full", { textDocument })).toEqual({
      data: [1, 7, 4, 12, 8],
    });
    const typed = (triggerCharacter: string) =>
      editor.request("textDocument/completion", { ...at(APP, 0, 0), context: { triggerKind: 2, triggerCharacter } });
    expect([labelsOf(await typed(".")), await typed(":")]).toEqual([["main"], null]);
    await expect(editor.request("toy/unknown", { textDocument })).rejects.toMatchObject({ code: -32601 });
  });
});

test("assistants serve files of their own, and add to what servers say", async () => {
  const note = { range: span(0, 0, 1), message: "from the assistant" };
  const assistant: Assistant = {
    serves: (path) => path.endsWith("BUILD"),
    request: async (method, _params, { text, uri }) => ({ method, text, uri }),
    diagnostics: async ({ text }) => (text.includes("odd") ? [note] : []),
    codeActions: async (_document, _params, context) => [
      { title: `${context.textOf(project.path("app/BUILD"))}`, kind: "quickfix" },
    ],
    refine: (method) =>
      method === "textDocument/completion"
        ? (result) => labelsOf(result).map((label) => ({ label: `${label}!` }))
        : undefined,
  };
  await using project: Project = new Project(FILES, { assistants: [assistant] });
  const editor = project.connect();
  const build = "file:///app/BUILD";
  editor.open(build, "draft");
  expect(await editor.request("textDocument/hover", at(build, 0, 0))).toEqual({
    method: "textDocument/hover",
    text: "draft",
    uri: build,
  });
  expect(project.starts).toEqual([]);

  editor.open(APP, "def odd\nbad");
  const both = await editor.diagnostics(APP, (list) => list.length === 2);
  expect(both.map(({ message }) => message)).toEqual(["from the assistant", "bad word"]);
  expect(await editor.complete(APP, 0, 0)).toEqual(["odd!"]);
  const actions = await editor.request<{ title: string }[]>("textDocument/codeAction", {
    textDocument: { uri: APP },
    range: note.range,
  });
  expect(actions.map(({ title }) => title)).toEqual(["draft", "Say hello"]);
  editor.change(APP, "bad");
  await editor.diagnostics(APP, (list) => list.length === 1 && list[0]?.message === "bad word");
});
