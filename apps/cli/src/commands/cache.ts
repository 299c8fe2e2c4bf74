import type { Command } from "../command.js";
import { switchFlag, textFlag } from "../options/flag.js";

export const maxSizeFlag = textFlag({
  name: "max-size",
  placeholder: "SIZE",
  description: "Use this limit, such as 5GB",
});
export const dryRunFlag = switchFlag({ name: "dry-run", description: "Only say how much would go" });

export const cacheInfoCommand: Command = {
  name: "cache info",
  usage: "",
  summary: "Show what this machine's cache holds",
  flags: [],
  arguments: { least: 0, most: 0 },
  run: async (context) => (await import("../deferred/cache.js")).cacheInfo(context),
};

export const cacheGcCommand: Command = {
  name: "cache gc",
  usage: "",
  summary: "Shrink the cache to its limit, least recently used first",
  flags: [maxSizeFlag, dryRunFlag],
  arguments: { least: 0, most: 0 },
  run: async (context) => (await import("../deferred/cache.js")).cacheGc(context),
};
