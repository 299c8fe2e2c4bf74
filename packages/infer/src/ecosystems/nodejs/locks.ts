/** Which package manager a project uses, and which hub of the workspace file reads its lock. */
import type { Declared, Repository } from "../../gen/ecosystem.js";
import { folderOf, join } from "../../gen/paths.js";
import { pathOfLabel } from "../declarations.js";

export const LOCKS = [
  "pnpm-lock.yaml",
  "yarn.lock",
  "package-lock.json",
  "npm-shrinkwrap.json",
  "bun.lock",
  "bun.lockb",
];

const managerOf = (lock: string): string => /^(?:pnpm|yarn|bun)/.exec(lock)?.[0] ?? "npm";

/** The name of a folder's lock, and the manager that writes it. Of several, the `stated` manager's counts. */
export function lockIn(
  repository: Repository,
  folder: string,
  stated: string | undefined,
): { lock: string | undefined; manager: string | undefined } {
  const locks = LOCKS.filter((name) => repository.has(join(folder, name)));
  const lock = locks.find((name) => managerOf(name) === stated) ?? locks[0];
  return { lock, manager: lock ? managerOf(lock) : stated };
}

/** The `npm_lock` that serves the top project in a folder. */
export function declaredHub({ declared }: Repository, folder: string): Declared | undefined {
  return declared?.find(({ rule, attributes: { lock, manifest } }) => {
    const label = lock ?? manifest ?? "//:";
    return rule === "npm_lock" && typeof label === "string" && folderOf(pathOfLabel(label)) === folder;
  });
}

export const hubNameOf = ({ attributes: { name } }: Declared): string => (typeof name === "string" ? name : "npm");
