import { isRecord, valueAt } from "@rbs/base/internal";
import { askCopy, type Question } from "./ask.js";
import { declares } from "./capabilities.js";
import type { Client } from "./client.js";
import { Copy } from "./copy.js";
import { Document, isPosition } from "./document.js";
import { contains, type Gathering, locationsIn, type Place } from "./gathering.js";
import { invalidParams, type JsonObject, listOf, RpcError } from "./json-rpc.js";
import type { Placement } from "./placement.js";
import { isInside } from "./reach.js";
import type { Scope } from "./scope.js";
import { uriOf } from "./uris.js";

const MOST_SYMBOLS = 1000;

/**
 * Questions that reach beyond one scope. A server sees only what a scope imports, so the dependents are asked too,
 * one after another, and only those with a file whose text could matter.
 */
export class WideSearch {
  constructor(
    private readonly client: Client,
    private readonly placement: Placement,
  ) {}

  /** References or a rename. */
  async uses(origin: Copy, question: Question, gathering: Gathering): Promise<unknown> {
    const { client } = this;
    const { signal } = question;
    const { partialResultToken: _streamed, workDoneToken, ...params } = question.params as JsonObject;
    const { position } = params;
    const word = isPosition(position) ? origin.document.wordAt(position) : undefined;
    const askAt = (copy: Copy, at: unknown, method = question.method): Promise<unknown> => {
      const place = { textDocument: { uri: copy.document.uri }, position: at };
      return askCopy(client, copy, {
        method,
        signal,
        params: method === question.method ? { ...params, ...place } : place,
      });
    };
    const definitionsAt = async (copy: Copy, at: unknown) =>
      locationsIn(await askAt(copy, at, "textDocument/definition").catch(unlessRefused(signal)));

    const [answer, [found]] = await Promise.all([
      askCopy(client, origin, { ...question, params: { ...params, workDoneToken } }),
      definitionsAt(origin, position),
    ]);
    gathering.add(answer, origin.document.path, () => true);
    if (!word) return gathering.result();
    const definition: Place = { path: found?.path ?? origin.document.path, position: (found ?? word).range.start };
    if (gathering.isLocal(answer, definition)) return gathering.result();
    const definer = this.read(definition.path);
    // The definition of a module, or of what has an alias here, goes by another word.
    const name = definer?.wordAt(definition.position)?.word;
    const words =
      name === undefined || name === word.word || question.method.endsWith("rename") ? [word.word] : [word.word, name];

    for (const scope of await this.scopesAround(definition.path, origin.scope, signal)) {
      const documents = this.filesOf(scope).filter((file) => words.some((each) => file.occurrences(each).length > 0));
      if (documents.length === 0) continue;
      const own = new Set(scope.files);
      const isHeld = definer && name !== undefined && words.includes(name) && scope.holds(definer.path);
      const others = documents.filter(({ path }) => !isHeld || path !== definer.path);
      await this.visit(scope, isHeld ? [definer, ...others] : others, signal, async (copies) => {
        const add = async (copy: Copy, at: unknown): Promise<void> =>
          gathering.add(await askAt(copy, at), copy.document.path, (path) => own.has(path));
        if (isHeld && copies[0]) await add(copies[0], definition.position);
        // Not every server finds its way from a definition to its uses, but each finds the way back.
        for (const copy of copies.filter(({ document }) => own.has(document.path))) {
          for (const at of words.flatMap((each) => copy.document.occurrences(each))) {
            if (gathering.covers({ path: copy.document.path, position: at })) continue;
            const leads = await definitionsAt(copy, at);
            const isUse = leads.some(
              ({ path, range }) => path === definition.path && contains(range, definition.position),
            );
            if (isUse) await add(copy, at);
          }
        }
      });
    }
    return gathering.result();
  }

