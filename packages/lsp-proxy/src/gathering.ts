/** Joins the answers of several servers, or of one in several scopes, about the uses of a name. */
import { relative } from "node:path";
import { isRecord, valueAt } from "@rbs/base/internal";
import type { Location, Position, Range, TextEdit } from "vscode-languageserver-protocol";
import type { Client } from "./client.js";
import { isRange } from "./document.js";
import { ErrorCode, listOf, RpcError } from "./json-rpc.js";
import { isInside, realPathOf } from "./reach.js";
import { pathOf, uriOf } from "./uris.js";

export interface Place {
  readonly path: string;
  readonly position: Position;
}

export interface Gathering {
  /** Adds the answer to a question that was put in the file `asked`, as far as it concerns `wanted` files. */
  add(answer: unknown, asked: string, wanted: (path: string) => boolean): void;
  covers(place: Place): boolean;
  /** Whether the first answer shows that other files are not concerned. */
  isLocal(answer: unknown, definition: Place): boolean;
  result(): unknown;
}

/** From locations or location links. */
export function locationsIn(answer: unknown): (Location & { path: string })[] {
  return listOf(answer).flatMap((entry) => {
    const uri = String(valueAt(entry, "uri") ?? valueAt(entry, "targetUri"));
    const range = valueAt(entry, "range") ?? valueAt(entry, "targetSelectionRange");
    const path = pathOf(uri);
    return path !== undefined && isRange(range) ? [{ uri, path, range }] : [];
  });
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

function isSame(a: Range | undefined, b: Range): boolean {
  return a !== undefined && compare(a.start, b.start) === 0 && compare(a.end, b.end) === 0;
}

export function contains({ start, end }: Range, position: Position): boolean {
  return compare(start, position) <= 0 && compare(position, end) < 0;
}

export class References implements Gathering {
  private readonly found = new Map<string, Location>();

  constructor(private readonly client: Client) {}

  add(answer: unknown, asked: string): void {
    for (const { uri, path, range } of locationsIn(answer)) {
      const document = this.client.documents.get(path);
      // Some servers read any file but the one asked about from the disk, where its words stand elsewhere.
      const isStale = path !== asked && document?.isUnsaved && !isSame(document.wordAt(range.start)?.range, range);
      if (!isStale) this.found.set(keyOf({ path, position: range.start }), { uri, range });
    }
  }

  covers(place: Place): boolean {
    return this.found.has(keyOf(place));
  }

  isLocal(): boolean {
    return false;
  }

  result(): Location[] {
    return [...this.found.values()];
  }
}

function keyOf({ path, position }: Place): string {
  return `${position.line}:${position.character}:${path}`;
}

export class Renames implements Gathering {
  private readonly edits = new Map<string, TextEdit[]>();
  /** Creations, renames and deletions of files, by their JSON. */
  private readonly operations = new Map<string, unknown>();
  private annotations: unknown;

  constructor(private readonly client: Client) {}

  add(answer: unknown, asked: string, wanted: (path: string) => boolean): void {
    this.annotations ??= valueAt(answer, "changeAnnotations");
    for (const change of listOf(valueAt(answer, "documentChanges"))) {
      if (valueAt(change, "kind")) this.operations.set(JSON.stringify(change), change);
    }
    for (const [path, edits] of editsIn(answer)) {
      if (!wanted(path)) continue;
      // Some servers answer with a whole new text, made from the disk for any file but the one asked about.
      const isWhole = edits.some(({ range }) => range.start.line !== range.end.line);
      if (isWhole && path !== asked && this.client.documents.get(path)?.isUnsaved) continue;
      const known = this.edits.get(path) ?? [];
      const fresh = edits.filter((edit) => !known.some(({ range }) => overlap(range, edit.range)));
      this.edits.set(path, [...known, ...fresh]);
    }
  }

  covers({ path, position }: Place): boolean {
    return this.edits.get(path)?.some(({ range }) => contains(range, position)) ?? false;
  }

  /** As when an import is renamed to an alias. */
  isLocal(answer: unknown, { path, position }: Place): boolean {
    const all = editsIn(answer);
    const hasWhole = all.some(([, edits]) => edits.some(({ range }) => range.start.line !== range.end.line));
    return (
      !hasWhole && !all.some(([file, edits]) => file === path && edits.some(({ range }) => contains(range, position)))
    );
  }

  result(): unknown {
    const { root } = this.client.shared.reach;
    const foreign = [...this.edits.keys()].find((path) => !isInside(root, realPathOf(path)));
    if (foreign !== undefined)
      throw new RpcError(
        ErrorCode.failed,
        `that would change \`${relative(root, foreign)}\`, which is not a source file of the workspace`,
      );
    const entries = [...this.edits].map(([path, edits]) => [uriOf(path), edits] as const);
    if (entries.length === 0 && this.operations.size === 0) return null;
    if (this.operations.size === 0 && !this.annotations) return { changes: Object.fromEntries(entries) };
    const changes = entries.map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits }));
    return { documentChanges: [...changes, ...this.operations.values()], changeAnnotations: this.annotations };
  }
}

function overlap(a: Range, b: Range): boolean {
  return compare(a.start, b.start) === 0 || contains(a, b.start) || contains(b, a.start);
}

function editsIn(answer: unknown): [path: string, edits: TextEdit[]][] {
  const changes = valueAt(answer, "changes");
  const listed = listOf(valueAt(answer, "documentChanges"));
  const entries =
    listed.length === 0 && isRecord(changes)
      ? Object.entries(changes)
      : listed.map((change) => [String(valueAt(change, "textDocument", "uri")), valueAt(change, "edits")] as const);
  return entries.flatMap(([uri, edits]): [string, TextEdit[]][] => {
    const path = pathOf(uri);
    const valid = listOf(edits).filter((edit) => isRange(valueAt(edit, "range"))) as TextEdit[];
    return path === undefined || valid.length === 0 ? [] : [[path, valid]];
  });
}
