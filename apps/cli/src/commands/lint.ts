import type { Command } from "../command.js";
import { switchFlag } from "../options/flag.js";
import { BUILDING, EMPTY_BUILD } from "./build.js";

export const fixFlag = switchFlag({
  name: "fix",
  commandLineOnly: true,
  description: "First rewrite the sources with every fix that the linters have",
});

export const detectFlag = switchFlag({
  name: "detect",
  onByDefault: true,
  description: "Run only the linters in --aspects, and not all that the workspace has set up",
});

export const lintCommand: Command = {
  ...BUILDING,
  name: "lint",
  summary: "Run the workspace's linters, formatters and type checkers",
  examples: [["rbs lint --fix //web/...", "Format and mend one folder, and report what is left"]],
  flags: [fixFlag, detectFlag, ...BUILDING.flags],
  rcSections: ["build", "lint"],
  impliedConfig: "lint",
  emptyJson: { ...EMPTY_BUILD, fixed: [] },
  run: async (context) => (await import("../deferred/lint.js")).lint(context),
};
