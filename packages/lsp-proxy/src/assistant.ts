/** Code in this process that serves files itself, or adds to what a server says. Positions count UTF-16 units. */
import type { CodeAction, CodeActionParams, Diagnostic } from "vscode-languageserver-protocol";
import type { Scope, ScopeQuestion } from "./scope.js";

/** A file as one client sees it. */
export interface OpenDocument {
  readonly path: string;
  /** The real URI. The proxy turns every URI in an answer into the client's spelling. */
  readonly uri: string;
  readonly text: string;
  readonly version: number;
  /** Undefined when no language server has the file. */
  readonly scope: Scope | undefined;
}

export interface AssistantContext extends ScopeQuestion {
  /** The text that this client has open, saved or not. Undefined when it is not open: read the disk. */
  textOf(path: string): string | undefined;
}

export interface Assistant {
  /** True for files that are this assistant's alone. They get no scope and no server. */
  serves?(path: string): boolean;
  /** Answers a request about a file that it serves. Undefined is answered as null. */
  request?(method: string, params: unknown, document: OpenDocument, context: AssistantContext): Promise<unknown>;
  /** Asked for every open document, when it opens or changes and after `scopesChanged`. Joined with the server's. */
  diagnostics?(document: OpenDocument, context: AssistantContext): Promise<readonly Diagnostic[]>;
  /** Asked for every document. They come before the server's. */
  codeActions?(
    document: OpenDocument,
    params: CodeActionParams,
    context: AssistantContext,
  ): Promise<readonly CodeAction[]>;
  /** Gives a function that rewrites the server's answer to this request, or undefined to leave it, which is faster. */
  refine?(method: string, params: unknown, document: OpenDocument): ((result: unknown) => unknown) | undefined;
}
