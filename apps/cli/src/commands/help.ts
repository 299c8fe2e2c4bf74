import { type Command, type Context, printOutcome } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { flagsOf, unknownCommand } from "../options/command-line.js";

export const helpCommand: Command = {
  name: "help",
  usage: "[command]",
  summary: "Show the commands, or the flags of one",
  flags: [],
  arguments: { least: 0, most: 2 },
  async run(context) {
    const { commands, terminal } = context;
    const name = context.arguments.join(" ") || undefined;
    const command = commands.find((candidate) => candidate.name === name);
    if (name !== undefined && !command) throw unknownCommand(name, commands);
    const { renderHelp } = await import("../deferred/help-text.js");
    const width = Math.min(120, terminal.stdout.size()?.columns ?? 120);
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

function answer(context: Context, text: string, fields: Readonly<Record<string, string>>): number {
  printOutcome(context, { ok: true, ...fields, errors: [] });
  if (!context.json) context.terminal.stdout.write(`${text}\n`);
  return ExitStatus.success;
}
