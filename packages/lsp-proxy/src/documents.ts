import { existsSync } from "node:fs";
import { relative } from "node:path";
import { valueAt } from "@rbs/base/internal";
import type { Client } from "./client.js";
import { changesIn, Document, versionIn } from "./document.js";
import { invalidParams } from "./json-rpc.js";
import type { Placement } from "./placement.js";

/** Of the files that a client asked about without opening them. */
const MOST_BORROWED = 64;

/** Follows what a client opens, changes, saves and closes. */
export class Documents {
  private readonly turns = new Map<string, Promise<void>>();

  constructor(
    private readonly client: Client,
    private readonly placement: Placement,
  ) {}

  /**
   * Keeps the messages about one file in order while its server starts, without holding up other files. With nothing
   * before it, `step` runs at once. It must not throw.
   */
  inTurn(path: string, step: () => Promise<void> | undefined): void {
    const done = this.turns.get(path)?.then(step) ?? step();
    if (!done) return;
    this.turns.set(path, done);
    void done.then(() => this.turns.get(path) === done && this.turns.delete(path));
  }

  /** The client's document, or else the file as the disk now has it. */
  get(path: string): Document {
    const { documents, shared } = this.client;
    const known = documents.get(path);
    if (known) this.refresh(known);
    if (known && documents.has(path)) {
      // The order of the map is that of use.
      documents.delete(path);
      documents.set(path, known);
      return known;
    }
    const document = Document.read(path);
    if (!document)
      throw invalidParams(`\`${relative(shared.reach.root, path)}\` is neither open nor a file of the workspace`);
    const borrowed = [...documents.values()].filter(({ isClients }) => !isClients);
    if (borrowed[0] && borrowed.length >= MOST_BORROWED) this.close(borrowed[0].path);
    this.add(document);
    return document;
  }

  refresh(document: Document): void {
    if (document.isClients || !this.client.shared.reach.allows(document.path)) return;
    if (document.reload()) this.placement.diagnostics.review(document);
    else if (!existsSync(document.path)) this.close(document.path);
  }

  open(path: string, params: unknown): void {
    const text = valueAt(params, "textDocument", "text");
    if (typeof text !== "string") throw invalidParams("`didOpen` needs `textDocument.text`");
    const languageId = valueAt(params, "textDocument", "languageId");
    const document = new Document(path, text, versionIn(params));
    document.isClients = true;
    document.isUnsaved = Document.read(path)?.text !== text;
    document.languageId = typeof languageId === "string" ? languageId : undefined;
    this.close(path);
    this.add(document);
  }

  change(path: string, params: unknown): void {
    const changes = changesIn(params);
    const document = this.get(path);
    document.isClients = true;
    document.update(changes, versionIn(params));
    if (!document.isUnsaved) {
      document.isUnsaved = true;
      this.placement.shareWithAll();
    }
    this.placement.wake(document);
    this.placement.diagnostics.review(document);
  }

  save(path: string): void {
    for (const copy of this.client.documents.get(path)?.copies ?? []) copy.save();
    this.client.shared.scopesChanged();
  }

  close(path: string): void {
    if (!this.client.documents.delete(path)) return;
    this.placement.tidy();
    this.placement.diagnostics.clear(path);
  }

  private add(document: Document): void {
    this.client.documents.set(document.path, document);
    this.placement.rescope(document);
  }
}
