import type { Catalog } from "../candidates/catalog.js";
import type { Project, Release } from "../candidates/project.js";
import type { ProjectName } from "../name.js";
import type { IndexFile } from "../simple-api.js";
import type { Chooser } from "./chooser.js";
import type { Need, Needs } from "./needs.js";
import { FIRST_KEY, intersection, type VersionSet } from "./version-set.js";

/** Fewer than there are connections, so that what the solver waits for never queues behind guesses. */
const MOST_AT_ONCE = 40;
/** After this many releases of a project have been tried, the solver is likely to work its way further down. */
const TRIES_BEFORE_BATCH = 3;
const LARGEST_BATCH = 64;

/**
 * Asks the catalog for what the solver will probably want. Only the catalog's memory joins the two, so a guess that is
 * wrong, late or fails cannot change the result. It never downloads an sdist, and so never builds one.
 */
export class Prefetcher {
  private readonly waiting: (() => Promise<unknown>)[] = [];
  private running = 0;
  private stopped = false;
  private readonly seen = new Set<unknown>();
  private readonly limits = new Map<ProjectName, VersionSet>();

  constructor(
    private readonly catalog: Catalog,
    private readonly needs: Needs,
    private readonly chooser: Chooser,
    private readonly hasAddress: (name: ProjectName) => boolean,
  ) {
    const lines = [...needs.inputs, ...needs.solvedConstraints, ...[...needs.constraints.values()].flat()];
    for (const { requirement, versions } of lines) {
      this.limits.set(requirement.name, this.limited(requirement.name, versions));
    }
  }

  /** Fetches the likeliest release for each need, then for each of its needs, and so on. */
  follow(needs: readonly Need[]): void {
    for (const { requirement, versions } of needs) {
      const { name, url, extras } = requirement;
      if (url !== undefined || this.seen.has(requirement) || this.hasAddress(name)) continue;
      this.seen.add(requirement);
      if (this.catalog.isLocal(name) || this.catalog.solvedProject(name)) continue;
      this.schedule(async () => {
        const project = await this.catalog.listedProject(name);
        const release = this.chooser.choose(project, this.limited(name, versions));
        const wheel = release && this.wheelOf(release, project);
        const dependencies = wheel && (await this.catalog.metadata.read(wheel));
        if (!dependencies || "broken" in dependencies) return;
        for (const extra of [undefined, ...extras]) this.follow(this.needs.of(release, dependencies, extra));
      });
    }
  }

  /** Keeps the metadata of the next older releases on its way, the more of them the longer the search goes on. */
  runAhead(tried: Release, project: Project, tries: number): void {
    if (tries < TRIES_BEFORE_BATCH) return;
    const { metadata } = this.catalog;
    let wanted = Math.min(2 * tries, LARGEST_BATCH);
    for (const release of project.candidates(this.limited(tried.name, [FIRST_KEY, tried.version.key]))) {
      if (this.chooser.isLastResort(release) || this.chooser.verdict(release, project).kind === "unusable") continue;
      if (wanted-- === 0) return;
      if (this.seen.has(release)) continue;
      this.seen.add(release);
      const wheel = this.wheelOf(release, project);
      if (wheel) this.schedule(async () => metadata.isCheap(wheel) && metadata.read(wheel));
    }
  }

  stop(): void {
    this.stopped = true;
    this.waiting.length = 0;
  }

  private wheelOf(release: Release, project: Project): IndexFile | undefined {
    const verdict = this.chooser.verdict(release, project);
    if (this.stopped || release.dependencies || verdict.kind !== "usable") return undefined;
    const file = this.chooser.metadataFile(release, verdict.files);
    return file.distribution.kind === "wheel" ? file : undefined;
  }

  private limited(name: ProjectName, versions: VersionSet): VersionSet {
    const limit = this.limits.get(name);
    return limit ? intersection(limit, versions) : versions;
  }

  private schedule(task: () => Promise<unknown>): void {
    if (this.stopped) return;
    this.waiting.push(task);
    if (this.running < MOST_AT_ONCE) void this.work();
  }

  private async work(): Promise<void> {
    this.running++;
    for (let task = this.waiting.shift(); task; task = this.waiting.shift()) {
      // The catalog keeps the failure, and the solver meets it if it asks the same question.
      await task().catch(() => {});
    }
    this.running--;
  }
}
