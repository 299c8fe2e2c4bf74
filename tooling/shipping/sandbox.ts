/** Runs shipped programs where there is nothing of the workspace, the cache or the machine. */
import { execFile } from "node:child_process";
import { readdirSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ensureMinimalSystem } from "../../packages/exec/src/minimal-system.js";
import { bubblewrap } from "../../packages/exec/test/rig.js";
import { Store } from "../../packages/store/src/index.js";
import { SHARED_CACHE } from "../e2e/rig.js";

export const HAS_SANDBOX = bubblewrap !== undefined;
export const execute = promisify(execFile);

/** The folder that actions have as their system. */
export async function minimalSystem(): Promise<string> {
  return (await ensureMinimalSystem(new Store(SHARED_CACHE), process.env)).directory;
}

interface Start {
  readonly argv: readonly string[];
  /** Each is `NAME=value`. */
  readonly env?: readonly string[];
  readonly cwd?: string;
  /** Further folders, by where they appear. */
  readonly folders?: Readonly<Record<string, string>>;
}

/** Runs a command with `root`, read-only, as its file system, and gives what it printed. */
export async function runUnder(root: string, start: Start): Promise<string> {
  const { argv, env = ["PATH=/usr/bin:/bin"], cwd = "/", folders = {} } = start;
  const system = readdirSync(root, { withFileTypes: true }).flatMap((entry) => {
    const path = join(root, entry.name);
    return [...(entry.isSymbolicLink() ? ["--symlink", readlinkSync(path)] : ["--ro-bind", path]), `/${entry.name}`];
  });
  const words = [
    ..."--unshare-all --die-with-parent".split(" "),
    ...system,
    ..."--proc /proc --dev /dev --tmpfs /tmp".split(" "),
    ...Object.entries(folders).flatMap(([at, folder]) => ["--ro-bind", folder, at]),
    "--chdir",
    cwd,
  ];
  const variables = Object.fromEntries(env.map((line) => line.split(/=(.*)/s, 2) as [string, string]));
  return (await execute(bubblewrap!, [...words, "--", ...argv], { env: variables })).stdout;
}

/** Runs an export's program at a path with a space in it, beside only the minimal system. */
export async function runExported(folder: string, name: string, ...words: string[]): Promise<string> {
  return runUnder(await minimalSystem(), {
    argv: [`/moved here/${name}`, ...words],
    folders: { "/moved here": folder },
  });
}
