import type { Host, Note, Repository, Surveyor, Target } from "../../gen/ecosystem.js";
import { join } from "../../gen/paths.js";
import { type GoPlatform, platformsFor } from "./constraints.js";
import { declaredHub, hubDeclaration, hubProblem, nameHubs } from "./hubs.js";
import { externalModuleOf, Imports } from "./imports.js";
import { findProjects, type GoModule, type Project } from "./modules.js";
import { findPackages, type GoFile, type GoPackage } from "./packages.js";
import { Runtime } from "./runtime.js";
import { isForAllSystems, libraryTarget, testTarget } from "./targets.js";
import { chooseToolchain, declaredToolchain, lacksToolchain } from "./toolchain.js";

/** Modules with such names hold tests that need services. */
const NEEDS_SERVICES = /(?:^|[/_-])(?:e2e|integration|acceptance)(?:[/_-]|tests?\b|$)/;

export const survey: Surveyor = async (repository, host) => {
  const projects = findProjects(repository);
  const { packages: found, strays } = findPackages(repository, projects);
  const notes: Note[] = [];
  if (strays.length > 0) {
    const message = `Go files in no module (${strays.length}): \`go mod init\` makes one`;
    notes.push({ kind: projects.length > 0 ? "left-out" : "unsupported", message, path: strays[0] });
  }
  if (found.length === 0) return { targets: [], notes };

  const tested = new Set(found.filter(({ tests }) => tests.length > 0).map(({ module }) => module));
  const isManual = (module: GoModule): boolean =>
    module.isNested && (!tested.has(module) || NEEDS_SERVICES.test(module.folder));
  const automatic = found.filter(({ module }) => !isManual(module));
  const deciding = automatic.length > 0 ? automatic : found;
  const given = lacksToolchain(repository, deciding) ? undefined : declaredToolchain(repository);
  const toolchain = given ?? (await chooseToolchain(deciding, repository, host));
  notes.push(...toolchain.notes);

  // A top project has a hub even before it needs one, so that `rbs add` is all that it takes.
  const isUsed = (project: Project): boolean =>
    found.some((one) => one.project === project) &&
    (project.external.size > 0 || (!repository.declared && project.modules.some(({ isNested }) => !isNested)));
  const hubs = nameHubs(projects.filter(isUsed), repository);
  const leftOut = new Set<Project>();
  for (const [project, name] of hubs) {
    const packages = automatic.filter((one) => one.project === project);
    const reason = await whyLeftOut(project, { name, toolchainVersion: toolchain.version, packages }, repository, host);
    if (reason === undefined) continue;
    notes.push({ kind: "left-out", message: `a module within another: ${reason}`, path: project.manifest });
    leftOut.add(project);
    hubs.delete(project);
  }
  const packages = found.filter(({ project }) => !leftOut.has(project));
  for (const module of new Set(packages.map((one) => one.module))) {
    const path = join(module.folder, "go.mod");
    const reason = tested.has(module) ? "its tests seem to need services" : "it is within another and has no tests";
    if (isManual(module))
      notes.push({ kind: "guessed", message: `the tag \`manual\` for a module, as ${reason}`, path });
    else notes.push({ kind: "found", message: `the Go module ${module.path}`, path });
  }

  const judged = new Map<string, readonly GoPlatform[]>();
  const platformsOf = ({ constraint }: GoFile): readonly GoPlatform[] =>
    judged.get(constraint) ?? judged.set(constraint, platformsFor(constraint, toolchain.minor)).get(constraint)!;
  const libraries = new Set(packages.filter(({ sources }) => sources.some((file) => platformsOf(file).length > 0)));
  const hasRepositories = repository.declared?.some(({ rule }) => rule === "go_repository");
  for (const project of hubs.keys()) if (hasRepositories && !declaredHub(project, repository)) hubs.delete(project);
  const prefixes = projects.map(
    (project) => [project, hubs.has(project) ? `@${hubs.get(project)}//` : "@external://"] as const,
  );
  const imports = new Imports([...libraries], new Map(prefixes));
  const runtime = new Runtime(projects, packages, imports);

  const targets = packages.flatMap((one): Target[] => {
    const setting = { repository, imports, platformsOf, tags: isManual(one.module) ? ["manual"] : [] };
    const test = testTarget(one, setting, () => runtime.attributesOf(one, hubs.get(one.project)));
    if (!test && one.tests.length > 0)
      notes.push({ kind: "left-out", message: "tests that count only under a build tag", path: one.tests[0]!.path });
    return [...(libraries.has(one) ? [libraryTarget(one, setting)] : []), ...(test ? [test] : [])];
  });
  const owners = new Map(
    packages.flatMap((one) => [...one.sources, ...one.tests].map((file) => [file.path, { one, file }])),
  );
  return {
    workspace: [
      { rule: "go_toolchain", attributes: { name: "go", version: toolchain.version || undefined } },
      ...[...hubs].map(([project, name]) => hubDeclaration(project, name)),
    ].slice(given ? 1 : 0),
    targets: [...targets, ...runtime.filegroups(targets, repository)],
    notes,
    resolve({ module }, { file: path }) {
      const owner = owners.get(path);
      const platforms = owner ? platformsOf(owner.file) : [];
      const provider = owner && platforms.length > 0 ? imports.provider(module, owner.one) : undefined;
      return provider && (provider.kind === "missing" || isForAllSystems(platforms)) ? [provider] : [];
    },
  };
};

/** A module within another often has a stale `go.sum`, which no one notices. `init` tries it, and `gen` follows that. */
async function whyLeftOut(
  project: Project,
  hub: { name: string; toolchainVersion: string; packages: readonly GoPackage[] },
  repository: Repository,
  host: Host,
): Promise<string | undefined> {
  if (!project.modules.every(({ isNested }) => isNested) || declaredHub(project, repository)) return undefined;
  if (repository.declared) return "the workspace file has no `go_modules` for it";
  if (hub.packages.length === 0) return undefined;
  const files = hub.packages.flatMap(({ sources, tests }) => [...sources, ...tests]).filter((file) => !file.constraint);
  const modules = files.flatMap(({ imports }) => imports.flatMap((path) => externalModuleOf(path, project) ?? []));
  return hubProblem(project, { ...hub, modules: [...new Set(modules)] }, host);
}
