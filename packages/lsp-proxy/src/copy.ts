import { extname } from "node:path";
import { valueAt } from "@rbs/base/internal";
import type { Change, Document } from "./document.js";
import type { Scope } from "./scope.js";
import type { Server } from "./server.js";
import { uriOf } from "./uris.js";

/** A document as one server has it open, at the path that one scope gives it. */
export class Copy {
  readonly uri: string;
  /** How many searches are using it. */
  visits = 0;

  private constructor(
    readonly server: Server,
    readonly document: Document,
    readonly scope: Scope,
    readonly path: string,
  ) {
    this.uri = uriOf(path);
  }

  /** The server must be ready. */
  static open(server: Server, document: Document, scope: Scope): Copy {
    const path = scope.toServer(document.path);
    const known = server.copies.get(path);
    if (known?.document === document) return known;
    known?.close();
    const copy = new Copy(server, document, scope, path);
    server.copies.set(path, copy);
    document.copies.add(copy);
    const { languageIds, language } = server.launch;
    const languageId = languageIds?.[extname(path)] ?? (document.languageId || language);
    const { version, text } = document;
    server.peer.notify("textDocument/didOpen", { textDocument: { uri: copy.uri, languageId, version, text } });
    return copy;
  }

  isIn(scope: Scope): boolean {
    if (!this.server.isAlive) return false;
    if (scope === this.scope) return true;
    return this.server.suits(scope.launch) && scope.toServer(this.document.path) === this.path;
  }

  /** The document already has the changes. */
  change(changes: readonly Change[]): void {
    const { version, text } = this.document;
    const sync = valueAt(this.server.capabilities, "textDocumentSync");
    const contentChanges = (valueAt(sync, "change") ?? sync) === 2 ? changes : [{ text }];
    this.server.peer.notify("textDocument/didChange", { textDocument: { uri: this.uri, version }, contentChanges });
  }

  save(): void {
    const wantsText = valueAt(this.server.capabilities, "textDocumentSync", "save", "includeText");
    const text = wantsText ? this.document.text : undefined;
    this.server.peer.notify("textDocument/didSave", { textDocument: { uri: this.uri }, text });
  }

  close(): void {
    if (!this.document.copies.delete(this)) return;
    this.server.copies.delete(this.path);
    this.server.peer.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
  }
}
