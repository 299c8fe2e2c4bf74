/** Resolves a lock for a project that has none that RBS can use. */
import { writeFileSync } from "node:fs";
import { join as joinPlace } from "node:path";
import { shellQuote, valueAt } from "@rbs/base/internal";
import { normalizeName } from "@rbs/pip-resolver";
import { splitWords } from "@rbs/pip-resolver/internal";
import type { Json } from "@rbs/store";
import type { Host, Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, relativeTo, resolvePath } from "../../gen/paths.js";
import { lockedVersions } from "./locks.js";
import { fromRoot, LOCK_INPUT, namesIn, type RequirementList } from "./needs.js";
import { printPathLine, readPathLine } from "./path-lines.js";
import { requirementsOfTable } from "./poetry.js";
import type { Project } from "./projects.js";
import { linesAt } from "./settings.js";

/** The input of a lock. Its comment has the flags, so that the lock can be made again from this file alone. */
export interface LockInput {
  readonly lines: readonly string[];
  readonly flags: readonly string[];
}

export interface Compiled {
  readonly text: string;
  readonly pins: readonly { readonly name: string; readonly url: string | null; readonly marker: string | null }[];
}

export interface Wish {
  readonly lists: readonly RequirementList[];
  /** Whether the project itself is installed. */
  readonly installs: boolean;
  readonly needsPytest: boolean;
  readonly version: string;
  readonly universal: boolean;
}

