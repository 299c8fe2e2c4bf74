import type { Draft, Drafts, DraftSymbol, Listener, ReferenceParameter } from "@rbs/workspace";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { CallAround, Cursor } from "./cursor.js";
import { contextSymbols } from "./manual.js";

/** A request about one place in one file. */
export interface Question {
  readonly root: string;
  readonly drafts: Drafts;
  readonly draft: Draft;
  readonly lines: TextDocument;
  readonly offset: number;
  readonly cursor: Cursor;
  readonly listener: Listener;
}

export type Symbols = ReadonlyMap<string, DraftSymbol>;

export async function symbolsFor({ drafts, draft, cursor, listener }: Question): Promise<Symbols> {
  const names = [cursor.owner, ...cursor.calls.map(({ callee }) => callee)];
  const context = names.some((name) => /^ctx\b/.test(name ?? "")) ? await contextSymbols() : [];
  return new Map([...(await drafts.symbols(draft, {}, listener)), ...context].map((one) => [one.name, one]));
}

export function parametersOf(symbols: Symbols, call: CallAround | undefined): readonly ReferenceParameter[] {
  return (call && symbols.get(call.callee)?.description?.parameters) ?? [];
}

export function fullName({ owner, text }: Cursor): string {
  return owner === undefined ? text : `${owner}.${text}`;
}

/** What a string stands for, if it is in a `load`. */
export function loadedBy({ kind, calls: [call] }: Cursor): { module: string; isModule: boolean } | undefined {
  if (kind !== "string" || call?.callee !== "load") return undefined;
  return { module: call.strings[0] ?? "", isModule: call.index === 0 };
}

const NEVER_LABELS = /^(?:name|outs?|tags|doc|cmd|args|env|version|content)$/;
const USUALLY_LABELS = /(?:^|_)(?:srcs?|deps|data|hdrs|tools|main|resources)$/;

/** The parameter that the string at the cursor is given for, through any `select`. */
export function parameterAround({ calls }: Cursor, symbols: Symbols) {
  const call = calls.find(({ callee }) => callee !== "select");
  return { keyword: call?.keyword, parameter: parametersOf(symbols, call).find(({ name }) => name === call?.keyword) };
}

/** Whether the string at the cursor is meant as a label. */
export function isLabel(cursor: Cursor, symbols: Symbols): boolean {
  if (/^(?:\/\/|:|@)/.test(cursor.text) || (cursor.isKey && cursor.calls[0]?.callee === "select")) return true;
  const { keyword = "", parameter } = parameterAround(cursor, symbols);
  return !NEVER_LABELS.test(keyword) && (USUALLY_LABELS.test(keyword) || /label/.test(parameter?.type ?? ""));
}