  /** Those of the open documents' scopes and of their dependents. */
  async symbols({ method, params, signal }: Question): Promise<unknown> {
    const query = valueAt(params, "query");
    if (typeof query !== "string") throw invalidParams("`workspace/symbol` needs a `query`");
    const scopes = new Map<string, Scope>();
    for (const document of [...this.client.documents.values()].reverse()) {
      const own = await this.placement.scopeOf(document, signal).catch(() => undefined);
      for (const scope of own ? await this.scopesAround(document.path, own, signal) : [])
        scopes.set(keyOf(scope), scope);
    }
    const found = new Map<string, unknown>();
    const matches = (text: string): boolean => hasInOrder(text.toLowerCase(), query.toLowerCase());
    for (const scope of scopes.values()) {
      const open = [...this.client.documents.values()].filter((document) => document.scope === scope);
      const documents = [...open, ...this.filesOf(scope).filter(({ text }) => text.split(/[\s(),=]+/).some(matches))];
      if (documents.length === 0 || found.size >= MOST_SYMBOLS) continue;
      await this.visit(scope, documents, signal, async (copies) => {
        const [first] = copies;
        const symbols =
          first && declares(first.server.capabilities, method)
            ? listOf(await askCopy(this.client, first, { method, params: { query }, signal }))
            : (await this.outlines(copies, signal)).filter(({ name }) => matches(String(name)));
        for (const symbol of symbols) {
          const start = valueAt(symbol, "location", "range", "start");
          found.set(JSON.stringify([valueAt(symbol, "name"), valueAt(symbol, "location", "uri"), start]), symbol);
        }
      });
    }
    return [...found.values()];
  }

  /** For a server that has no search of its own. */
  private async outlines(copies: readonly Copy[], signal: AbortSignal): Promise<JsonObject[]> {
    const symbols: JsonObject[] = [];
    for (const copy of new Set(copies)) {
      const uri = uriOf(copy.document.path);
      const flatten = (symbol: JsonObject, containerName?: unknown): void => {
        const { name, kind, range, children } = symbol;
        symbols.push(symbol.location ? symbol : { name, kind, containerName, location: { uri, range } });
        for (const child of listOf(children).filter(isRecord)) flatten(child, name);
      };
      const question = { method: "textDocument/documentSymbol", params: { textDocument: { uri } }, signal };
      for (const symbol of listOf(await askCopy(this.client, copy, question)).filter(isRecord)) flatten(symbol);
    }
    return symbols;
  }

  /** `first`, the file's own scope and its dependents. */
  private async scopesAround(path: string, first: Scope, signal: AbortSignal): Promise<Scope[]> {
    const { context, shared } = this.client;
    if (!isInside(shared.reach.root, path)) return [first];
    const question = { ...context, signal };
    const own = first.files.includes(path) ? undefined : await shared.scopes.scopeOf(path, question);
    const all = [first, ...(own ? [own] : []), ...(await shared.scopes.dependentsOf(path, question))];
    for (const scope of all) shared.reach.admit(scope);
    return [...new Map(all.map((scope) => [keyOf(scope), scope])).values()];
  }

  private filesOf(scope: Scope): Document[] {
    return scope.files.flatMap((path) => this.read(path) ?? []);
  }

  private read(path: string): Document | undefined {
    const { documents, shared } = this.client;
    return documents.get(path) ?? (shared.reach.allows(path) ? Document.read(path) : undefined);
  }

  /** Has the documents open in the scope's server for the time of `work`. */
  private async visit(
    scope: Scope,
    documents: readonly Document[],
    signal: AbortSignal,
    work: (copies: readonly Copy[]) => Promise<void>,
  ): Promise<void> {
    const { server, release } = await this.placement.servers.borrow(scope.launch, signal, true);
    this.placement.shareUnsaved(server, scope);
    const copies = documents.map(
      (document) => server.copies.get(scope.toServer(document.path)) ?? Copy.open(server, document, scope),
    );
    for (const copy of copies) copy.visits++;
    try {
      await work(copies);
    } finally {
      for (const copy of copies) copy.visits--;
      this.placement.tidy();
      release();
    }
  }
}

function keyOf({ id, launch }: Scope): string {
  return `${launch.language} ${id}`;
}

/** A server may refuse a question about a word in a comment, say. */
function unlessRefused(signal: AbortSignal): (error: unknown) => null {
  return (error) => {
    if (signal.aborted || !(error instanceof RpcError)) throw error;
    return null;
  };
}

function hasInOrder(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
