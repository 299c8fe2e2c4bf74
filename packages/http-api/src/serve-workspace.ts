import { type Environment, RbsError } from "@rbs/base";
import { type Daemon, replaceDaemon } from "@rbs/daemon";
import { asDiagnostic } from "@rbs/daemon/client";
import type { LanguageServer, LanguageServers } from "@rbs/language-server";
import { openWorkspace } from "@rbs/workspace";
import { type HttpOptions, serveHttp } from "./server.js";
import { readServerRecord, removeServerRecord, writeServerRecord } from "./server-record.js";
import type { Services } from "./services.js";

export interface ServeOptions extends HttpOptions, Omit<Services, "workspace" | "languageServer"> {
  /** Only a CLI of the same build, with the same cache, can use the local socket. */
  readonly buildId: string;
  readonly cacheDirectory: string;
  readonly cacheDirectoryOf: (env: Environment) => string;
  /** Says where the local socket and git's own ignore file are. */
  readonly env: Environment;
}

export interface RunningServer extends Daemon {
  readonly url: string;
}

/** Opens a workspace, and serves it on a port and on the local socket of its daemon, whose place it takes. */
export async function serveWorkspace(options: ServeOptions): Promise<RunningServer> {
  const { root, version, requests, readOnly, log, buildId, cacheDirectory, cacheDirectoryOf, env } = options;
  const onNotice = (message: string): void => log(`warning: ${message}`);
  const workspace = openWorkspace({ root, buildId, cacheDirectory, watch: true, search: { env, onNotice } });
  let loaded: Promise<LanguageServers> | undefined;
  const editors = (): Promise<LanguageServers> =>
    (loaded ??= import("@rbs/language-server").then(({ LanguageServers }) => new LanguageServers(workspace, root)));
  let kept: LanguageServer | undefined;
  const languageServer = async (): Promise<LanguageServer> => {
    const servers = await editors();
    return (kept ??= servers.keep(requests.build("build", [], [])));
  };
  const services: Services = { root, version, workspace, languageServer, requests, readOnly, log };
  let closePort = async (): Promise<void> => {};
  const close = async (isSound = true): Promise<void> => {
    await closePort();
    removeServerRecord(root);
    await (await loaded)?.close();
    if (isSound) await workspace.close();
  };
  let daemon: Daemon | undefined;
  try {
    // The port comes first, so that a mistake in the settings leaves a running daemon alone.
    const http = await serveHttp(services, options);
    closePort = () => http.close();
    const onBug = (stack: string): void => log(`bug: ${stack}`);
    const settings = { root, buildId, cacheDirectory, cacheDirectoryOf, open: () => workspace, editors };
    const started = await replaceDaemon({ ...settings, resident: { close, onBug } }, env);
    if (!started) throw alreadyServed(root);
    daemon = started;
    writeServerRecord(root, { url: http.url, token: options.token ?? "", pid: process.pid });
    return { url: http.url, ended: started.ended, stop: () => started.stop(), fail: (error) => started.fail(error) };
  } catch (error) {
    daemon?.stop();
    await (daemon?.ended ?? close());
    const diagnostic = asDiagnostic(error);
    if (diagnostic?.code !== "DAEMON_UNAVAILABLE") throw error;
    throw new RbsError(diagnostic.code, diagnostic.message, { hint: "name another folder with `RBS_SOCKET_DIR`" });
  }
}

function alreadyServed(root: string): RbsError {
  const record = readServerRecord(root);
  const where = record ? ` at ${record.url} (pid ${record.pid})` : "";
  return new RbsError("ALREADY_SERVED", `this workspace already has a server${where}`, {
    hint: "use that one, or stop it with `rbs shutdown`",
  });
}
