import { type DraftSymbol, type ReferenceEntry, type ReferenceParameter, shippedReference } from "@rbs/workspace";
import type { MarkupContent } from "vscode-languageserver-protocol";

let shipped: Promise<readonly ReferenceEntry[]> | undefined;

/** What `rbs help` knows. It is read once per process. */
export function manual(): Promise<readonly ReferenceEntry[]> {
  return (shipped ??= shippedReference());
}

export function symbolOfEntry(entry: ReferenceEntry): DraftSymbol {
  return { name: entry.name, type: entry.kind, callable: entry.kind !== "field", description: entry };
}

/** The members of `ctx`, whose value exists only during analysis. */
export async function contextSymbols(): Promise<DraftSymbol[]> {
  return (await manual()).filter(({ group }) => group === "ctx").map(symbolOfEntry);
}

export function markdown(...parts: readonly (string | undefined)[]): MarkupContent {
  return { kind: "markdown", value: parts.filter(Boolean).join("\n\n") };
}

/** The fence is longer than any run of backticks in the code. */
export function codeBlock(code: string): string {
  const fence = "`".repeat(Math.max(3, ...(code.match(/`+/g) ?? []).map((run) => run.length + 1)));
  return `${fence}starlark\n${code}\n${fence}`;
}

export function factsOf({ type, mandatory, default: initial }: ReferenceParameter): string {
  return [type, mandatory && "required", initial !== undefined && `default \`${initial}\``].filter(Boolean).join(", ");
}

export function describeParameter(parameter: ReferenceParameter): MarkupContent {
  const facts = factsOf(parameter);
  return markdown(`\`${parameter.name}\`${facts && `: ${facts}`}`, parameter.doc);
}

export function describeSymbol({ name, type, description, value }: DraftSymbol): MarkupContent {
  if (!description) return markdown(codeBlock(value === undefined ? `${name}  # ${type}` : `${name} = ${value}`));
  const { kind, doc, parameters } = description;
  const own = parameters.filter((parameter) => !parameter.common || parameter.mandatory);
  const names = own.map((parameter) => parameter.name).join(", ");
  const head = kind === "field" || kind === "aspect" ? name : `${name}(${names})`;
  const items = own
    .filter((parameter) => parameter.doc !== "" || parameter.type !== undefined)
    .map((parameter) => {
      const facts = factsOf(parameter);
      const text = parameter.doc.replace(/\n(?=.)/g, "\n  ");
      return `- \`${parameter.name}\`${facts && ` (${facts})`}${text && `: ${text}`}`;
    });
  return markdown(codeBlock(`${head}  # ${kind}`), doc, items.join("\n"));
}
