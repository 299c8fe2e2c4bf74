/** The REST routes, the WebSocket and the SDK, with the real pylsp. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, expectTypeOf, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { type LspResolution, type LspServer, RBSLSPClient } from "../../packages/editor-sdk/src/index.js";
import type { PythonIndex } from "../e2e/python-index.js";
import { isRunning, type TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { project } from "../pip-rules/project.js";
import { describeExamples, linesOf } from "../rules/specification.js";
import { at, labelsOf } from "./editor.js";
import { PIP_HUB, PYTHON_WORKSPACE, pins, socketEditor, startIndex } from "./project.js";

const example = linesOf("000_lsp-sdk.txt");
const exampleJson = <Value = Record<string, unknown>>(first: number, last: number): Value =>
  JSON.parse(example(first, last)) as Value;

const MAIN = "file:///src/main.py";
/** The examples ask at 10:5 and 15:12. */
const MAIN_TEXT = `${"\n".repeat(10)}from requests import requests_call\nimport utils\n\n\n\nutils.helper_one()\n`;
const ODD_NAME = "my app/@ui/[id]+é.py";

let index: PythonIndex;
let workspace: TestWorkspace;
let served: Served;

beforeAll(async () => {
  index = await startIndex();
  workspace = await project(index, {
    "WORKSPACE.rbs": PYTHON_WORKSPACE + PIP_HUB,
    "rbs.lock": pins(),
    "requirements.txt": "requests==1.0\nflask==1.0\nnumpy==1.0\n",
    "BUILD.rbs": `py_library(name = "odd", srcs = ["${ODD_NAME}"])\npy_library(name = "escaped", srcs = ["a%20b.py"])\npy_library(name = "spaced", srcs = ["a b.py"])`,
    [ODD_NAME]: "import os\n",
    "a%20b.py": "import sys\n",
    "a b.py": "import json\n",
    "src/BUILD.rbs": `py_binary(name = "app", srcs = ["main.py"], main = "main.py", deps = ["@pip//requests", "@pip//flask", ":utils"])
py_library(name = "utils", srcs = ["utils.py"], imports = ["."])`,
    "src/main.py": MAIN_TEXT,
    "src/utils.py": 'def helper_one():\n    """Helps."""\n',
    "myapp/BUILD.rbs": 'py_library(name = "server", deps = ["@pip//numpy"])',
    "lib/BUILD.rbs": 'py_library(name = "utils")',
  });
  served = await Served.start(workspace);
});

afterAll(async () => {
  await workspace?.[Symbol.asyncDispose]();
  await index?.[Symbol.asyncDispose]();
});

const servers = async (): Promise<LspServer[]> =>
  (await served.json<{ servers: LspServer[] }>("/api/lsp/servers")).servers;
const client = (language = "python") => new RBSLSPClient(language, { serverUrl: served.url, token: served.token });

