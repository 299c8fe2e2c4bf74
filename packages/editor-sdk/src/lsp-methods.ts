import type * as lsp from "vscode-languageserver-protocol";

/** The library keeps a request's types in a field that exists only for that. */
type Signature<Type> = Type extends { _: [infer Params, infer Result, unknown, unknown] | undefined }
  ? { params: Params; result: Result }
  : never;

type Protocol = typeof lsp;
type Described = Extract<Protocol[keyof Protocol], { method: string; type: unknown }>;
type Requests = { [Entry in Described as Entry["method"]]: Signature<Entry["type"]> };

/** The protocol's requests, by method. Any other method has unknown types. */
export type RequestMethod = {
  [Method in keyof Requests]: [Requests[Method]] extends [never] ? never : Method;
}[keyof Requests];
export type ParamsOf<Method> = Method extends RequestMethod ? Requests[Method]["params"] : unknown;
export type ResultOf<Method> = Method extends RequestMethod ? Requests[Method]["result"] : unknown;
