import type { Command } from "../command.js";
import { switchFlag } from "../options/flag.js";

export const checkFlag = switchFlag({
  name: "check",
  description: "Change nothing, and fail with a diff if a file would change",
});

export const fmtCommand: Command = {
  name: "fmt",
  usage: "[paths..]",
  summary: "Format BUILD files and other Starlark",
  description: "It takes files and folders. With none, it formats the whole workspace.",
  flags: [checkFlag],
  arguments: { least: 0, most: Infinity },
  emptyJson: { changed: [] },
  run: async (context) => (await import("../deferred/fmt.js")).fmt(context),
};
