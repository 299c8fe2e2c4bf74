import { RbsError } from "@rbs/base";
import type { FileMatches, Listener, SearchSummary, WorkspaceCommands, WorkspaceSearchRequest } from "@rbs/workspace";
import { socketPath, unavailable } from "./address.js";
import type { BuildReport, BuildReporter } from "./build-report.js";
import { type CallListener, exchange } from "./exchange.js";
import { type LaunchOptions, launchDaemon } from "./launch.js";
import type { Ending, Method, Searches } from "./protocol.js";
import { LOG_FILE } from "./state-files.js";

const MOST_ATTEMPTS = 8;

export type ClientOptions = LaunchOptions;

interface SearchClient extends Omit<Searches, "streamSearch"> {
  /** The search keeps only a little ahead of `onFile`, and ends if that throws. */
  streamSearch(
    request: WorkspaceSearchRequest,
    listener: Listener & { onFile: (file: FileMatches) => void },
  ): Promise<SearchSummary>;
}

export type DaemonClient = WorkspaceCommands & SearchClient & BuildReporter;

/**
 * The commands of the workspace's daemon, which each call starts if none runs. A call rejects with the code
 * `DAEMON_UNAVAILABLE` when no daemon can be had, and `DAEMON_STOPPED` when someone stops it meanwhile.
 */
export function connectDaemon(options: ClientOptions): DaemonClient {
  const forward =
    <Result>(method: Method) =>
    async (request: unknown, listener?: CallListener): Promise<Result> =>
      (await callDaemon(options, { method, request }, listener)).result as Result;
  return {
    build: forward("build"),
    test: forward("test"),
    prepareRun: forward("prepareRun"),
    awaitChange: forward("awaitChange"),
    query: forward("query"),
    explain: forward("explain"),
    lastBuild: forward("lastBuild"),
    sync: forward("sync"),
    generate: forward("generate"),
    add: forward("add"),
    describe: forward("describe"),
    clean: forward("clean"),
    search: forward("search"),
    findFiles: forward("findFiles"),
    streamSearch(request, listener) {
      // A call is repeated if its daemon dies.
      const told = new Set<string>();
      const onFile = (file: FileMatches): void => {
        if (!told.has(file.path)) listener.onFile(file);
        told.add(file.path);
      };
      return forward<SearchSummary>("streamSearch")(request, { ...listener, onFile });
    },
    async report(request, listener) {
      const { result, attachment } = await callDaemon(options, { method: "report", request }, listener);
      return { ...(result as BuildReport), targetsJson: attachment };
    },
  };
}

async function callDaemon(
  options: ClientOptions,
  command: { method: Method; request: unknown },
  listener: CallListener = {},
): Promise<{ result: unknown; attachment: Buffer }> {
  const { root, buildId, entry, env } = options;
  const { signal, onEvent } = listener;
  const socket = socketPath(root, env);
  let hasDied = false;
  signal?.throwIfAborted();
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const answer = await exchange(socket, { ...command, root, buildId, entry, env }, listener);
    signal?.throwIfAborted();
    if (answer.kind === "absent") {
      await launchDaemon(options, socket, signal);
    } else if (answer.kind === "ended") {
      if (answer.ending.type !== "retry") return { result: resultOf(answer.ending), attachment: answer.attachment };
    } else if (answer.pid !== undefined) {
      // Every command can be repeated safely, but one that kills its daemon would do so for ever.
      if (hasDied) throw new Error(`the daemon died twice during this command; see ${LOG_FILE}`);
      hasDied = true;
      onEvent?.({
        type: "notice",
        severity: "warning",
        message: `the daemon (pid ${answer.pid}) died; starting again`,
      });
    }
  }
  throw unavailable("other commands keep replacing it");
}

function resultOf(ending: Exclude<Ending, { type: "retry" }>): unknown {
  switch (ending.type) {
    case "result":
      return ending.result;
    case "error":
      throw RbsError.fromJSON(ending.error);
    case "bug":
      throw Object.assign(new Error(ending.message), { stack: ending.stack });
    case "aborted":
      throw new RbsError("DAEMON_STOPPED", "the daemon was stopped while this command ran");
  }
}
