/**
 * Which files a runner may take for tests. vitest and jest still choose by their own configuration, among the files that
 * a target has, so one file too many is harmless here. One too few is not: where in doubt, the answer is `isSure: false`.
 */
import type { Repository } from "../../gen/ecosystem.js";
import { nameOf, pathFrom, resolvePath } from "../../gen/paths.js";
import { npmMatcher } from "../wildcards.js";
import { CODE } from "./file-names.js";
import { type Literal, literalsOf } from "./literals.js";
import type { Project } from "./projects.js";
import type { Invocation } from "./runners.js";
import { matchesPattern } from "./steps.js";

export interface Configuration {
  readonly path: string;
  readonly text: string;
  readonly literals: readonly Literal[];
}

export interface Selection {
  readonly files: readonly string[];
  readonly isSure: boolean;
}

const RUNNER_CONFIG = /^(?:vite(?:st)?|jest|craco)[.-](?:[\w-]+\.)*(?:[cm]?[jt]s|json)$/;
const USUAL = {
  vitest: /\.(?:test|spec)\.[cm]?[jt]sx?$/,
  jest: /(?:^|\/)__tests__\/.*\.[cm]?[jt]sx?$|(?:^|[/.])(?:test|spec)\.[cm]?[jt]sx?$/,
  node: /(?:^|\/)test\/.*\.[cm]?[jt]s$|(?:(?:^|\/)test(?:-[^/]+)?|[._-]test)\.[cm]?[jt]s$/,
};
const UNRELATED =
  /^(?:coverage|typecheck|benchmark|deps|optimizeDeps|server|plugins|css|esbuild|build|watch|globals|transform)$/;

