import type { Command } from "../command.js";
import { watchFlag } from "../options/build-flags.js";
import { switchFlag } from "../options/flag.js";
import { REMOTE_FLAGS } from "../options/remote-flags.js";
import { BUILDING } from "./build.js";

export const pruneFlag = switchFlag({ name: "prune", description: "Remove the files that these targets do not need" });

export const vendorCommand: Command = {
  ...BUILDING,
  name: "vendor",
  summary: "Copy all that targets download into a folder, for a machine with no network",
  examples: [["rbs vendor --platforms=linux_amd64,linux_arm64", "Fill rbs-vendor for two platforms"]],
  flags: [pruneFlag, ...BUILDING.flags.filter((flag) => flag !== watchFlag && !REMOTE_FLAGS.includes(flag))],
  rcSections: ["build", "vendor"],
  emptyJson: { files: [], added: 0, removed: 0 },
  run: async (context) => (await import("../deferred/vendor.js")).vendorTargets(context),
};
