/** npm's lock, which lists folders of `node_modules`. A package's edges are what Node would find from its folder. */
import { posix } from "node:path";
import { fieldsOf } from "@rbs/base/internal";
import { pathFrom } from "./documents.js";
import { type Fields, textOf, textsOf } from "./fields.js";
import { type Edge, type Lock, type LockFile, type Project, packagesNeededBy, platformsOf, sourceOf } from "./lock.js";
import { DEPENDENCY_FIELDS, specifiersOf } from "./manifest.js";

const MODULES = "node_modules/";

/** `base` is the lock's folder. */
export function readPackageLock(document: Fields, file: LockFile, base: string): Lock {
  if (document.packages === undefined) {
    throw file.invalid(document.lockfileVersion === 1 ? "has format 1, which records no peers" : "is not npm's lock");
  }
  const entries = new Map(Object.entries(fieldsOf(document.packages)).map(([path, one]) => [path, fieldsOf(one)]));
  const isInstalled = (path: string): boolean => `/${path}`.includes(`/${MODULES}`);

  const find = (from: string, name: string): string | undefined => {
    for (let folder = from || "."; ; folder = posix.dirname(folder)) {
      const path = posix.join(folder, MODULES, name);
      const found = entries.get(path);
      if (found) return found.link === true ? (textOf(found.resolved) ?? "") : path;
      if (folder === ".") return undefined;
    }
  };

  const edgesOf = (path: string, entry: Fields): Pick<Project, "dependencies" | "links"> => {
    const [dependencies, links] = [new Map<string, Edge>(), new Map<string, string>()];
    const bundled = isInstalled(path) ? textsOf(entry.bundleDependencies) : [];
    const needed = specifiersOf(entry, ["dependencies", "devDependencies"]);
    const fields = DEPENDENCY_FIELDS.filter((field) => field !== "devDependencies" || !isInstalled(path));
    for (const name of specifiersOf(entry, fields).keys()) {
      if (bundled.includes(name)) continue;
      const optional = name in fieldsOf(entry.optionalDependencies) || !needed.has(name);
      const key = find(path, file.checkedName(name));
      if (key !== undefined && isInstalled(key)) dependencies.set(name, { key, optional });
      else if (key !== undefined) links.set(name, pathFrom(base, key));
      // npm does not install what a folder outside the project needs.
      else if (!optional && !path.startsWith("../"))
        throw file.invalid(`lacks \`${name}\`, which \`${path || "package.json"}\` needs`);
    }
    return { dependencies, links };
  };

  const projects = new Map<string, Project>();
  for (const [path, entry] of entries) {
    if (entry.link === true || entry.extraneous === true || isInstalled(path)) continue;
    const { dependencies, links } = edgesOf(path, entry);
    // Every workspace is linked at the top, whether or not something lists it.
    const members = path === "" ? [...entries].filter(([at, one]) => one.link === true && at.startsWith(MODULES)) : [];
    const linked = members.map(
      ([at, { resolved }]) => [file.checkedName(at.slice(MODULES.length)), pathFrom(base, String(resolved))] as const,
    );
    const project = { dependencies, links: new Map([...linked, ...links]), specifiers: specifiersOf(entry) };
    projects.set(pathFrom(base, path), project);
  }
  const packages = packagesNeededBy(projects, (key) => {
    const entry = entries.get(key) ?? {};
    const name = file.checkedName(textOf(entry.name) ?? key.slice(key.lastIndexOf(MODULES) + MODULES.length));
    const version = textOf(entry.version) ?? "0.0.0";
    const { dependencies } = edgesOf(key, entry);
    return {
      name,
      version,
      source: sourceOf(textOf(entry.resolved), name, base),
      integrity: textOf(entry.integrity),
      ...platformsOf(entry),
      dependencies,
    };
  });
  return { file, packages, projects };
}
