import type { Command } from "../command.js";
import { ExitStatus, usageError } from "../exit-status.js";
import { daemonFlag } from "../options/common-flags.js";
import { CONFIGURATION_FLAGS } from "../options/configuration-flags.js";
import { switchFlag } from "../options/flag.js";
import { environmentOf, requestOf } from "../options/request.js";
import { findWorkspaceRoot } from "../workspace-root.js";

const stdioFlag = switchFlag({ name: "stdio", description: "The default. Some editors add it by themselves" });

export const lspCommand: Command = {
  name: "lsp",
  usage: "",
  summary: "Be an editor's language server, on standard input and output",
  description: "One connection serves BUILD files and every language whose provider the workspace loads.",
  flags: [stdioFlag, ...CONFIGURATION_FLAGS],
  arguments: { least: 0, most: 0 },
  rcSections: ["build", "lsp"],
  async run(context) {
    const { options, installation, terminal } = context;
    if (options.get(stdioFlag) === false)
      throw usageError("`rbs lsp` speaks only on standard input and output", { hint: "`rbs serve` has a WebSocket" });
    const root = findWorkspaceRoot(context.directory);
    const env = environmentOf(context);
    const { serveStdio } = await import("../deferred/lsp.js");
    const wasOrderly = await serveStdio({
      root,
      env,
      buildId: installation.buildId,
      entry: options.get(daemonFlag) === false ? undefined : installation.daemonEntry,
      request: { ...requestOf(context, root, env), directory: "" },
      warn: (message) => terminal.stderr.write(`warning: ${message}\n`),
    });
    return wasOrderly ? ExitStatus.success : ExitStatus.failure;
  },
};
