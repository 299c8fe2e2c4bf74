/** Finds what an import names among the repository's own files. */
import { append, valueAt } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf, resolvePath, upwardsFrom } from "../../gen/paths.js";
import type { Subject } from "./environments.js";
import { factsOf } from "./facts.js";
import { codeOf, TEST_FOLDER } from "./projects.js";
import { entriesAt, linesAt, listAt, textAt, wordsAt } from "./settings.js";

/** The folders that are on `sys.path` when a project's tests run. */
export function importRoots(repository: Repository, { project, habits, suites }: Subject): string[] {
  const { folder, pyproject, setupCfg, setupPy } = project;
  const tool = valueAt(pyproject, "tool");
  const hatch = [valueAt(tool, "hatch", "build"), valueAt(tool, "hatch", "build", "targets", "wheel")];
  const written = [
    ...linesAt(tool, "setuptools", "packages", "find", "where"),
    ...linesAt(tool, "setuptools", "package-dir", ""),
    ...listAt(tool, "poetry", "packages").flatMap((entry) => linesAt(entry, "from")),
    ...hatch.flatMap((table) => [
      ...linesAt(table, "packages").map((path) => folderOf(resolvePath("", path))),
      ...linesAt(table, "sources"),
    ]),
    ...linesAt(tool, "pdm", "build", "package-dir"),
    ...linesAt(tool, "uv", "build-backend", "module-root"),
    ...linesAt(tool, "maturin", "python-source"),
    ...linesAt(setupCfg, "options.packages.find", "where"),
    ...Array.from(setupPy.matchAll(/package_dir\s*=\s*\{\s*(?:""|'')\s*:\s*["']([^"']+)/g), (match) => match[1]!),
  ];
  const code = codeOf(project);
  const isPackage = (path: string): boolean => repository.has(join(path, "__init__.py"));
  const roots = [
    ...written.map((path) => resolvePath(folder, path)),
    ...habits.roots,
    ...suites.flatMap(({ config }) =>
      config ? wordsAt(config.settings, "pythonpath").map((path) => resolvePath(folderOf(config.path), path)) : [],
    ),
    ...(code.some((path) => repository.fact(path, factsOf)!.importsSrc) ? [] : [join(folder, "src")]),
    folder,
    ...suites.map((suite) => suite.folder),
    ...code.filter((path) => nameOf(path) === "manage.py").map(folderOf),
    ...[...new Set(code.map(folderOf))]
      .filter((path) => TEST_FOLDER.test(nameOf(path)) && path !== folder && folderOf(folderOf(path)) === folder)
      .map(folderOf)
      .filter((path) => !isPackage(path) && nameOf(path) !== "src"),
    ...(isPackage(folder) ? [folderOf(folder)] : []),
  ];
  return [...new Set(roots)].filter((root) => code.some((path) => isWithin(root, path)));
}

/** Whether an installed project is loaded by others, as a plug-in, and so must be whole wherever it is installed. */
export function hasPlugins({ project: { pyproject, setupCfg, setupPy } }: Subject): boolean {
  const groups = [
    ...entriesAt(pyproject, "project", "entry-points"),
    ...entriesAt(pyproject, "tool", "poetry", "plugins"),
    ...entriesAt(setupCfg, "options.entry_points"),
  ];
  return (
    groups.some(([group]) => !/^(?:console|gui)_scripts$/.test(group)) ||
    setupPy.includes("entry_points") ||
    linesAt(pyproject, "project", "dynamic").includes("entry-points")
  );
}

export function scriptsOf({ project: { pyproject, setupCfg, setupPy } }: Subject): string[] {
  const tables = [...entriesAt(pyproject, "project", "scripts"), ...entriesAt(pyproject, "tool", "poetry", "scripts")];
  const scripted = /console_scripts["']?\s*[:=]\s*\[([^\]]*)/.exec(setupPy)?.[1]?.split(/["']/) ?? [];
  return [
    ...tables.flatMap(([name, value]) => (/^[\w.]+:[\w.]+$/.test(textAt(value) ?? "") ? name : [])),
    ...[...linesAt(setupCfg, "options.entry_points", "console_scripts"), ...scripted].flatMap(
      (line) => /^([\w.-]+)\s*=\s*[\w.]+:[\w.]+$/.exec(line)?.[1] ?? [],
    ),
  ];
}

export interface Found {
  /** The deepest module or package on the way. Absent where there are only folders without `__init__.py`. */
  readonly file: string | undefined;
  /** How many parts of the name were found. */
  readonly depth: number;
  /** The path that those stand for, with no extension. */
  readonly path: string;
}

export class Modules {
  private readonly files: ReadonlySet<string>;
  private readonly folders: ReadonlySet<string>;
  private byName: Map<string, string[]> | undefined;

  constructor(paths: readonly string[]) {
    this.files = new Set(paths);
    this.folders = new Set([...new Set(paths.map(folderOf))].flatMap(upwardsFrom));
  }

  initOf(folder: string): string | undefined {
    const path = join(folder, "__init__.py");
    return this.files.has(path) ? path : undefined;
  }

  /** Follows a dotted name from a folder as far as it leads. */
  find(root: string, parts: readonly string[]): Found {
    let found: Found = { file: undefined, depth: 0, path: root };
    for (const part of parts) {
      const [path, depth] = [join(found.path, part), found.depth + 1];
      const init = this.initOf(path);
      if (!init && this.files.has(`${path}.py`)) return { file: `${path}.py`, depth, path };
      if (!this.folders.has(path)) break;
      found = { file: init ?? found.file, depth, path };
    }
    return found;
  }

  /** The folders that hold a top-level module or package of a name, for code that changes `sys.path`. */
  foldersWith(name: string): readonly string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const file of this.files) {
        const path = nameOf(file) === "__init__.py" ? folderOf(file) : file.slice(0, -".py".length);
        append(this.byName, nameOf(path), folderOf(path));
      }
    }
    return this.byName.get(name) ?? [];
  }
}
