// The steps that the repository's scripts share. Only Node is assumed: nothing here may import a dependency.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = resolve(dirname(fileURLToPath(import.meta.url)), "../..");
export const cli = join(resolve(process.env.RBS_CLI_DIR || join(repository, "apps/cli/dist")), "rbs.cjs");

const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const STAMP = join(repository, "node_modules", ".rbs-installed");
/** `npm install -g` exports these, and they would send our own installs to the global folder too. */
const GLOBAL_SETTINGS = /^npm_config_(?:global|prefix|global_prefix|location)$/i;

/** A step that failed and has said why. */
export class StepError extends Error {
  constructor(message, status = 1) {
    super(message);
    this.status = status;
  }
}

/** Runs `work`, and turns a failed step into a line on stderr and an exit status. */
export async function main(work) {
  try {
    checkNode();
    await work();
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    console.error(`error: ${error.message}`);
    process.exitCode = error.status;
  }
}

export function announce(text) {
  const isColored = process.stderr.isTTY && !process.env.NO_COLOR;
  console.error(isColored ? `\n\x1b[1m==> ${text}\x1b[0m` : `\n==> ${text}`);
}

/** Runs a program with the repository's tools on its PATH, and throws unless it succeeds. */
export function run(program, words, { cwd = repository, env = {}, stdio = "inherit" } = {}) {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !GLOBAL_SETTINGS.test(name)));
  const pathName = Object.keys(inherited).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const path = [join(repository, "node_modules", ".bin"), inherited[pathName]].join(delimiter);
  // On Windows, npx and the tools in node_modules are batch files.
  const shell = process.platform === "win32" && program !== process.execPath;
  const result = spawnSync(program, shell ? words.map((word) => `"${word}"`) : words, {
    cwd,
    stdio,
    shell,
    encoding: "utf8",
    env: { ...inherited, [pathName]: path, TURBO_TELEMETRY_DISABLED: "1", ...env },
  });
  const command = [program === process.execPath ? "node" : program, ...words].join(" ");
  if (result.error) throw new StepError(`cannot run \`${command}\`: ${result.error.message}`);
  const status = result.signal ? 128 + constants.signals[result.signal] : result.status;
  if (status !== 0) throw new StepError(`\`${command}\` exited with status ${status}`, status);
  return result;
}

/** Installs the pinned pnpm and the locked dependencies, unless no manifest has changed since the last time. */
export function installDependencies({ offline = false } = {}) {
  const fingerprint = installFingerprint();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint) return;
  announce(`Installing dependencies with ${manifest.packageManager}`);
  const network = offline ? ["--offline"] : [];
  const install = ["install", "--frozen-lockfile", "--ignore-scripts", "--prod=false", ...network];
  // CI keeps pnpm from asking questions. Its stdout is kept out of ours, which `npm pack` hands to scripts.
  run("npx", ["--yes", ...network, manifest.packageManager, ...install], {
    env: { CI: "true" },
    stdio: ["ignore", 2, 2],
  });
  writeFileSync(STAMP, fingerprint);
}

export function buildCli() {
  announce("Building the CLI");
  run(process.execPath, [join(repository, "apps/cli/build.mjs")], { stdio: ["ignore", 2, 2] });
}

function installFingerprint() {
  const projects = ["packages", "apps", "tooling"].flatMap((group) =>
    readdirSync(join(repository, group))
      .sort()
      .map((name) => join(group, name, "package.json")),
  );
  const hash = createHash("sha256").update(`${process.platform}-${process.arch}`);
  for (const file of ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml", ...projects]) {
    const path = join(repository, file);
    if (existsSync(path)) hash.update(`\0${file}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

/** `engines` has the form `^A.B || >=C.D`. */
function checkNode() {
  const [oldMajor, oldMinor, newMajor, newMinor] = manifest.engines.node.match(/\d+/g).map(Number);
  const [major, minor] = process.versions.node.split(".").map(Number);
  if ((major === oldMajor && minor >= oldMinor) || (major === newMajor && minor >= newMinor) || major > newMajor)
    return;
  throw new StepError(`RBS needs Node ${manifest.engines.node}, and this is ${process.versions.node}`);
}
