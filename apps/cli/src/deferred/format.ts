import { defaultCacheDirectory } from "@rbs/store";
import { formatFiles } from "@rbs/workspace";
import type { Context } from "../command.js";
import { environmentOf } from "../options/request.js";
import { findWorkspaceRoot, workspaceRootIfAny } from "../workspace-root.js";
import { unifiedDiff } from "./unified-diff.js";

/** Only a check gives diffs. */
export async function formatPaths(context: Context, check: boolean) {
  const { directory } = context;
  const env = environmentOf(context);
  const paths = context.arguments.length > 0 ? context.arguments : [findWorkspaceRoot(directory)];
  const place = { root: workspaceRootIfAny(directory), cacheDirectory: defaultCacheDirectory(env) };
  const result = await formatFiles({ ...place, paths, directory, env, check });
  const changed = result.changed.map(({ path, before, after }) => ({
    path,
    diff: check ? unifiedDiff(path, before, after) : undefined,
  }));
  return { ...result, changed };
}
