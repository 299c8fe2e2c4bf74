/** The daemon's program. `connectDaemon` starts it. */
import { announceReady, serveDaemon } from "@rbs/daemon";
import type { LanguageServers } from "@rbs/language-server";
import { defaultCacheDirectory } from "@rbs/store";
import { openWorkspace } from "@rbs/workspace";
import { ExitStatus } from "../exit-status.js";
import { STOP_SIGNALS } from "../interrupts.js";

const [entry = "", root = "", socket = "", buildId = ""] = process.argv.slice(1);
const cacheDirectory = defaultCacheDirectory(process.env);
const idleSeconds = Number(process.env.RBS_DAEMON_IDLE_SECONDS);
let editors: Promise<LanguageServers> | undefined;

const daemon = await serveDaemon({
  root,
  socket,
  buildId,
  entry,
  cacheDirectory,
  cacheDirectoryOf: defaultCacheDirectory,
  idleMs: idleSeconds > 0 ? idleSeconds * 1000 : undefined,
  open: () => openWorkspace({ root, cacheDirectory, buildId, watch: true, search: { env: process.env } }),
  editors: (workspace) =>
    (editors ??= import("@rbs/language-server").then(({ LanguageServers }) => new LanguageServers(workspace, root))),
});

let status: number = ExitStatus.success;
const logBug = (error: unknown): void => {
  status = ExitStatus.bug;
  console.error(new Date().toISOString(), error);
};
for (const signal of STOP_SIGNALS) process.on(signal, () => daemon?.stop());
process.on("uncaughtException", (error) => {
  logBug(error);
  daemon?.fail(error);
});
announceReady();
await daemon?.ended.catch(logBug);
process.exit(status);
