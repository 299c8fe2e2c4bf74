import { join } from "node:path";
import { runCli } from "./cli.js";
import { processTerminal } from "./terminal/terminal.js";

/** Both are filled in by `build.mjs`. */
declare const RBS_VERSION: string;
declare const RBS_BUILD_ID: string;

const terminal = processTerminal(process.env);
void runCli(process.argv.slice(2), {
  terminal,
  env: { ...process.env, RBS_COMMAND: JSON.stringify([process.execPath, join(__dirname, "rbs.cjs")]) },
  installation: { version: RBS_VERSION, buildId: RBS_BUILD_ID, daemonEntry: join(__dirname, "chunks", "daemon.mjs") },
}).then(async (status) => {
  await terminal.drained();
  process.exit(status);
});
