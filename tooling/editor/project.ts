import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Transport } from "../../packages/editor-sdk/src/transport.js";
import { PythonIndex } from "../e2e/python-index.js";
import type { Served } from "../e2e/served.js";
import { TestEditor } from "./editor.js";

export const PYTHON_WORKSPACE = `load("@rbs//rules/python:lsp.rbs", "python_lsp_provider")
`;

export const PIP_HUB = `pip_parse(name = "pip", requirements_lock = "//:requirements.txt")
`;

/** An `rbs.lock` with the servers, Python and Neovim, so that none needs solving. */
export function pins(): string {
  const read = (path: string): object =>
    (JSON.parse(readFileSync(join(import.meta.dirname, path), "utf8")) as { toolchains: object }).toolchains;
  return JSON.stringify({
    version: 1,
    toolchains: { ...read("../lsp/testdata/rbs.lock"), ...read("testdata/rbs.lock") },
  });
}

/** Small stand-ins for the packages that the specification names. */
export function startIndex(): Promise<PythonIndex> {
  const wheel = (name: string) => ({
    name,
    version: "1.0",
    files: { [`${name}/__init__.py`]: `def ${name}_call():\n    """Calls ${name}."""\n` },
  });
  return PythonIndex.start(["requests", "flask", "numpy"].map(wheel));
}

/** A bare WebSocket to `/ws/lsp/{language}`, once it has been greeted. */
export async function socketEditor({ url, token }: Served, language: string): Promise<TestEditor & Disposable> {
  let editor: (TestEditor & Disposable) | undefined;
  await new Transport({ serverUrl: url, token }).openSocket(`/ws/lsp/${language}`, (socket) => {
    editor = Object.assign(new TestEditor((text) => socket.send(text)), { [Symbol.dispose]: () => socket.close() });
    socket.onmessage = ({ data }) => editor?.receive(String(data));
  });
  await editor!.until(({ type }) => type === "connected");
  return editor!;
}
