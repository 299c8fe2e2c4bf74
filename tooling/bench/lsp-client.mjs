import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { StepError } from "../bootstrap/steps.mjs";

const LANGUAGE_IDS = { py: "python", ts: "typescript", go: "go" };

/** The least of an editor, on a child's standard input and output. */
export class LspClient {
  #child;
  #exited;
  #pending = new Map();
  #unread = Buffer.alloc(0);
  #nextId = 1;

  constructor(child) {
    this.#child = child;
    this.#exited = once(child, "exit").then(() => {
      for (const settle of this.#pending.values()) settle({ error: { message: "the server ended" } });
    });
    child.stdout.on("data", (bytes) => this.#read(bytes));
  }

  static async start(child, root) {
    const client = new LspClient(child);
    await client.#request("initialize", { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
    client.#send({ method: "initialized", params: {} });
    return client;
  }

  /** Gives a function that completes at the end of the text. */
  open(uri, text) {
    const languageId = LANGUAGE_IDS[uri.split(".").at(-1)];
    this.#send({ method: "textDocument/didOpen", params: { textDocument: { uri, languageId, version: 1, text } } });
    const lines = text.split("\n");
    const params = { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
    return async () => {
      const answer = await this.#request("textDocument/completion", params);
      return (answer?.items ?? answer ?? []).map(({ label }) => label);
    };
  }

  async close() {
    this.#child.kill();
    await this.#exited;
  }

  #send(message) {
    const text = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#child.stdin.write(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`);
  }

  async #request(method, params) {
    const id = this.#nextId++;
    const { result, error } = await new Promise((settle) => {
      this.#pending.set(id, settle);
      this.#send({ id, method, params });
    });
    this.#pending.delete(id);
    if (error) throw new StepError(`${method} failed: ${error.message}`);
    return result;
  }

  #read(bytes) {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    for (let gap; (gap = this.#unread.indexOf("\r\n\r\n")) >= 0; ) {
      const end = gap + 4 + Number(/Content-Length: (\d+)/i.exec(this.#unread.toString("latin1", 0, gap))[1]);
      if (this.#unread.length < end) return;
      const message = JSON.parse(this.#unread.toString("utf8", gap + 4, end));
      this.#unread = this.#unread.subarray(end);
      if (message.method === undefined) this.#pending.get(message.id)?.(message);
      else if ("id" in message) this.#send({ id: message.id, result: null });
    }
  }
}
