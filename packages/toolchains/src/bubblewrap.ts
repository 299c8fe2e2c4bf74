import { join } from "node:path";
import { type Digest, type FetchContext, hostPlatform, type Platform, RbsError } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { installPin, treeOf } from "./conda/install.js";
import type { CondaPin } from "./conda/pin.js";
import { machinePins } from "./machine-pins.js";
import { pinnedTool, resolveTool } from "./resolve.js";

/** bubblewrap, and the one library beside libc that it loads. Every cold build waits for these, so there is no solve. */
const SHIPPED: Partial<Record<Platform, CondaPin>> = {
  "linux-amd64": {
    name: "bubblewrap",
    version: "0.11.1",
    packages: [
      {
        subdir: "linux-64",
        file: "bubblewrap-0.11.1-h008f793_0.conda",
        size: 51188,
        sha256: "63cba44b69dc6c5685d393b9a9354c775519f9dc5cbf3429e1c5a31350479133" as Digest,
      },
      {
        subdir: "linux-64",
        file: "libcap-2.77-hd0affe5_1.conda",
        size: 124432,
        sha256: "37c41b1024d0c75da76822e3c079aabaf121618a32fe05e53a897b35a88008fc" as Digest,
      },
    ],
  },
};

/** The absolute path of conda-forge's `bwrap`. It belongs to the machine, so no workspace's `rbs.lock` has it. */
export async function fetchBubblewrap(store: Store, context: FetchContext): Promise<string> {
  const platform = hostPlatform();
  if (osOf(platform) !== "linux") throw new RbsError("UNSUPPORTED_PLATFORM", "bubblewrap runs only on Linux");
  const programIn = (tree: Digest): string => join(store.trees.path(tree), "bin", "bwrap");
  const request = { type: "conda", package: "bubblewrap", version: "", platform };
  const pins = machinePins(join(store.directory, "bubblewrap.lock"));
  const pin = SHIPPED[platform];
  const solved = pinnedTool(request, pins);
  if (pin !== undefined && (solved === undefined || !store.trees.has(solved.tree))) {
    try {
      const installation = { pin, platform, title: `bubblewrap ${pin.version}`, finish: undefined };
      await installPin(installation, { ...context, store });
      return programIn(treeOf(installation));
    } catch (error) {
      // A mirror may carry only other versions.
      if (!(error instanceof RbsError && error.code === "DOWNLOAD_NOT_FOUND")) throw error;
    }
  }
  const tool = await resolveTool(request, { ...context, store, pins });
  await tool.install({ ...context, store, pins });
  return programIn(tool.tree);
}
