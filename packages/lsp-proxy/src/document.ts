import { readFileSync, statSync } from "node:fs";
import { isRecord, valueAt } from "@rbs/base/internal";
import type { Position, Range } from "vscode-languageserver-protocol";
import { TextDocument, type TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import type { OpenDocument } from "./assistant.js";
import type { Copy } from "./copy.js";
import { invalidParams } from "./json-rpc.js";
import type { Scope } from "./scope.js";
import { uriOf } from "./uris.js";

const MOST_FILE_BYTES = 16 * 2 ** 20;
const WORD = /[\p{L}\p{N}_$]+/gu;

export type Change = TextDocumentContentChangeEvent;

/** A file's text, as one client has it or as the disk does. */
export class Document {
  readonly uri: string;
  scope: Scope | undefined;
  /** As the client gave it. */
  languageId: string | undefined;
  /** The client has opened it, so the disk no longer counts. */
  isClients = false;
  /** Its text may differ from the disk's. */
  isUnsaved = false;
  /** Every server that has it open, in any scope. */
  readonly copies = new Set<Copy>();
  private content: TextDocument;
  private stamp = "";

  constructor(
    readonly path: string,
    text = "",
    version = 0,
  ) {
    this.uri = uriOf(path);
    this.content = TextDocument.create(this.uri, "", version, text);
  }

  /** Undefined unless it is a regular file of a sensible size. */
  static read(path: string): Document | undefined {
    const document = new Document(path);
    return document.reload() ? document : undefined;
  }

  get text(): string {
    return this.content.getText();
  }

  get version(): number {
    return this.content.version;
  }

  /** The copy in its own scope, which answers its requests and gives its diagnostics. */
  get home(): Copy | undefined {
    for (const copy of this.copies) if (this.scope && copy.isIn(this.scope)) return copy;
    return undefined;
  }

  snapshot(): OpenDocument {
    const { path, uri, text, version, scope } = this;
    return { path, uri, text, version, scope };
  }

  update(changes: readonly Change[], version = this.version + 1): void {
    this.content = TextDocument.update(this.content, [...changes], version);
    for (const copy of this.copies) copy.change(changes);
  }

  /** Takes the disk's text, and says whether that was news. */
  reload(): boolean {
    try {
      const facts = statSync(this.path);
      const stamp = `${facts.ino} ${facts.size} ${facts.ctimeMs}`;
      if (stamp === this.stamp || !facts.isFile() || facts.size > MOST_FILE_BYTES) return false;
      this.update([{ text: readFileSync(this.path, "utf8").replace(/^\uFEFF/, "") }]);
      this.stamp = stamp;
      return true;
    } catch {
      return false;
    }
  }

  wordAt(position: Position): { word: string; range: Range } | undefined {
    const { line, character } = position;
    const text = this.content.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
    for (const { 0: word, index } of text.matchAll(WORD)) {
      const end = index + word.length;
      if (index <= character && character <= end)
        return { word, range: { start: { line, character: index }, end: { line, character: end } } };
    }
    return undefined;
  }

  /** Where `word` stands as a whole word. */
  occurrences(word: string): Position[] {
    if (!this.text.includes(word)) return [];
    const matches = [...this.text.matchAll(WORD)].filter((match) => match[0] === word);
    return matches.map(({ index }) => this.content.positionAt(index));
  }
}

export function isPosition(value: unknown): value is Position {
  const isCount = (count: unknown): boolean => Number.isInteger(count) && (count as number) >= 0;
  return isRecord(value) && isCount(value.line) && isCount(value.character);
}

export function isRange(value: unknown): value is Range {
  return isRecord(value) && isPosition(value.start) && isPosition(value.end);
}

/** The `contentChanges` of a `didChange`. Throws unless all are well formed. */
export function changesIn(params: unknown): Change[] {
  const changes = valueAt(params, "contentChanges");
  if (!Array.isArray(changes)) throw invalidParams("`contentChanges` must be a list");
  return changes.map((change: unknown) => {
    if (!isRecord(change) || typeof change.text !== "string") throw invalidParams("a change needs a `text`");
    if (change.range === undefined || change.range === null) return { text: change.text };
    if (!isRange(change.range)) throw invalidParams("the `range` of a change needs a `start` and an `end`");
    return { range: change.range, text: change.text };
  });
}

export function versionIn(params: unknown): number | undefined {
  const version = valueAt(params, "textDocument", "version");
  return typeof version === "number" ? version : undefined;
}
