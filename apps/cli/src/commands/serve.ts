import type { Command } from "../command.js";
import { SERVE_FLAGS } from "../options/serve-flags.js";

export const serveCommand: Command = {
  name: "serve",
  usage: "",
  summary: "Serve search, file events, queries and builds over HTTP",
  description:
    "It takes the daemon's place, stays in the foreground, and writes its address and token to .rbs/server.json. " +
    "RBS_HOST, RBS_PORT, RBS_TOKEN, RBS_ALLOWED_HOSTS, RBS_ALLOWED_ORIGINS and RBS_READ_ONLY stand for flags.",
  examples: [["rbs serve --allowed-origins http://localhost:5173", "For an editor that runs in a browser"]],
  flags: SERVE_FLAGS,
  arguments: { least: 0, most: 0 },
  run: async (context) => (await import("../deferred/serve.js")).serve(context),
};
