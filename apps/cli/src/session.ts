import { asDiagnostic, connectDaemon, type DaemonClient } from "@rbs/daemon/client";
import type { Listener, ProfileEvent, Request } from "@rbs/workspace";
import type { Context } from "./command.js";
import { ExitStatus } from "./exit-status.js";
import { Interrupts } from "./interrupts.js";
import { daemonFlag } from "./options/common-flags.js";
import { profileFlag } from "./options/history-flags.js";
import { environmentOf, requestOf } from "./options/request.js";
import { ProgressDisplay } from "./terminal/progress.js";
import { findWorkspaceRoot } from "./workspace-root.js";

export interface Session {
  readonly workspace: DaemonClient;
  /** What the flags say, to spread into a command's own request. */
  readonly request: Request;
  readonly listener: Listener;
}

export interface Answer<Result> {
  readonly result: Result;
  readonly root: string;
  /** The labels that ran a process, sorted. */
  readonly executed: readonly string[];
}

/**
 * Does `work` on the workspace's daemon, or in this process if that is asked for or there can be no daemon. Meanwhile
 * it shows progress, and turns Ctrl-C into an orderly stop.
 */
export async function withWorkspace<Result>(
  context: Context,
  work: (session: Session) => Promise<Result>,
  {
    daemon = context.options.get(daemonFlag) ?? true,
    live = true,
    idle = false,
    root = findWorkspaceRoot(context.directory),
  } = {},
): Promise<Answer<Result>> {
  const { terminal, installation, watch } = context;
  watch?.signal.throwIfAborted();
  const { buildId } = installation;
  const env = environmentOf(context);
  const file = context.options.get(profileFlag);
  const writeProfile = file ? (await import("./deferred/profile.js")).profileWriter(context, file) : undefined;
  let profile: ProfileEvent | undefined;
  const request = { ...requestOf(context, root, env), watch: watch?.id, profile: file ? true : undefined };
  const progress = new ProgressDisplay(terminal, { live, idle });
  const interrupts = new Interrupts(() => {
    progress.close();
    watch?.program.kill();
    process.exit(ExitStatus.interrupted);
  });
  const { signal } = interrupts;
  const listener: Listener = {
    signal,
    onEvent: (event) => (event.type === "profile" ? (profile = event) : progress.handle(event)),
  };

  const viaDaemon = async (): Promise<{ result: Result } | undefined> => {
    try {
      const workspace = connectDaemon({ root, buildId, entry: installation.daemonEntry, env });
      return { result: await work({ workspace, request, listener }) };
    } catch (error) {
      const diagnostic = asDiagnostic(error);
      if (diagnostic?.code !== "DAEMON_UNAVAILABLE") throw error;
      progress.handle({ type: "notice", severity: "warning", message: `${diagnostic.message}; working without one` });
      return undefined;
    }
  };
  const inProcess = async (): Promise<{ result: Result }> => {
    const { openLocalWorkspace } = await import("./deferred/local-workspace.js");
    const workspace = watch?.local ?? openLocalWorkspace({ root, buildId, env, watch: watch !== undefined });
    if (watch) watch.local = workspace;
    try {
      return { result: await work({ workspace, request, listener }) };
    } finally {
      if (!watch) await workspace.close();
    }
  };

  try {
    const { result } = (daemon && !watch?.local ? await viaDaemon() : undefined) ?? (await inProcess());
    signal.throwIfAborted();
    return { result, root, executed: [...progress.executed].sort() };
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    interrupts.release();
    progress.close();
    if (profile) writeProfile?.(profile);
  }
}
