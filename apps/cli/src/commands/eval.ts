import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { printOutcome } from "../terminal/outcome.js";

export const evalCommand: Command = {
  name: "eval",
  usage: "<file>",
  summary: "Run a plain Starlark file, with no workspace",
  description: "print() goes to stdout. load() takes a path relative to the file that loads.",
  flags: [],
  arguments: { least: 1, most: 1, what: "a file" },
  emptyJson: { output: [] },
  async run(context) {
    const { evaluateFile } = await import("../deferred/evaluate.js");
    const { json, terminal, directory } = context;
    const output: string[] = [];
    const print = (message: string): void => {
      if (json) output.push(message);
      else terminal.stdout.write(`${message}\n`);
    };
    const errors = evaluateFile(context.arguments[0]!, { directory, print });
    const outcome = { ok: errors.length === 0, output, errors };
    printOutcome(context, outcome);
    return statusOf(errors);
  },
};
