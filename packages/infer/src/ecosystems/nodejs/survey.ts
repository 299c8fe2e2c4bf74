/**
 * Node.js and TypeScript. A project's own tools do its work, on its files as they are: RBS lays out the packages, gives
 * each script the files that it can reach, and keeps the result.
 */
import type { Declared, Provider, Surveyor } from "../../gen/ecosystem.js";
import { folderOf } from "../../gen/paths.js";
import { ADDON_TOOLS } from "./addons.js";
import { Builds } from "./builds.js";
import { type Install, installOf, type Setting } from "./installs.js";
import { idOf, librariesOf } from "./libraries.js";
import { hubNameOf } from "./locks.js";
import { findProjects, type Project } from "./projects.js";
import { type Planning, scriptTargetsOf } from "./script-targets.js";
import { findSuites, type Suite } from "./suites.js";
import { testTargetsOf } from "./test-targets.js";
import { available, nodeFor } from "./toolchain.js";
import { World } from "./world.js";

const RULES = "@rbs//nodejs/rules.rbs";
const LOADS = {
  cc_toolchain: "@rbs//cc/toolchain.rbs",
  conda_tool: "@rbs//core/tools.rbs",
  python_toolchain: "@rbs//python/toolchain.rbs",
  nodejs_toolchain: "@rbs//nodejs/toolchain.rbs",
  npm_lock: "@rbs//nodejs/dependencies.rbs",
  nodejs_sources: RULES,
  npm_dev_server: RULES,
  npm_project: RULES,
  npm_script: RULES,
  npm_test: RULES,
};
const SETTINGS = "# `rbs test //...` runs a `build` script only if a test needs it.\ntest --build-tests-only\n";

export const survey: Surveyor = async (repository, host) => {
  const setting: Setting = { repository, host, notes: [], problems: [] };
  const { notes, problems } = setting;
  const projects = findProjects(repository, setting);
  const tops = projects.all.filter((project) => project.top === project);
  if (tops.length === 0) return { targets: [], notes, problems };

  const wishes = new Map(tops.map((top) => [top, nodeFor(top, setting)]));
  const first = wishes.get(tops.find((top) => wishes.get(top)!.note.kind === "found") ?? tops[0]!)!;
  const node = await available(first, setting);
  const differs = (top: Project): boolean =>
    wishes.get(top)!.note.kind === "found" && wishes.get(top)!.version !== first.version;
  notes.push(node.note, ...tops.filter(differs).map((top) => wishes.get(top)!.note));

  const hubs = repository.declared?.filter(({ rule }) => rule === "npm_lock") ?? [];
  const taken = new Set(hubs.map(hubNameOf));
  const installs = new Map<Project, Install>();
  for (const top of tops) installs.set(top, await installOf(top, node.version, taken, setting));

  const world = new World(repository, projects, ({ top }) => installs.get(top)!);
  const nodeOf = ({ top }: Project) => ({
    node: differs(top) ? /\d[\d.]*/.exec(wishes.get(top)!.version)?.[0] : undefined,
  });
  const planning: Planning = { world, builds: new Builds(world), notes, nodeOf };
  const suites = findSuites(world, notes);
  const tests = suites
    .flatMap((suite) => testTargetsOf(suite, planning))
    .map((test, index) => ({ id: `suite ${index}`, ...test }));
  const owned = new Set(tests.flatMap(({ sources }) => sources ?? []));
  const scripts = projects.all.flatMap((project) => scriptTargetsOf(project, planning));
  const holders = projects.all.flatMap((project) => librariesOf(project, world, owned));
  const toolchain: Declared = { rule: "nodejs_toolchain", attributes: { name: "nodejs", version: node.version } };
  const files: Record<string, string> = scripts.some(({ rule }) => rule === "npm_script") ? { ".rbsrc": SETTINGS } : {};
  const declarations = [...installs.values()].map(({ declaration }) => declaration);
  const compilers = declarations.some(({ attributes }) => attributes.script_tools) ? ADDON_TOOLS : [];
  return {
    loads: LOADS,
    workspace: [toolchain, ...compilers, ...declarations],
    files,
    // The earlier target gets a name that two wish for, as the test and the folder `test` do.
    targets: [
      ...holders.filter(({ sources }) => !sources),
      ...tests,
      ...scripts,
      ...holders.filter(({ sources }) => sources),
    ],
    notes,
    problems,
    resolve: ({ module }, { file }) => providersOf(module, file, world, suites),
  };
};

function providersOf(specifier: string, file: string, world: World, suites: readonly Suite[]): Provider[] {
  const found = world.resolver.resolve(specifier, folderOf(file));
  const whole = (project: Project): Provider => ({ kind: "target", id: idOf("all", project) });
  switch (found.kind) {
    case "builtin":
      return [];
    case "package":
      return found.labels.map((label) => ({ kind: "label", label }));
    case "ambiguous":
      return [{ kind: "ambiguous", candidates: found.projects.map(whole) }];
    case "files": {
      const isOwn = (path: string): boolean => world.ownerOf(path) === world.ownerOf(file);
      // A project's other files come with its `npm_project`.
      const paths = found.paths.filter((path) => world.isCode(path) || !isOwn(path));
      return paths.map((path) => ({ kind: "file", path }));
    }
    case "unknown": {
      // A bundler or a runner may be told of other names, or make up modules.
      const isRelative = specifier.startsWith(".");
      const isMapped = ({ project, configurations }: Suite): boolean =>
        project.top === world.ownerOf(file)?.top &&
        configurations.some(
          ({ text }) =>
            /alias|moduleNameMapper|modulePaths|moduleDirectories/.test(text) &&
            text.includes(specifier.split("/")[0]!),
        );
      if (!isRelative && (/^[\w-]+:|^[$~]/.test(specifier) || suites.some(isMapped))) return [];
      return [{ kind: "missing", ...(found.name && { hint: `add the package with \`rbs add ${found.name}\`` }) }];
    }
  }
}
