import { type FetchContext, RbsError } from "@rbs/base";
import { unpackSource } from "../inputs/source-tree.js";
import type { Pin, Resolution, ResolveProgress, ResolveRequest, SolvedRelease } from "../solver/api.js";
import { resolveRequirements } from "../solver/resolve.js";
import { together } from "./each.js";
import { type FolderProject, readLocalProject } from "./local-projects.js";
import type { Problem } from "./problem.js";

/** A search that ends sooner is not announced. */
const QUIET_TRIES = 25;

export interface Solved extends Resolution {
  readonly projects: readonly FolderProject[];
}

/**
 * Runs the solver, and again if its answer shows that it lacked something: an input project that was not worth a build
 * until something needed it, or an extra that a solution knows nothing of.
 */
export async function solve(problem: Problem, context: FetchContext): Promise<Solved> {
  const { sources, written, sourceProjects } = problem;
  const task = { type: "task", id: "resolve", description: "Resolving" } as const;
  const onProgress = ({ name, version, tried }: ResolveProgress): void => {
    const description = `Resolving: ${tried} releases tried, now ${name} ${version.text}`;
    if (tried >= QUIET_TRIES) context.onProgress?.({ ...task, description, state: "running" });
  };
  const needed = new Set<string>(written.map(({ requirement }) => requirement.name));
  let { solution } = problem;
  try {
    for (;;) {
      const offered = problem.inputProjects.filter(({ name, project }) => needed.has(name) || project.staticMetadata());
      const withheld = problem.inputProjects.filter((input) => !offered.includes(input)).map(({ name }) => name);
      const own = await together(offered, ({ project }) => readLocalProject(project, sources.build, context));
      const projects = distinct([...own, ...sourceProjects], problem);
      const request = { ...problem.solver, ...callbacks(problem), localProjects: projects, solution, onProgress };
      const resolution = await resolveRequirements(request, context).catch((error: unknown) => {
        const words = error instanceof RbsError && error.code === "NO_SOLUTION" ? error.message.split(/[^\w-]+/) : [];
        if (!withheld.some((name) => words.includes(name))) throw error;
      });
      const missed = withheld.filter((name) => !resolution || resolution.pins.some((pin) => pin.name === name));
      for (const name of missed) needed.add(name);
      const lacking = resolution?.pins.flatMap(lackingRelease) ?? [];
      solution = solution.filter((release) => !lacking.includes(release));
      if (resolution && missed.length === 0 && lacking.length === 0) return { ...resolution, projects };
    }
  } finally {
    context.onProgress?.({ ...task, state: "done" });
  }
}

function callbacks({
  sources,
  places,
  solver,
  written,
}: Problem): Pick<ResolveRequest, "buildMetadata" | "readDirect"> {
  return {
    readDirect: (requirement) => places.read(requirement),
    async buildMetadata(sdist, context) {
      const own = written.filter(({ requirement }) => requirement.name === sdist.name);
      const configSettings = own.flatMap(({ wanted }) => wanted.configSettings);
      return sources.build({ ...(await unpackSource(sdist, solver.store, context)), configSettings }, context);
    },
  };
}

/** The first of each name, unless a line says where that project is. */
function distinct(projects: readonly FolderProject[], { written }: Problem): FolderProject[] {
  const taken = new Set(
    written.filter(({ requirement }) => requirement.url).map(({ requirement }) => requirement.name),
  );
  return projects.filter(({ metadata: { name } }) => !taken.has(name) && taken.add(name));
}

function lackingRelease({ source, demands }: Pin): SolvedRelease[] {
  if (source.kind !== "solution" || source.release.url !== undefined) return [];
  const { providesExtra } = source.release.metadata;
  const asked = demands.flatMap(({ requirement }) => requirement.extras);
  return asked.every((extra) => providesExtra.includes(extra)) ? [] : [source.release];
}
