/** Which files pytest would collect, by its configuration and the usual command of the project. */
import { valueAt } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf, relativeTo, resolvePath, upwardsFrom } from "../../gen/paths.js";
import { fnmatcher } from "../wildcards.js";
import { factsOf } from "./facts.js";
import type { Habits } from "./habits.js";
import { codeOf, type Project, TEST_FOLDER } from "./projects.js";
import { readSettings, wordsAt } from "./settings.js";
import type { Suite } from "./suites.js";

export interface PytestConfig {
  readonly path: string;
  readonly settings: unknown;
}

/** In pytest's order. A file with no section counts if it is pytest's alone. */
const CONFIGS: Readonly<Record<string, readonly string[]>> = {
  "pytest.toml": ["pytest"],
  ".pytest.toml": ["pytest"],
  "pytest.ini": ["pytest"],
  ".pytest.ini": ["pytest"],
  "pyproject.toml": ["tool", "pytest"],
  "tox.ini": ["pytest"],
  "setup.cfg": ["tool:pytest"],
};

const NOT_ENTERED = ["*.egg", ".*", "_darcs", "build", "CVS", "dist", "node_modules", "venv", "{arch}"];

const COLLECTS_MORE =
  /^--(?:doctest-(?:modules|glob|plus|rst|cython)|xdoc|nb(?:val|make)|mypy|flake8|pylint|ruff|black|markdown-docs)/;

const COLLECTING_PLUGINS = /^(?:pytest-mypy-plugins|tavern|sybil|pytest-(?:yamlwsgi|cpp|codeblocks?))$/;

/** The options of a project's usual command that say which tests there are, or how they are imported. */
const KEPT_WITH_VALUE = /^(?:-[mkpo]|--(?:ignore|ignore-glob|deselect|import-mode|ds|asyncio-mode|doctest-glob))$/;

const KEPT_ALONE = /^--(?:doctest-modules|xdoctest|no-?migrations)$/;

function configIn(repository: Repository, folder: string): PytestConfig | undefined {
  for (const [name, section] of Object.entries(CONFIGS)) {
    const path = join(folder, name);
    if (!repository.has(path) || !`${name}${repository.text(path)}`.includes("pytest")) continue;
    const found = valueAt(readSettings(repository, path), ...section);
    if (found !== undefined || name.includes("pytest"))
      return { path, settings: valueAt(found, "ini_options") ?? found };
  }
  return undefined;
}

export function configOf(repository: Repository, folder: string): PytestConfig | undefined {
  return configIn(repository, folder) ?? (folder === "" ? undefined : configOf(repository, folderOf(folder)));
}

