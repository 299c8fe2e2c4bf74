import { didYouMean, type FetchContext, RbsError } from "@rbs/base";
import type { Marker } from "../marker.js";
import type { ExtraName, ProjectName } from "../name.js";
import type { ReleaseMetadata } from "../solver/api.js";
import type { Specifier } from "../specifier.js";
import { bothMarkers, type DeclaredRequirement, markerWithExtra } from "./declared.js";
import type { BuildMetadata, Project } from "./project.js";

export type ExtraSelection = "all" | readonly ExtraName[];

/** What a project that is an input asks for. */
export class ProjectRequirements {
  private constructor(
    readonly name: ProjectName,
    readonly requiresPython: readonly Specifier[],
    private readonly dependencies: readonly DeclaredRequirement[],
    private readonly extras: ReadonlyMap<ExtraName, readonly DeclaredRequirement[]>,
  ) {}

  /** Builds the project only if its files leave open something that is needed. Its version is not. */
  static async read(
    project: Project,
    { needsExtras, build }: { needsExtras: boolean; build: BuildMetadata },
    context: FetchContext,
  ): Promise<ProjectRequirements> {
    const { name, requiresPython = [], dependencies, extras } = project.declared ?? {};
    const namesItself = dependencies?.some(({ requirement }) => requirement.name === name);
    if (name && dependencies && (extras || !(needsExtras || namesItself))) {
      return new ProjectRequirements(name, requiresPython, dependencies, extras ?? new Map());
    }
    const metadata = await project.metadata(build, context);
    const built = new Map(metadata.providesExtra.map((extra) => [extra, requirementsOf(metadata, extra)]));
    const always = dependencies ?? requirementsOf(metadata, "");
    return new ProjectRequirements(metadata.name, metadata.requiresPython, always, built);
  }

  extraNames(): ExtraName[] {
    return [...this.extras.keys()];
  }

  withExtras(extras: readonly ExtraName[]): DeclaredRequirement[] {
    return this.withoutItself([...this.dependencies, ...extras.flatMap((extra) => this.extra(extra))]);
  }

  /** Replaces each requirement on the project itself, such as `demo[all]`, with what that stands for. */
  withoutItself(requirements: readonly DeclaredRequirement[]): DeclaredRequirement[] {
    const expand = (item: DeclaredRequirement, outer: Marker | undefined, chain: readonly string[]): typeof found => {
      const { requirement, location } = item;
      const marker = bothMarkers(outer, requirement.marker);
      if (requirement.name !== this.name) return [outer ? { location, requirement: { ...requirement, marker } } : item];
      return ["", ...requirement.extras]
        .filter((extra) => !chain.includes(extra))
        .flatMap((extra) =>
          (extra === "" ? this.dependencies : this.extra(extra as ExtraName, item)).flatMap((inner) =>
            expand(inner, marker, [...chain, extra]),
          ),
        );
    };
    const found: DeclaredRequirement[] = requirements.flatMap((item) => expand(item, undefined, []));
    return [...new Set(found)];
  }

  private extra(extra: ExtraName, askedBy?: DeclaredRequirement): readonly DeclaredRequirement[] {
    const requirements = this.extras.get(extra);
    if (requirements) return requirements;
    throw unknownExtra(extra, [this]).with({ location: askedBy?.location });
  }
}

export function unknownExtra(extra: ExtraName, projects: readonly ProjectRequirements[]): RbsError {
  const known = [...new Set(projects.flatMap((project) => project.extraNames()))].sort();
  const subject = projects.length === 1 ? `\`${projects[0]!.name}\` has no` : "no project among the inputs has the";
  const listing = known.length > 0 ? `the extras are ${known.join(", ")}` : undefined;
  return new RbsError("UNKNOWN_EXTRA", `${subject} extra \`${extra}\``, {
    hint:
      projects.length === 0
        ? "in a requirements file, write the extra after the name, as in `demo[test]`"
        : (didYouMean(extra, known) ?? listing),
  });
}

/** What one extra adds, or with "" what is always needed. */
function requirementsOf({ requiresDist }: ReleaseMetadata, extra: string): DeclaredRequirement[] {
  return requiresDist.flatMap((requirement) => {
    const marker = markerWithExtra(requirement.marker, extra);
    if (marker === false || (extra !== "" && markerWithExtra(requirement.marker, "") === true)) return [];
    return { requirement: { ...requirement, marker: marker === true ? undefined : marker }, location: undefined };
  });
}
