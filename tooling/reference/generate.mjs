// Writes docs/rules anew, from a fresh bundle of the CLI.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { renderPages } from "./pages.mjs";

const repository = resolve(import.meta.dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "rbs-reference-"));
try {
  // An empty workspace, so that none above the scratch folder adds its rules.
  writeFileSync(join(scratch, "WORKSPACE.rbs"), "");
  const env = { ...process.env, RBS_CLI_DIR: join(scratch, "cli") };
  const options = { cwd: scratch, env, stdio: ["ignore", "pipe", "inherit"], maxBuffer: Infinity };
  execFileSync(process.execPath, [join(repository, "apps/cli/build.mjs")], options);
  const answer = execFileSync(process.execPath, ["cli/rbs.cjs", "help", "rules", "--json"], options);
  const pages = renderPages(JSON.parse(answer.toString()).entries);
  const folder = join(repository, "docs/rules");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of pages) writeFileSync(join(folder, name), text);
  console.log(`Wrote ${pages.size} pages to docs/rules`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
