import { join } from "node:path";
import { build } from "tsup";
import { REPOSITORY } from "../e2e/rig.js";

/** Builds the SDK as its package does, into `FOLDER/index.js`. */
export async function buildSdk(folder: string): Promise<void> {
  const entry = [join(REPOSITORY, "packages/editor-sdk/src/index.ts")];
  const outExtension = () => ({ js: ".js" });
  await build({
    entry,
    outDir: folder,
    format: "esm",
    external: ["ws", "zod"],
    outExtension,
    config: false,
    silent: true,
  });
}