describeExamples("the specification's examples", () => {
  test("syncing", async () => {
    for (const line of [45, 42]) await workspace.succeed(...example(line, line).trim().split(" ").slice(1));
    const fetched = readdirSync(workspace.path(`.rbs/external-deps/${hostPlatform()}/python`));
    expect(fetched).toEqual(expect.arrayContaining(["flask", "numpy", "requests"]));
  });

  test("providers", async () => {
    const expected = exampleJson<{ providers: unknown[] }>(150, 160);
    expect(await served.json("/api/lsp/providers")).toEqual(expected);
    expect(await served.json("/api/lsp/providers/python")).toEqual(expected.providers[0]);
  });

  test("resolving a file, and the WebSocket", async () => {
    const { paths: shown, ...expected } = exampleJson<LspResolution>(195, 208);
    const { paths, ...resolution } = await served.json<LspResolution>("/api/lsp/resolve", exampleJson(192, 194));
    expect(resolution).toEqual(expected);
    const portable = (path: string): string => workspace.mask(path);
    expect(paths.map(portable)).toEqual(expect.arrayContaining(shown.map(portable)));

    using editor = await socketEditor(served, "python");
    expect(editor.received).toEqual([exampleJson(216, 220)]);
    editor.sendText(example(224, 227));
    expect(await editor.until(() => true, 1)).toEqual(exampleJson(229, 236));
    expect(paths).toHaveLength(3);

    await workspace.write("src/main.py", MAIN_TEXT.replace("from requests import requests_call", "from "));
    editor.sendText(example(242, 250));
    const { items } = (await editor.until(({ id }) => id === 1)).result as { items: object[] };
    await workspace.write("src/main.py", MAIN_TEXT);
    for (const item of exampleJson<{ result: { items: object[] } }>(253, 262).result.items)
      expect(items).toContainEqual(expect.objectContaining(item));
    expect(labelsOf(items)).not.toContain("numpy");
    const [server] = exampleJson<{ servers: LspServer[] }>(169, 179).servers;
    expect(await servers()).toEqual([{ ...server, pid: expect.any(Number) }]);
  });

  test("the SDK", async () => {
    const code = example(268, 285).replace(/"https:[^"]*"/, "serverUrl, token");
    await workspace.write(
      ".rbs/example.mjs",
      `export default async (RBSLSPClient, serverUrl, token) => {\n${code}\nclient.close();\nreturn { completions, definition };\n}`,
    );
    const { default: run } = await import(workspace.path(".rbs/example.mjs"));
    const { completions, definition } = await run(RBSLSPClient, served.url, served.token);
    expect(labelsOf(completions)).toEqual(expect.arrayContaining(["requests", "flask"]));
    expect(definition).toMatchObject([{ uri: "file:///src/utils.py", range: { start: { line: 0, character: 4 } } }]);
  });
});

test("a server is started, taken over by a client and stopped", async () => {
  await served.json("/api/lsp/python/stop", {});
  const started = await served.json<{ servers: LspServer[] }>("/api/lsp/python/start", {});
  expect(started).toMatchObject({ status: "started", servers: [{ language: "python", configured: 0 }] });
  const [{ pid }] = started.servers as [LspServer];
  using editor = await socketEditor(served, "python");
  await editor.request("textDocument/foldingRange", { textDocument: { uri: MAIN } });
  expect(await servers()).toMatchObject([{ pid }]);
  expect(await served.json("/api/lsp/python/stop", {})).toEqual({ status: "stopped", language: "python", servers: [] });
  expect(isRunning(pid)).toBe(false);
});

test("two spellings of one URI", async () => {
  const spellings = ["file:///my%20app/%40ui/%5Bid%5D%2B%C3%A9.py", "file:///my%20app/@ui/%5bid%5d+%c3%a9.py"];
  const opened = spellings.map(async (uri) => {
    using editor = await socketEditor(served, "python");
    editor.open(uri, "import os\n");
    expect(await editor.diagnostics(uri)).toMatchObject([{ message: "'os' imported but unused" }]);
    expect(editor.all("window/showMessage")).toEqual([]);
    await editor.request("textDocument/foldingRange", { textDocument: { uri: "file:///a%2520b.py" } });
    expect(await editor.diagnostics("file:///a%2520b.py")).toMatchObject([{ message: "'sys' imported but unused" }]);
  });
  await Promise.all(opened);
  expect(await served.json("/api/lsp/resolve", { path: ODD_NAME })).toMatchObject({ target: { name: "odd" } });
  expect(await served.json("/api/lsp/resolve", { path: "a%20b.py" })).toMatchObject({ target: { name: "escaped" } });
});

