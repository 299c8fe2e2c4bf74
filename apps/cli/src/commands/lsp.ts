import type { Command } from "../command.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { switchFlag } from "../options/flag.js";

export const stdioFlag = switchFlag({ name: "stdio", description: "The default. Some editors add it by themselves" });

export const lspCommand: Command = {
  name: "lsp",
  usage: "",
  summary: "Be an editor's language server, on standard input and output",
  description: "One connection serves BUILD files and every language whose provider the workspace loads.",
  flags: [stdioFlag, ...CONFIGURATION_FLAGS],
  arguments: { least: 0, most: 0 },
  rcSections: ["build", "lsp"],
  run: async (context) => (await import("../deferred/lsp.js")).lsp(context),
};
