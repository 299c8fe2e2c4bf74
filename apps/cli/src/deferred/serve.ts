import { randomBytes } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import { serveWorkspace } from "@rbs/http-api";
import { defaultCacheDirectory } from "@rbs/store";
import type { Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { STOP_SIGNALS } from "../interrupts.js";
import { environmentOf } from "../options/request.js";
import { serveSettingsOf } from "../options/serve-flags.js";
import { servedRequests } from "../options/served-requests.js";
import { printOutcome } from "../terminal/outcome.js";
import { findWorkspaceRoot } from "../workspace-root.js";

const LONGEST_LOG_BACKLOG = 1 << 20;

export function serve(context: Context): Promise<number> {
  return runServer(context, (url, root) => {
    printOutcome(context, { ok: true, url, pid: process.pid, errors: [] });
    context.terminal.stderr.write(`Serving ${root} at ${url}\n`);
  });
}

/** Serves until a signal or `rbs shutdown`, and gives the exit status. `isQuiet` logs only warnings and bugs. */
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
  // As for the daemon: by default V8 lets a heap grow to four times its live size between collections.
  setFlagsFromString("--heap-growing-percent=40");
  process.stderr.on("error", () => {});
  const log = (line: string): void => {
    if (!isQuiet || /^(?:warning|bug):/.test(line)) writeLog(line);
  };
  const stopping = new AbortController();
  let isClean = true;
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      if (stopping.signal.aborted && signal === "SIGINT") process.exit(ExitStatus.interrupted);
      stopping.abort();
    });
  }
  const server = await serveWorkspace({
    ...settings,
    root,
    version,
    buildId,
    env,
    requests: servedRequests(context, root, env),
    token: settings.needsToken ? (settings.token ?? randomBytes(32).toString("hex")) : undefined,
    cacheDirectory: defaultCacheDirectory(env),
    cacheDirectoryOf: defaultCacheDirectory,
    log,
  });
  // The CLI's own handler would exit at once, and leave actions running and the record behind.
  process.removeAllListeners("uncaughtException").on("uncaughtException", (error) => {
    isClean = false;
    log(`bug: ${error.stack}`);
    server.fail(error);
  });
  stopping.signal.addEventListener("abort", () => server.stop());
  try {
    if (stopping.signal.aborted) server.stop();
    else await onListening(server.url, root);
  } catch (error) {
    server.stop();
    await server.ended;
    throw error;
  }
  await server.ended;
  log("stopped");
  return isClean ? ExitStatus.success : ExitStatus.bug;
}

/** A pipe that nobody reads loses lines, and neither blocks the server nor fills its memory. */
function writeLog(line: string): void {
  if (process.stderr.writableLength > LONGEST_LOG_BACKLOG) return;
  process.stderr.write(`${new Date().toISOString()} ${line}\n`);
}
