/** `rbs add`: edits a project's manifest and locks, in a copy of its files. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join as joinPlace } from "node:path";
import { RbsError } from "@rbs/base";
import { normalizeName, parseRequirement } from "@rbs/pip-resolver";
import type { Adder, AddRequest } from "../../add/adder.js";
import { copyForTool } from "../../add/copy.js";
import type { Host, Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf } from "../../gen/paths.js";
import { addWithTool, managerOf } from "./add-with-tool.js";
import { declaredHub, hubNameOf, lockOf } from "./declared-hubs.js";
import { lockedVersions } from "./locks.js";
import { LOCK_INPUT, requirementLists } from "./needs.js";
import { compile, parseInput } from "./new-lock.js";
import { labelName } from "./packages.js";
import { findProjects, type Project, readProject } from "./projects.js";
import { nameIn, withLines } from "./requirement-edits.js";
import { linesAt, valueAt } from "./settings.js";
import { chooseVersions } from "./version.js";

const PIN = /^([\w.-]+)(?:\[[^\]]*\])?==([^\s;*,\\]+)/;

export const add: Adder = async (request, repository, host) => {
  const names = request.packages.map((text) => parseRequirement(text).name);
  const found = findProjects(repository, []);
  const project = found.find(({ folder }) => folder === request.folder) ?? readProject(repository, request.folder);
  const projects = found.includes(project) ? found : [...found, project];
  const version = chooseVersions(repository, projects, [])[projects.indexOf(project)]!;
  const hub = declaredHub(repository, project, projects);
  const lock = hub && lockOf(hub);
  const manager = managerOf(repository, project);
  const home = manager?.lock ? folderOf(manager.lock) : project.folder;
  const copy = new Copy(repository, host, [
    home,
    ...projects.filter(({ isPackage }) => isPackage).map(({ folder }) => folder),
  ]);
  const locks = new Locks(copy, (await host.tool({ type: "python", version })).version, host);

  const source = manager?.lock ? undefined : fileFor(request, project, { repository, lock });
  const notes: string[] = [];
  if (source !== undefined && !(manager && !request.dev && valueAt(project.pyproject, "project", "dependencies"))) {
    await locks.addToFile(source, request.packages, lock);
    if (request.dev && source === fileFor({ ...request, dev: false }, project, { repository, lock }))
      notes.push(`The project has no file of requirements for development, so they went in \`${source}\`.`);
  } else if (manager) {
    await addWithTool(manager, request, { directory: copy.directory, version, repository, host });
    copy.changed.add(join(project.folder, "pyproject.toml"));
    if (manager.lock) copy.changed.add(manager.lock);
  } else {
    throw new RbsError(
      "ADD_FAILED",
      `\`rbs add\` cannot edit the requirements of the project in \`${project.folder || "."}\``,
      {
        hint: `add them to its \`setup.py\`, \`setup.cfg\` or \`Pipfile\` yourself, and run the command at the top of \`${LOCK_INPUT}\``,
      },
    );
  }
  if (lock && copy.has(join(folderOf(lock), LOCK_INPUT))) await locks.renew(lock, request.packages);

  const locked = (lock && copy.text(lock)) ?? "";
  const versions = new Map(pinsIn([...lockedVersions(copy, home), ...linesAt(locked)]));
  const groups = hub && linesAt(hub.attributes, "groups");
  const lacksGroup =
    request.dev &&
    manager?.lock === lock &&
    hub?.attributes.groups &&
    !groups?.some((name) => /^(?:dev|\*)$/.test(name));
  const isServed = hub && !lacksGroup && copy.changed.has(lock!);
  const remedy = lacksGroup
    ? "add `dev` to the hub's `groups`"
    : hub
      ? `lock them in \`${lock}\` too`
      : "declare a hub with pip_parse(), as `rbs init` does";
  return {
    files: Object.fromEntries([...copy.changed].map((path) => [path, copy.text(path)!])),
    added: names.map((name) => ({
      name,
      version: versions.get(name),
      label: isServed ? `@${hubNameOf(hub)}//${labelName(name)}` : undefined,
    })),
    notes: isServed ? notes : [...notes, `For targets to use them, ${remedy}.`],
  };
};

/** The requirements file that people edit, if the project has one for this purpose. */
function fileFor(
  { dev }: AddRequest,
  project: Project,
  { repository, lock }: { repository: Repository; lock: string | undefined },
) {
  const files = requirementLists(repository, { ...project, isPackage: false }).filter(({ kind }) => kind === "file");
  const withRole = (role: string): string | undefined => files.find((list) => list.role === role)?.name;
  const usual = ["requirements.in", "requirements.txt"]
    .map((name) => join(project.folder, name))
    .find((path) => repository.has(path));
  const forDevelopers = dev ? (withRole("dev") ?? withRole("test")) : undefined;
  const isOwn = lock?.endsWith(".txt") && !repository.has(join(folderOf(lock), LOCK_INPUT));
  const path =
    forDevelopers ?? (project.setupPy && !dev ? undefined : (withRole("main") ?? usual ?? (isOwn ? lock : undefined)));
  return path && repository.has(path.replace(/txt$/, "in")) ? path.replace(/txt$/, "in") : path;
}

