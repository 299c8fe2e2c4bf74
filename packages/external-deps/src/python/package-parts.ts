/** The trees that a hub's targets can ask for in place of a whole package. */
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { type Digest, sha256 } from "@rbs/base";
import type { EcosystemContext } from "../ecosystem.js";
import { copyFiles, type InstalledTree, modulesIn, shownPath } from "./installed-files.js";
import type { Wheel } from "./wheel-request.js";

const INIT_FILE = '__path__ = __import__("pkgutil").extend_path(__path__, __name__)\n';
/** They would make packages of their own, and hide their folders from `glob`. */
const BUILD_FILE = /(?:^|\/)BUILD(?:\.rbs|\.bazel)?$/;

/** A tree that holds the wheel, under its proper name. */
export async function wheelTree(wheel: Wheel, { store, signal }: EcosystemContext): Promise<Digest> {
  const tree = sha256(JSON.stringify(["wheel file", wheel.file, wheel.sha256]));
  const make = async (directory: string): Promise<void> =>
    copyFileSync(await wheel.path(), join(directory, wheel.file));
  await store.trees.ensure(tree, make, { signal });
  return tree;
}

/** What the package's BUILD file sees beside it: the wheel, `site-packages`, `bin` and `data`. */
export async function buildFolderTree(
  { tree, importRoot }: InstalledTree,
  wheel: Wheel | undefined,
  { store, signal }: EcosystemContext,
): Promise<Digest> {
  const folder = sha256(JSON.stringify(["build folder", tree]));
  const make = async (directory: string): Promise<void> => {
    const isHidden = (path: string): boolean => BUILD_FILE.test(path) || path.includes("/__pycache__/");
    copyFiles({ tree, store }, directory, (path) => (isHidden(path) ? undefined : shownPath(path, importRoot)));
    if (wheel) copyFileSync(await wheel.path(), join(directory, wheel.file));
  };
  await store.trees.ensure(folder, make, { signal });
  return folder;
}

/** A tree with a pkgutil-style `__init__.py` for each namespace package of `installed`, and with none for nothing. */
export async function initFilesTree(
  importRoot: string,
  installed: Digest | undefined,
  { store, signal }: EcosystemContext,
): Promise<Digest> {
  const folders = installed ? namespacesIn(modulesIn({ tree: installed, importRoot }, store)) : [];
  const tree = sha256(JSON.stringify(["init files", importRoot, folders]));
  const make = async (directory: string): Promise<void> => {
    mkdirSync(join(directory, importRoot), { recursive: true });
    for (const folder of folders) {
      mkdirSync(join(directory, importRoot, folder), { recursive: true });
      writeFileSync(join(directory, importRoot, folder, "__init__.py"), INIT_FILE);
    }
  };
  await store.trees.ensure(tree, make, { signal });
  return tree;
}

/** The folders that lead to a module, as far as the first that is a regular package. */
function namespacesIn(paths: readonly string[]): string[] {
  const modules = paths.filter((path) => /\.(?:py|so|pyd)$/.test(path));
  const regular = new Set(modules.filter((path) => /\/__init__\.[^/]+$/.test(path)).map((path) => posix.dirname(path)));
  const found = new Set<string>();
  for (const path of modules) {
    let folder = "";
    for (const name of path.split("/").slice(0, -1)) {
      folder = posix.join(folder, name);
      if (regular.has(folder) || !/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) break;
      found.add(folder);
    }
  }
  return [...found].sort();
}
