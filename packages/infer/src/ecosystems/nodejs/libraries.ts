/** The targets that hold a project's files: its `npm_project`, its code by folder, and one for all of that. */
import { groupBy } from "@rbs/base/internal";
import type { Target } from "../../gen/ecosystem.js";
import { folderOf, nameOf, pathFrom, resolvePath } from "../../gen/paths.js";
import { type Form, file, ref, resources } from "../../gen/value.js";
import { isConfiguration } from "./file-names.js";
import type { Project } from "./projects.js";
import type { World } from "./world.js";

const OWN_FILES = /^(?:rbs\.lock|WORKSPACE(?:\.\w+)?|\.rbsrc|package\.json)$/;

export const idOf = (part: "package" | "all" | "tests" | "build", { folder }: Project): string => `${part} ${folder}`;

/** Configurations are apart from the code beside them, which would otherwise be an input of every test. */
export const libraryOf = (path: string): string => `${isConfiguration(path) ? "config" : "code"} ${folderOf(path)}`;

export const nameFor = (project: Project, folder: string): string =>
  pathFrom(project.folder, folder)
    .replace(/^_+|_+$/g, "")
    .replace(/_*\/_*/g, "_");

/** `tests` are the files that test targets own. */
export function librariesOf(project: Project, world: World, tests: ReadonlySet<string>): Target[] {
  const { folder } = project;
  const code = world.filesOf(project).filter((path) => world.isCode(path) && !tests.has(path));
  const groups = groupBy(code, libraryOf);
  const own = ref(idOf("package", project));
  const libraries = [...groups].map(([id, sources]): Target => {
    const place = nameFor(project, folderOf(sources[0]!));
    const name = isConfiguration(sources[0]!) ? [place, "config"].filter(Boolean).join("_") : place || "main";
    return { id, package: folder, name, rule: "nodejs_sources", sources, attributes: { deps: [own] } };
  });
  const testFiles = world.filesOf(project).filter((path) => tests.has(path));
  const hasUser = ["build", "compile", "lint"].some(
    (name) => project.scripts.has(name) || project.top.scripts.has(name),
  );
  const all = { deps: [own, ...[...groups.keys()].map(ref)] };
  const forScripts = {
    id: idOf("tests", project),
    package: folder,
    name: "test_files",
    rule: "filegroup",
    attributes: { srcs: testFiles.map(file) },
  };
  return [
    // The lock's label for a workspace stands for the default target of its folder.
    {
      id: idOf("all", project),
      package: folder,
      name: nameOf(folder) || "root",
      rule: "nodejs_sources",
      attributes: all,
    },
    projectTarget(project, world),
    ...libraries,
    ...(testFiles.length > 0 && hasUser ? [forScripts] : []),
  ];
}

function projectTarget(project: Project, world: World): Target {
  const { hub, hoists, linksOf } = world.installOf(project);
  const links = [...linksOf(project)].filter(([, target]) => !target.startsWith("..")).sort();
  const outer = project.folder === "" ? undefined : world.projects.at(folderOf(project.folder));
  const above = project.top === project ? outer : project.top;
  return {
    id: idOf("package", project),
    package: project.folder,
    name: "package",
    rule: "npm_project",
    attributes: {
      hub: hub === "npm" ? undefined : hub,
      hoist: (hoists && project === project.top) || undefined,
      workspaces:
        links.length > 0
          ? Object.fromEntries(links.map(([name, target]) => [name, pathFrom(project.folder, target) || "."]))
          : undefined,
      data: [...(above ? [] : sharedAbove(project, world)), ...resourcesOf(project, project.folder, world)],
      deps: above ? [ref(idOf("package", above))] : [],
    },
  };
}

/** Tools look upwards for their settings. */
function sharedAbove({ folder }: Project, world: World): Form[] {
  if (folder === "") return [];
  const { tsconfigs } = world.resolver;
  const bases = new Set(tsconfigs.basesOf(resolvePath(folder, "tsconfig.json")));
  for (const base of bases) for (const other of tsconfigs.basesOf(base)) bases.add(other);
  const hidden = world.repository.filesIn("").filter((name) => name.startsWith(".") && !OWN_FILES.test(name));
  return [...new Set([...hidden, ...bases])].filter((path) => pathFrom(folder, path).startsWith("..")).map(file);
}

/** Without the files of the projects inside it, so that an edit in one of them does not reach the others. */
function resourcesOf(project: Project, folder: string, world: World): Form[] {
  const inner = world.projects.all.filter(
    (one) => one !== project && !`${pathFrom(folder, one.folder)}/`.startsWith("../"),
  );
  if (inner.length === 0) return [resources(folder)];
  if (inner.some((one) => one.folder === folder)) return [];
  const below = world.repository.filesBelow(folder).map((path) => pathFrom(folder, path));
  const folders = new Set(below.filter((path) => path.includes("/")).map((path) => path.slice(0, path.indexOf("/"))));
  const loose = world.repository
    .filesIn(folder)
    .filter((name) => !OWN_FILES.test(name) && !world.isCode(resolvePath(folder, name)));
  return [
    ...loose.map((name) => file(resolvePath(folder, name))),
    ...[...folders].flatMap((name) => resourcesOf(project, resolvePath(folder, name), world)),
  ];
}
