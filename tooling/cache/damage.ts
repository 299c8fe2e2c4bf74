import { chmodSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathsUnder } from "../build/random-workspace.js";
import type { TestWorkspace } from "../e2e/rig.js";

/** Zeroes every output in the cache, as a crash of the machine can. Their sizes stay. */
export function zeroOutputs({ cacheDirectory }: TestWorkspace): void {
  for (const path of pathsUnder(cacheDirectory, "v1/blobs").map((found) => join(cacheDirectory, found))) {
    const facts = statSync(path);
    if (!facts.isFile()) continue;
    chmodSync(path, 0o644);
    writeFileSync(path, Buffer.alloc(facts.size));
  }
}
