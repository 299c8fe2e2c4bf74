import { setMaxListeners } from "node:events";
import { type FetchContext, RbsError } from "@rbs/base";
import type { ProjectName } from "../name.js";
import { formatRequirement, type Requirement } from "../requirement.js";
import type { LocalProject, ProjectSelection, ResolveRequest } from "../solver/api.js";
import { compareVersions } from "../version.js";
import { MetadataReader } from "./metadata-reader.js";
import { givenRelease, Project, type Release } from "./project.js";

/** A resolution makes many small requests, whose cost is nearly all waiting. The user's own setting wins. */
const CONNECTIONS = "48";

const FINISHED = new Error("the resolution is over");

export function selects(selection: ProjectSelection | undefined, name: ProjectName): boolean {
  return selection === "all" || (selection?.includes(name) ?? false);
}

/** All that one resolution can know of projects. Each question is asked once, and its answer or failure is kept. */
export class Catalog {
  readonly metadata: MetadataReader;
  private readonly listed = new Map<ProjectName, Promise<Project>>();
  private readonly direct = new Map<string, Promise<Project>>();
  private readonly local: ReadonlyMap<ProjectName, LocalProject>;
  private readonly localsRead = new Map<ProjectName, Promise<Project>>();
  private readonly solved = new Map<ProjectName, Release[]>();
  private readonly finished = new AbortController();
  private readonly fetching: FetchContext;

  constructor(
    private readonly request: ResolveRequest,
    private readonly context: FetchContext,
  ) {
    const signal = context.signal ? AbortSignal.any([context.signal, this.finished.signal]) : this.finished.signal;
    setMaxListeners(0, signal);
    const env = { ...context.env, RBS_HTTP_CONNECTIONS: context.env.RBS_HTTP_CONNECTIONS || CONNECTIONS };
    this.fetching = { env, offline: context.offline, signal, onProgress: context.onProgress };
    this.metadata = new MetadataReader(request, this.fetching, context);
    this.local = new Map((request.localProjects ?? []).toReversed().map((project) => [project.name, project]));
    const solution = (request.solution ?? []).toSorted((a, b) =>
      compareVersions(a.metadata.version, b.metadata.version),
    );
    for (const release of solution) {
      const { name } = release.metadata;
      this.solved.set(name, [
        ...(this.solved.get(name) ?? []),
        givenRelease(release.metadata, { kind: "solution", release }),
      ]);
    }
  }

  isLocal(name: ProjectName): boolean {
    return this.local.has(name);
  }

  localProject(name: ProjectName): Promise<Project> | undefined {
    const project = this.local.get(name);
    if (project && !this.localsRead.has(name)) {
      const release = project.metadata().then((metadata) => givenRelease(metadata, { kind: "local", project }));
      this.localsRead.set(
        name,
        release.then((only) => Project.unlisted(name, [only])),
      );
    }
    return this.localsRead.get(name);
  }

  /** The pins of the earlier solution alone, if it has any that are to be tried first. */
  solvedProject(name: ProjectName): Project | undefined {
    const releases = this.solved.get(name);
    return releases && !selects(this.request.upgrade, name) ? Project.unlisted(name, releases) : undefined;
  }

  /** From the solution, the links and the first index that has it. */
  listedProject(name: ProjectName): Promise<Project> {
    let project = this.listed.get(name);
    if (!project) {
      const solved = this.solved.get(name) ?? [];
      const others = selects(this.request.upgrade, name) ? { fallback: solved } : { given: solved };
      project = this.request.finder.list(name, this.fetching).then((found) => new Project(name, found, others));
      this.listed.set(name, project);
    }
    return project;
  }

  async directProject(requirement: Requirement, url: string): Promise<Project> {
    if (!this.direct.has(url)) this.direct.set(url, this.readDirect(requirement, url));
    const project = await this.direct.get(url)!;
    if (project.name === requirement.name) return project;
    throw new RbsError("WRONG_PROJECT", `\`${formatRequirement(requirement)}\` holds the project \`${project.name}\``, {
      hint: `write \`${project.name}\` before the \`@\`, or correct the address`,
    });
  }

  /** Ends the requests that were made ahead of need, and saves what was learnt. */
  close(): void {
    this.finished.abort(FINISHED);
    this.metadata.close();
  }

  private async readDirect(requirement: Requirement, url: string): Promise<Project> {
    if (!this.request.readDirect) {
      throw new RbsError("ADDRESS_NOT_SUPPORTED", `\`${formatRequirement(requirement)}\` cannot be read here`, {
        hint: "require it by version, or give the resolver a `readDirect` function",
      });
    }
    const read = await this.request.readDirect(requirement, this.context);
    const release = givenRelease(read.metadata, { kind: "direct", url: read.url ?? url, requirement });
    return Project.unlisted(release.name, [release]);
  }
}
