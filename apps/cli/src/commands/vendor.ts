import { join, relative } from "node:path";
import type { Command } from "../command.js";
import { statusOf } from "../exit-status.js";
import { selectionOf, watchFlag } from "../options/build-flags.js";
import { VENDOR_FOLDER } from "../options/common-flags.js";
import { switchFlag } from "../options/flag.js";
import { REMOTE_FLAGS } from "../options/remote-flags.js";
import { withWorkspace } from "../session.js";
import { printOutcome } from "../terminal/outcome.js";
import { byteSize, count } from "../terminal/wording.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { BUILDING } from "./build.js";

const pruneFlag = switchFlag({ name: "prune", description: "Remove the files that these targets do not need" });

export const vendorCommand: Command = {
  ...BUILDING,
  name: "vendor",
  summary: "Copy all that targets download into a folder, for a machine with no network",
  examples: [["rbs vendor --platforms=linux_amd64,linux_arm64", "Fill rbs-vendor for two platforms"]],
  flags: [pruneFlag, ...BUILDING.flags.filter((flag) => flag !== watchFlag && !REMOTE_FLAGS.includes(flag))],
  rcSections: ["build", "vendor"],
  emptyJson: { files: [], added: 0, removed: 0 },
  async run(context) {
    const { defaultCacheDirectory, vendor } = await import("../deferred/vendor.js");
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
  },
};
