import type { Command } from "../command.js";
import { switchFlag } from "../options/flag.js";
import { checkFlag } from "./fmt.js";

export const strictFlag = switchFlag({ name: "strict", description: "Fail if there is a warning" });

const shared = {
  usage: "",
  arguments: { least: 0, most: 0 },
  emptyJson: { changes: [], targets: 0, notes: [], warnings: [] },
};

export const initCommand: Command = {
  ...shared,
  name: "init",
  summary: "Write WORKSPACE.rbs and BUILD files for the projects in this folder",
  flags: [],
  run: async (context) => (await import("../deferred/gen.js")).init(context),
};

export const genCommand: Command = {
  ...shared,
  name: "gen",
  summary: "Bring BUILD files up to date with the sources and their imports",
  flags: [checkFlag, strictFlag],
  rcSections: ["gen"],
  run: async (context) => (await import("../deferred/gen.js")).gen(context),
};
