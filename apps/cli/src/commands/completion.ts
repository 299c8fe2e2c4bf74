import type { Command } from "../command.js";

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
  run: async (context) => (await import("../deferred/completion.js")).completion(context),
};
