import { RbsError, renderDiagnostic } from "@rbs/base";
import { isRecord, valueAt } from "@rbs/base/internal";

export type Id = number | string;
export type JsonObject = Record<string, unknown>;

export const ErrorCode = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  cancelled: -32800,
  failed: -32803,
} as const;

/** An error that is sent as it is. */
export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly data?: unknown,
  ) {
    super(message);
  }
}

export type Message =
  | { readonly kind: "request"; readonly id: Id; readonly method: string; readonly params: unknown }
  | { readonly kind: "notification"; readonly method: string; readonly params: unknown }
  | { readonly kind: "response"; readonly id: Id | null; readonly result: unknown; readonly error?: RpcError }
  | { readonly kind: "malformed"; readonly id: Id | null; readonly error: RpcError };

export function isId(value: unknown): value is Id {
  return typeof value === "string" || typeof value === "number";
}

export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null ? [] : [value];
}

export function parseMessage(text: string): Message {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return malformed(null, `the message is not JSON: ${(error as Error).message}`, ErrorCode.parse);
  }
  if (!isRecord(value)) return malformed(null, "a message must be one JSON object");
  const { method, params, error } = value;
  const id = isId(value.id) ? value.id : null;
  if (method === undefined && ("result" in value || isRecord(error))) {
    if (!isRecord(error)) return { kind: "response", id, result: value.result };
    const code = typeof error.code === "number" ? error.code : ErrorCode.internal;
    return { kind: "response", id, result: null, error: new RpcError(code, String(error.message), error.data) };
  }
  if (value.jsonrpc !== "2.0") return malformed(id, 'a message needs `"jsonrpc": "2.0"`');
  if (typeof method !== "string") return malformed(id, "a message needs a `method` that is a string");
  if (params !== undefined && typeof params !== "object") return malformed(id, "`params` must be an object or a list");
  if (!("id" in value)) return { kind: "notification", method, params };
  return id === null ? malformed(id, "`id` must be a number or a string") : { kind: "request", id, method, params };
}

function malformed(id: Id | null, message: string, code: number = ErrorCode.invalidRequest): Message {
  return { kind: "malformed", id, error: new RpcError(code, message) };
}

export function encodeCall(method: string, params: unknown, id?: Id): string {
  return JSON.stringify({ jsonrpc: "2.0", id, method, params });
}

export function encodeResult(id: Id, result: unknown): string {
  const text = result instanceof RawJson ? result.text : JSON.stringify(result ?? null);
  return `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":${text}}`;
}

export function encodeError(id: Id | null, cause: unknown): string {
  const { code, message, data } = asRpcError(cause);
  return JSON.stringify({ jsonrpc: "2.0", id, error: { code, message, data } });
}

export function asRpcError(error: unknown): RpcError {
  if (error instanceof RpcError) return error;
  if (error instanceof RbsError) return new RpcError(ErrorCode.failed, describeError(error), error.toJSON());
  // An assistant may throw the protocol library's own error.
  const code = valueAt(error, "code");
  return new RpcError(typeof code === "number" ? code : ErrorCode.internal, describeError(error));
}

export function describeError(error: unknown): string {
  if (error instanceof RbsError)
    return renderDiagnostic(error)
      .replace(/^error: /, "")
      .trimEnd();
  return error instanceof Error ? error.message : String(error);
}

export function invalidParams(message: string): RpcError {
  return new RpcError(ErrorCode.invalidParams, message);
}

/** A result that is passed on unparsed: for a long list of completions, parsing would be most of the proxy's time. */
export class RawJson {
  constructor(readonly text: string) {}
}

const RESULT_HEAD = /^\{(?:"jsonrpc": ?"2\.0", ?)?"id": ?(\d+|"[^"\\]*"), ?(?:"jsonrpc": ?"2\.0", ?)?"result": ?/;

/** The id of a successful response in the usual layout, and the rest of its text, without parsing that. */
export function peekResult(text: string): { id: Id; rest: string } | undefined {
  const head = RESULT_HEAD.exec(text);
  if (!head?.[1] || !text.endsWith("}")) return undefined;
  return { id: JSON.parse(head[1]) as Id, rest: text.slice(head[0].length, -1) };
}
