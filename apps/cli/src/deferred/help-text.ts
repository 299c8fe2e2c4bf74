import yargs from "yargs/yargs";
import type { Command } from "../command.js";
import type { Flag } from "../options/flag.js";

export interface HelpRequest {
  readonly commands: readonly Command[];
  /** Undefined for the list of commands. */
  readonly command: Command | undefined;
  readonly flags: readonly Flag[];
  readonly width: number;
}

/** yargs only lays the text out. It takes longer to load than a whole no-op build, so it does not parse. */
export async function renderHelp({ commands, command, flags, width }: HelpRequest): Promise<string> {
  const page = yargs([]).scriptName("rbs").detectLocale(false).help(false).version(false).wrap(width);
  if (command) {
    const { name, usage, summary, description, examples = [] } = command;
    page.usage([`Usage: rbs ${name} [flags] ${usage}`.trimEnd(), `${summary}.`, description ?? []].flat().join("\n\n"));
    for (const [line, meaning] of examples) page.example(line, meaning);
  } else {
    page.usage("RBS is a hermetic build system for polyglot monorepos.\n\nUsage: rbs <command> [flags] [arguments]");
    for (const { name, usage, summary } of commands) page.command(`${name} ${usage}`.trimEnd(), summary);
    page.epilogue("`rbs help <command>` shows the flags of a command, and `rbs help rules` lists the rules.");
  }
  for (const flag of flags) {
    const { name, short, placeholder, onByDefault, description } = flag;
    const spelling = `${onByDefault ? "no-" : ""}${name}${placeholder ? `=${placeholder}` : ""}`;
    const group = command?.flags.includes(flag) ? "Flags:" : "Common flags:";
    // A letter belongs to the first flag that has it, and yargs would print a digit as a long flag.
    const isDigit = /\d/.test(short ?? "");
    const hasLetter = short !== undefined && !isDigit && flags.find((other) => other.short === short) === flag;
    const text = isDigit ? `${description}; also -${short}` : description;
    page.option(spelling, { description: text, group, ...(hasLetter ? { alias: short } : {}) });
  }
  return page.getHelp();
}
