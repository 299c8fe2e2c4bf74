/** Every command and flag, without the words of help, which may change. */
import { COMMANDS } from "../../apps/cli/src/commands/table.js";
import { flagsOf } from "../../apps/cli/src/options/command-line.js";
import type { Flag } from "../../apps/cli/src/options/flag.js";
import { compareText } from "../../packages/base/src/internal.js";
import { section } from "./section.js";

/** A flag is shown once, under the names of all commands that take it. */
export function reportCommands(): string {
  const commands = COMMANDS.toSorted((a, b) => compareText(a.name, b.name));
  const takers = new Map<string, string[]>();
  for (const command of commands)
    for (const flag of flagsOf(command)) takers.set(lineOf(flag), [...(takers.get(lineOf(flag)) ?? []), command.name]);
  const groups = new Map<string, string[]>();
  for (const [line, names] of takers) {
    const title = names.length === commands.length ? "Every command" : names.join(", ");
    groups.set(title, [...(groups.get(title) ?? []), line]);
  }
  const usages = commands.map(({ name, usage, rcSections }) => {
    const sections = rcSections ? `reads rc sections ${["common", ...rcSections].join(", ")}` : "";
    return `${`rbs ${name} ${usage}`.padEnd(34)}${sections}`.trim();
  });
  const flags = [...groups].map(([title, lines]) => [title, ...lines.sort()].join("\n")).sort();
  return ["# Commands\n", section("## Usage", usages.join("\n")), section("## Flags", flags.join("\n\n"))].join("\n");
}

function lineOf({ name, short, placeholder, choices, alsoTakes, onByDefault }: Flag): string {
  const value = choices?.join("|") ?? placeholder;
  const taken = alsoTakes ? `[=${alsoTakes.join("|")}]` : value ? ` ${value}` : "";
  return `  --${onByDefault ? "no-" : ""}${name}${short ? `, -${short}` : ""}${taken}`;
}
