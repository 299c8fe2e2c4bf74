import type { Environment } from "@rbs/base";
import { asDiagnostic, type EditorHandlers, linkEditor } from "@rbs/daemon/client";
import { type Link, Relay } from "@rbs/lsp-proxy";
import type { Request } from "@rbs/workspace";
import type { Context } from "../command.js";
import { stdioFlag } from "../commands/lsp.js";
import { ExitStatus, usageError } from "../exit-status.js";
import { STOP_SIGNALS } from "../interrupts.js";
import { daemonFlag } from "../options/common-flags.js";
import { environmentOf, requestOf } from "../options/request.js";
import { findWorkspaceRoot } from "../workspace-root.js";

interface LspSettings {
  readonly root: string;
  readonly buildId: string;
  /** The daemon's program. Without it, the workspace is opened in this process. */
  readonly entry: string | undefined;
  readonly env: Environment;
  readonly request: Request;
  readonly warn: (message: string) => void;
}

export async function lsp(context: Context): Promise<number> {
  const { options, installation, terminal } = context;
  if (options.get(stdioFlag) === false)
    throw usageError("`rbs lsp` speaks only on standard input and output", { hint: "`rbs serve` has a WebSocket" });
  const root = findWorkspaceRoot(context.directory);
  const env = environmentOf(context);
  const wasOrderly = await serveStdio({
    root,
    env,
    buildId: installation.buildId,
    entry: options.get(daemonFlag) === false ? undefined : installation.daemonEntry,
    request: { ...requestOf(context, root, env), directory: "" },
    warn: (message) => terminal.stderr.write(`warning: ${message}\n`),
  });
  return wasOrderly ? ExitStatus.success : ExitStatus.failure;
}

/** Speaks LSP on standard input and output until the editor leaves. Gives false for an `exit` without `shutdown`. */
async function serveStdio(settings: LspSettings): Promise<boolean> {
  const { stdin, stdout } = process;
  let leave: (wasOrderly: boolean) => void = () => {};
  const left = new Promise<boolean>((resolve) => (leave = resolve));
  const relay = new Relay({
    write: (bytes) => void stdout.write(bytes),
    connect: (handlers) => connect(settings, handlers),
    onExit: (wasOrderly) => leave(wasOrderly),
  });
  stdin.on("data", (chunk: Buffer) => relay.push(chunk));
  stdin.on("end", () => void relay.answered().then(() => leave(true))).on("error", () => leave(true));
  stdout.on("error", () => leave(true));
  for (const signal of STOP_SIGNALS) process.once(signal, () => leave(true));
  const wasOrderly = await left;
  stdin.pause();
  await relay.close();
  return wasOrderly;
}

async function connect(settings: LspSettings, handlers: EditorHandlers): Promise<Link> {
  const { root, buildId, entry, env, request } = settings;
  try {
    if (entry !== undefined) return await linkEditor({ root, buildId, entry, env }, request, handlers);
  } catch (error) {
    const diagnostic = asDiagnostic(error);
    if (diagnostic?.code !== "DAEMON_UNAVAILABLE") throw error;
    settings.warn(`${diagnostic.message}; working without one`);
  }
  const [{ LanguageServer }, { defaultCacheDirectory }, { openWorkspace }] = await Promise.all([
    import("@rbs/language-server"),
    import("@rbs/store"),
    import("@rbs/workspace"),
  ]);
  const workspace = openWorkspace({ root, buildId, cacheDirectory: defaultCacheDirectory(env), watch: true });
  const server = new LanguageServer({ workspace, root, request });
  const connection = server.connect({ send: (text) => handlers.onMessage(text), isLocal: true });
  return { send: (text) => connection.receive(text), close: () => server.close().finally(() => workspace.close()) };
}
