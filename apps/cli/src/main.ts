import { join } from "node:path";
import { runCli } from "./cli.js";
import { copyEnvironment } from "./environment.js";
import { processTerminal } from "./terminal/terminal.js";

/** Both are filled in by `build.mjs`. */
declare const RBS_VERSION: string;
declare const RBS_BUILD_ID: string;

// Bundled libraries call what newer releases of Node deprecate, which a user can do nothing about.
Reflect.set(process, "noDeprecation", true);
// Windows would otherwise prefer a `git.exe` in the workspace to the one on the PATH.
if (process.platform === "win32") process.env.NoDefaultCurrentDirectoryInExePath = "1";

const terminal = processTerminal(process.env);
void runCli(process.argv.slice(2), {
  terminal,
  env: {
    ...copyEnvironment(process.env, process.platform),
    RBS_COMMAND: JSON.stringify([process.execPath, join(__dirname, "rbs.cjs")]),
  },
  installation: { version: RBS_VERSION, buildId: RBS_BUILD_ID, daemonEntry: join(__dirname, "chunks", "daemon.mjs") },
}).then(async (status) => {
  await terminal.drained();
  process.exit(status);
});
