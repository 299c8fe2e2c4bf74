import { RbsError } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import type { CodeActionParams } from "vscode-languageserver-protocol";
import { askCopy, askServer, type Question } from "./ask.js";
import { declares, PROXY_CAPABILITIES } from "./capabilities.js";
import type { Client } from "./client.js";
import { runCommand } from "./commands.js";
import type { Copy } from "./copy.js";
import { Document, isPosition, isRange } from "./document.js";
import type { Documents } from "./documents.js";
import { References, Renames } from "./gathering.js";
import { ErrorCode, invalidParams, listOf, RawJson, RpcError } from "./json-rpc.js";
import type { Placement } from "./placement.js";
import type { Server } from "./server.js";
import { pathOf } from "./uris.js";
import { WideSearch } from "./wide-search.js";

const AT_A_POSITION =
  /^textDocument\/(?:completion|hover|signatureHelp|de(?:clara|fini)tion|typeDefinition|implementation|references|documentHighlight|rename|prepare\w+)$/;

/** Requests about an item, by the request that gave out the item. */
const FOLLOW_UPS = new Map([
  ["completionItem/resolve", "textDocument/completion"],
  ["codeAction/resolve", "textDocument/codeAction"],
  ["codeLens/resolve", "textDocument/codeLens"],
  ["documentLink/resolve", "textDocument/documentLink"],
  ["inlayHint/resolve", "textDocument/inlayHint"],
  ["callHierarchy/incomingCalls", "textDocument/prepareCallHierarchy"],
  ["callHierarchy/outgoingCalls", "textDocument/prepareCallHierarchy"],
  ["typeHierarchy/supertypes", "textDocument/prepareTypeHierarchy"],
  ["typeHierarchy/subtypes", "textDocument/prepareTypeHierarchy"],
]);
const GIVE_ITEMS = new Set(FOLLOW_UPS.values());

/** Without a copy, the document has no server, and `failure` says if it should have had one. */
type Use<Result> = (document: Document, copy: Copy | undefined, failure?: unknown) => Result;

/** Finds who can answer a client's request. Inside, all URIs are real. */
export class Router {
  private readonly lastAsked = new Map<string, string>();
  private readonly search: WideSearch;

  constructor(
    private readonly client: Client,
    private readonly placement: Placement,
    private readonly documents: Documents,
  ) {
    this.search = new WideSearch(client, placement);
  }

  async answer(method: string, params: unknown, signal: AbortSignal): Promise<unknown> {
    const { translator } = this.client;
    const result = await (method === "workspace/executeCommand"
      ? runCommand(this.client, this.placement.servers.running, { method, params, signal })
      : this.route({ method, params: translator.fromClient(params), signal }));
    return result instanceof RawJson ? result : translator.toClient(result);
  }

  /** The server of the document that was last used. */
  private get latest(): Server | undefined {
    return (
      [...this.client.documents.values()].findLast(({ home }) => home)?.home?.server ??
      this.placement.servers.running[0]
    );
  }

  private route(question: Question): Promise<unknown> {
    const { method, params } = question;
    if (method === "workspace/symbol") return this.search.symbols(question);
    if (method === "workspace/textDocumentContent") return this.contentOf(params);
    const source = FOLLOW_UPS.get(method);
    if (source) return this.followUp(source, question);
    const uri = valueAt(params, "textDocument", "uri");
    if (typeof uri === "string") return this.aboutFile(uri, question);
    if (method === "workspace/willRenameFiles") return this.beforeRenaming(question);
    if (method.startsWith("textDocument/") && declares(PROXY_CAPABILITIES, method))
      throw invalidParams(`\`${method}\` needs \`textDocument.uri\``);
    const server = this.latest;
    if (!server) throw new RpcError(ErrorCode.methodNotFound, `\`${method}\` is not a method that RBS knows`);
    return askServer(this.client, { server }, question);
  }

  /** For editors that have no disk of their own. */
  private async contentOf(params: unknown): Promise<unknown> {
    const path = pathOf(String(valueAt(params, "uri")));
    const text = path === undefined ? undefined : Document.read(path)?.text;
    if (text === undefined) throw invalidParams("`uri` must name a file of the workspace or of its dependencies");
    return { text };
  }

  private aboutFile(uri: string, question: Question): Promise<unknown> {
    const { method, params } = question;
    const path = pathOf(uri);
    if (path === undefined) throw invalidParams(`\`${uri}\` is not the URI of a file`);
    if (AT_A_POSITION.test(method) && !isPosition(valueAt(params, "position")))
      throw invalidParams(`\`${method}\` needs a \`position\` with a \`line\` and a \`character\`, counted from 0`);
    if (method === "textDocument/codeAction" && !isRange(valueAt(params, "range")))
      throw invalidParams(`\`${method}\` needs a \`range\``);
    if (GIVE_ITEMS.has(method)) this.lastAsked.set(method, path);
    return this.withServer(path, question.signal, (document, copy, failure) =>
      this.ask(document, copy, question, failure),
    );
  }

