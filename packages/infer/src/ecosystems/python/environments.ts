/** Gives each project its hub: one that the workspace declares, or under `init` a new one. */
import { RbsError } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import { normalizeName } from "@rbs/pip-resolver";
import type { Host, Note, Repository } from "../../gen/ecosystem.js";
import { folderOf, join, nameOf, upwardsFrom } from "../../gen/paths.js";
import { labelOfPath } from "../declarations.js";
import { attributesOf, declaredHub, hubNameOf, lockOf } from "./declared-hubs.js";
import type { Habits } from "./habits.js";
import { choicesIn, membersOf, poetryCanBuild, uvLockAround } from "./locks.js";
import { chooseLists, LOCK, namesIn, type RequirementList } from "./needs.js";
import { newLock, type Wish } from "./new-lock.js";
import { type HubPlan, labelName, Packages } from "./packages.js";
import type { Project } from "./projects.js";
import { linesAt } from "./settings.js";
import type { Suite } from "./suites.js";

/** A project, with all that is known of it before its packages are. */
export interface Subject {
  readonly project: Project;
  readonly version: string;
  readonly habits: Habits;
  readonly suites: readonly Suite[];
}

const TOOL_LOCKS = ["uv.lock", "poetry.lock", "pylock.toml"];

export class Environments {
  /** Those that the workspace file has to declare. */
  readonly made: HubPlan[] = [];
  private readonly opened = new Map<string, Promise<Packages>>();
  readonly projects: readonly Project[];

  constructor(
    readonly repository: Repository,
    readonly host: Host,
    private readonly subjects: readonly Subject[],
    private readonly notes: Note[],
  ) {
    this.projects = subjects.map(({ project }) => project);
  }

  /** Nothing for a project that needs no package. Call it for one project at a time, outer ones first. */
  async of(subject: Subject): Promise<Packages | undefined> {
    const { repository, host } = this;
    const { project, version } = subject;
    const declared = declaredHub(repository, project, this.projects);
    if (declared) {
      const attributes = attributesOf(declared);
      return this.open({ name: hubNameOf(declared), lock: lockOf(declared)!, attributes, version });
    }
    if (host.mode === "gen") return undefined;
    const wish = this.wishOf(subject);
    const lock = this.toolLockOf(project);
    const shared = lock && this.made.find((plan) => plan.lock === lock);
    if (shared) return this.open(shared);
    const packages = (lock && (await this.fromToolLock(lock, subject))) || (await this.resolved(subject, wish));
    if (packages) this.made.push(packages.plan);
    // As `gen` will, a project with no needs of its own takes the hub of the one around it.
    const outer = upwardsFrom(project.folder).flatMap((folder) =>
      this.made.filter((plan) => folderOf(plan.lock) === folder),
    )[0];
    return packages ?? (outer && this.open(outer));
  }

  private wishOf({ project, habits, suites, version }: Subject): Wish {
    const needsPytest = suites.some(({ tool }) => tool === "pytest");
    const lists = chooseLists(this.repository, project, {
      habits,
      tests: suites.flatMap(({ files }) => files),
      needsPytest,
    });
    const installs =
      project.isPackage && (!valueAt(project.pyproject, "tool", "poetry") || poetryCanBuild(this.repository, project));
    return { lists, installs, needsPytest, version, universal: true };
  }

  private toolLockOf({ folder }: Project): string | undefined {
    const { repository, projects } = this;
    const own = TOOL_LOCKS.map((name) => join(folder, name)).find((path) => repository.has(path));
    return own ?? uvLockAround(repository, folder, projects);
  }

  private async fromToolLock(lock: string, subject: Subject): Promise<Packages | undefined> {
    const wishes = this.subjects
      .filter(({ project }) => this.toolLockOf(project) === lock)
      .map((one) => this.wishOf(one));
    const lists = wishes.flatMap((wish) => wish.lists);
    try {
      const choices = choicesIn(this.repository, lock);
      const taken = (known: readonly string[], kind: string, usual: readonly string[] = []): string[] => {
        const wanted = [
          ...usual,
          ...lists.flatMap((list) => (list.kind.endsWith(kind) ? normalizeName(list.name) : [])),
        ];
        return [...new Set(known.filter((name) => wanted.includes(name)))].sort();
      };
      const [groups, extras] = [taken(choices.groups, "group", choices.usual), taken(choices.extras, "extra")];
      const attributes = {
        requirements_lock: labelOfPath(lock),
        ...(groups.every((name) => choices.usual.includes(name)) ? {} : { groups }),
        ...(extras.length > 0 ? { extras } : {}),
      };
      const packages = await this.open({ name: this.nameFor(lock), lock, attributes, version: subject.version });
      const wanted = [
        ...(wishes.some(({ needsPytest }) => needsPytest) ? ["pytest"] : []),
        ...lists.filter(({ kind, role }) => role === "test" && !/group|extra/.test(kind)).flatMap(unconditionalNames),
      ];
      const has = [...packages.usable, ...packages.plan.members.map(({ name }) => labelName(name))];
      const lacking = wanted.find((name) => !has.includes(labelName(name)));
      if (lacking) throw new RbsError("NOT_IN_LOCK", `the tests need \`${lacking}\`, which it does not have`);
      const parts = [
        ...groups.map((name) => `the group \`${name}\``),
        ...extras.map((name) => `the extra \`${name}\``),
      ];
      this.notes.push({
        kind: "found",
        message: `Python packages${parts.length > 0 ? `, with ${parts.join(", ")}` : ""}`,
        path: lock,
      });
      return packages;
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      this.notes.push({
        kind: "left-out",
        message: `this lock, other than as a guide to versions: ${error.message}`,
        path: lock,
      });
      return undefined;
    }
  }

