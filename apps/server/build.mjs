// Builds into `dist`, or into $RBS_SERVER_DIR: the CLI's bundle, and a program that runs its `serve` command.
//
// The server needs all of that bundle. It shares a socket only with a CLI of the same build, it reads rc files as the
// CLI does, and rules start `rbs` themselves. Turbo cannot see those inputs, so turbo.json turns its cache off.
import { chmodSync, copyFileSync } from "node:fs";
import { join, resolve } from "node:path";

const output = resolve(process.env.RBS_SERVER_DIR || join(import.meta.dirname, "dist"));
process.env.RBS_CLI_DIR = output;
await import("../cli/build.mjs");
if (!process.exitCode) {
  const program = join(output, "rbs-server.cjs");
  copyFileSync(join(import.meta.dirname, "src/rbs-server.cjs"), program);
  chmodSync(program, 0o755);
}
