import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { asDiagnostic, connectDaemon, type DaemonClient } from "@rbs/daemon/client";
import type { Listener, ProfileEvent, Request } from "@rbs/workspace";
import type { Context } from "./command.js";
import { ExitStatus } from "./exit-status.js";
import {
  daemonFlag,
  jobsFlag,
  keepGoingFlag,
  lockedFlag,
  offlineFlag,
  sandboxFlag,
  VENDOR_FOLDER,
  vendorDirectoryFlag,
} from "./options/common-flags.js";
import { configurationOf } from "./options/configuration-flags.js";
import { profileFlag } from "./options/history-flags.js";
import { ProgressDisplay } from "./terminal/progress.js";
import { findWorkspaceRoot } from "./workspace-root.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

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
  const controller = new AbortController();
  const listener: Listener = {
    signal: controller.signal,
    onEvent: (event) => (event.type === "profile" ? (profile = event) : progress.handle(event)),
  };

  const interrupt = (): void => {
    if (controller.signal.aborted) {
      progress.close();
      watch?.program.kill();
      process.exit(ExitStatus.interrupted);
    }
    controller.abort(new RbsError("INTERRUPTED", "interrupted"));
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
    const { openLocalWorkspace, withLocalWorkspace } = await import("./deferred/local-workspace.js");
    if (watch) {
      watch.local ??= openLocalWorkspace({ root, buildId, env }, { watch: true });
      return { result: await work({ workspace: watch.local.client, request, listener }) };
    }
    return {
      result: await withLocalWorkspace({ root, buildId, env }, (workspace) => work({ workspace, request, listener })),
    };
  };

  for (const name of INTERRUPTS) process.on(name, interrupt);
  try {
    const { result } = (daemon && !watch?.local ? await viaDaemon() : undefined) ?? (await inProcess());
    controller.signal.throwIfAborted();
    return { result, root, executed: [...progress.executed].sort() };
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const name of INTERRUPTS) process.off(name, interrupt);
    progress.close();
    if (profile) writeProfile?.(profile);
  }
}

/** A daemon has another working folder, so the paths that RBS reads from the environment are made absolute. */
export function environmentOf({ env }: Pick<Context, "env">): Environment {
  const copy = { ...env };
  for (const name of [
    "RBS_CACHE_DIR",
    "RBS_VENDOR_DIR",
    "RBS_SOCKET_DIR",
    "NODE_EXTRA_CA_CERTS",
    "SSL_CERT_FILE",
    "NETRC",
  ]) {
    if (copy[name]) copy[name] = resolve(copy[name]);
  }
  return copy;
}

export function requestOf(
  { options, directory }: Pick<Context, "options" | "directory">,
  root: string,
  env: Environment,
): Request {
  const usual = join(root, VENDOR_FOLDER);
  const vendored =
    options.get(vendorDirectoryFlag) ??
    env.RBS_VENDOR_DIR ??
    (existsSync(join(usual, "rbs-vendor.json")) ? usual : undefined);
  return {
    directory: relative(root, directory).replaceAll(sep, "/"),
    env: vendored === undefined ? env : { ...env, RBS_VENDOR_DIR: vendored && resolve(root, vendored) },
    jobs: options.get(jobsFlag),
    keepGoing: options.get(keepGoingFlag),
    offline: options.get(offlineFlag),
    locked: options.get(lockedFlag),
    sandbox: options.get(sandboxFlag),
    configuration: configurationOf(options),
  };
}
