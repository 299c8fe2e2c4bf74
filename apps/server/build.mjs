// Builds into `dist`, or into $RBS_SERVER_DIR: the CLI's bundle, whose `rbs-server.cjs` runs its `serve` command.
//
// The server needs all of that bundle. It shares a socket only with a CLI of the same build, it reads rc files as the
// CLI does, and rules start `rbs` themselves. Turbo cannot see those inputs, so turbo.json turns its cache off.
import { join } from "node:path";

process.env.RBS_CLI_DIR = process.env.RBS_SERVER_DIR || join(import.meta.dirname, "dist");
await import("../cli/build.mjs");
