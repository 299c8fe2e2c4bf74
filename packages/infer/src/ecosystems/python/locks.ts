/** What `init` and `gen` read from a lock themselves. Its packages are the hub's to read. */
import { valueAt } from "@rbs/base/internal";
import { normalizeName } from "@rbs/pip-resolver";
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, join, nameOf, resolvePath, upwardsFrom } from "../../gen/paths.js";
import { readPathLine } from "./path-lines.js";
import type { Project } from "./projects.js";
import { entriesAt, linesAt, listAt, readSettings, textAt } from "./settings.js";

export interface Member {
  readonly folder: string;
  readonly name: string;
  /** Otherwise it stands only for its dependencies. */
  readonly isInstalled: boolean;
}

const isToml = (lock: string): boolean => /\.(?:lock|toml)$/.test(lock);

/** The projects that a lock uses in place. */
export function membersOf(lock: string, text: string, projects: readonly Project[]): Member[] {
  const home = folderOf(lock);
  const projectAt = (folder: string) => projects.find((project) => project.folder === folder);
  if (!isToml(lock)) {
    return linesAt(text).flatMap((line) => {
      const named = readPathLine(line);
      const [, path, egg] = (named?.flag === "-e" && /^(?:file:)?(\.[^[#]*)(?:#egg=([\w.-]+))?/.exec(named.path)) || [];
      if (path === undefined) return [];
      const project = projectAt(resolvePath("", path)) ?? projectAt(resolvePath(home, path));
      const name = egg ?? project?.name ?? /\bname\s*=\s*["']([\w.-]+)["']/.exec(project?.setupPy ?? "")?.[1];
      return project && name ? { folder: project.folder, name: normalizeName(name), isInstalled: true } : [];
    });
  }
  const top = readSettings({ text: () => text }, lock);
  const members = [...listAt(top, "package"), ...listAt(top, "packages")].flatMap((entry) => {
    const virtual = textAt(entry, "source", "virtual");
    const path =
      textAt(entry, "source", "editable") ??
      (valueAt(entry, "develop") === true ? textAt(entry, "source", "url") : undefined) ??
      (valueAt(entry, "directory", "editable") === true ? textAt(entry, "directory", "path") : virtual);
    if (path === undefined) return [];
    return {
      folder: resolvePath(home, path),
      name: normalizeName(textAt(entry, "name") ?? ""),
      isInstalled: virtual === undefined,
    };
  });
  const root = nameOf(lock) === "poetry.lock" ? projectAt(home) : undefined;
  return root?.name ? [...members, { folder: home, name: root.name, isInstalled: root.isPackage }] : members;
}

/** The nearest `uv.lock`, at or above a project's folder, that has it as a member. */
export function uvLockAround(repository: Repository, folder: string, projects: readonly Project[]): string | undefined {
  const hasIt = (lock: string): boolean =>
    repository.has(lock) &&
    membersOf(lock, repository.text(lock)!, projects).some((member) => member.folder === folder);
  return upwardsFrom(folder)
    .map((above) => join(above, "uv.lock"))
    .find(hasIt);
}

/** Many applications under Poetry are installed with `--no-root`, and have no package of their name. */
export function poetryCanBuild(repository: Repository, { folder, name = "", pyproject }: Project): boolean {
  const module = name.replaceAll("-", "_");
  const isThere = (path: string): boolean => repository.has(`${path}.py`) || repository.filesBelow(path).length > 0;
  const backend = textAt(pyproject, "build-system", "build-backend") ?? "poetry";
  return (
    !backend.startsWith("poetry") ||
    listAt(pyproject, "tool", "poetry", "packages").length > 0 ||
    [module, `src/${module}`].some((path) => isThere(join(folder, path)))
  );
}

/** The groups and extras that a lock can give, and the groups that its tool installs unasked. */
export function choicesIn(
  repository: Repository,
  lock: string,
): { groups: string[]; extras: string[]; usual: string[] } {
  const top = readSettings(repository, lock);
  const pyproject = readSettings(repository, join(folderOf(lock), "pyproject.toml"));
  const keys = (table: unknown, ...path: string[]): string[] =>
    entriesAt(table, ...path).map(([key]) => normalizeName(key));
  if (nameOf(lock) === "uv.lock") {
    const listed = linesAt(top, "manifest", "members");
    const own = listAt(top, "package").filter(
      (entry) =>
        listed.includes(textAt(entry, "name") ?? "") || entriesAt(entry, "source").some(([, path]) => path === "."),
    );
    const groups = [
      ...own.flatMap((entry) => keys(entry, "dev-dependencies")),
      ...keys(top, "manifest", "dependency-groups"),
    ];
    const written = valueAt(pyproject, "tool", "uv", "default-groups");
    const usual = written === "all" ? groups : written === undefined ? ["dev"] : linesAt(written).map(normalizeName);
    return { groups, extras: own.flatMap((entry) => keys(entry, "optional-dependencies")), usual };
  }
  if (nameOf(lock) !== "poetry.lock") {
    return {
      groups: linesAt(top, "dependency-groups"),
      extras: linesAt(top, "extras"),
      usual: linesAt(top, "default-groups"),
    };
  }
  const groups = listAt(top, "package").flatMap((entry) => [
    ...linesAt(entry, "groups"),
    ...linesAt(entry, "category"),
  ]);
  const usual = groups.filter((name) => valueAt(pyproject, "tool", "poetry", "group", name, "optional") !== true);
  return { groups: groups.map(normalizeName), extras: keys(top, "extras"), usual: usual.map(normalizeName) };
}

/** The versions in the locks of a folder's own tools, as requirement lines. Where one has two, the later stands. */
export function lockedVersions(repository: Pick<Repository, "text">, folder: string): string[] {
  const versions = new Map<string, string>();
  for (const name of ["Pipfile.lock", "pdm.lock", "poetry.lock", "pylock.toml", "uv.lock"]) {
    const text = repository.text(join(folder, name)) ?? "";
    const pattern = /^name = "([\w.-]+)"\r?\nversion = "(\d[\w.!]*)"|"([\w.-]+)": \{[^{}]*"version": "==(\d[\w.!]*)"/gm;
    for (const match of text.matchAll(pattern))
      versions.set(normalizeName(match[1] ?? match[3]!), match[2] ?? match[4]!);
  }
  return [...versions].map(([name, version]) => `${name}==${version}`);
}