function pinsIn(lines: readonly string[]): [name: string, version: string][] {
  return lines.flatMap((line) => {
    const [, name, version] = PIN.exec(line) ?? [];
    return name === undefined ? [] : [[normalizeName(name), version!]];
  });
}

class Copy {
  readonly directory: string;
  readonly changed = new Set<string>();

  constructor(repository: Repository, host: Host, folders: readonly string[]) {
    this.directory = host.scratch();
    for (const path of repository.files) {
      if (!/\.(?:txt|in|toml)$/.test(path) && !folders.some((folder) => isWithin(folder, path))) continue;
      const origin = joinPlace(host.root, path);
      if (existsSync(origin)) copyForTool(origin, joinPlace(this.directory, path));
    }
  }

  has(path: string): boolean {
    return existsSync(joinPlace(this.directory, path));
  }

  text(path: string): string | undefined {
    return this.has(path) ? readFileSync(joinPlace(this.directory, path), "utf8") : undefined;
  }

  write(path: string, text: string): void {
    writeFileSync(joinPlace(this.directory, path), text);
    this.changed.add(path);
  }
}

/** Locks in pip's format. Each keeps the pins that still fit. */
class Locks {
  constructor(
    private readonly copy: Copy,
    private readonly version: string,
    private readonly host: Host,
  ) {}

  async addToFile(source: string, packages: readonly string[], hubLock: string | undefined): Promise<void> {
    const { copy } = this;
    const before = copy.text(source)!;
    const isInput = source.endsWith(".in");
    const isFed =
      hubLock?.endsWith(".txt") && !copy.has(hubLock.replace(/txt$/, "in")) && nameOf(source) === "requirements.in";
    const outputs = isInput
      ? [...new Set([source.replace(/in$/, "txt"), ...(isFed ? [hubLock!] : [])])].filter((path) => copy.has(path))
      : [];
    const lines = linesAt(before).filter((line) => !line.startsWith("-"));
    if (!isInput && (source === hubLock || (lines.length > 0 && lines.every((line) => PIN.test(line))))) {
      // A file of pins stays one.
      const wanted = packages.map((text) => parseRequirement(text).name as string);
      const kept = linesAt(before).filter((line) => !wanted.includes(nameIn(line) ?? ""));
      const compiled = linesAt(await this.compiled([...kept, ...packages], source, before));
      const known = kept.map(nameIn);
      const isNew = (name = ""): boolean =>
        source === hubLock ? name !== "" && !known.includes(name) : wanted.includes(name);
      return copy.write(
        source,
        withLines(
          before,
          compiled.filter((line) => isNew(nameIn(line))),
        ),
      );
    }
    copy.write(source, withLines(before, packages));
    for (const output of outputs) {
      const earlier = copy.text(output)!;
      const header = /^(?:#.*\r?\n)*/.exec(earlier)![0];
      copy.write(output, header + (await this.compiled([`-r ${nameOf(source)}`], source, earlier)));
    }
    // With no lock to write, this still tells a name that no index has.
    if (outputs.length === 0 && !hubLock) await this.compiled([`-r ${nameOf(source)}`], source, "");
  }

  /** A lock that `init` wrote. What its input does not come to include is added there. */
  async renew(lock: string, packages: readonly string[]): Promise<void> {
    const { copy, host } = this;
    const folder = folderOf(lock);
    const source = join(folder, LOCK_INPUT);
    const preferred = [...new Map(pinsIn([...linesAt(copy.text(lock)), ...lockedVersions(copy, folder)]))].map((pin) =>
      pin.join("=="),
    );
    const run = () => {
      const { lines, flags } = parseInput(copy.text(source)!);
      return compile(
        { lines, flags: [...flags, `--python-version=${this.version}`] },
        { folder, directory: copy.directory, preferred },
        host,
      );
    };
    let compiled = await run();
    const lacking = packages.filter((text) => !compiled.pins.some(({ name }) => name === parseRequirement(text).name));
    if (lacking.length > 0) {
      copy.write(source, withLines(copy.text(source)!, lacking));
      compiled = await run();
    }
    copy.write(lock, compiled.text);
  }

  private async compiled(lines: readonly string[], source: string, earlier: string): Promise<string> {
    const flags = [
      `--python-version=${this.version}`,
      ...(earlier.includes("--hash=") ? ["--generate-hashes"] : []),
      ...(/--universal|; *sys_platform/.test(earlier) ? ["--universal"] : []),
    ];
    const preferred = [...new Map(pinsIn(linesAt(earlier)))].map((pin) => pin.join("=="));
    const where = { folder: folderOf(source), directory: this.copy.directory, preferred };
    return (await compile({ lines, flags }, where, this.host)).text;
  }
}
