import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Digest, RbsError } from "@rbs/base";
import { type CoreMetadata, installedMetadata, type PythonTarget, sitePackages } from "@rbs/pip-resolver";
import { installResolved } from "../custom/install.js";
import type { EcosystemContext, Resolution } from "../ecosystem.js";
import { completeHashes, matchesHashes, mismatchError } from "./digests.js";
import { describeLocked, type LockedPackage } from "./lock.js";

/** Makes what a user's resolver fetched an installed package. `metadata` is absent if it brought none. */
export async function adoptResolution(
  resolution: Resolution,
  locked: LockedPackage,
  target: PythonTarget,
  context: EcosystemContext,
): Promise<{ tree: Digest; metadata: CoreMetadata | undefined }> {
  await checkHashes(resolution, locked, context);
  const tree = await installResolved(resolution, sitePackages(target), context);
  const prefix = context.store.trees.path(tree);
  const hasMetadata = readdirSync(join(prefix, sitePackages(target))).some((name) => name.endsWith(".dist-info"));
  return { tree, metadata: hasMetadata ? installedMetadata(prefix, target, locked.name) : undefined };
}

/** A lock's hashes hold whoever does the fetching. */
async function checkHashes({ downloads, folder }: Resolution, locked: LockedPackage, { store }: EcosystemContext) {
  const { hashes: wanted } = locked;
  if (wanted.length === 0) return;
  if (downloads.length === 0) {
    const message = `the lock has hashes for \`${describeLocked(locked)}\`, but its resolver downloaded no file to check`;
    throw new RbsError("HASH_MISMATCH", message, {
      hint: "save the package under a name that ends in one of the resolver's `file_extensions`",
    });
  }
  for (const { path, sha256 } of downloads) {
    const found = await completeHashes(join(store.trees.path(folder.tree), path), { sha256 }, wanted);
    if (matchesHashes(found, wanted)) continue;
    throw mismatchError({ filename: path, found, wanted }, "the lock", "check which file the resolver chooses");
  }
}
