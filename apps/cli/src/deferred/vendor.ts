import { join, relative } from "node:path";
import { defaultCacheDirectory } from "@rbs/store";
import { vendor } from "@rbs/workspace";
import type { Context } from "../command.js";
import { pruneFlag } from "../commands/vendor.js";
import { statusOf } from "../exit-status.js";
import { selectionOf } from "../options/build-flags.js";
import { VENDOR_FOLDER } from "../options/common-flags.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { byteSize, count } from "../terminal/wording.js";
import { findWorkspaceRoot } from "../workspace-root.js";

export async function vendorTargets(context: Context): Promise<number> {
  const root = findWorkspaceRoot(context.directory);
  const place = { root, cacheDirectory: defaultCacheDirectory(context.env), buildId: context.installation.buildId };
  const { result } = await withWorkspace(
    context,
    async ({ request, listener }) => {
      const folder = request.env?.RBS_VENDOR_DIR || join(root, VENDOR_FOLDER);
      const prune = context.options.get(pruneFlag);
      return { ...(await vendor(place, { ...request, ...selectionOf(context), folder, prune }, listener)), folder };
    },
    { daemon: false },
  );
  printOutcome(context, result);
  const { ok, files, added, removed, folder } = result;
  const size = byteSize(files.reduce((sum, { bytes }) => sum + bytes, 0));
  const where = relative(context.directory, folder) || ".";
  if (ok)
    context.terminal.stderr.write(
      `\`${where}\` holds ${count(files.length, "file")} (${size}): ${added} added, ${removed} removed\n`,
    );
  return statusOf(result.errors);
}
