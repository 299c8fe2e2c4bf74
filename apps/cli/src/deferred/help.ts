import yargs from "yargs/yargs";
import type { Command, Context } from "../command.js";
import { COMMANDS } from "../commands/table.js";
import { statusOf } from "../exit-status.js";
import { flagsOf, unknownCommand } from "../options/command-line.js";
import { printAnswer, printOutcome } from "../terminal/outcome.js";

const WIDEST = 120;

export async function help(context: Context): Promise<number> {
  const name = context.arguments.join(" ") || undefined;
  const command = COMMANDS.find((candidate) => candidate.name === name);
  const width = Math.min(WIDEST, context.terminal.stdout.size()?.columns ?? WIDEST);
  if (name === undefined || command) {
    const page = await renderHelp(command, width);
    return printAnswer(context, { help: page }, `${page}\n`);
  }
  const startsCommand = COMMANDS.some((other) => other.name.startsWith(`${name} `));
  if (startsCommand || context.arguments.length > 1) throw unknownCommand(name, COMMANDS);
  const { lookUp } = await import("./reference.js");
  const { help: page, entries, errors } = await lookUp(context, name, width);
  if (errors.length === 0) return printAnswer(context, { help: page, entries }, `${page}\n`);
  printOutcome(context, { ok: false, errors });
  return statusOf(errors);
}

/**
 * The page of a command, or the list of them all. yargs only lays the text out: it takes longer to load than a whole
 * no-op build, so it does not parse.
 */
function renderHelp(command: Command | undefined, width: number): Promise<string> {
  const flags = flagsOf(command);
  const page = yargs([]).scriptName("rbs").detectLocale(false).help(false).version(false).wrap(width);
  if (command) {
    const { name, usage, summary, description, examples = [] } = command;
    page.usage([`Usage: rbs ${name} [flags] ${usage}`.trimEnd(), `${summary}.`, description ?? []].flat().join("\n\n"));
    for (const [line, meaning] of examples) page.example(line, meaning);
  } else {
    page.usage("RBS is a hermetic build system for polyglot monorepos.\n\nUsage: rbs <command> [flags] [arguments]");
    for (const { name, usage, summary } of COMMANDS) page.command(`${name} ${usage}`.trimEnd(), summary);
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
