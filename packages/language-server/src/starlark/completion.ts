import { parseWhatParses } from "@rbs/graph/internal";
import type { DraftSymbol, LabelChoice, ReferenceEntry } from "@rbs/workspace";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type TextEdit,
} from "vscode-languageserver-protocol";
import { describeParameter, factsOf, manual, markdown, symbolOfEntry } from "./manual.js";
import {
  isLabel,
  loadedBy,
  parameterAround,
  parametersOf,
  type Question,
  type Symbols,
  symbolsFor,
} from "./question.js";
import { rangeOf } from "./text.js";

const CHOICE_KINDS = {
  target: CompletionItemKind.Reference,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  repository: CompletionItemKind.Module,
} as const;

export async function complete(question: Question): Promise<CompletionList> {
  const { cursor, lines } = question;
  const isString = cursor.kind === "string";
  const found = cursor.kind === "comment" ? [] : await (isString ? inString(question) : inCode(question));
  // Editors disagree on where a word starts, so each item says what it replaces.
  const range = rangeOf(lines, cursor);
  const items = found.map(({ insertText, ...item }) => ({
    ...item,
    textEdit: { range, newText: insertText ?? item.label },
  }));
  return { isIncomplete: isString, items };
}

function symbolItem({ name, type, callable, description }: DraftSymbol, label = name): CompletionItem {
  const kind =
    description?.kind === "provider"
      ? CompletionItemKind.Class
      : callable
        ? CompletionItemKind.Function
        : CompletionItemKind.Variable;
  const summary = description?.doc.split("\n\n", 1)[0];
  return { label, kind, detail: description?.kind ?? type, ...(summary ? { documentation: markdown(summary) } : {}) };
}

async function inString(question: Question): Promise<CompletionItem[]> {
  const { drafts, draft, cursor, offset, listener } = question;
  const typed = draft.text.slice(cursor.start, offset);
  const labels = async (modules: boolean, others: readonly LabelChoice[] = []): Promise<CompletionItem[]> => {
    const choices = [...others, ...(await drafts.labels(draft, { typed, modules }, listener))];
    // The order is that of the choices: targets, files, folders.
    return choices.map(({ text, kind, detail }, index) => ({
      label: text,
      kind: CHOICE_KINDS[kind],
      sortText: String(index).padStart(6, "0"),
      // A target of this package is found by its bare name too.
      filterText: typed === "" || typed.startsWith(":") ? text : text.replace(/^:/, ""),
      ...(detail ? { detail } : {}),
    }));
  };

  const load = loadedBy(cursor);
  if (load?.isModule) return labels(true);
  if (load) {
    const taken = cursor.calls[0]!.strings.filter((name) => name !== cursor.text);
    const exported = await drafts.symbols(draft, { module: load.module }, listener);
    return exported.filter(({ name }) => !taken.includes(name)).map((symbol) => symbolItem(symbol));
  }

  const symbols = await symbolsFor(question);
  const { keyword = "", parameter } = parameterAround(cursor, symbols);
  const targets = (...texts: string[]): LabelChoice[] => texts.map((text) => ({ text, kind: "target" }));
  if (cursor.isKey && cursor.calls[0]?.callee === "select") return labels(false, targets("//conditions:default"));
  if (keyword.endsWith("visibility")) {
    const owner = /^\/\/[^:]*(?=:)/.exec(typed)?.[0] ?? "";
    return labels(
      false,
      targets("//visibility:public", "//visibility:private", `${owner}:__pkg__`, `${owner}:__subpackages__`),
    );
  }
  const values = parameter?.type?.startsWith('"') ? parameter.type.split(" or ") : [];
  if (values.length > 0)
    return values.map((value) => ({ label: value.slice(1, -1), kind: CompletionItemKind.EnumMember }));
  return isLabel(cursor, symbols) ? labels(false) : [];
}

