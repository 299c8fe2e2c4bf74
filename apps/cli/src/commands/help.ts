import type { Command, Context } from "../command.js";
import { ExitStatus, statusOf } from "../exit-status.js";
import { flagsOf, unknownCommand } from "../options/command-line.js";
import { printOutcome } from "../terminal/outcome.js";

export const helpCommand: Command = {
  name: "help",
  usage: "[command or rule]",
  summary: "Show the commands, the flags of one, or how to use a rule",
  examples: [
    ["rbs help rules", "List the rules, macros, providers and functions"],
    ["rbs help py_binary", "One of them, with its attributes"],
    ["rbs help //tools:sql.rbs%sql_bundle", "A rule of your own"],
  ],
  flags: [],
  arguments: { least: 0, most: 2 },
  async run(context) {
    const { commands, terminal } = context;
    const name = context.arguments.join(" ") || undefined;
    const command = commands.find((candidate) => candidate.name === name);
    const width = Math.min(120, terminal.stdout.size()?.columns ?? 120);
    if (name !== undefined && !command) {
      const startsCommand = commands.some((other) => other.name.startsWith(`${name} `));
      if (startsCommand || context.arguments.length > 1) throw unknownCommand(name, commands);
      const { lookUp } = await import("../deferred/reference.js");
      const { help, entries, errors } = await lookUp(context, name, width);
      if (errors.length === 0) return answer(context, help, { help, entries });
      printOutcome(context, { ok: false, errors });
      return statusOf(errors);
    }
    const { renderHelp } = await import("../deferred/help-text.js");
    const help = await renderHelp({ commands, command, flags: flagsOf(command), width });
    return answer(context, help, { help });
  },
};

export const versionCommand: Command = {
  name: "version",
  usage: "",
  summary: "Show the version",
  flags: [],
  arguments: { least: 0, most: 0 },
  async run(context) {
    const { version, buildId } = context.installation;
    return answer(context, `rbs ${version}`, { version, buildId });
  },
};

function answer(context: Context, text: string, fields: Readonly<Record<string, unknown>>): number {
  printOutcome(context, { ok: true, ...fields, errors: [] });
  if (!context.json) context.terminal.stdout.write(`${text}\n`);
  return ExitStatus.success;
}
