import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { findProjects } from "../inputs/find-projects.js";
import { type Input, InputFiles } from "../inputs/input-files.js";
import type { Project } from "../inputs/project.js";
import { collectWanted, readGroups, type Wanted, wantedOfEntry } from "../inputs/wanted.js";
import type { ProjectName } from "../name.js";
import { readPipPolicy } from "../pip-config.js";
import { parseRequirement, type Requirement } from "../requirement.js";
import type { RequirementsFile } from "../requirements-file.js";
import type { InputRequirement, ResolveRequest, SolvedRelease } from "../solver/api.js";
import { type EarlierPin, earlierPins, readSolution, trustedReleases } from "./earlier-lock.js";
import { chooseEnvironment } from "./environment.js";
import { inOrder } from "./in-order.js";
import { type FolderProject, localProjectOf, readSourceProjects } from "./local-projects.js";
import type { OutputFile } from "./output-file.js";
import { Places } from "./places.js";
import type { CompileRequest } from "./request.js";
import { asUsage, formatsOf, ineffectiveLines } from "./settings.js";
import { extrasOf, Sources } from "./sources.js";

/** A request once all that it names has been read. */
export interface Problem {
  readonly sources: Sources;
  readonly places: Places;
  /** All but what the fields below give. */
  readonly solver: ResolveRequest;
  readonly written: readonly (InputRequirement & { readonly wanted: Wanted })[];
  /** The inputs and constraints that are projects, then those under `--source`. No two have one name. */
  readonly projects: readonly FolderProject[];
  readonly solution: readonly SolvedRelease[];
  /** The pins to keep where they fit. */
  readonly earlier: readonly EarlierPin[];
}

export interface ProblemOptions {
  readonly output: OutputFile | undefined;
  readonly isPylock: boolean;
  readonly warn: (message: string) => void;
}

export async function readProblem(
  request: CompileRequest,
  options: ProblemOptions,
  context: FetchContext,
): Promise<Problem> {
  const { directory, store } = request;
  const { output, warn } = options;
  const upgraded = (request.upgradePackages ?? []).map(parseUpgrade);
  const upgrade = request.upgrade ? "all" : upgraded.map(({ name }) => name);
  const policy = readPipPolicy(context.env);

  // Any file may name an index, and a build needs to know them all.
  const files = new InputFiles(request, context);
  const readLists = (paths: readonly string[] | undefined): Promise<RequirementsFile[]> =>
    inOrder(paths, async (path) => (await files.readList(path)).file);
  const inputs = await inOrder(request.inputs, (written) => files.read(written));
  const groups = readGroups(request.groups ?? [], inputs, files);
  const constraintInputs = await inOrder(request.constraints, (written) => files.read(written));
  const overrideFiles = await readLists(request.overrides);
  const asInput = (file: RequirementsFile): Input => ({ kind: "file", file });
  if (output) refuseOverwriting(output, { inputs: [...inputs, ...overrideFiles.map(asInput)], directory });
  const solutionFiles = await readLists(request.solutions);
  const pipConstraints = await readLists(
    policy.filter(({ name }) => name === "--constraint").map(({ value }) => value),
  );
  const kept = output?.bytes && upgrade !== "all" ? await readOutput(output, files, options.isPylock) : [];
  const lists = [...overrideFiles, ...solutionFiles].map(asInput);
  const sources = new Sources(request, [...inputs, ...constraintInputs, ...lists], context);
  const { build, lines, settings } = sources;
  ineffectiveLines(lines, settings).forEach(warn);
  if (settings.noIndex && (request.indexUrls?.length || request.extraIndexUrls?.length)) {
    const cause = request.noIndex ? "`--no-index`" : "`no-index` in an input or in pip's settings";
    warn(`the indexes on the command line are not asked, because of ${cause}`);
  }
  const formats = formatsOf(request, [...policy, ...lines]);

  const main = await collectWanted({ inputs, extras: extrasOf(request), groups, build }, context);
  const limiting = await collectWanted({ inputs: constraintInputs, build }, context);
  const inputProjects = [...main.projects, ...limiting.projects];
  for (const { project } of inputProjects) warnOfUvSources(project, warn);
  sources.suitPythonTo(inputProjects);
  const environment = chooseEnvironment(request, inputProjects);
  const places = new Places({ directory, direct: sources.direct, environment }, context);
  const requirements = await places.name(main.requirements);
  const solvedConstraints = await places.name(limiting.requirements);
  const constraints = await places.name([
    ...main.constraints,
    ...limiting.constraints,
    ...overrideFiles.flatMap((file) => file.constraints).map(wantedOfEntry),
    ...pipConstraints.flatMap((file) => [...file.requirements, ...file.constraints]).map(wantedOfEntry),
  ]);
  const overrides = await places.name(overrideFiles.flatMap((file) => file.requirements).map(wantedOfEntry));

  const excluded = request.excludedSources ?? [];
  for (const path of excluded) {
    if (!existsSync(resolve(directory, path))) warn(`\`--exclude-source\` names \`${path}\`, which does not exist`);
  }
  const ownProjects = await inOrder(inputProjects, ({ project }) => localProjectOf(project, { build }, context));
  const sourceProjects = await inOrder(request.sources, (top) =>
    readSourceProjects(findProjects(top, { directory, excluded }), build, context),
  );
  const solutions = await inOrder(solutionFiles, (file) => readSolution(file.requirements, places));
  const solution = (await inOrder(solutions, (read) => trustedReleases(read, { sources, warn }, context))).flat();
  const isKept = ({ name }: { name: ProjectName }): boolean => upgrade !== "all" && !upgrade.includes(name);
  const ranked = solutions.flatMap(({ pins }, rank) => pins.map((pin) => ({ ...pin, rank })));
  const earlier = [...kept, ...ranked].filter(isKept);

  const limitedUpgrades = upgraded
    .filter(({ specifiers }) => specifiers.length > 0)
    .map((requirement) => ({ requirement, origin: { file: UPGRADE_ORIGIN } }));
  const solver: ResolveRequest = {
    requirements,
    solvedConstraints,
    overrides,
    environment,
    upgrade,
    store,
    ...formats,
    constraints: [...constraints, ...limitedUpgrades],
    preferences: earlier.map(({ name, version, marker, rank }) => ({ name, version, marker, rank })),
    preReleases:
      request.preReleases || [...policy, ...lines].some(({ name }) => name === "--pre") ? "allow" : undefined,
    excludeNewer: sources.excludeNewer,
    finder: sources.finder,
  };
  const written = [...requirements, ...solvedConstraints, ...constraints, ...overrides];
  const projects = distinct([...ownProjects, ...sourceProjects.flat()], written);
  return { sources, places, solver, written, projects, solution, earlier };
}

