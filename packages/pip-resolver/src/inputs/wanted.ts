import { basename, dirname } from "node:path";
import { type FetchContext, type Location, RbsError } from "@rbs/base";
import type { ExtraName } from "../name.js";
import type { RequirementEntry } from "../requirements-file.js";
import type { Origin } from "../solver/api.js";
import type { Specifier } from "../specifier.js";
import { canonicalAddress, isLocal } from "./address.js";
import type { DeclaredRequirement } from "./declared.js";
import type { Input, InputFiles } from "./input-files.js";
import type { BuildMetadata, Project } from "./project.js";
import { type ExtraSelection, ProjectRequirements, unknownExtra } from "./project-requirements.js";
import { dependencyGroup } from "./pyproject.js";
import { projectFolder } from "./source-tree.js";

/** A requirement from any kind of input. It may still lack a name. */
export interface Wanted extends Omit<RequirementEntry, "comments" | "location"> {
  readonly origin: Origin;
  /** Absent when a build backend gave it. */
  readonly location: Location | undefined;
  /** Set when a project's metadata gave the path, and so the user's spelling of it does not start where a lock's do. */
  readonly isDerived?: boolean | undefined;
}

export interface Group {
  readonly project: Project;
  readonly requirements: readonly DeclaredRequirement[];
}

export interface WantedSet {
  readonly requirements: readonly Wanted[];
  /** From files included with `-c`. */
  readonly constraints: readonly Wanted[];
  /** The projects among the inputs. */
  readonly projects: readonly { project: Project; name: string; requiresPython: readonly Specifier[] }[];
}

export function wantedOfEntry(entry: RequirementEntry): Wanted {
  return { ...entry, origin: { file: entry.location.file, line: entry.location.line } };
}

/** `NAME` is a group of the projects among the inputs, or else of this folder's. `PATH:NAME` says whose it is. */
export function readGroups(written: readonly string[], inputs: readonly Input[], files: InputFiles): Group[] {
  const given = inputs.flatMap((input) => (input.kind === "project" && input.project.pyproject ? input.project : []));
  return written.flatMap((text) => {
    const [, path, name = text] = /^(.*):([^:]*)$/.exec(text) ?? [];
    const folder = path !== undefined && basename(path) === "pyproject.toml" ? dirname(path) : path;
    const candidates = folder === undefined && given.length > 0 ? given : [files.project(folder ?? ".")];
    const failures: RbsError[] = [];
    const groups = candidates.flatMap((project) => {
      if (!project.pyproject) {
        throw new RbsError(
          "UNKNOWN_GROUP",
          `\`${project.source.shown}\` has no \`pyproject.toml\` to take \`${name}\` from`,
          {
            hint: "write the group as `PATH/pyproject.toml:NAME`",
          },
        );
      }
      try {
        return { project, requirements: dependencyGroup(project.pyproject, name) };
      } catch (error) {
        // One with a location is a bad `include-group`.
        if (!(error instanceof RbsError && error.code === "UNKNOWN_GROUP" && !error.location)) throw error;
        failures.push(error);
        return [];
      }
    });
    if (groups.length === 0) throw failures[0]!;
    return groups;
  });
}

/** All that the inputs ask for, in their order. A project is built only if its files do not say. */
export async function collectWanted(
  selection: { inputs: readonly Input[]; extras?: ExtraSelection; groups?: readonly Group[]; build: BuildMetadata },
  context: FetchContext,
): Promise<WantedSet> {
  const { inputs, extras = [], groups = [], build } = selection;
  const requirements: Wanted[] = [];
  const constraints: Wanted[] = [];
  const read = new Map<Project, ProjectRequirements>();
  for (const input of inputs) {
    if (input.kind === "file") {
      requirements.push(...input.file.requirements.map(wantedOfEntry));
      constraints.push(...input.file.constraints.map(wantedOfEntry));
      continue;
    }
    const { project } = input;
    // A `pyproject.toml` may hold groups alone.
    if (project.file === undefined && groups.some((group) => group.project === project)) continue;
    const needsExtras = extras.length > 0 || input.extras.length > 0;
    const own = await ProjectRequirements.read(project, { needsExtras, build }, context);
    const chosen = own.extraNames().filter((extra) => extras === "all" || extras.includes(extra));
    requirements.push(...wantedOf(project, own.withExtras([...input.extras, ...chosen]), project.file!));
    read.set(project, own);
  }
  checkExtras(extras, [...read.values()]);
  for (const { project, requirements: listed } of groups) {
    const namesItself = listed.some(({ requirement }) => requirement.name === project.declared?.name);
    const own = namesItself && (await ProjectRequirements.read(project, { needsExtras: true, build }, context));
    requirements.push(...wantedOf(project, own ? own.withoutItself(listed) : listed, project.pyproject!.document.file));
  }
  const projects = [...read].map(([project, { name, requiresPython }]) => ({ project, name, requiresPython }));
  return { requirements, constraints, projects };
}

function checkExtras(extras: ExtraSelection, projects: readonly ProjectRequirements[]): void {
  if (extras === "all") {
    if (projects.length > 0) return;
    throw new RbsError("UNKNOWN_EXTRA", "`--all-extras` needs a project among the inputs");
  }
  const isKnown = (extra: ExtraName): boolean => projects.some((project) => project.extraNames().includes(extra));
  const unknown = extras.find((extra) => !isKnown(extra));
  if (unknown !== undefined) throw unknownExtra(unknown, projects);
}

function wantedOf(project: Project, declared: readonly DeclaredRequirement[], file: string): Wanted[] {
  return declared.map(({ requirement, location }) => {
    const isDerived = requirement.url !== undefined && isLocal(requirement.url);
    const url = isDerived ? canonicalAddress(requirement.url!, projectFolder(project.source)) : requirement.url;
    const origin = { file: location?.file ?? file, line: location?.line };
    const plain = { hashes: [], editable: false, configSettings: [] };
    return { ...plain, requirement: { ...requirement, url }, origin, location, isDerived };
  });
}
