import type { Environment } from "@rbs/base";
import { type BuildReporter, reportBuild } from "@rbs/daemon/client";
import { defaultCacheDirectory } from "@rbs/store";
import { openWorkspace, type Workspace, type WorkspaceOptions } from "@rbs/workspace";

/** A workspace in this process, which answers all that a daemon does. */
export type LocalWorkspace = Workspace & BuildReporter;

type Settings = Pick<WorkspaceOptions, "root" | "buildId" | "watch"> & { readonly env: Environment };

export function openLocalWorkspace({ env, ...options }: Settings): LocalWorkspace {
  const workspace = openWorkspace({ ...options, cacheDirectory: defaultCacheDirectory(env), search: { env } });
  const reporter: BuildReporter = { report: (request, listener) => reportBuild(workspace, request, listener) };
  return Object.assign(workspace, reporter);
}
