/** How a project's people run its tests, by its tox settings, its Makefile and its CI workflows. */
import { isRecord, valueAt } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { expansionLimit } from "../../gen/expansion.js";
import { below, join, resolvePath } from "../../gen/paths.js";
import { splitWords } from "../words.js";
import type { Project } from "./projects.js";
import { entriesAt, linesAt, listAt, readSettings, textAt, wordsAt } from "./settings.js";

export interface Habits {
  /** Requirement lines of tox's plain environment. */
  readonly requirements: readonly string[];
  /** What a script installs by name together with pytest. */
  readonly installed: readonly string[];
  /** The extras and groups that are installed for tests. Some may not exist. */
  readonly extras: readonly string[];
  readonly groups: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** Folders that are put on `PYTHONPATH`, from the workspace root. */
  readonly roots: readonly string[];
  /** The words of tox's commands, and then those of other scripts. */
  readonly commands: readonly (readonly string[])[];
}

const SCRIPTS = /^(?:Makefile|[Jj]ustfile|(?:scripts\/)?(?:run[-_]?)?tests?(?:\.sh)?|\.github\/workflows\/.*\.ya?ml)$/;
const RUNS_TESTS = /\b(?:py\.?test|unittest)\b|manage\.py test|django(?:-admin)? test|runtests/;
const INSTALLS = /\b(?:pip3?|uv|poetry|pdm) (?:.* )?(?:install|sync|add)\b/;

