/** All that Starlark files can use, with its attributes and load paths. docs/rules says what each means. */
import { compareText } from "../../packages/base/src/internal.js";
import { type ReferenceEntry, type ReferenceParameter, shippedReference } from "../../packages/workspace/src/index.js";
import { section } from "./section.js";

export async function reportRules(): Promise<string> {
  const entries = await shippedReference();
  const common = new Set(entries.flatMap(({ parameters }) => parameters.filter((one) => one.common).map(lineOf)));
  const groups = [...new Set(entries.map(({ group }) => group))].sort(compareText).map((group) => {
    const members = entries.filter((entry) => entry.group === group).sort((a, b) => compareText(a.name, b.name));
    return section(`## ${group}`, members.map(describe).join("\n\n"));
  });
  return ["# Rules\n", section("## Attributes that the core adds", [...common].sort().join("\n")), ...groups].join(
    "\n",
  );
}

function describe({ kind, name, aliases, predeclared, loads, parameters }: ReferenceEntry): string {
  return [
    `${kind} ${[name, ...aliases].join(", ")}${predeclared ? " (needs no load)" : ""}`,
    ...loads.map((load) => `  load("${load.file}", "${load.name}")`),
    ...parameters.filter((one) => !one.common).map((one) => `  ${lineOf(one)}`),
  ].join("\n");
}

function lineOf({ name, type, default: fallback, mandatory, keywordOnly }: ReferenceParameter): string {
  const notes = [...(mandatory ? ["required"] : []), ...(keywordOnly ? ["by name"] : [])].join(", ");
  return `${name}${type ? `: ${type}` : ""}${fallback === undefined ? "" : ` = ${fallback}`}${notes && ` (${notes})`}`;
}
