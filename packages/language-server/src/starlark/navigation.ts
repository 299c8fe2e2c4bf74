import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { formatLocation, type Location } from "@rbs/base";
import type { Definition } from "@rbs/workspace";
import type { Hover, Location as EditorLocation, MarkupContent } from "vscode-languageserver-protocol";
import { codeBlock, describeParameter, describeSymbol, markdown } from "./manual.js";
import { fullName, isLabel, loadedBy, parametersOf, type Question, symbolsFor } from "./question.js";
import { rangeAt, rangeOf } from "./text.js";

/** What the string at the cursor names, if it is a label or a loaded file. */
async function definitionOfString(question: Question): Promise<Definition | undefined> {
  const { drafts, draft, cursor, listener } = question;
  const module = loadedBy(cursor)?.isModule ?? false;
  if (!module && !isLabel(cursor, await symbolsFor(question))) return undefined;
  return drafts.define(draft, { text: cursor.text, module }, listener);
}

function isKeyword({ cursor }: Question): boolean {
  return cursor.kind === "name" && cursor.startsArgument && cursor.isAssigned && cursor.calls[0]?.callee !== "load";
}

export async function hover(question: Question): Promise<Hover | undefined> {
  const contents = await describe(question);
  return contents && { contents, range: rangeOf(question.lines, question.cursor) };
}

async function describe(question: Question): Promise<MarkupContent | undefined> {
  const { drafts, draft, cursor, offset, listener } = question;
  if (cursor.kind === "comment" || cursor.text === "") return undefined;
  const load = loadedBy(cursor);
  if (load && !load.isModule) {
    const exported = await drafts.symbols(draft, { module: load.module }, listener);
    const symbol = exported.find(({ name }) => name === cursor.text);
    return symbol && describeSymbol(symbol);
  }
  if (cursor.kind === "string") {
    const found = await definitionOfString(question);
    if (!found) return undefined;
    const { label, kind, doc, location } = found;
    if (kind === "module") return markdown(codeBlock(label), doc);
    const place = location && kind !== "source file" ? `Declared at \`${formatLocation(location)}\`.` : undefined;
    return markdown(codeBlock(`${label}  # ${kind}`), doc.split("\n\n", 1)[0], place);
  }
  const symbols = await symbolsFor(question);
  if (isKeyword(question)) {
    const parameter = parametersOf(symbols, cursor.calls[0]).find(({ name }) => name === cursor.text);
    return parameter && describeParameter(parameter);
  }
  const symbol = symbols.get(fullName(cursor));
  if (!symbol || cursor.owner !== undefined) return symbol && describeSymbol(symbol);
  // A local hides the global of its name.
  const [here, global] = await Promise.all(
    [{ offset }, {}].map((where) => drafts.locate(draft, { name: cursor.text, ...where }, listener)),
  );
  return JSON.stringify(here) === JSON.stringify(global) ? describeSymbol(symbol) : undefined;
}

export async function definition(question: Question): Promise<EditorLocation[]> {
  const found = await locate(question);
  return found ? [{ uri: pathToFileURL(join(question.root, found.file)).href, range: rangeAt(found) }] : [];
}

async function locate(question: Question): Promise<Location | undefined> {
  const { drafts, draft, cursor, offset, listener } = question;
  if (cursor.kind === "comment" || cursor.text === "") return undefined;
  const load = loadedBy(cursor);
  if (load && !load.isModule) return drafts.locate(draft, { name: cursor.text, module: load.module }, listener);
  if (cursor.kind === "string") return (await definitionOfString(question))?.location;
  const name = isKeyword(question) ? cursor.calls[0]!.callee : fullName(cursor);
  return drafts.locate(draft, { name, offset }, listener);
}