export function habitsOf(repository: Repository, project: Project, series: string): Habits {
  const { folder } = project;
  const tox = toxSettings(repository, project, series);
  const scripts = repository
    .filesBelow(folder)
    .filter((path) => SCRIPTS.test(below(folder, path)))
    .map((path) => (repository.text(path) ?? "").replace(/\\\r?\n/g, " ").replace(/(?:^|\s)#.*/gm, ""))
    .filter((text) => RUNS_TESTS.test(text));
  const lines = [...tox.commands, ...scripts.flatMap((text) => text.split(/\r?\n|&&|\|\||;/))];
  const sessions = (repository.text(join(folder, "noxfile.py")) ?? "").matchAll(/\.install\(([^()]*)\)/g);
  const nox = Array.from(sessions, (match) => `pip install ${match[1]!.match(/"[^"]*"|'[^']*'/g)?.join(" ")}`);
  const named = (pattern: RegExp): string[] =>
    lines
      .filter((line) => INSTALLS.test(line) || RUNS_TESTS.test(line))
      .flatMap((line) => [...line.matchAll(pattern)].flatMap((match) => match[1]!.split(/[\s,]+/)));
  const commands = lines
    .filter(
      (line) => RUNS_TESTS.test(line) && !INSTALLS.test(line) && !/^\s*(?:-\s*)?name:|^[\w.-]+:|\becho\b/.test(line),
    )
    .map(splitWords);
  const inline = commands[0]?.filter((word) => /^[A-Z][A-Z_]+=/.test(word)) ?? [];
  const variables = [...inline, ...tox.variables].flatMap((line): [string, string][] => {
    const [, name, value] = /^(\w+)\s*=\s*(.*)$/.exec(line) ?? [];
    return name === undefined ? [] : [[name, value!]];
  });
  const isPlain = ([name, value]: [string, string]): boolean =>
    !/^(?:PYTHONPATH$|PIP_|COVERAGE)/.test(name) && !/[{$]/.test(value);
  return {
    requirements: tox.requirements,
    installed: namesInstalled([...lines, ...nox]),
    extras: [...tox.extras, ...named(/\.\[([\w, -]+)\]/g), ...named(/\s(?:--extras?|-E)[ =]["']?([\w,-]+)/g)].concat(
      named(/(--all-extras)/g).map(() => "*"),
    ),
    groups: [...tox.groups, ...named(/\s(?:--group|--with|-G)[ =]([\w,-]+)/g)],
    env: Object.fromEntries(variables.filter(isPlain)),
    roots: variables
      .flatMap(([name, value]) => (name === "PYTHONPATH" ? value.replaceAll("{:}", ":").split(":") : []))
      .flatMap((path) => (/^$|^\/|[{}$]/.test(path) ? [] : resolvePath(folder, path))),
    commands,
  };
}

function namesInstalled(lines: readonly string[]): string[] {
  const words = splitWords(lines.flatMap((line) => /\bpip3? install (.*\bpytest\b.*)/.exec(line)?.[1] ?? [])[0] ?? "");
  const isRequirement = (word: string): boolean => /^[a-z][\w-]*(?:\[[\w,-]+\])?(?:[<>=~!][<>=~!\d.,*]+)?$/i.test(word);
  return words.filter((word, index) => isRequirement(word) && !/^-[rcefi]$/.test(words[index - 1] ?? ""));
}

function toxSettings(repository: Repository, { folder, pyproject, setupCfg }: Project, series: string) {
  const ini = { ...setupCfg, ...readSettings(repository, join(folder, "tox.ini")) };
  const table =
    valueAt(ini, "testenv") ??
    valueAt(readSettings(repository, join(folder, "tox.toml")), "env_run_base") ??
    valueAt(pyproject, "tool", "tox", "env_run_base");
  const factors = new Set([
    "py",
    "py3",
    `py${series}`,
    `py${series.replace(".", "")}`,
    series,
    "linux",
    "test",
    "tests",
  ]);
  const follow = expansionLimit(`the configuration of tox in \`${folder || "."}\``);
  const expand = (line: string, depth: number): string[] => {
    follow(depth);
    const [, section, key] = /^\{\[([^\]]+)\](\w+)\}$/.exec(line) ?? [];
    if (section !== undefined)
      return depth > 8 ? [] : linesAt(ini, section, key!).flatMap((one) => expand(one, depth + 1));
    const [, condition, rest] = /^([\w!{},. -]+?):\s+(.*)$/.exec(line) ?? [];
    if (condition !== undefined) return holds(condition, factors, follow) ? expand(rest!, depth + 1) : [];
    return [
      line
        .replace(/\{(?:toxinidir|tox_root)\}/g, ".")
        .replace(/\{posargs:?([^{}]*)\}/g, "$1")
        .replaceAll("{/}", "/"),
    ];
  };
  const lines = (...keys: string[]): string[] =>
    keys.flatMap((key) => linesAt(table, key)).flatMap((line) => expand(line, 0));
  const wordsIn = (item: unknown): string[] => (isRecord(item) ? wordsAt(item, "default") : [JSON.stringify(item)]);
  const listed = listAt(table, "commands").map((command) => listAt(command).flatMap(wordsIn).join(" "));
  const set = entriesAt(table, "set_env").flatMap(([name, value]) => (textAt(value) ? `${name}=${textAt(value)}` : []));
  return {
    requirements: lines("deps").filter((line) => !line.includes("{")),
    extras: lines("extras").flatMap((line) => line.split(/[\s,]+/)),
    groups: lines("dependency_groups").flatMap((line) => line.split(/[\s,]+/)),
    variables: [...lines("setenv", "set_env"), ...set],
    commands: [...lines("commands"), ...listed],
  };
}

/** Such as `py{311,312}-!lowest,docs`. */
function holds(condition: string, factors: ReadonlySet<string>, follow: (depth: number) => void, depth = 0): boolean {
  follow(depth);
  const [, before, choices, after] = /^(?:.*,)??([^,{}]*)\{([^{}]*)\}(.*)$/.exec(condition) ?? [];
  if (choices !== undefined) {
    const others = condition.slice(0, condition.length - `${before}{${choices}}${after}`.length);
    return choices
      .split(",")
      .some((choice) => holds(`${others}${before}${choice}${after}`, factors, follow, depth + 1));
  }
  const isOn = (factor: string): boolean =>
    factor.startsWith("!") ? !factors.has(factor.slice(1)) : factors.has(factor);
  return condition.split(",").some((choice) => choice.trim().split("-").every(isOn));
}
