import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { RbsError } from "@rbs/base";
import { Project } from "./project.js";
import { folderSource } from "./source-tree.js";

const PROJECT_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];
/** What tools make in a project's folder, where copies of its files may lie. */
const PRODUCTS = /^(?:build|dist)$/;
const NEVER_SEARCHED = /^\.|^(?:node_modules|__pycache__|site-packages)$|\.(?:egg|egg-info|dist-info)$/;

/** The projects at and below a folder, by path. The search stops at a package, a venv, and the `excluded` folders. */
export function findProjects(top: string, options: { directory: string; excluded: readonly string[] }): Project[] {
  const root = resolve(options.directory, top);
  if (!isFolder(root)) throw new RbsError("MISSING_SOURCE", `the source folder \`${top}\` does not exist`);
  const excluded = options.excluded.map((path) => resolve(options.directory, path)).filter(isFolder);
  const visited = new Set(excluded.map((path) => realpathSync(path)));
  const search = (path: string, shown: string): Project[] => {
    const real = realpathSync(path);
    if (visited.has(real) || existsSync(join(path, "pyvenv.cfg"))) return [];
    visited.add(real);
    const names = readdirSync(path).sort();
    // A `setup.py` inside a package is one of its modules. The folder that was asked for is always searched.
    if (path !== root && names.includes("__init__.py")) return [];
    const project = names.some((name) => PROJECT_FILES.includes(name)) && new Project(folderSource(path, shown));
    const found = project && project.file !== undefined ? [project] : [];
    const below = names
      .filter((name) => !NEVER_SEARCHED.test(name) && !(found.length > 0 && PRODUCTS.test(name)))
      .filter((name) => isFolder(join(path, name)))
      .flatMap((name) => search(join(path, name), posix.join(shown, name)));
    return [...found, ...below];
  };
  return search(root, top);
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