  /** Calls `use` in the document's turn, once its server has it. A request that a crash cut off is repeated once. */
  private async withServer(path: string, signal: AbortSignal, use: Use<Promise<unknown>>): Promise<unknown> {
    const attempt = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const send: Use<void> = (...found) => resolve(use(...found));
        const step = (): Promise<void> | undefined => {
          try {
            return this.whenPlaced(this.documents.get(path), signal, send);
          } catch (error) {
            reject(error);
            return undefined;
          }
        };
        this.documents.inTurn(path, () => this.client.shared.scopes.catchUp?.().then(step, step) ?? step());
      });
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof RbsError && /^LSP_SERVER_(?:CRASHED|STOPPED)$/.test(error.code)) return attempt();
      throw error;
    }
  }

  /** Calls `send` once. Gives a promise only if there was something to wait for. */
  private whenPlaced(document: Document, signal: AbortSignal, send: Use<void>): Promise<void> | undefined {
    const ready = this.placement.ready(document);
    if (ready) {
      send(document, ready);
      return undefined;
    }
    return this.placement
      .settle(document, signal, (copy) => send(document, copy))
      .then(
        (isPlaced) => (isPlaced ? undefined : send(document, undefined)),
        (error: unknown) => send(document, undefined, error),
      );
  }

  private async ask(
    document: Document,
    copy: Copy | undefined,
    question: Question,
    failure: unknown,
  ): Promise<unknown> {
    const { client } = this;
    const { method, params, signal } = question;
    const { assistants } = client.shared;
    if (method === "textDocument/codeAction") return this.codeActions(document, copy, question);
    if (failure) throw failure;
    if (method === "textDocument/diagnostic")
      return { kind: "full", items: this.placement.diagnostics.of(document.path) };
    if (!copy) {
      const assistant = assistants.find((candidate) => candidate.serves?.(document.path));
      return assistant?.request?.(method, params, document.snapshot(), { ...client.context, signal });
    }
    const position = valueAt(params, "position");
    if (method === "textDocument/references") return this.search.uses(copy, question, new References(client));
    if (method === "textDocument/rename") return this.search.uses(copy, question, new Renames(client));
    if (method === "textDocument/prepareRename" && !declares(copy.server.capabilities, method) && isPosition(position))
      return document.wordAt(position)?.range;
    const refiners = assistants.flatMap((assistant) => assistant.refine?.(method, params, document.snapshot()) ?? []);
    let result = await askCopy(client, copy, { ...question, isFinal: refiners.length === 0 });
    for (const refine of refiners) result = await refine(result);
    return result;
  }

  /** The assistants' fixes are offered even when the server is down or fails. */
  private async codeActions(document: Document, copy: Copy | undefined, question: Question): Promise<unknown> {
    const { client } = this;
    const given = question.params as CodeActionParams;
    const context = { ...given.context, diagnostics: listOf(valueAt(given, "context", "diagnostics")) };
    const params = { ...given, context } as CodeActionParams;
    const theirs = copy ? askCopy(client, copy, { ...question, params }) : Promise.resolve(null);
    theirs.catch(() => {});
    const asked = client.shared.assistants.map(
      async (assistant) => (await assistant.codeActions?.(document.snapshot(), params, client.context)) ?? [],
    );
    const only = listOf(valueAt(params, "context", "only")).map(String);
    const ours = (await Promise.all(asked))
      .flat()
      .filter(({ kind }) => only.length === 0 || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)));
    return [...ours, ...listOf(await (ours.length > 0 ? theirs.catch(() => null) : theirs))];
  }

  private async followUp(source: string, question: Question): Promise<unknown> {
    const { method, params, signal } = question;
    const isResolve = method.endsWith("/resolve");
    const item = isResolve ? params : valueAt(params, "item");
    if (method === "codeAction/resolve" && valueAt(item, "edit") && valueAt(item, "data") === undefined) return item;
    const origin = source === "textDocument/completion" ? undefined : this.client.translator.originOfItem(item);
    const path = origin?.path ?? this.lastAsked.get(source) ?? pathOf(String(valueAt(item, "uri")));
    const result =
      path === undefined
        ? null
        : await this.withServer(path, signal, async (_document, copy) => copy && askCopy(this.client, copy, question));
    return result ?? (isResolve ? item : null);
  }

  private async beforeRenaming(question: Question): Promise<unknown> {
    const path = pathOf(String(valueAt(listOf(valueAt(question.params, "files"))[0], "oldUri")));
    const homes = [...this.client.documents.values()].flatMap(({ home }) => home ?? []);
    const copy = homes.findLast(({ scope }) => path !== undefined && scope.holds(path));
    return copy && askCopy(this.client, copy, question);
  }
}
