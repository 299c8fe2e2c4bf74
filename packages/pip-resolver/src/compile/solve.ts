import type { FetchContext } from "@rbs/base";
import { unpackSource } from "../inputs/source-tree.js";
import type { Pin, Resolution, ResolveProgress, ResolveRequest, SolvedRelease } from "../solver/api.js";
import { resolveRequirements } from "../solver/resolve.js";
import type { Problem } from "./problem.js";

/** A search that ends sooner is not announced. */
const QUIET_TRIES = 25;

/** Runs the solver, and again if its answer has an extra that a solution knows nothing of. */
export async function solve(problem: Problem, context: FetchContext): Promise<Resolution> {
  const task = { type: "task", id: "resolve", description: "Resolving" } as const;
  const onProgress = ({ name, version, tried }: ResolveProgress): void => {
    const description = `Resolving: ${tried} releases tried, now ${name} ${version.text}`;
    if (tried >= QUIET_TRIES) context.onProgress?.({ ...task, description, state: "running" });
  };
  const request = { ...problem.solver, ...callbacks(problem), localProjects: problem.projects, onProgress };
  let { solution } = problem;
  try {
    for (;;) {
      const resolution = await resolveRequirements({ ...request, solution }, context);
      const lacking = resolution.pins.flatMap(lackingRelease);
      if (lacking.length === 0) return resolution;
      solution = solution.filter((release) => !lacking.includes(release));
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

function lackingRelease({ source, demands }: Pin): SolvedRelease[] {
  if (source.kind !== "solution" || source.release.url !== undefined) return [];
  const { providesExtra } = source.release.metadata;
  const asked = demands.flatMap(({ requirement }) => requirement.extras);
  return asked.every((extra) => providesExtra.includes(extra)) ? [] : [source.release];
}
