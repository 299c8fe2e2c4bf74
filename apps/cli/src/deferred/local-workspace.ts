import type { Environment } from "@rbs/base";
import { type DaemonClient, reportBuild } from "@rbs/daemon/client";
import { defaultCacheDirectory } from "@rbs/store";
import { openWorkspace } from "@rbs/workspace";

interface Setting {
  readonly root: string;
  readonly buildId: string;
  readonly env: Environment;
}

export interface LocalWorkspace {
  readonly client: DaemonClient;
  close(): Promise<void>;
}

/** Opens the workspace in this process for one command. */
export async function withLocalWorkspace<Result>(
  setting: Setting,
  work: (workspace: DaemonClient) => Promise<Result>,
): Promise<Result> {
  const workspace = openLocalWorkspace(setting, { watch: false });
  try {
    return await work(workspace.client);
  } finally {
    await workspace.close();
  }
}

export function openLocalWorkspace({ root, buildId, env }: Setting, { watch }: { watch: boolean }): LocalWorkspace {
  const workspace = openWorkspace({
    root,
    buildId,
    cacheDirectory: defaultCacheDirectory(env),
    watch,
    search: { env },
  });
  const client: DaemonClient = {
    build: (request, listener) => workspace.build(request, listener),
    test: (request, listener) => workspace.test(request, listener),
    prepareRun: (request, listener) => workspace.prepareRun(request, listener),
    query: (request, listener) => workspace.query(request, listener),
    explain: (request, listener) => workspace.explain(request, listener),
    lastBuild: (request, listener) => workspace.lastBuild(request, listener),
    sync: (request, listener) => workspace.sync(request, listener),
    generate: (request, listener) => workspace.generate(request, listener),
    add: (request, listener) => workspace.add(request, listener),
    describe: (request, listener) => workspace.describe(request, listener),
    clean: (request, listener) => workspace.clean(request, listener),
    search: (request, listener) => workspace.search(request, listener),
    streamSearch: (request, listener) => workspace.streamSearch(request, listener),
    findFiles: (request, listener) => workspace.findFiles(request, listener),
    report: (request, listener) => reportBuild(workspace, request, listener),
    awaitChange: (request, listener) => workspace.awaitChange(request, listener),
  };
  return { client, close: () => workspace.close() };
}
