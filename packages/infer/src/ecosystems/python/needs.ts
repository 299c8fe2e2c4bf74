/** Chooses, among all the lists of requirements that a project has, those that its tests need. */
import { valueAt } from "@rbs/base/internal";
import { normalizeName } from "@rbs/pip-resolver";
import type { Repository } from "../../gen/ecosystem.js";
import { expansionLimit } from "../../gen/expansion.js";
import { folderOf, join, nameOf, relativeTo, resolvePath } from "../../gen/paths.js";
import { importedTops } from "./facts.js";
import type { Habits } from "./habits.js";
import { printPathLine, readPathLine } from "./path-lines.js";
import { requirementsOfTable } from "./poetry.js";
import { type Project, requirementFiles, TEST_FOLDER } from "./projects.js";
import { entriesAt, linesAt, listAt, readSettings, textAt } from "./settings.js";

export interface RequirementList {
  /** `table` is one that only its own tool reads, so its lines have to be copied. */
  readonly kind: "extra" | "group" | "poetry-group" | "file" | "table";
  /** For a file, its path. */
  readonly name: string;
  readonly role: "main" | "test" | "dev" | "other";
  readonly lines: readonly string[];
}

export const LOCK = "requirements_lock.txt";
export const LOCK_INPUT = "requirements_lock.in";

/** What sets up an environment is not needed in it. */
const INSTALLERS = /^(?:tox|nox|poetry|pdm|hatch|uv|pipenv)(?:-|$)/;

