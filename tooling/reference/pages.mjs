// Turns the entries of `rbs help rules --json` into the pages of docs/rules.
export const REGENERATE = "pnpm run docs:rules";

const NOTICE = `<!-- Made from the rules' own doc strings by \`${REGENERATE}\`. Edit those, not this page. -->`;
const HEADINGS = { rule: "Attribute", aspect: "Attribute", provider: "Field" };

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const cell = (text) => text.replace(/\s*\n\s*/g, " ").replaceAll("|", "\\|");
const anchorOf = (name) => name.toLowerCase().replaceAll(".", "");
const blocks = (...parts) => parts.flat().filter(Boolean).join("\n\n");

function table(headings, rows) {
  if (rows.length === 0) return "";
  const line = (cells) => `| ${cells.map(cell).join(" | ")} |`;
  return [line(headings), `|${headings.map(() => "---|").join("")}`, ...rows.map(line)].join("\n");
}

/** Columns that would be empty are left out. */
function parameterTable(heading, parameters) {
  const headings = [heading, "Type", "Default", "Meaning"];
  const rows = parameters.map((one) => [
    code(one.name),
    one.type ?? "",
    one.mandatory ? "required" : one.default === undefined ? "" : code(one.default),
    one.doc,
  ]);
  const used = (cells) => cells.filter((_, column) => rows.some((row) => row[column] !== ""));
  return table(used(headings), rows.map(used));
}

function titleOf({ group, loads }) {
  if (group === "builtins") return "Built-in functions and providers";
  if (group === "ctx") return "The context of a rule";
  return loads[0].file.startsWith("@rbs//") ? `@rbs//${group}` : `@${group}`;
}

function section({ name, kind, group, aliases, signature, doc, predeclared, loads, parameters }) {
  const own = parameters.filter(({ common }) => !common);
  const common = parameters.filter((one) => one.common).map((one) => code(one.name));
  const statements = loads.map((load) => `load("${load.file}", "${load.name}")`);
  const otherNames = aliases.length > 0 ? `, also named ${aliases.map(code).join(", ")}` : "";
  const loading = loads.length === 0 ? "" : predeclared ? "It can also be loaded:" : "Load it:";
  return blocks(
    `## ${name}`,
    signature && code(signature),
    doc,
    // A signature says all that there is to say of parameters without a text.
    (!signature || own.some((one) => one.doc)) && parameterTable(HEADINGS[kind] ?? "Parameter", own),
    common.length > 0 && `[Common attributes](README.md#common-attributes): ${common.join(", ")}.`,
    group !== "ctx" &&
      [`${kind === "aspect" ? "An" : "A"} ${kind}${otherNames}.`, predeclared, loading].filter(Boolean).join(" "),
    statements.length > 0 && ["```python", ...statements, "```"].join("\n"),
  );
}

function page(entries) {
  const contents = entries.map(({ name, kind, summary }) => [`[${code(name)}](#${anchorOf(name)})`, kind, summary]);
  return blocks(`# ${titleOf(entries[0])}`, NOTICE, table(["Name", "Kind", "Summary"], contents), entries.map(section));
}

function index(groups) {
  const rows = [...groups].map(([group, entries]) => {
    const names = new Set(entries.map(({ name }) => name.replace(/\..*/, "")));
    return [`[${titleOf(entries[0])}](${group}.md)`, [...names].map(code).join(", ")];
  });
  const common = [...groups.values()].flat().flatMap(({ parameters }) => parameters.filter((one) => one.common));
  return blocks(
    "# Rule reference",
    NOTICE,
    "`rbs help NAME` shows any of these in the terminal, and `rbs help rules` lists them. For a rule of your own, use " +
      "`rbs help //package:file.rbs%name`, or its bare name if the workspace file defines or loads it. The text comes from " +
      "`doc` arguments and from docstrings, where an `Args:` section describes a macro's parameters.",
    table(["Page", "Contents"], rows),
    "## Common attributes",
    "Each rule's section says which of these it has.",
    parameterTable("Attribute", [...new Map(common.map((one) => [one.name, one])).values()]),
  );
}

/** The text of each page, by its file's name. */
export function renderPages(entries) {
  const groups = new Map(entries.map(({ group }) => [group, entries.filter((entry) => entry.group === group)]));
  const pages = [
    ["README.md", index(groups)],
    ...[...groups].map(([group, members]) => [`${group}.md`, page(members)]),
  ];
  return new Map(pages.map(([name, text]) => [name, `${text}\n`]));
}
