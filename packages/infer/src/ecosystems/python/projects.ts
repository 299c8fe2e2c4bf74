/** Which folders are Python projects, and which files are their code. */
import { valueAt } from "@rbs/base/internal";
import { normalizeName } from "@rbs/pip-resolver";
import type { Note, Repository } from "../../gen/ecosystem.js";
import { folderOf, join, nameOf, upwardsFrom } from "../../gen/paths.js";
import { readSettings, type Settings, textAt } from "./settings.js";

export interface Project {
  readonly folder: string;
  readonly pyproject: Settings;
  readonly setupCfg: Settings;
  /** Empty if there is none. */
  readonly setupPy: string;
  /** Absent if it has none, or only a build can tell. */
  readonly name: string | undefined;
  /** Whether its own tool would install it. */
  readonly isPackage: boolean;
  /** Its `.py` files, less those of projects within it. */
  readonly files: string[];
  /** Those of `files` that are examples, documentation, tests' data or other tools' scripts. They count as resources. */
  readonly aside: Set<string>;
}

export const TEST_FOLDER = /^(?:tests?|testing|spec|unit_?tests?|\w+_tests?|tests?_\w+)$/;
const SIDE_FOLDER = /^(?:\..*|_?docs?|examples|samples|demos|bench(?:marks?)?|fixtures|test_?data|.*\{\{.*)$/;
const DATA_FOLDER = /data|fixture|example|sample|snap|resource|asset|case|file|input|expect|golden|project|app|root/;
const TOOL_SCRIPT = /^(?:setup|noxfile|toxfile|fabfile|dodo|hatch_build|versioneer|pdm_build)\.py$/;
const REQUIREMENTS = /^(?:(?:.*[-_.])?requirements(?:[-_.].*)?\.(?:txt|in)|Pipfile)$/;
const CALLS_SETUP = /\b(?:setuptools|distutils|skbuild)\b/;
const FOREIGN_MANIFESTS = ["package.json", "go.mod", "pom.xml", "Cargo.toml", "build.gradle", "build.gradle.kts"];

export const isUsualTest = (path: string): boolean => /(?:^|\/)(?:test_[^/]*|[^/]*_test|tests)\.py$/.test(path);

/** Its files that are not set aside. */
export const codeOf = ({ files, aside }: Project): string[] => files.filter((path) => !aside.has(path));

export function requirementFiles(repository: Repository, folder: string): string[] {
  const inner = join(folder, "requirements");
  const paths = (from: string, pattern: RegExp): string[] =>
    repository.filesIn(from).flatMap((name) => (pattern.test(name) ? join(from, name) : []));
  return [...paths(folder, REQUIREMENTS), ...paths(inner, /\.(?:txt|in)$/)];
}

/** Outer ones first. Code outside all projects makes one of the root, unless it lies in another language's. */
export function findProjects(repository: Repository, notes: Note[]): Project[] {
  const sources = repository.files.filter((path) => path.endsWith(".py"));
  const isPackage = (folder: string): boolean => repository.has(join(folder, "__init__.py"));
  const folders = [...new Set([...new Set(sources.map(folderOf))].flatMap(upwardsFrom))].sort();
  const withTests = new Set(sources.filter(isUsualTest).flatMap((path) => upwardsFrom(folderOf(path))));
  const projects = new Map<string, Project>();
  const owners = new Map<string, Project | undefined>();
  const aside = new Set<string>();
  const inTests = new Set<string>();
  const leftOut = new Set<string>();
  for (const folder of folders) {
    const [parent, name] = [folderOf(folder), nameOf(folder)];
    if (inTests.has(parent) || TEST_FOLDER.test(name)) inTests.add(folder);
    const isData = inTests.has(parent) && DATA_FOLDER.test(name) && !withTests.has(folder) && !isPackage(folder);
    const outer = folder === "" ? undefined : owners.get(parent);
    const isSide =
      (SIDE_FOLDER.test(name) || (outer !== undefined && /^(?:example|sample|demo)$/.test(name))) &&
      !isPackage(folder) &&
      (inTests.has(parent) || !isPackage(parent));
    if (aside.has(parent) || isData || isSide) aside.add(folder);
    const isInner = aside.has(folder) || (outer !== undefined && (inTests.has(folder) || isPackage(parent)));
    if (leftOut.has(parent) || (isInner && declaresProject(repository, folder) && !isPackage(folder))) {
      if (!leftOut.has(parent)) {
        notes.push({ kind: "left-out", message: "a Python project among examples or tests' data", path: folder });
      }
      leftOut.add(folder);
      continue;
    }
    const isProject =
      !isInner &&
      (declaresProject(repository, folder) ||
        (requirementFiles(repository, folder).length > 0 && !(outer && (isPackage(folder) || name === "src"))));
    if (isProject) projects.set(folder, readProject(repository, folder));
    owners.set(folder, projects.get(folder) ?? outer);
  }

  const kept = sources.filter((path) => !leftOut.has(folderOf(path)));
  const orphans = kept.filter((path) => !owners.get(folderOf(path)) && !aside.has(folderOf(path)));
  const isForeign = (folder: string): boolean =>
    upwardsFrom(folder).some((above) => FOREIGN_MANIFESTS.some((name) => repository.has(join(above, name))));
  const foreign = new Set(orphans.some(isUsualTest) ? [] : [...new Set(orphans.map(folderOf))].filter(isForeign));
  const root = orphans.some((path) => !foreign.has(folderOf(path))) ? readProject(repository, "") : undefined;
  for (const path of kept) {
    const folder = folderOf(path);
    const project = owners.get(folder) ?? (foreign.has(folder) ? undefined : root);
    project?.files.push(path);
    if (aside.has(folder) || (folder === project?.folder && TOOL_SCRIPT.test(nameOf(path)))) project?.aside.add(path);
  }
  return [...(root ? [root] : []), ...projects.values()];
}

function declaresProject(repository: Repository, folder: string): boolean {
  const matches = (name: string, pattern: RegExp): boolean =>
    repository.has(join(folder, name)) && pattern.test(repository.text(join(folder, name)) ?? "");
  return (
    matches("pyproject.toml", /^\s*\[(?:project|tool\.(?:poetry|flit|uv\.workspace)|dependency-groups)[\].]/m) ||
    matches("setup.cfg", /^\[(?:metadata|options)\]/m) ||
    matches("setup.py", CALLS_SETUP)
  );
}

export function readProject(repository: Pick<Repository, "text">, folder: string): Project {
  const pyproject = readSettings(repository, join(folder, "pyproject.toml"));
  const setupCfg = readSettings(repository, join(folder, "setup.cfg"));
  const script = repository.text(join(folder, "setup.py")) ?? "";
  const setupPy = CALLS_SETUP.test(script) ? script : "";
  const name =
    textAt(pyproject, "project", "name") ??
    textAt(pyproject, "tool", "poetry", "name") ??
    textAt(setupCfg, "metadata", "name");
  const declines = [valueAt(pyproject, "tool", "poetry", "package-mode"), valueAt(pyproject, "tool", "uv", "package")];
  const isBuilt = name !== undefined || setupPy !== "" || valueAt(pyproject, "tool", "flit", "metadata") !== undefined;
  const isPackage = isBuilt && !declines.includes(false);
  return {
    folder,
    pyproject,
    setupCfg,
    setupPy,
    name: name && normalizeName(name),
    isPackage,
    files: [],
    aside: new Set(),
  };
}
