// Runs a linter in a folder that is laid out as a project, and reports as if it had run in the workspace.
//
//   node run-linter.cjs FOLDER check|fix [ARGUMENT...]
"use strict";
const { spawnSync } = require("node:child_process");
const { copyFileSync, readFileSync, realpathSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { delimiter, dirname, join, relative } = require("node:path");

const [folder, step, ...extra] = process.argv.slice(2);
const top = realpathSync(folder);
const root = join(top, "_main");
const { program, cwd, runs, sources } = JSON.parse(readFileSync(join(top, "request.json"), "utf8"));
const start = join(top, cwd);
const env = { ...process.env, NO_COLOR: "1", PATH: [dirname(process.execPath), process.env.PATH].join(delimiter) };

/** Biome prints this even when all is well. */
const TALLY = /^Checked \d+ files? in .*\n/m;

/** The tool names a file by its absolute path, or from its working folder. */
function withWorkspacePaths(text) {
  const prefix = relative(root, start);
  const known = new Set(sources);
  const fromRoot = (word) => (known.has(`${prefix}/${word}`) ? `${prefix}/${word}` : word);
  return text.replace(/[^\s:()'"]+/g, fromRoot).replaceAll(`${root}/`, "");
}

for (const words of runs[step]) {
  const argv = words.map((word) => (typeof word === "string" ? word : join(top, word.path)));
  const options = { cwd: start, env, encoding: "utf8", maxBuffer: Infinity, stdio: ["ignore", "pipe", "pipe"] };
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [join(top, program), ...argv, ...extra],
    options,
  );
  if (error) throw error;
  process.stdout.write(withWorkspacePaths(stdout + stderr).replace(TALLY, ""));
  if (status !== 0) process.exitCode = 1;
}
if (step === "fix") for (const source of sources) copyFileSync(join(root, source), source);
