/** The targets that give a project's programs and tests what no import names. */
import type { Repository, Target } from "../../gen/ecosystem.js";
import { file, ref, resources } from "../../gen/value.js";
import { factsOf } from "./facts.js";
import { filesId, type Layout, type Place, projectId, rootId } from "./layout.js";
import { hasPlugins } from "./modules.js";

export function sharedTargets(repository: Repository, layout: Layout, firstVersion: string): Target[] {
  const { places } = layout;
  const roots = [...new Set(places.flatMap((place) => place.roots))].filter((root) => root !== "");
  const leaders = places.filter((place) => places.find((other) => filesId(other) === filesId(place)) === place);
  return [
    ...roots.map((root) => ({
      id: rootId(root),
      package: root,
      name: "import_root",
      rule: "py_library",
      attributes: { imports: ["."] },
    })),
    ...places.map((place) => environment(place, places, place.version === firstVersion)),
    ...leaders.flatMap((leader) => fileGroups(repository, leader, layout)),
  ];
}

/** All the packages that its own tool installs, since plug-ins, drivers and optional imports are named by none. */
function environment(place: Place, places: readonly Place[], hasUsualPython: boolean): Target {
  const { project, packages, roots } = place;
  const members = packages?.installed.map(({ name, folder }) => {
    const isWhole = places.some((other) => other.project.folder === folder && hasPlugins(other));
    return `${packages.label(name)}${isWhole ? "" : ":without_sources"}`;
  });
  return {
    id: projectId(place),
    package: project.folder,
    name: "python_environment",
    rule: "py_library",
    attributes: {
      data: [resources(project.folder)],
      tags: hasUsualPython ? [] : ["manual"],
      deps: [
        ...roots.filter((root) => root !== "").map((root) => ref(rootId(root))),
        ...(members ?? []),
        ...(packages?.usable.map((name) => packages.label(name)) ?? []),
      ],
    },
  };
}

/** Only those that something may ask for. */
function fileGroups(repository: Repository, leader: Place, layout: Layout): Target[] {
  const id = filesId(leader);
  const sharing = layout.places.filter((place) => filesId(place) === id);
  const owned = sharing
    .flatMap(({ project }) => project.files)
    .filter((path) => layout.tests.has(path) || !layout.isAside(path));
  const isTest = (path: string): boolean => layout.tests.has(path) && !layout.isAside(path);
  const others = sharing.slice(1).map(({ project }) => resources(project.folder));
  const group = { package: leader.project.folder, rule: "filegroup" };
  const needsTests =
    sharing.some(({ suites }) => suites.some(({ isWhole, hasRest }) => isWhole || hasRest)) ||
    owned.some((path) => repository.fact(path, factsOf)!.lists && layout.isForTests(path));
  const asks = (path: string): boolean => {
    const { isDynamic, importsTest } = repository.fact(path, factsOf)!;
    return isDynamic || (importsTest && !isTest(path));
  };
  const isNeeded = needsTests || sharing.some(({ project }) => project.aside.size > 0) || owned.some(asks);
  return [
    {
      ...group,
      id,
      name: "python_files",
      attributes: { srcs: [...owned.filter((path) => !isTest(path)).map(file), ...others] },
    },
    {
      ...group,
      id: `${id} with tests`,
      name: "python_files_with_tests",
      attributes: { srcs: [ref(id), ...owned.filter(isTest).map(file)] },
    },
  ].slice(0, needsTests ? 2 : isNeeded ? 1 : 0);
}
