import { valueAt } from "@rbs/base/internal";
import { declares, PROXY_CAPABILITIES } from "./capabilities.js";
import type { Client } from "./client.js";
import type { Copy } from "./copy.js";
import { ErrorCode, listOf, RawJson, RpcError } from "./json-rpc.js";
import type { Scope } from "./scope.js";
import { translateTokens } from "./semantic-tokens.js";
import type { Server } from "./server.js";

/** A request with real URIs. */
export interface Question {
  readonly method: string;
  readonly params: unknown;
  readonly signal: AbortSignal;
  /** The answer goes to the client as it is, so it may be `RawJson`. */
  readonly isFinal?: boolean | undefined;
}

/** In completions, only links and commands need translating. */
const isPlain = (text: string): boolean => !/[(<]file:|"command" ?:/.test(text);

export function askCopy(client: Client, { server, scope, document }: Copy, question: Question): Promise<unknown> {
  return askServer(client, { server, scope, path: document.path }, question);
}

/** Sends it at once. The answer has real URIs, and is null for a feature that the proxy offers and the server lacks. */
export async function askServer(
  client: Client,
  { server, scope, path }: { server: Server; scope?: Scope | undefined; path?: string | undefined },
  { method, params, signal, isFinal }: Question,
): Promise<unknown> {
  const { translator, shared } = client;
  const isCompletion = method === "textDocument/completion";
  if (isUninvited(server, method, params)) return null;
  const loan = shared.pool.lend(server);
  try {
    const keepRaw = isCompletion && isFinal ? isPlain : undefined;
    const result = await server.peer.request(method, translator.toServer(params, scope), { signal, keepRaw });
    if (result instanceof RawJson) return result;
    if (method.startsWith("textDocument/semanticTokens/"))
      return translateTokens(result, valueAt(server.capabilities, "semanticTokensProvider", "legend"));
    return translator.fromServer(result, { server, path }, { notesItems: !isCompletion });
  } catch (error) {
    const isLacking = error instanceof RpcError && error.code === ErrorCode.methodNotFound;
    const isOffered = declares(PROXY_CAPABILITIES, method);
    if (isOffered && (isLacking || (error instanceof RpcError && !signal.aborted && isHopeless(server, method))))
      return null;
    throw error;
  } finally {
    loan.release();
  }
}

/** Some servers answer what they never declared with an error of their own choice. */
function isHopeless(server: Server, method: string): boolean {
  const isOptional = /semanticTokens|inlayHint|codeLens|documentLink|documentColor|foldingRange|linkedEditing|resolve/;
  return isOptional.test(method) && !declares(server.capabilities, method);
}

/** The client asked only because of a character that matters to some other language. */
function isUninvited(server: Server, method: string, params: unknown): boolean {
  const character = valueAt(params, "context", "triggerCharacter");
  if (typeof character !== "string" || valueAt(params, "context", "isRetrigger")) return false;
  const provider = valueAt(server.capabilities, `${method.split("/")[1]}Provider`);
  return provider !== undefined && !listOf(valueAt(provider, "triggerCharacters")).includes(character);
}