test("the SDK's other calls", async () => {
  const editor = client();
  await editor.connect();
  expect(await editor.fileOpened("src/main.py")).toMatchObject({ target: { name: "app" } });
  expect(JSON.stringify(await editor.hover(MAIN, 15, 8))).toContain("Helps.");

  const flagged = new Promise((resolve) =>
    editor.onDiagnostics(({ diagnostics }) => JSON.stringify(diagnostics).includes("nameless") && resolve(0)),
  );
  editor.changeDocument(MAIN, `${MAIN_TEXT}utils.helper_one(nameless)\n`);
  await flagged;
  const utils = "file:///src/utils.py";
  const references = await editor.references(utils, 0, 6);
  expect(references?.map(({ uri, range }) => `${uri}:${range.start.line}`).sort()).toEqual([
    `${MAIN}:15`,
    `${MAIN}:16`,
    `${utils}:0`,
  ]);
  const edit = await editor.request("textDocument/rename", { ...at(utils, 0, 6), newName: "helper_two" });
  expectTypeOf(edit).not.toBeAny();
  expect(edit?.changes?.[MAIN]?.[0]?.newText).toContain("utils.helper_two(nameless)");
  expect(edit?.changes?.[utils]?.[0]?.newText).toContain("def helper_two");

  const [found] = (await editor.definition(MAIN, 10, 25)) as { uri: string }[];
  expect(await editor.readFile(found!.uri)).toContain("def requests_call");
  expect(JSON.stringify(await editor.hover(found!.uri, 0, 6))).toContain("Calls requests.");

  const controller = new AbortController();
  const cancelled = editor.completion(MAIN, 15, 6, { signal: controller.signal });
  controller.abort(new Error("typed on"));
  await expect(cancelled).rejects.toThrow("typed on");
  await expect(editor.hover("file:///missing.py", 0, 0)).rejects.toMatchObject({
    name: "RBSLSPError",
    rpcCode: -32602,
  });
  editor.close();
  await expect(editor.hover(MAIN, 0, 0)).rejects.toThrow("closed");
  await expect.poll(servers, { timeout: 60_000 }).toEqual([]);
});

describe("bad input", () => {
  test.each([
    ["/api/lsp/providers/pyton", undefined, 404, "did you mean `python`?"],
    ["/api/lsp/cobol/start", {}, 404, "`cobol`"],
    ["/api/lsp/cobol/stop", {}, 404, "`cobol`"],
    ["/api/lsp/python/start", { server: "sh" }, 400, "unknown parameter `server`"],
    ["/api/lsp/resolve", {}, 400, "`path` is required"],
    ["/api/lsp/resolve", { path: "../beside.py" }, 403, "not a file inside the workspace"],
  ])("%s %j", async (path, json, status, words) => {
    const response = await served.fetch(path, { json });
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(words)]);
  });

  test("a file with no owner, or no provider", async () => {
    expect(await served.json("/api/lsp/resolve", { path: join(workspace.root, "src/new.py") })).toMatchObject({
      file: "src/new.py",
      target: null,
      deps: [],
      notice: expect.stringContaining("no target"),
    });
    expect(await served.json("/api/lsp/resolve", { path: "notes.txt" })).toMatchObject({ language: null, paths: [] });
  });

  test("on the socket", async () => {
    using editor = await socketEditor(served, "starlark");
    editor.sendText("{ file_opened");
    editor.sendText('{"type": "file_opened", "path": 3}');
    editor.sendText('{"type": "file_opened", "path": "src/BUILD.rbs"}');
    await editor.until(({ type }) => type === "file_resolved");
    expect(editor.received.slice(1, 3)).toMatchObject([
      { id: null, error: { code: -32700 } },
      { type: "error", status: 400 },
    ]);
    await expect(editor.complete(MAIN, 0, 0)).rejects.toThrow("this connection serves starlark");
    await expect(client("cobol").connect()).rejects.toMatchObject({ code: "NO_LSP_PROVIDER" });
    await expect(new RBSLSPClient("python", { serverUrl: served.url, token: "wrong" }).connect()).rejects.toMatchObject(
      { status: 401 },
    );
  });
});
