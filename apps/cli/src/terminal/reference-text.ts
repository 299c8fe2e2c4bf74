import type { ReferenceEntry, ReferenceParameter } from "@rbs/workspace";

const HEADINGS = { rule: "Attributes", aspect: "Attributes", provider: "Fields" } as Readonly<Record<string, string>>;

/** The first sentence of a doc. */
export function summaryOf({ doc }: ReferenceEntry): string {
  const paragraph = doc.split("\n\n", 1)[0]!.replaceAll("\n", " ");
  return /^(?:`[^`]*`|[^`])*?\.(?= [A-Z`]|$)/.exec(paragraph)?.[0] ?? paragraph;
}

/** The parameters of a function or a macro, as a `def` would list them. */
export function signatureOf({ name, kind, parameters }: ReferenceEntry): string | undefined {
  if (kind in HEADINGS || kind === "field") return undefined;
  const words = parameters.flatMap((parameter, index) => {
    const previous = parameters[index - 1];
    const opensKeywords = parameter.keywordOnly && !previous?.keywordOnly && !previous?.name.startsWith("*");
    const word = parameter.default === undefined ? parameter.name : `${parameter.name}=${parameter.default}`;
    return opensKeywords ? ["*", word] : [word];
  });
  return `${name}(${words.join(", ")})`;
}

export function formatEntry(entry: ReferenceEntry, width: number): string {
  const { name, kind, aliases, doc, predeclared, loads, parameters } = entry;
  const own = parameters.filter(({ common }) => !common);
  const common = parameters.filter((parameter) => parameter.common);
  const section = (heading: string, members: readonly ReferenceParameter[]): string =>
    members.length === 0 ? "" : [`${heading}:`, ...members.map((one) => formatParameter(one, kind, width))].join("\n");
  const statements = loads.map(({ file, name: symbol }) => `  load(${JSON.stringify(file)}, "${symbol}")`);
  const availability = predeclared ? `${predeclared}${loads.length > 0 ? " It can also be loaded:" : ""}` : "Load it:";
  return [
    `${name} (${kind}${aliases.length > 0 ? `, also named ${aliases.join(", ")}` : ""})`,
    wrap(signatureOf(entry) ?? "", width, "  ", "    "),
    formatMarkdown(doc, width),
    [availability, ...statements].join("\n"),
    section(HEADINGS[kind] ?? "Parameters", own),
    section("Common attributes", common),
  ]
    .filter((part) => part !== "")
    .join("\n\n");
}

export function formatListing(entries: readonly ReferenceEntry[], width: number): string {
  const groups = [...new Set(entries.map(({ group }) => group))].map((group) => {
    const members = entries.filter((entry) => entry.group === group);
    const column = Math.max(...members.map(({ name }) => name.length));
    const lines = members.map((entry) => {
      const lead = `  ${entry.name.padEnd(column)}  ${entry.kind.padEnd(8)}  `;
      return wrap(summaryOf(entry), width, lead, " ".repeat(lead.length));
    });
    return [`${group}:`, ...lines].join("\n");
  });
  return [...groups, "`rbs help NAME` shows one in full, and `rbs help FILE%NAME` one from a file."].join("\n\n");
}

function formatParameter(parameter: ReferenceParameter, kind: string, width: number): string {
  const { name, type, mandatory, doc } = parameter;
  const showsDefault = parameter.default !== undefined && kind in HEADINGS && kind !== "provider";
  const facts = [type, mandatory && "required", showsDefault && `default ${parameter.default}`].filter(Boolean);
  const head = `  ${name}${facts.length > 0 ? `: ${facts.join(", ")}` : ""}`;
  return doc === "" ? head : `${head}\n${formatMarkdown(doc, width, "      ")}`;
}

/** Fills plain paragraphs, indents code in place of its fences, and leaves lists and tables as they are. */
function formatMarkdown(text: string, width: number, margin = ""): string {
  const indent = (block: string, by: string): string => block.replace(/^(?=.)/gm, by);
  return text
    .split(/^```.*\n?/m)
    .flatMap((part, index) => {
      if (index % 2 === 1) return [indent(part.trimEnd(), `${margin}    `)];
      const paragraphs = part.replace(/^\n+|\n+$/g, "").split(/\n{2,}/);
      return paragraphs.map((paragraph) =>
        /^(\s|[-*] |\||\d+\. )/m.test(paragraph) ? indent(paragraph, margin) : wrap(paragraph, width, margin, margin),
      );
    })
    .filter((block) => block !== "")
    .join("\n\n");
}

function wrap(text: string, width: number, lead: string, margin: string): string {
  const lines: string[] = [];
  let line = lead;
  let isEmpty = true;
  for (const word of text.split(/\s+/)) {
    if (isEmpty) line += word;
    else if (line.length + 1 + word.length <= width) line += ` ${word}`;
    else {
      lines.push(line);
      line = margin + word;
    }
    isEmpty = false;
  }
  return [...lines, line.trimEnd()].join("\n");
}