export const looksLikeTest = (path: string): boolean =>
  CODE.test(path) && (USUAL.vitest.test(path) || USUAL.node.test(path) || /(?:^|\/)_*(?:tests?|specs?)_*\//.test(path));

export const isRunnerConfig = (path: string): boolean => RUNNER_CONFIG.test(nameOf(path)) && !USUAL.vitest.test(path);

export function readConfiguration(repository: Repository, path: string): Configuration {
  const text = repository.text(path) ?? "";
  return { path, text, literals: literalsOf(text) };
}

/** What a `package.json` has under the name of a tool. */
export function embeddedConfiguration({ path, manifest }: Project, tools: readonly string[]): Configuration {
  const text = JSON.stringify(tools.map((tool) => manifest[tool] ?? {}));
  return { path, text, literals: literalsOf(text) };
}

export function hasProjects(configurations: readonly Configuration[]): boolean {
  return configurations.some(
    ({ path, literals }) =>
      /^vitest\.(?:workspace|projects)\./.test(nameOf(path)) ||
      literals.some(
        ({ keys }) => keys.some((key) => key === "projects" || key === "workspace") && !keys.includes("plugins"),
      ),
  );
}

/** `scope` has every file that the runner could find. `main` is the configuration that it certainly reads. */
export function selectTests(
  { runner, operands, words }: Invocation,
  {
    folder,
    scope,
    configurations,
    main,
  }: {
    folder: string;
    scope: readonly string[];
    configurations: readonly Configuration[];
    main: Configuration | undefined;
  },
): Selection {
  if (runner === "node")
    return operands
      ? forNode(
          operands.map(({ text, raw }) => ({ text, isQuoted: text !== raw })),
          folder,
          scope,
        )
      : { files: [], isSure: false };
  if (runner !== "vitest" && runner !== "jest") return { files: [], isSure: false };

  const under = (all: readonly Configuration[], key: RegExp): Literal[] =>
    all.flatMap(({ literals }) =>
      literals.filter(({ keys }) => key.test(keys.at(-1) ?? "") && !keys.some((one) => UNRELATED.test(one))),
    );
  const textsOf = (literals: readonly Literal[]): string[] => literals.flatMap(({ text }) => text || []);
  const chooses = runner === "vitest" ? /^include$/ : /^test(?:Match|Regex)$/;
  const line = words.map(({ text }) => text).join(" ");
  const ofProject = includedByProject(line, configurations);
  const included = ofProject ?? under(configurations, chooses);
  const anywhere = (glob: string): string => `**/${glob.replace(/^(?:<rootDir>\/|\.\.?\/|\/|\*\*\/)+/, "")}`;
  const globs = textsOf(included.filter(({ keys }) => keys.at(-1) !== "testRegex")).filter(
    (one) => !one.startsWith("!"),
  );
  const byGlob = npmMatcher(globs.map(anywhere), { dot: true });
  const patterns = textsOf(under(configurations, /^testRegex$/));
  const isIncluded = (path: string): boolean => byGlob(path) || patterns.some((one) => matchesPattern(`/${path}`, one));

  // With several projects, what one leaves out another may take.
  const certain = main && !hasProjects(configurations) ? [main] : [];
  const plain = (key: RegExp): string[] => textsOf(under(certain, key).filter(({ isPlain }) => isPlain));
  const isReplaced = ofProject !== undefined || plain(chooses).length > 0;
  const isExcluded = npmMatcher(runner === "vitest" ? plain(/^exclude$/).filter((one) => !one.startsWith("!")) : [], {
    dot: true,
  });
  const ignored = plain(/^testPathIgnorePatterns$/).map((one) => one.replace("<rootDir>", "^"));
  const filters =
    operands?.map(({ text }) => text.replace(/^\.\//, "")).filter((text) => /^[\w/.-]+$/.test(text)) ?? [];
  const isFiltered = filters.length > 0 && filters.length === operands?.length;

  const files = scope.filter((path) => {
    const inner = pathFrom(folder, path);
    if (!isIncluded(path) && (isReplaced || !USUAL[runner].test(inner))) return false;
    if (isExcluded(inner) || ignored.some((one) => matchesPattern(`/${inner}`, one))) return false;
    return !isFiltered || filters.some((one) => `/${path}`.toLowerCase().match(one.toLowerCase()));
  });
  const isUnusual =
    /includeSource|typecheck\b(?!\s*:\s*\{\s*(?:tsconfig|enabled:\s*false))|testSequencer|\brunner["']?\s*:|--test-?(?:Match|Regex)|--runTestsByPath|--include/i;
  const isSure =
    included.every(({ text }) => text !== undefined) &&
    (isFiltered || operands?.length === 0) &&
    ![line, ...configurations.map(({ text }) => text)].some((text) => isUnusual.test(text));
  return { files, isSure: isSure && files.every((path) => CODE.test(path)) };
}

/** The `include` of the one project that a command names, if that is written out beside its `name`. */
function includedByProject(line: string, configurations: readonly Configuration[]): Literal[] | undefined {
  const [name, ...others] = Array.from(line.matchAll(/ --project[ =](\S+)/g), (match) => match[1]);
  const found = configurations.flatMap(({ literals }) => {
    const objects = literals
      .filter(({ text, keys }) => keys.at(-1) === "name" && text === name)
      .map(({ object }) => object);
    return objects.map((one) => literals.filter(({ object, keys }) => object === one && keys.at(-1) === "include"));
  });
  const isExtended = configurations.some(({ text }) => /\bextends\s*:|mergeConfig/.test(text));
  return name && others.length === 0 && found.length === 1 && found[0]!.length > 0 && !isExtended
    ? found[0]
    : undefined;
}

/** Here the choice is final, so it is made only where all versions of Node would make the same. */
function forNode(
  operands: readonly { text: string; isQuoted: boolean }[],
  folder: string,
  scope: readonly string[],
): Selection {
  const matching = (glob: string): string[] => {
    const matches = npmMatcher([resolvePath("", glob) || "**"]);
    return scope.filter((path) => matches(pathFrom(folder, path)));
  };
  const isUsual = (path: string): boolean => USUAL.node.test(path) && !/(?:^|\/)\./.test(path);
  const lists = operands.map(({ text, isQuoted }) => {
    // To `sh`, two stars are one. What it cannot expand, it leaves to Node.
    const byShell = isQuoted ? [] : matching(text.replaceAll("**", "*"));
    return byShell.length > 0 ? byShell : matching(text);
  });
  const found = operands.length > 0 ? lists.flat() : scope.filter((path) => isUsual(pathFrom(folder, path)));
  const isSearched = operands.length === 0;
  const isSure =
    lists.every((list) => list.length > 0) && found.every((path) => (isSearched ? /js$/ : CODE).test(path));
  return { files: [...new Set(found)], isSure };
}
