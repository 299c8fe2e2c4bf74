/** How npm, pnpm and Yarn each add a package to the lock, and run no script. */
import { join as joinPlace } from "node:path";
import { RbsError } from "@rbs/base";
import type { Host, Repository, Tool } from "../../gen/ecosystem.js";
import { join } from "../../gen/paths.js";
import { lockIn } from "./locks.js";
import type { Project } from "./projects.js";

interface Wishes {
  readonly dev: boolean;
  readonly offline: boolean;
  /** The packages are for the top project, and not for one of its workspaces. */
  readonly isRoot: boolean;
}

export interface PackageManager {
  readonly name: string;
  /** The file's name. */
  readonly lock: string;
  /** The absolute path of the program, for Node.js to run. */
  script(node: Tool, host: Host): Promise<string>;
  invocation(wishes: Wishes): { words: string[]; env: Record<string, string> };
}

const QUIET = { npm_config_update_notifier: "false", COREPACK_ENABLE_STRICT: "0" };

const when = (condition: boolean, word: string): string[] => (condition ? [word] : []);

function fromRegistry(name: string, version: string, path: string): PackageManager["script"] {
  return async (_, host) => joinPlace((await host.tool({ type: "npm", package: name, version })).directory, path);
}

/** The one that `packageManager` names, or else a release that writes the lock in the format that it has. */
export function chooseManager({ folder, manifest }: Project, repository: Repository): PackageManager {
  const [, stated, statedVersion] = /^(\w+)@(\d[^+]*)/.exec(String(manifest.packageManager)) ?? [];
  const { lock, manager } = lockIn(repository, folder, stated);
  const hasPnpmWorkspace = repository.has(join(folder, "pnpm-workspace.yaml"));
  const name = manager ?? (hasPnpmWorkspace ? "pnpm" : "npm");
  const version = name === stated ? statedVersion : undefined;
  const text = (lock && repository.text(join(folder, lock))) ?? "";

  if (name === "npm") return npm(version, lock ?? "package-lock.json");
  if (name === "pnpm") return pnpm(version ?? (/^lockfileVersion: \W?6/.test(text) ? "8" : "10"), hasPnpmWorkspace);
  if (name === "yarn") {
    const format = /^"?__metadata"?:\s+version: (\d+)/m.exec(text)?.[1];
    const chosen = version ?? (format === undefined ? "1" : Number(format) < 7 ? "3" : "4");
    return /^1\b/.test(chosen) ? classicYarn(chosen) : yarn(chosen);
  }
  throw new RbsError("ADD_FAILED", `\`rbs add\` cannot run ${name}`, {
    hint: `run \`${name} add\` yourself; the next build reads the new lock`,
  });
}

function npm(version: string | undefined, lock: string): PackageManager {
  return {
    name: "npm",
    lock,
    script: version
      ? fromRegistry("npm", version, "bin/npm-cli.js")
      : async (node) => joinPlace(node.directory, "lib/node_modules/npm/bin/npm-cli.js"),
    invocation: ({ dev, offline }) => ({
      words: ["install", "--save", "--package-lock-only", "--ignore-scripts", "--no-audit", "--no-fund"].concat(
        when(dev, "--save-dev"),
        when(offline, "--offline"),
      ),
      env: QUIET,
    }),
  };
}

function pnpm(version: string, hasWorkspace: boolean): PackageManager {
  return {
    name: "pnpm",
    lock: "pnpm-lock.yaml",
    script: fromRegistry("pnpm", version, Number.parseInt(version, 10) > 10 ? "bin/pnpm.mjs" : "bin/pnpm.cjs"),
    invocation: ({ dev, offline, isRoot }) => ({
      words: ["add", "--lockfile-only", "--ignore-scripts"].concat(
        when(dev, "--save-dev"),
        when(offline, "--offline"),
        when(isRoot && hasWorkspace, "--workspace-root"),
      ),
      env: { ...QUIET, npm_config_manage_package_manager_versions: "false" },
    }),
  };
}

/** It cannot write the lock alone, so it also installs into the copy. */
function classicYarn(version: string): PackageManager {
  return {
    name: "yarn",
    lock: "yarn.lock",
    script: fromRegistry("yarn", version, "bin/yarn.js"),
    invocation: ({ dev, offline }) => ({
      words: [
        "add",
        "--ignore-scripts",
        "--ignore-engines",
        "--ignore-workspace-root-check",
        "--non-interactive",
      ].concat(when(dev, "--dev"), when(offline, "--offline")),
      env: { ...QUIET, YARN_DISABLE_SELF_UPDATE_CHECK: "true" },
    }),
  };
}

function yarn(version: string): PackageManager {
  return {
    name: "yarn",
    lock: "yarn.lock",
    script: fromRegistry("@yarnpkg/cli-dist", version, "bin/yarn.js"),
    invocation: ({ dev, offline }) => ({
      words: ["add", "--mode=update-lockfile", ...when(dev, "--dev")],
      env: {
        YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
        YARN_ENABLE_SCRIPTS: "false",
        YARN_ENABLE_TELEMETRY: "false",
        ...(offline && { YARN_ENABLE_NETWORK: "false" }),
      },
    }),
  };
}