/** One suite for each configuration file that applies to some of the project's files. */
export function pytestSuites(
  repository: Repository,
  project: Project,
  { habits, names, managers }: { habits: Habits; names: readonly string[]; managers: readonly string[] },
): Suite[] {
  const command = usualCommand(repository, project, habits);
  const outer = configOf(repository, project.folder);
  const scopes = new Map<string, PytestConfig | undefined>([[project.folder, outer]]);
  const code = codeOf(project);
  for (const folder of new Set([...new Set(code.map(folderOf))].flatMap(upwardsFrom))) {
    const config = !outer && isWithin(project.folder, folder) && configIn(repository, folder);
    if (config) scopes.set(folder, config);
  }
  const scopeOf = (path: string): string => upwardsFrom(folderOf(path)).find((folder) => scopes.has(folder))!;
  return [...scopes].flatMap(([scope, config]): Suite[] => {
    const words = (key: string, usual: readonly string[] = []): readonly string[] =>
      valueAt(config?.settings, key) === undefined ? usual : wordsAt(config?.settings, key);
    const options = [...words("addopts"), ...command.options];
    const home = config ? folderOf(config.path) : scope;
    const own = project.files.filter((path) => scopeOf(path) === scope);
    const under = (start: string) => {
      const matches = fnmatcher(start);
      return (path: string): boolean => start === "" || [...upwardsFrom(path)].some(matches);
    };
    const listed = words("testpaths").map((path) => resolvePath(home, path));
    const isListed = listed.some((start) => own.some(under(start)));
    const isInTests = scope !== project.folder && TEST_FOLDER.test(nameOf(scope));
    const folder = isListed ? home : isInTests ? project.folder : scope;
    const given = isListed ? [] : scope === project.folder ? command.paths : isInTests ? [scope] : [];
    const starts = isListed ? listed : given.length > 0 ? given : [folder];

    const patterns = words("python_files", ["test_*.py", "*_test.py"]).map((one) => {
      const matches = fnmatcher(one.includes("/") ? `*/${one}` : one);
      return (path: string): boolean => matches(one.includes("/") ? `/${path}` : nameOf(path));
    });
    const shunned = words("norecursedirs", NOT_ENTERED).map(fnmatcher);
    const ignored = options.flatMap(
      (word, index) => (word === "--ignore" ? options[index + 1] : /^--ignore=(.*)/.exec(word)?.[1]) ?? [],
    );
    const [reaches, ignores] = [starts.map(under), ignored.map((path) => under(resolvePath(folder, path)))];
    const isEntered = (path: string): boolean =>
      upwardsFrom(folderOf(path)).every(
        (above) =>
          starts.some((start) => isWithin(above, start)) || !shunned.some((one) => one(nameOf(above)) || one(above)),
      );
    const isSought = (path: string): boolean =>
      reaches.some((one) => one(path)) && !ignores.some((one) => one(path)) && isEntered(path);
    const isTest = (path: string): boolean =>
      !/^(?:conftest|__init__)\.py$/.test(nameOf(path)) && (starts.includes(path) || patterns.some((one) => one(path)));
    const files = own.filter((path) => isTest(path) && isSought(path));
    const hasRest =
      options.some((word) => COLLECTS_MORE.test(word)) ||
      names.some((name) => COLLECTING_PLUGINS.test(name)) ||
      own.some((path) => nameOf(path) === "conftest.py" && repository.fact(path, factsOf)!.collectsFiles) ||
      repository
        .filesBelow(scope)
        .some((path) => /(?:^|\/)test[^/]*\.txt$/.test(path) && isSought(path) && repository.fact(path, hasDoctest));
    if (files.length === 0 && !(hasRest && own.some(isSought))) return [];
    // RBS runs the files side by side and measures coverage itself. A limit on coverage is for all files together.
    const undone = [
      ...(words("addopts").some((word) => /^--cov(?:=|$)/.test(word)) ? ["--no-cov"] : []),
      ...(words("addopts").some((word) => /^(?:-n|--numprocesses)/.test(word)) ? ["-n0"] : []),
    ];
    const args = [...command.options, ...undone, ...given.map((path) => relativeTo(folder, path))];
    const isWhole = managers.length > 0 || names.includes("pytest-django") || words("python_files").includes("*.py");
    return [{ tool: "pytest", folder, args, config, files, starts, isWhole, hasRest }];
  });
}

function hasDoctest(text: string): boolean {
  return /^\s*>>> /m.test(text);
}

/** The options of the first command that runs pytest, and the paths of all, unless one of them names none. */
function usualCommand(repository: Repository, { folder }: Project, { commands }: Habits) {
  const runs = commands.flatMap((words) => {
    const start = words.findIndex((word) => /^(?:.*\/)?py\.?test$/.test(word));
    return start === -1 ? [] : [words.slice(start + 1)];
  });
  const takesValue = (word = ""): boolean =>
    KEPT_WITH_VALUE.test(word) || /^(?:--cov(?:-\w+)?|-c|--rootdir)$/.test(word);
  const exists = (path: string): boolean =>
    path.endsWith(".py") ? repository.has(path) : repository.filesBelow(path).length > 0;
  const paths = runs.map((words) =>
    words.flatMap((word, index) =>
      takesValue(words[index - 1]) || word === "" || !exists(resolvePath(folder, word))
        ? []
        : resolvePath(folder, word),
    ),
  );
  const optionsOf = (words: readonly string[]): string[] =>
    words.flatMap((word, index) => {
      const option = KEPT_WITH_VALUE.test(word) ? [word, words[index + 1] ?? "$"] : [word];
      const isKept = KEPT_ALONE.test(word) || KEPT_WITH_VALUE.test(word.split("=", 1)[0]!);
      // A command that picks some tests is one of several. One that leaves some out says which cannot run everywhere.
      const picks = /^-[mk]$/.test(word) && !option[1]!.startsWith("not ");
      return isKept && !picks && !/[{$]/.test(option.join("")) ? option : [];
    });
  const all = [...new Set(paths.flat())];
  const isPlain = paths.some((named) => named.length === 0) || all.includes(folder);
  return {
    options: optionsOf(runs[0] ?? []),
    paths: isPlain ? [] : all.filter((path) => !all.some((other) => other !== path && isWithin(other, path))),
  };
}