export function namesIn({ lines }: Pick<RequirementList, "lines">): string[] {
  const names = lines.flatMap((line) => /^[a-z0-9][\w.-]*(?=\s*(?:[[<>=!~;@(\\]|$))/i.exec(line)?.[0] ?? []);
  return names.map(normalizeName).filter((name) => !INSTALLERS.test(name));
}

function roleOf(name: string): RequirementList["role"] {
  if (/doc|lint|typ|mypy|min|old|bench|e2e|integ|release|gpu|cuda|constr/.test(name)) return "other";
  if (/(?:^|[^a-z])(?:py|unit)?test(?:s|ing)?(?:$|[^a-z])/.test(name)) return "test";
  return /(?:^|[^a-z])(?:dev|devel|develop|development|local|ci)(?:$|[^a-z])/.test(name) ? "dev" : "other";
}

export function requirementLists(repository: Repository, project: Project): RequirementList[] {
  const { folder, pyproject, setupCfg, setupPy } = project;
  const [tool, poetry] = [valueAt(pyproject, "tool"), valueAt(pyproject, "tool", "poetry")];
  const pipfile = readSettings(repository, join(folder, "Pipfile"));
  const lists: RequirementList[] = [];
  const add = (kind: RequirementList["kind"], name: string, lines: readonly string[], role = roleOf(name)): void => {
    if (lines.length > 0 || kind === "extra") lists.push({ kind, name, role, lines });
  };
  const extras = [
    ...entriesAt(pyproject, "project", "optional-dependencies"),
    ...entriesAt(tool, "setuptools", "dynamic", "optional-dependencies"),
    ...entriesAt(tool, "flit", "metadata", "requires-extra"),
    ...entriesAt(poetry, "extras"),
    ...entriesAt(setupCfg, "options.extras_require"),
  ];
  for (const [name, lines] of extras) add("extra", name, linesAt(lines));
  const quoted = (text = ""): string[] => Array.from(text.matchAll(/(["'])(.+?)\1/g), (match) => match[2]!);
  const scripted = /["'](test(?:s|ing)?|dev(?:elop)?)["']\s*(?::|\]\s*=)|[(,]\s*(tests?|testing|dev)\s*=/g;
  for (const match of /extras/i.test(setupPy) ? setupPy.matchAll(scripted) : [])
    add("extra", match[1] ?? match[2]!, []);
  add("table", "tests_require", quoted(/\btests?_require\w*\s*=\s*\[((?:[^[\]]|\[[^\]]*\])*)\]/i.exec(setupPy)?.[1]));
  add("table", "tests_require", linesAt(setupCfg, "options", "tests_require"));

  const follow = expansionLimit(`\`dependency-groups\` in \`${join(folder, "pyproject.toml")}\``);
  const inGroup = (name: string, depth: number): string[] => {
    follow();
    return listAt(pyproject, "dependency-groups", name).flatMap(
      (item) => textAt(item) ?? (depth > 8 ? [] : inGroup(textAt(item, "include-group") ?? "", depth + 1)),
    );
  };
  for (const [name] of entriesAt(pyproject, "dependency-groups")) add("group", name, inGroup(name, 0));
  for (const [name, group] of entriesAt(poetry, "group")) {
    add("poetry-group", name, requirementsOfTable(valueAt(group, "dependencies"), folder));
  }
  add("poetry-group", "dev", requirementsOfTable(valueAt(poetry, "dev-dependencies"), folder));
  add("table", "tool.uv.dev-dependencies", linesAt(tool, "uv", "dev-dependencies"));
  add("table", "tool.rye.dev-dependencies", linesAt(tool, "rye", "dev-dependencies"));
  for (const [name, lines] of entriesAt(tool, "pdm", "dev-dependencies"))
    add("table", `tool.pdm.${name}`, linesAt(lines));
  const hatch = [
    ...entriesAt(tool, "hatch", "envs"),
    ...entriesAt(readSettings(repository, join(folder, "hatch.toml")), "envs"),
  ];
  for (const [name, env] of hatch) {
    const lines = [...linesAt(env, "dependencies"), ...linesAt(env, "extra-dependencies")];
    const features = linesAt(env, "features").map((feature) => `-e .[${feature}]`);
    add(
      "table",
      `tool.hatch.envs.${name}`,
      [...lines, ...features].filter((line) => !line.includes("{")),
      name === "default" ? "dev" : roleOf(name),
    );
  }
  add("table", "Pipfile's packages", requirementsOfTable(pipfile.packages, folder), "main");
  add("table", "Pipfile's dev-packages", requirementsOfTable(pipfile["dev-packages"], folder), "dev");

  const inTests = ["tests", "test", "testing"].flatMap((name) => requirementFiles(repository, join(folder, name)));
  for (const path of [...requirementFiles(repository, folder), ...inTests]) {
    const isCompiled = path.endsWith(".in") && repository.has(path.replace(/in$/, "txt"));
    if (isCompiled || [LOCK, LOCK_INPUT, "Pipfile"].includes(nameOf(path))) continue;
    const isMain = /^requirements(?:\/(?:base|common|main|default|requirements))?\.\w+$/.test(relativeTo(folder, path));
    // Beside a package's own metadata, such a file describes a developer's environment.
    const role = isMain ? (project.isPackage ? "dev" : "main") : roleOf(relativeTo(folder, path));
    add("file", path, linesAt(repository.text(path)), role);
  }
  return lists;
}

/** Those for tests, or failing any for development, and then whichever seem to have something that the tests import. */
export function chooseLists(
  repository: Repository,
  project: Project,
  { habits, tests, needsPytest }: { habits: Habits; tests: readonly string[]; needsPytest: boolean },
): RequirementList[] {
  const lists = requirementLists(repository, project);
  const isNamed = ({ kind, name }: RequirementList): boolean =>
    kind === "extra"
      ? habits.extras.includes("*") || habits.extras.includes(name)
      : kind.endsWith("group") && habits.groups.includes(name);
  const tox: RequirementList = { kind: "table", name: "tox", role: "test", lines: habits.requirements };
  const chosen = lists.filter((list) => list.role === "main" || list.role === "test" || isNamed(list));
  if (tox.lines.some((line) => line.startsWith("-")) || namesIn(tox).length > 0) chosen.push(tox);
  const runtime = [
    ...linesAt(project.pyproject, "project", "dependencies"),
    ...linesAt(project.setupCfg, "options", "install_requires"),
    ...entriesAt(project.pyproject, "tool", "poetry", "dependencies").flatMap(([name, form]) =>
      valueAt(form, "optional") ? [] : name,
    ),
  ];
  const names = (): string[] => [{ lines: runtime }, ...chosen].flatMap(namesIn);
  const isComplete =
    chosen.some(({ role, lines }) => role === "test" && lines.length === 0) ||
    chosen.some(({ lines }) => lines.some((line) => line.startsWith("-r")));
  if (!chosen.some(({ role }) => role === "test") || (needsPytest && !isComplete && !names().includes("pytest"))) {
    chosen.push(...lists.filter((list) => list.role === "dev" && !chosen.includes(list)));
  }
  if (needsPytest && !isComplete && !names().includes("pytest") && habits.installed.length > 0) {
    chosen.push({ kind: "table", name: "pip install", role: "dev", lines: habits.installed });
  }
  const helpers = project.files.filter(
    (path) => !project.aside.has(path) && (nameOf(path) === "conftest.py" || TEST_FOLDER.test(nameOf(folderOf(path)))),
  );
  const imported = [...new Set([...tests, ...helpers])].flatMap((path) => repository.fact(path, importedTops) ?? []);
  const bySize = lists.toSorted((a, b) => a.lines.length - b.lines.length);
  for (const top of new Set([...(needsPytest ? ["pytest"] : []), ...imported].map(normalizeName))) {
    const resembles = (name: string): boolean => [top, `py${top}`, `python-${top}`].includes(name);
    if (top === project.name || names().some(resembles) || (top === "pytest" && isComplete)) continue;
    const list = bySize.find((one) => !/min|old|constr/.test(one.name) && namesIn(one).some(resembles));
    if (list) chosen.push(list);
  }
  return chosen;
}

/** A line that was written for `folder`, as it reads from the workspace root. */
export function fromRoot(line: string, folder: string): string {
  const moved = (text: string): string =>
    text.replace(/^\.[^[#;]*?(?=\s*(?:[[#;]|$)|\s+-)/, (path) => `./${resolvePath(folder, path)}`);
  const named = readPathLine(line);
  return named?.flag === "-e" && named.path.startsWith(".")
    ? printPathLine({ flag: "-e", path: moved(named.path) })
    : moved(line);
}
