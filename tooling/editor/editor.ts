/** An editor for tests: it speaks LSP over any line, keeps all that it is sent, and waits for messages. */
import { pathToFileURL } from "node:url";
import { FrameReader, frame } from "../../packages/lsp-proxy/src/framing.js";
import type { RunningCommand, RunOptions, TestWorkspace } from "../e2e/rig.js";

export interface Received<Params = unknown> {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly type?: string;
  readonly params: Params;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

export interface Finding {
  readonly message: string;
  readonly range: { start: { line: number; character: number }; end: { line: number; character: number } };
}

const PATIENCE_MS = 200_000;

export const at = (uri: string, line: number, character: number) => ({
  textDocument: { uri },
  position: { line, character },
});

export const uriIn = (workspace: { path(path: string): string }, path: string): string =>
  pathToFileURL(workspace.path(path)).href;

/** Of either form of an answer to a completion. */
export function labelsOf(answer: unknown): string[] {
  const items = (Array.isArray(answer) ? answer : ((answer as { items?: unknown } | null)?.items ?? [])) as {
    label: string;
  }[];
  return items.map(({ label }) => label);
}

export class TestEditor {
  readonly received: Received[] = [];
  /** Answers the server's requests. Undefined leaves one unanswered. */
  answer: (method: string, params: unknown) => unknown = () => null;
  private readonly watchers = new Set<() => void>();
  private readonly versions = new Map<string, number>();
  private nextId = 1;

  constructor(readonly sendText: (text: string) => void) {}

  /** Starts `rbs lsp`, without the handshake. */
  static stdio(workspace: TestWorkspace, flags: readonly string[] = [], options: RunOptions = {}) {
    const command: RunningCommand = workspace.spawn(options, "lsp", ...flags);
    const editor = new TestEditor((text) => command.child.stdin.write(frame(text)));
    const reader = new FrameReader(
      (text) => editor.receive(text),
      (problem) => {
        throw new Error(problem);
      },
    );
    command.child.stdout.on("data", (text: string) => reader.push(Buffer.from(text)));
    return Object.assign(editor, { command });
  }

  receive(text: string): void {
    const message = JSON.parse(text) as Received;
    this.received.push(message);
    const result =
      message.method !== undefined && "id" in message ? this.answer(message.method, message.params) : undefined;
    if (result !== undefined) this.send({ id: message.id, result });
    for (const look of this.watchers) look();
  }

  send(message: object): void {
    this.sendText(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  notify(method: string, params?: unknown): void {
    this.send({ method, params });
  }

  /** Rejects with an error that has the JSON-RPC `code`. */
  async request<Result = unknown>(method: string, params?: unknown): Promise<Result> {
    const id = this.nextId++;
    const since = this.received.length;
    this.send({ id, method, params });
    const { result, error } = await this.until((message) => message.id === id && !message.method, since);
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return result as Result;
  }

  async initialize(params: object = {}): Promise<{ capabilities: Record<string, unknown> }> {
    const result = await this.request<{ capabilities: Record<string, unknown> }>("initialize", {
      capabilities: {},
      ...params,
    });
    this.notify("initialized", {});
    return result;
  }

  open(uri: string, text: string): void {
    this.versions.set(uri, 1);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "", version: 1, text } });
  }

  change(uri: string, text: string, range?: Finding["range"]): void {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text, range }] });
  }

  async complete(uri: string, line: number, character: number): Promise<string[]> {
    return labelsOf(await this.request("textDocument/completion", at(uri, line, character)));
  }

  /** The first message, from the one at `since` on, that is as wanted. */
  until(isWanted: (message: Received) => boolean, since = 0): Promise<Received> {
    return this.watch(() => this.received.slice(since).find(isWanted));
  }

  /** The parameters of the first such call. */
  async told<Params>(method: string, isWanted: (params: Params) => boolean = () => true): Promise<Params> {
    return (await this.until((message) => message.method === method && isWanted(message.params as Params)))
      .params as Params;
  }

  all<Params>(method: string): Params[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as Params);
  }

  /** The text of the first message to the user that matches. */
  async shown(pattern: RegExp): Promise<string> {
    return (await this.told<{ message: string }>("window/showMessage", ({ message }) => pattern.test(message))).message;
  }

  /** Waits until the file's latest list is as wanted. */
  diagnostics(uri: string, isWanted: (list: Finding[]) => boolean = (list) => list.length > 0): Promise<Finding[]> {
    return this.watch(() => {
      const lists = this.all<{ uri: string; diagnostics: Finding[] }>("textDocument/publishDiagnostics");
      const latest = lists.findLast((list) => list.uri === uri)?.diagnostics;
      return latest && isWanted(latest) ? latest : undefined;
    });
  }

  private watch<Found>(find: () => Found | undefined): Promise<Found> {
    const failure = new Error();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        failure.message = `it never came; the last messages were ${JSON.stringify(this.received.slice(-8), null, 1)}`;
        reject(failure);
      }, PATIENCE_MS).unref();
      const look = (): void => {
        const found = find();
        if (found === undefined) return;
        clearTimeout(timer);
        this.watchers.delete(look);
        resolve(found);
      };
      this.watchers.add(look);
      look();
    });
  }
}
