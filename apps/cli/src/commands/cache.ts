import type { Command, Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { switchFlag, textFlag } from "../options/flag.js";
import { printOutcome } from "../terminal/outcome.js";

const maxSizeFlag = textFlag({ name: "max-size", placeholder: "SIZE", description: "Use this limit, such as 5GB" });
const dryRunFlag = switchFlag({ name: "dry-run", description: "Only say how much would go" });

export const cacheInfoCommand: Command = {
  name: "cache info",
  usage: "",
  summary: "Show what this machine's cache holds",
  flags: [],
  arguments: { least: 0, most: 0 },
  run: async (context) => print(context, await (await import("../deferred/cache.js")).info(context.env)),
};

export const cacheGcCommand: Command = {
  name: "cache gc",
  usage: "",
  summary: "Shrink the cache to its limit, least recently used first",
  flags: [maxSizeFlag, dryRunFlag],
  arguments: { least: 0, most: 0 },
  async run(context) {
    const choices = { size: context.options.get(maxSizeFlag), dryRun: context.options.get(dryRunFlag) ?? false };
    return print(context, await (await import("../deferred/cache.js")).gc(context.env, choices));
  },
};

function print(context: Context, { facts, text }: { facts: object; text: string }): number {
  printOutcome(context, { ok: true, ...facts, errors: [] });
  if (!context.json) context.terminal.stdout.write(text);
  return ExitStatus.success;
}
