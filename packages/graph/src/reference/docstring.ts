const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Takes away the indentation that a text has from standing in code. */
export function dedent(text: string): string {
  const [first = "", ...rest] = text.split(/\r?\n/).map((line) => line.trimEnd());
  const margin = Math.min(...rest.filter((line) => line !== "").map(indentOf));
  return [first.trimStart(), ...rest.map((line) => line.slice(margin))].join("\n").replace(/^\n+|\n+$/g, "");
}

/** Parts a docstring's `Args:` section from the rest. The names in `parameters` have no stars. */
export function parseDocstring(text: string): { doc: string; parameters: ReadonlyMap<string, string> } {
  const kept: string[] = [];
  const parameters = new Map<string, string>();
  let section: { indent: number; itemIndent?: number; name?: string } | undefined;
  for (const line of dedent(text).split("\n")) {
    if (section && line !== "" && indentOf(line) <= section.indent) section = undefined;
    if (/^\s*(Args|Arguments):$/.test(line)) section = { indent: indentOf(line) };
    else if (!section) kept.push(line);
    else if (line !== "") {
      section.itemIndent ??= indentOf(line);
      const item = indentOf(line) <= section.itemIndent ? /^\s*\**(\w+)\s*(?:\([^)]*\))?:(.*)$/.exec(line) : null;
      if (item) parameters.set((section.name = item[1]!), item[2]!.trim());
      else if (section.name) parameters.set(section.name, `${parameters.get(section.name)} ${line.trim()}`.trim());
    }
  }
  return { doc: kept.join("\n").trimEnd(), parameters };
}
