import type { Command, Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { flagsOf, parseCommandLine } from "../options/command-line.js";
import { keepGoingFlag, lockedFlag, offlineFlag } from "../options/common-flags.js";
import { Options } from "../options/flag.js";
import { withWorkspace } from "../session.js";
import { Terminal } from "../terminal/terminal.js";

export const completionCommand: Command = {
  name: "completion",
  usage: "<shell>",
  summary: "Print the script that completes rbs in bash, zsh or fish",
  examples: [
    ['eval "$(rbs completion bash)"', "In ~/.bashrc; likewise in ~/.zshrc"],
    ["rbs completion fish | source", "In config.fish"],
  ],
  flags: [],
  // The script calls back with the line that is being typed.
  arguments: { least: 1, most: 3, what: "a shell: bash, zsh or fish" },
  async run(context) {
    const { completion } = await import("../deferred/completion.js");
    const mute = { write() {}, color: false, size: () => undefined };
    await completion(context, {
      flagsOf,
      parse: (words) => parseCommandLine(words, context.commands),
      async ask(directory, flags, work) {
        const careful = [offlineFlag, lockedFlag, keepGoingFlag].map((flag) => ({ flag, text: "true" }));
        const options = new Options([...flags, ...careful]);
        const quiet: Context = { ...context, directory, options, terminal: new Terminal(mute, mute) };
        return (await withWorkspace(quiet, work)).result;
      },
    });
    return ExitStatus.success;
  },
};
