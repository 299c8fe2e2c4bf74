import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hostPlatform, RbsError } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
import { Store, type VendorChanges } from "@rbs/store";
import { checkVendorFolder, fillVendorFolder } from "@rbs/store/internal";
import { fetchBubblewrap } from "@rbs/toolchains";
import type { BuildRequest, Listener, Outcome, WorkspaceOptions } from "./api.js";
import { asUserError } from "./failures.js";
import { LOCK_FILE } from "./keys/lock-file.js";
import { OpenWorkspace } from "./workspace.js";

/** Its `configuration.platforms` may name several, with commas between. */
export interface VendorRequest extends BuildRequest {
  /** Absolute. */
  readonly folder: string;
  /** Remove what the folder holds for other targets. */
  readonly prune?: boolean | undefined;
}

export interface VendorResult extends Outcome, VendorChanges {}

type Place = Pick<WorkspaceOptions, "root" | "cacheDirectory" | "buildId">;

const NOTHING: VendorChanges = { files: [], added: 0, removed: 0 };

/**
 * Copies into a folder every download that building the targets takes. Only a build can tell which those are, since a
 * rule may fetch what an earlier action names. So it builds them, with every shared tree made again for the record.
 */
export async function vendor(place: Place, request: VendorRequest, listener: Listener = {}): Promise<VendorResult> {
  const lockPath = join(place.root, LOCK_FILE);
  const lockText = (): string => (existsSync(lockPath) ? readFileSync(lockPath, "latin1") : "");
  try {
    checkVendorFolder(request.folder);
    const before = lockText();
    const first = await vendorOnce(place, request, listener, () => lockText() === before);
    return first ?? (await vendorOnce(place, request, listener, () => true))!;
  } catch (error) {
    listener.signal?.throwIfAborted();
    return { ...NOTHING, ok: false, errors: [asUserError(error).toJSON()] };
  }
}

/** Nothing if versions had to be chosen, since that takes downloads of its own which a pinned build has no use for. */
async function vendorOnce(
  place: Place,
  request: VendorRequest,
  listener: Listener,
  wasPinned: () => boolean,
): Promise<VendorResult | undefined> {
  const store = new Store(place.cacheDirectory);
  const recording = store.vendored.record();
  store.trees.rehearse();
  const env = { ...request.env, RBS_VENDOR_DIR: request.folder };
  const workspace = new OpenWorkspace({ ...place, watch: false }, store);
  try {
    for (const platforms of request.configuration?.platforms?.split(",") ?? [undefined]) {
      const configuration = { ...request.configuration, platforms };
      const { ok, errors } = await workspace.build({ ...request, env, configuration, remote: undefined }, listener);
      if (!ok) return { ...NOTHING, ok, errors };
    }
    if (!wasPinned()) return undefined;
    if ((request.sandbox ?? true) && osOf(hostPlatform()) === "linux") {
      const context = { env, offline: request.offline ?? false, signal: listener.signal, onProgress: listener.onEvent };
      await fetchBubblewrap(store, context).catch((error: unknown) => {
        throw error instanceof RbsError
          ? error.with({ hint: "`--no-sandbox` leaves the sandbox's program out" })
          : error;
      });
    }
    return { ok: true, errors: [], ...(await fillVendorFolder(request.folder, recording, { prune: !!request.prune })) };
  } finally {
    await workspace.close();
  }
}
