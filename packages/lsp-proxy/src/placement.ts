import { unlessAborted } from "@rbs/base/internal";
import type { Client } from "./client.js";
import { Copy } from "./copy.js";
import { Diagnostics } from "./diagnostics.js";
import type { Document } from "./document.js";
import { describeError, invalidParams } from "./json-rpc.js";
import { isInside, realPathOf } from "./reach.js";
import type { Scope } from "./scope.js";
import type { Server } from "./server.js";
import { Servers } from "./servers.js";

/** How long a request waits for a newer scope before it makes do with the one at hand. */
const PATIENCE_MS = 2000;

interface Standing {
  /** The question that is out. */
  asking?: Promise<void> | undefined;
  askedAt?: number;
  /** Things have changed again since it was put. */
  isStale?: boolean;
  /** Why the document has no scope. */
  failure?: unknown;
  said?: string | undefined;
}

/** Keeps each document of a client open in the server of its scope, and unsaved ones in those of their dependents. */
export class Placement {
  readonly diagnostics: Diagnostics;
  readonly servers: Servers;
  private readonly standings = new WeakMap<Document, Standing>();

  constructor(
    private readonly client: Client,
    private readonly language: string | undefined,
  ) {
    this.diagnostics = new Diagnostics(client);
    this.servers = new Servers(client, this.diagnostics, (document) => this.wake(document));
  }

  /** Asks for the document's scope, and moves it if that has changed. */
  rescope(document: Document): void {
    const standing = this.standingOf(document);
    standing.isStale = true;
    standing.askedAt = performance.now();
    standing.asking ??= this.ask(document, standing);
  }

  /** The copy to ask, if there is nothing to wait for. */
  ready(document: Document): Copy | undefined {
    return this.standingOf(document).asking ? undefined : document.home;
  }

  /** Waits until the document has a scope, or is known to have none. Throws the reason if it could not be had. */
  async scopeOf(document: Document, signal: AbortSignal): Promise<Scope | undefined> {
    const standing = this.standingOf(document);
    if (standing.asking) {
      const patience = (standing.askedAt ?? 0) + PATIENCE_MS - performance.now();
      await unlessAborted(document.scope ? within(standing.asking, patience) : standing.asking, signal);
    }
    if (!document.scope && standing.failure) throw standing.failure;
    return document.scope;
  }

  /** Opens the document in its server, if it has one, and calls `use` while that is lent. */
  async settle(document: Document, signal: AbortSignal, use?: (copy: Copy) => void): Promise<boolean> {
    for (let scope = await this.scopeOf(document, signal); scope; scope = document.scope) {
      const { server, release } = await this.servers.borrow(scope.launch, signal, use !== undefined);
      try {
        if (!this.isOpen(document)) return false;
        if (scope !== document.scope) continue;
        const copy = Copy.open(server, document, scope);
        this.shareUnsaved(server, scope);
        use?.(copy);
        return true;
      } finally {
        release();
      }
    }
    return false;
  }

  /** The same for a document that nobody waits for. A server's failure has been shown by then. */
  wake(document: Document): void {
    if (!document.scope || document.home || !this.isOpen(document)) return;
    this.settle(document, this.client.context.signal).catch(() => {});
  }

  shareUnsaved(server: Server, scope: Scope): void {
    for (const document of this.client.documents.values()) {
      if (document.isUnsaved && document.scope && scope.holds(document.path)) Copy.open(server, document, scope);
    }
  }

  /** For when a document has come to differ from the disk. */
  shareWithAll(): void {
    for (const { home, scope } of this.client.documents.values())
      if (home && scope) this.shareUnsaved(home.server, scope);
  }

  /** Closes the copies of a document that is closed or has moved, and those that were only there for its sake. */
  tidy(): Server[] {
    const open = [...this.client.documents.values()];
    const scopes = [...new Set(open.flatMap(({ scope }) => scope ?? []))];
    const isNeeded = (copy: Copy): boolean =>
      copy.visits > 0 ||
      (this.isOpen(copy.document) &&
        (copy === copy.document.home ||
          (copy.document.isUnsaved && scopes.some((scope) => scope.holds(copy.document.path) && copy.isIn(scope)))));
    const needless = this.servers.running
      .flatMap(({ copies }) => [...copies.values()])
      .filter((copy) => !isNeeded(copy));
    for (const copy of needless) copy.close();
    return needless.map(({ server }) => server);
  }

  private async ask(document: Document, standing: Standing): Promise<void> {
    const before = document.scope;
    // Several changes at once make one question.
    await Promise.resolve();
    while (standing.isStale && !this.client.isGone) {
      standing.isStale = false;
      try {
        document.scope = await this.find(document);
        standing.failure = undefined;
      } catch (error) {
        standing.failure = error;
      }
    }
    standing.asking = undefined;
    if (!this.isOpen(document)) return;
    const { failure } = standing;
    const kept = document.scope ? "\nThe file keeps its last good scope." : "";
    const notice = failure ? describeError(failure) + kept : document.scope?.notice;
    if (notice !== undefined && notice !== standing.said) this.client.show(failure ? "error" : "warning", notice);
    standing.said = notice;
    this.diagnostics.review(document, 0);
    if (document.scope === before) return;
    if (!document.home) this.diagnostics.outdate(document.path);
    for (const server of this.tidy()) {
      const isWanted = [...this.client.documents.values()].some(({ scope }) => scope && server.suits(scope.launch));
      if (!isWanted) this.client.shared.pool.dismiss(server);
    }
    if (document.isUnsaved) this.shareWithAll();
    this.wake(document);
  }

  private async find({ path, scope: known }: Document): Promise<Scope | undefined> {
    const { context, documents, shared } = this.client;
    if (shared.assistants.some((assistant) => assistant.serves?.(path))) return undefined;
    if (!isInside(shared.reach.root, path)) {
      const real = realPathOf(path);
      const scopes = [...documents.values()].reverse().flatMap(({ scope }) => scope ?? []);
      return known ?? scopes.find(({ readable }) => readable.some((folder) => isInside(folder, real)));
    }
    const scope = await shared.scopes.scopeOf(path, context);
    if (scope && this.language !== undefined && scope.launch.language !== this.language)
      throw invalidParams(`this connection serves ${this.language}, and the file is ${scope.launch.language}`);
    if (scope) shared.reach.admit(scope);
    return scope;
  }

  private isOpen(document: Document): boolean {
    return !this.client.isGone && this.client.documents.get(document.path) === document;
  }

  private standingOf(document: Document): Standing {
    const standing = this.standings.get(document) ?? {};
    this.standings.set(document, standing);
    return standing;
  }
}

function within(work: Promise<void>, ms: number): Promise<void> {
  if (ms <= 0) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    void work.then(() => (clearTimeout(timer), resolve()));
  });
}
