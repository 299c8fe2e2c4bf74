import { randomBytes } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import { type ServeOptions, serveWorkspace } from "@rbs/http-api";
import { defaultCacheDirectory } from "@rbs/store";
import { ExitStatus } from "../exit-status.js";
import { STOP_SIGNALS } from "../interrupts.js";
import type { ServeSettings } from "../options/serve-flags.js";

const LONGEST_LOG_BACKLOG = 1 << 20;

type Settings = ServeSettings &
  Pick<ServeOptions, "root" | "version" | "buildId" | "env" | "requests"> & { readonly isQuiet: boolean };

/** Serves until a signal or `rbs shutdown`. Gives false if a bug ended it. */
export async function serve(settings: Settings, onListening: (url: string) => void | Promise<void>): Promise<boolean> {
  // As for the daemon: by default V8 lets a heap grow to four times its live size between collections.
  setFlagsFromString("--heap-growing-percent=40");
  process.stderr.on("error", () => {});
  const log = (line: string): void => {
    if (!settings.isQuiet || /^(?:warning|bug):/.test(line)) writeLog(line);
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
    token: settings.needsToken ? (settings.token ?? randomBytes(32).toString("hex")) : undefined,
    cacheDirectory: defaultCacheDirectory(settings.env),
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
    else await onListening(server.url);
  } catch (error) {
    server.stop();
    await server.ended;
    throw error;
  }
  await server.ended;
  log("stopped");
  return isClean;
}

/** A pipe that nobody reads loses lines, and neither blocks the server nor fills its memory. */
function writeLog(line: string): void {
  if (process.stderr.writableLength > LONGEST_LOG_BACKLOG) return;
  process.stderr.write(`${new Date().toISOString()} ${line}\n`);
}
