import type { Environment } from "@rbs/base";
import { type DaemonClient, reportBuild } from "@rbs/daemon/client";
import { defaultCacheDirectory } from "@rbs/store";
import { openWorkspace } from "@rbs/workspace";

/** Opens the workspace in this process for one command. */
export async function withLocalWorkspace<Result>(
  { root, buildId, env }: { root: string; buildId: string; env: Environment },
  work: (workspace: DaemonClient) => Promise<Result>,
): Promise<Result> {
  const workspace = openWorkspace({
    root,
    buildId,
    cacheDirectory: defaultCacheDirectory(env),
    watch: false,
    search: { env },
  });
  try {
    return await work({
      build: (request, listener) => workspace.build(request, listener),
      test: (request, listener) => workspace.test(request, listener),
      prepareRun: (request, listener) => workspace.prepareRun(request, listener),
      query: (request, listener) => workspace.query(request, listener),
      sync: (request, listener) => workspace.sync(request, listener),
      describe: (request, listener) => workspace.describe(request, listener),
      clean: (request, listener) => workspace.clean(request, listener),
      search: (request, listener) => workspace.search(request, listener),
      streamSearch: (request, listener) => workspace.streamSearch(request, listener),
      findFiles: (request, listener) => workspace.findFiles(request, listener),
      report: (request, listener) => reportBuild(workspace, request, listener),
    });
  } finally {
    await workspace.close();
  }
}
