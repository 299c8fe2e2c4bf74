/** Finds a project's tests, and how their own tool is started. */
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf, relativeTo } from "../../gen/paths.js";
import { factsOf } from "./facts.js";
import type { Habits } from "./habits.js";
import { namesIn, requirementLists } from "./needs.js";
import { codeOf, isUsualTest, type Project } from "./projects.js";
import { configOf, type PytestConfig, pytestSuites } from "./pytest.js";

export interface Suite {
  /** `runner` is a program that finds unittest cases in its own way, such as Django's. */
  readonly tool: "pytest" | "unittest" | "runner";
  readonly runner?: string;
  /** Where the tool starts. */
  readonly folder: string;
  readonly args: readonly string[];
  readonly config?: PytestConfig | undefined;
  readonly files: readonly string[];
  /** The folders and files at which the search starts. */
  readonly starts: readonly string[];
  /** Whether setting up costs too much to do it for each file. */
  readonly isWhole: boolean;
  /** Whether pytest also finds tests outside `files`, such as doctests. */
  readonly hasRest: boolean;
}

export function suitesOf(repository: Repository, project: Project, habits: Habits): Suite[] {
  const facts = (path: string) => repository.fact(path, factsOf)!;
  const code = codeOf(project);
  const names = [...requirementLists(repository, project), { lines: habits.requirements }].flatMap(namesIn);
  const runs = (pattern: RegExp) => habits.commands.find((words) => pattern.test(words.join(" ")));
  const managers = code.filter((path) => nameOf(path) === "manage.py" && /django/i.test(repository.text(path) ?? ""));
  const isForPytest = (path: string): boolean =>
    nameOf(path) === "conftest.py" || (isUsualTest(path) && facts(path).isForPytest);
  const ownRunner = runs(/\bunittest\b|manage\.py test|django(?:-admin)? test|runtests\.py/);
  const usesPytest =
    runs(/\bpy\.?test\b/) !== undefined ||
    (!ownRunner && configOf(repository, project.folder) !== undefined) ||
    code.some((path) => isForPytest(path) && !(ownRunner && nameOf(path) !== "conftest.py" && facts(path).hasCases)) ||
    (!ownRunner && names.includes(managers.length > 0 ? "pytest-django" : "pytest"));
  if (usesPytest) return pytestSuites(repository, project, { habits, names, managers });

  const tests = code.filter((path) => (/^test.*\.py$/.test(nameOf(path)) || isUsualTest(path)) && facts(path).hasCases);
  const suite = { args: [], starts: [], isWhole: true, hasRest: false };
  const { folder } = project;
  const django = ownRunner?.findIndex((word) => /^django(?:-admin)?$/.test(word)) ?? -1;
  const script = ["runtests.py", "tests/runtests.py"].find((path) => repository.has(join(folder, path)));
  if (tests.length === 0) return [];
  if (django !== -1) {
    const args = ownRunner!.slice(django + 1).filter((word) => !/[{$]|^--parallel/.test(word));
    return [{ ...suite, tool: "runner", runner: "django", folder, args, files: tests }];
  }
  if (script) return [{ ...suite, tool: "runner", runner: script, folder, files: tests }];
  const settings = ownRunner?.filter((word) => /^--settings=[\w.]+$/.test(word)) ?? [];
  const managed = managers.map(folderOf).sort();
  const siteOf = (path: string): string | undefined =>
    managed.findLast((site) => isWithin(site, path)) ?? (managed.length === 1 ? managed[0] : undefined);
  return [...new Set(tests.map(siteOf))].map((site): Suite => {
    const files = tests.filter((path) => siteOf(path) === site);
    if (site === undefined) return { ...suite, tool: "unittest", folder, files, isWhole: false };
    const start = files.every((path) => isWithin(site, path)) ? site : folder;
    const runner = relativeTo(start, join(site, "manage.py"));
    return { ...suite, tool: "runner", runner, folder: start, args: ["test", ...settings], files };
  });
}
