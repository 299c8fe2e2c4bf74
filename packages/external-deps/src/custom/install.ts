import type { Digest } from "@rbs/base";
import type { EcosystemContext, Resolution } from "../ecosystem.js";

/** A shared tree with a resolver's library folders laid together at `importRoot`. */
export function installResolved(
  { libraries }: Resolution,
  importRoot: string,
  { store, signal }: EcosystemContext,
): Promise<Digest> {
  return store.trees.merge(
    libraries.map((content) => ({ path: importRoot, content })),
    { signal },
  );
}
