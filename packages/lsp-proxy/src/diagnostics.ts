import { valueAt } from "@rbs/base/internal";
import type { Client } from "./client.js";
import type { Document } from "./document.js";
import { listOf } from "./json-rpc.js";
import type { Server } from "./server.js";
import { pathOf } from "./uris.js";

const TYPING_PAUSE_MS = 100;

interface Findings {
  server?: Server;
  servers: unknown[];
  assistants: unknown[];
}

/** A client has one list of diagnostics for a file, so those of its server and of the assistants are joined. */
export class Diagnostics {
  private readonly findings = new Map<string, Findings>();
  private readonly rounds = new Map<string, NodeJS.Timeout>();

  constructor(private readonly client: Client) {}

  /** With real URIs. */
  of(path: string): unknown[] {
    const { servers = [], assistants = [] } = this.findings.get(path) ?? {};
    return [...assistants, ...servers];
  }

  receive(server: Server, params: unknown): void {
    const { documents, shared, translator } = this.client;
    const known = pathOf(String(valueAt(params, "uri")));
    if (known === undefined) return;
    const copy = server.copies.get(known);
    const path = copy?.document.path ?? shared.scopes.toWorkspace(known);
    const list = listOf(valueAt(params, "diagnostics"));
    const document = documents.get(path);
    if (document ? !copy || copy !== document.home : copy || !this.concerns(server, path, list)) return;
    const servers = translator.fromServer(list, { server, path }, { notesItems: false }) as unknown[];
    const version = valueAt(params, "version");
    this.publish(path, { server, servers }, document?.isClients && version === document.version ? version : undefined);
  }

  /** Asks the assistants about a document, once typing pauses. */
  review(document: Document, delayMs = TYPING_PAUSE_MS): void {
    const { path } = document;
    clearTimeout(this.rounds.get(path));
    const round = setTimeout(() => {
      void this.ask(document).then((assistants) => {
        if (this.rounds.get(path) !== round) return;
        this.rounds.delete(path);
        const before = this.findings.get(path)?.assistants;
        const isNews = JSON.stringify(assistants) !== JSON.stringify(before ?? (document.scope ? [] : null));
        if (isNews) this.publish(path, { assistants });
      });
    }, delayMs).unref();
    this.rounds.set(path, round);
  }

  /** Drops what a server said in a scope that the document has left. */
  outdate(path: string): void {
    if (this.findings.get(path)?.servers.length) this.publish(path, { servers: [] });
  }

  clear(path: string): void {
    clearTimeout(this.rounds.get(path));
    this.rounds.delete(path);
    if (this.of(path).length > 0) this.publish(path, { servers: [], assistants: [] });
    this.findings.delete(path);
  }

  /** What a server said of an open document stays until its successor speaks. */
  forget(server: Server): void {
    for (const [path, findings] of this.findings) {
      if (findings.server === server && !this.client.documents.get(path)?.scope) this.clear(path);
    }
  }

  /** Of files that are not open, only those of a scope in use are reported, and each by one server. */
  private concerns(server: Server, path: string, list: readonly unknown[]): boolean {
    if (list.length === 0) return this.findings.get(path)?.server === server;
    return [...server.copies.values()].some((copy) => copy === copy.document.home && copy.scope.files.includes(path));
  }

  private async ask(document: Document): Promise<unknown[]> {
    const { context, shared } = this.client;
    if (context.signal.aborted) return [];
    const asked = shared.assistants.map(async (assistant) => {
      try {
        return (await assistant.diagnostics?.(document.snapshot(), context)) ?? [];
      } catch (error) {
        this.client.log(error);
        return [];
      }
    });
    return (await Promise.all(asked)).flat();
  }

  private publish(path: string, news: Partial<Findings>, version?: unknown): void {
    const { peer, translator, uris } = this.client;
    this.findings.set(path, { servers: [], assistants: [], ...this.findings.get(path), ...news });
    const diagnostics = translator.toClient(this.of(path));
    peer.notify("textDocument/publishDiagnostics", { uri: uris.toUri(path), version, diagnostics });
  }
}