function inputFor(project: Project, projects: readonly Project[], wish: Wish): LockInput {
  const { folder, pyproject } = project;
  const named = (kind: RequirementList["kind"]): string[] =>
    wish.lists.flatMap((list) => (list.kind === kind ? list.name : []));
  const extras = [...new Set(named("extra"))];
  const place = `${folder === "" ? "." : `./${folder}`}${extras.length > 0 ? `[${extras.join(",")}]` : ""}`;
  const poetrys = valueAt(pyproject, "project", "dependencies")
    ? undefined
    : valueAt(pyproject, "tool", "poetry", "dependencies");
  const isInput = !wish.installs && !poetrys && (project.isPackage || valueAt(pyproject, "project") !== undefined);
  const namesItself = (line: string): boolean => /^(?:-e\s*)?\.\/?(?:\[.*)?$/.test(line);
  const copied = (lines: readonly string[], from: string): string[] =>
    lines.flatMap((line) => {
      const included = movedInclude(line, (path) => relativeTo(folder, resolvePath(from, path)));
      if (included !== undefined) return included;
      if (namesItself(line) && !wish.installs) return [];
      return /^[-.]/.test(line) || namesIn({ lines: [line] }).length > 0 || line.includes("://")
        ? fromRoot(namesItself(line) ? line.replace(/^\./, "-e .") : line, folder)
        : [];
    });
  const lines = [
    ...(wish.installs ? [printPathLine({ flag: "-e", path: place })] : requirementsOfTable(poetrys, folder)),
    ...wish.lists.flatMap(({ kind, name, lines: own }) => {
      if (kind === "extra" || kind === "group") return [];
      if (kind === "poetry-group" || name.startsWith("Pipfile")) return own;
      if (kind === "table") return copied(own, folder);
      // A path in a requirement starts at the working folder, which is now the workspace root.
      const hasPaths = own.some(
        (line) => /^(?:-e\s*)?\./.test(line) && (folder !== "" || line.startsWith(".") || !wish.installs),
      );
      return hasPaths
        ? copied(
            own.map((line) => line.replace(/\s+--hash.*/, "")),
            folderOf(name),
          )
        : printPathLine({ flag: "-r", path: relativeTo(folder, name) });
    }),
  ];
  const all = [...wish.lists, { lines: linesAt(pyproject, "project", "dependencies") }].flatMap(namesIn);
  if (wish.needsPytest && !all.includes("pytest")) lines.push("pytest");
  const siblings = projects.filter((other) => other.isPackage && !isWithin(other.folder, folder));
  const needed = new Set(all);
  for (const name of needed) {
    const lines = linesAt(siblings.find((other) => other.name === name)?.pyproject, "project", "dependencies");
    for (const further of namesIn({ lines })) needed.add(further);
  }
  for (const other of siblings)
    if (needed.has(other.name ?? "")) lines.push(printPathLine({ flag: "-e", path: `./${other.folder}` }));
  return {
    lines: [...new Set(lines)],
    flags: [
      ...(isInput ? [place] : []),
      ...named("group").map((name) => `--group=${join(folder, "pyproject.toml")}:${name}`),
      `--python-version=${wish.version}`,
      ...(wish.universal ? ["--universal"] : []),
    ],
  };
}

/** A line that includes another file, with its path changed. Nothing for any other line. */
function movedInclude(line: string, move: (path: string) => string): string | undefined {
  const named = readPathLine(line);
  if (!named || named.flag === "-e") return undefined;
  return named.path.includes("://") ? line : printPathLine({ ...named, path: move(named.path) });
}

function inputText(folder: string, { lines, flags }: LockInput): string {
  const input = join(folder, LOCK_INPUT);
  const words = [input, ...flags, "-o", input.replace(/in$/, "txt")].map((word) =>
    /^[\w=:./-]+$/.test(word) ? word : shellQuote(word),
  );
  return `# After a change to the requirements, run this at the workspace root, and then \`rbs gen\`:\n# rbs pip compile ${words.join(" ")}\n${lines.map((line) => `${line}\n`).join("")}`;
}

export function parseInput(text: string): LockInput {
  const [, ...words] = splitWords(/^# rbs pip compile (.*) -o /m.exec(text)?.[1] ?? "");
  return { lines: linesAt(text), flags: words };
}

/** `directory` is the workspace root, or a copy of it. `preferred` are pins to keep where they fit. */
export async function compile(
  { lines, flags }: LockInput,
  { folder, directory, preferred }: { folder: string; directory: string; preferred: readonly string[] },
  host: Host,
): Promise<Compiled> {
  const values = (flag: string): string[] =>
    flags.flatMap((word) => (word.startsWith(`${flag}=`) ? word.slice(flag.length + 1) : []));
  const solution = joinPlace(host.scratch(), "earlier.txt");
  writeFileSync(solution, preferred.join("\n"));
  const rebased = lines.map((line) => movedInclude(line, (path) => resolvePath(folder, path)) ?? line);
  const [version = ""] = values("--python-version");
  const question: Json = {
    directory,
    stdin: rebased.join("\n"),
    inputs: ["-", ...flags.filter((word) => !word.startsWith("-"))],
    groups: values("--group"),
    pythonVersion: version,
    universal: flags.includes("--universal"),
    generateHashes: flags.includes("--generate-hashes"),
    solutions: preferred.length > 0 ? [solution] : [],
  };
  const compiled = (await host.inspect({
    ecosystem: "python",
    toolchainVersion: "",
    question,
  })) as unknown as Compiled;
  return { ...compiled, text: compiled.text.replaceAll("<stdin>", join(folder, LOCK_INPUT)) };
}

/** The lock and its input, by path. Where the project's one file of requirements is a whole lock already, just its path. */
export async function newLock(
  { repository, host, projects }: { repository: Repository; host: Host; projects: readonly Project[] },
  project: Project,
  wish: Wish,
): Promise<{ lock: string; files: Record<string, string> }> {
  const { folder } = project;
  const { version } = await host.tool({ type: "python", version: wish.version });
  let input = inputFor(project, projects, { ...wish, version });
  const where = { folder, directory: host.root, preferred: lockedVersions(repository, folder) };
  let compiled = await compile(input, where, host);
  const { pins } = compiled;
  const isWhole = ({ kind, lines }: RequirementList): boolean =>
    kind === "file" &&
    lines.every((line) => /^[\w.-]+(?:\[.*\])?==[^*,]+$/.test(line)) &&
    pins.every(({ name, marker }) => marker !== null || namesIn({ lines }).includes(normalizeName(name)));
  const whole = wish.lists.find(isWhole);
  if (whole && !wish.installs && wish.lists.every((list) => list.kind === "file"))
    return { lock: whole.name, files: {} };

  const path = folder === "" ? "." : `./${folder}`;
  const own = wish.installs && project.name === undefined && pins.find(({ url }) => url === path);
  if (own) {
    const [first = "", ...others] = input.lines;
    const named = `file:${path}#egg=${own.name}${readPathLine(first)!.path.slice(path.length)}`;
    input = { ...input, lines: [printPathLine({ flag: "-e", path: named }), ...others] };
    compiled = await compile(input, where, host);
  }
  const source = join(folder, LOCK_INPUT);
  const lock = source.replace(/in$/, "txt");
  return { lock, files: { [source]: inputText(folder, input), [lock]: compiled.text } };
}
