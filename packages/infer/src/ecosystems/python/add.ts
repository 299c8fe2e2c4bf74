/** `rbs add`: edits a project's manifest and locks, in a copy of its files. */
import { RbsError } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import { parseRequirement } from "@rbs/pip-resolver";
import type { Adder, AddRequest } from "../../add/adder.js";
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, join } from "../../gen/paths.js";
import { addWithTool, managerOf } from "./add-with-tool.js";
import { declaredHub, hubNameOf, lockOf } from "./declared-hubs.js";
import { lockedVersions } from "./locks.js";
import { LOCK_INPUT, requirementLists } from "./needs.js";
import { labelName } from "./packages.js";
import { PipLocks } from "./pip-locks.js";
import { findProjects, type Project, readProject } from "./projects.js";
import { pinsIn } from "./requirement-edits.js";
import { linesAt } from "./settings.js";
import { chooseVersions } from "./version.js";
import { WorkspaceCopy } from "./workspace-copy.js";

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
  const copy = new WorkspaceCopy(repository, host, [
    home,
    ...projects.filter(({ isPackage }) => isPackage).map(({ folder }) => folder),
  ]);
  const locks = new PipLocks(copy, (await host.tool({ type: "python", version })).version, host);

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
