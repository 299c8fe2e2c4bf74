// Runs `changeset version` in the current folder, and gives the root manifest, which a git URL installs, the new version
// too. Changesets would do that for a member of the workspace, but turbo would then run the root's `build` within itself.
import { readFileSync, writeFileSync } from "node:fs";
import { main, run } from "./steps.mjs";

await main(() => {
  run("changeset", ["version"], { cwd: process.cwd() });
  const { version } = JSON.parse(readFileSync("apps/cli/package.json", "utf8"));
  const manifest = readFileSync("package.json", "utf8");
  writeFileSync("package.json", manifest.replace(/"version": "[^"]*"/, `"version": "${version}"`));
});
