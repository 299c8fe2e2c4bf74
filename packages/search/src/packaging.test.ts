import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { Folder } from "./testing/folder.js";

test("threads work from a minified bundle, and an open search keeps no process alive", async () => {
  const folder = new Folder({ "root/a": "needle" });
  const entryPoints = [join(import.meta.dirname, "index.ts")];
  const outfile = folder.at("search.mjs");
  await build({ entryPoints, outfile, bundle: true, minify: true, format: "esm", platform: "node", target: "node20" });
  const program = `import { openSearch } from "./search.mjs";
    console.log((await openSearch({ root: "root" }).search({ query: "needle" })).total_matches);`;
  const options = { cwd: folder.root, env: { TMPDIR: folder.root }, encoding: "utf8" } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toBe("1\n");
});
