import { cpSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { CLI, REPOSITORY } from "../e2e/rig.js";
import { runProgram } from "./installed.js";

/** Packs the build under test, and installs its tarball with no network. Gives npm's prefix, which is in `scratch`. */
export async function installPackedCli(scratch: string): Promise<string> {
  const [source, packed, prefix] = [join(scratch, "source"), join(scratch, "packed"), join(scratch, "prefix")];
  // A copy of the package, so that it can be deleted.
  cpSync(dirname(CLI), join(source, "dist"), { recursive: true });
  cpSync(join(REPOSITORY, "apps/cli/package.json"), join(source, "package.json"));
  // pnpm reads the versions of `workspace:` dependencies here.
  for (const name of readdirSync(join(REPOSITORY, "apps/cli/node_modules/@rbs"))) {
    cpSync(join(REPOSITORY, "packages", name, "package.json"), join(source, "node_modules/@rbs", name, "package.json"));
  }
  await runProgram([join(REPOSITORY, "node_modules/.bin/pnpm"), "pack", "--pack-destination", packed], source);
  rmSync(source, { recursive: true });

  const tarballs = readdirSync(packed);
  expect(tarballs).toEqual([expect.stringMatching(/^rbs-cli-.*\.tgz$/)]);
  const emptyCache = join(scratch, "npm-cache");
  await runProgram(
    ["npm", "install", "-g", "--offline", "--prefix", prefix, "--cache", emptyCache, `./${tarballs[0]}`],
    packed,
  );
  return prefix;
}
