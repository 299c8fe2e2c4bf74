import type { Command, Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { environmentOf } from "../options/request.js";
import { SERVE_FLAGS, serveSettingsOf } from "../options/serve-flags.js";
import { servedRequests } from "../served-requests.js";
import { printOutcome } from "../terminal/outcome.js";
import { findWorkspaceRoot } from "../workspace-root.js";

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
  run: (context) =>
    runServer(context, (url, root) => {
      const outcome = { ok: true, url, pid: process.pid, errors: [] };
      printOutcome(context, outcome);
      context.terminal.stderr.write(`Serving ${root} at ${url}\n`);
    }),
};

/** `isQuiet` logs only warnings and bugs. */
export async function runServer(
  context: Context,
  onListening: (url: string, root: string) => void | Promise<void>,
  { isQuiet = false } = {},
): Promise<number> {
  const { version, buildId } = context.installation;
  const settings = serveSettingsOf(context.options, context.env);
  const root = findWorkspaceRoot(context.directory);
  // Rules and tests can read the environment, and have no business with the token.
  const { RBS_TOKEN: _token, ...env } = environmentOf(context);
  const requests = servedRequests(context, root, env);
  const { serve } = await import("../deferred/serve.js");
  const all = { ...settings, root, version, buildId, env, requests, isQuiet };
  return (await serve(all, (url) => onListening(url, root))) ? ExitStatus.success : ExitStatus.bug;
}