async function inCode(question: Question): Promise<CompletionItem[]> {
  const { cursor } = question;
  const [call] = cursor.calls;
  if (call?.callee === "load") return [];
  const symbols = await symbolsFor(question);
  if (cursor.owner !== undefined) return membersOf(symbols, cursor.owner);

  const parameters = cursor.startsArgument ? parametersOf(symbols, call) : [];
  const keywords = parameters
    .filter(({ name }) => !name.startsWith("*") && !call?.keywords.includes(name))
    .map(
      (parameter): CompletionItem => ({
        label: parameter.name,
        kind: CompletionItemKind.Property,
        detail: factsOf(parameter).replaceAll("`", ""),
        documentation: describeParameter(parameter),
        insertText: cursor.isAssigned ? parameter.name : `${parameter.name} = `,
        sortText: `${parameter.mandatory ? 0 : parameter.common ? 2 : 1}${parameter.name}`,
      }),
    );
  // A rule takes only keywords, and no argument can follow a keyword without being one.
  if (
    call &&
    cursor.startsArgument &&
    (symbols.get(call.callee)?.description?.kind === "rule" || call.keywords.length > 0)
  )
    return keywords;

  const visible = [...symbols.values()].filter(({ name }) => !name.includes("."));
  const locals = [...new Set(cursor.neighbours)].filter(
    (name) => !symbols.has(name) && !cursor.calls.some((one) => one.keywords.includes(name)),
  );
  const unloaded =
    cursor.text === ""
      ? []
      : (await manual()).filter(({ name, loads }) => loads[0]?.name === name && !symbols.has(name));
  const loading = loader(question);
  return [
    ...keywords,
    ...locals.map((label) => ({ label, kind: CompletionItemKind.Variable, sortText: `3${label}` })),
    ...visible.map((symbol) => ({ ...symbolItem(symbol), sortText: `4${symbol.name}` })),
    ...unloaded.map((entry) => ({
      ...symbolItem(symbolOfEntry(entry)),
      detail: `${entry.kind}, from ${entry.loads[0]!.file}`,
      sortText: `5${entry.name}`,
      additionalTextEdits: [loading(entry)],
    })),
    ...(call ? [] : [{ label: "load", kind: CompletionItemKind.Keyword, sortText: "4load" }]),
  ];
}

/** One level below a dotted name. */
function membersOf(symbols: Symbols, owner: string): CompletionItem[] {
  const members = new Map<string, CompletionItem>();
  for (const [name, symbol] of symbols) {
    if (!name.startsWith(`${owner}.`)) continue;
    const [label = "", deeper] = name.slice(owner.length + 1).split(".");
    if (deeper === undefined) members.set(label, symbolItem(symbol, label));
    else if (!members.has(label)) members.set(label, { label, kind: CompletionItemKind.Module });
  }
  return [...members.values()];
}

/** Gives the edit that loads something of the library: in a `load` of its file, or else in a new one. */
function loader({ draft, lines, cursor }: Question): (entry: ReferenceEntry) => TextEdit {
  const { text } = draft;
  const statements = parseWhatParses(draft).statements.filter(({ end }) => end < cursor.start);
  const loads = statements.filter((statement) => statement.kind === "load");
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const insert = (at: number, newText: string): TextEdit => ({
    range: rangeOf(lines, { start: at, end: at }),
    newText,
  });
  const [first] = statements;
  const docstring = first?.kind === "expression" && first.expression.kind === "string" ? first : undefined;
  const anchor = loads.at(-1) ?? docstring;
  const lineEnd = anchor && anchor.end + text.slice(anchor.end).search(/[\r\n]|$/);
  // Comments at the top, such as a licence, stay there.
  const top = /^\ufeff?(?:(?:#.*\r?\n)+\r?\n)?/.exec(text)![0].length;
  return ({ name, loads: [from] }) => {
    const same = loads.find(({ module }) => module.value === from!.file)?.names.at(-1);
    if (same) return insert(same.end, `, "${name}"`);
    const statement = `load("${from!.file}", "${name}")`;
    if (lineEnd === undefined) return insert(top, statement + newline + newline);
    return insert(lineEnd, (anchor === docstring ? newline : "") + newline + statement);
  };
}