  /** Asks for less each time that the requirements cannot be met. */
  private async resolved(subject: Subject, full: Wish): Promise<Packages | undefined> {
    const { project, version } = subject;
    const { pyproject, folder } = project;
    const hasOwn =
      linesAt(pyproject, "project", "dependencies").length > 0 || valueAt(pyproject, "tool", "poetry") !== undefined;
    if (!full.installs && !full.needsPytest && !hasOwn && full.lists.length === 0) return undefined;
    const existing = join(folder, LOCK);
    const planFor = (lock: string) => ({
      name: this.nameFor(existing),
      lock,
      attributes: { requirements_lock: labelOfPath(lock) },
      version,
    });
    if (this.repository.has(existing)) return this.open(planFor(existing));
    const narrow = { ...full, universal: false };
    const only = (...roles: string[]) => full.lists.filter(({ role }) => roles.includes(role));
    const fewer = [full.lists, only("main", "test"), only("main")].filter(
      (lists, index, all) => lists.length !== all[index - 1]?.length,
    );
    const wishes = [
      full,
      ...fewer.flatMap((lists) =>
        [...new Set([full.installs, false])].map((installs) => ({ ...narrow, lists, installs })),
      ),
    ];
    const failures: RbsError[] = [];
    for (const wish of wishes) {
      try {
        const { lock, files } = await newLock(this, project, wish);
        const packages = await this.open({ ...planFor(lock), files });
        const sources = [...(hasOwn || wish.installs ? ["the project"] : []), ...wish.lists.map(describe)].join(", ");
        if (lock !== existing) this.notes.push({ kind: "found", message: "Python packages", path: lock });
        else
          this.notes.push({
            kind: "guessed",
            message: `a new lock of Python packages, for ${sources || "pytest"}`,
            path: lock,
          });
        const dropped = [
          ...(wish.installs === full.installs ? [] : ["the project's own metadata"]),
          ...full.lists.filter((list) => !wish.lists.includes(list)).map(describe),
        ];
        if (failures.length > 0) {
          const message = `${dropped.join(", ") || "other platforms"}: ${failures[dropped.length > 0 ? 1 : 0]!.message}`;
          this.notes.push({ kind: "left-out", message, path: lock });
        }
        return packages;
      } catch (error) {
        if (!(error instanceof RbsError)) throw error;
        failures.push(error);
      }
    }
    // A folder of scripts is no reason to give up on the other projects.
    if (subject.suites.length > 0 || this.subjects.length === 1) throw failures[1]!;
    this.notes.push({ kind: "unsupported", message: `its requirements: ${failures[1]!.message}`, path: folder || "." });
    return undefined;
  }

  private nameFor(lock: string): string {
    if (this.made.length === 0 && !this.repository.declared?.some(lockOf)) return "pip";
    return `pip_${
      folderOf(lock)
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, "_") || "root"
    }`;
  }

  private open(plan: Omit<HubPlan, "members">): Promise<Packages> {
    const { repository, projects } = this;
    const text = plan.files?.[plan.lock] ?? repository.text(plan.lock) ?? "";
    const key = `${plan.name} ${text}`;
    if (!this.opened.has(key)) {
      const members = membersOf(plan.lock, text, projects).map((member) => {
        const project = projects.find(({ folder }) => folder === member.folder);
        const isBuilt =
          project !== undefined && (nameOf(plan.lock) !== "poetry.lock" || poetryCanBuild(repository, project));
        return { ...member, isInstalled: member.isInstalled && isBuilt };
      });
      this.opened.set(key, Packages.open({ ...plan, members }, this.host));
    }
    return this.opened.get(key)!;
  }
}

function unconditionalNames({ lines }: RequirementList): string[] {
  return namesIn({ lines: lines.filter((line) => !line.includes(";")) });
}

function describe({ kind, name }: RequirementList): string {
  return kind === "extra" ? `the extra \`${name}\`` : kind.endsWith("group") ? `the group \`${name}\`` : `\`${name}\``;
}