/** The first of each name, unless a line says where that project is. */
function distinct(projects: readonly FolderProject[], written: Problem["written"]): FolderProject[] {
  const taken = new Set(written.flatMap(({ requirement: { name, url } }) => (url ? name : [])));
  return projects.filter(({ name }) => !taken.has(name) && taken.add(name));
}

/** The origin of a limit that holds for one run, and so is not noted in the lock. */
export const UPGRADE_ORIGIN = "--upgrade-package";

function parseUpgrade(text: string): Requirement {
  const requirement = asUsage(() => parseRequirement(text));
  if (requirement.url === undefined) return requirement;
  throw new RbsError("USAGE", "`--upgrade-package` takes a name and specifiers, and no address");
}

function refuseOverwriting(
  output: OutputFile,
  { inputs, directory }: { inputs: readonly Input[]; directory: string },
): void {
  const read = inputs.flatMap((input) =>
    input.kind === "file"
      ? [...input.file.requirements, ...input.file.constraints].map(({ location }) => location.file)
      : [input.project.file ?? [], input.project.pyproject?.document.file ?? []].flat(),
  );
  if (![...new Set(read)].some((file) => output.is(resolve(directory, file)))) return;
  throw new RbsError("USAGE", `\`${output.shown}\` is an input, and the output would replace it`, {
    hint: "give the output another name",
  });
}

async function readOutput(output: OutputFile, files: InputFiles, isPylock: boolean): Promise<EarlierPin[]> {
  try {
    return earlierPins((await files.readList(output.shown, isPylock)).file.requirements);
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    throw new RbsError(error.code, `the pins in \`${output.shown}\` cannot be read: ${error.message}`, {
      ...error.toJSON(),
      hint: "mend the file, or use `--upgrade` to choose every version afresh",
      cause: error,
    });
  }
}

function warnOfUvSources({ pyproject }: Project, warn: (message: string) => void): void {
  const names = pyproject?.table("tool")?.table("uv")?.table("sources")?.keys() ?? [];
  if (names.length === 0) return;
  const advice = "use `--source`, or write `name @ address`";
  warn(
    `${pyproject!.document.file}: \`[tool.uv.sources]\` is not read, so it does not apply to ${names.join(", ")}; ${advice}`,
  );
}
