import type { Declared, Note, Surveyor } from "../../gen/ecosystem.js";
import { folderOf } from "../../gen/paths.js";
import { declaredVersion } from "../declarations.js";
import { Environments, type Subject } from "./environments.js";
import { habitsOf } from "./habits.js";
import { Layout, type Place } from "./layout.js";
import { importRoots } from "./modules.js";
import { findProjects, isUsualTest } from "./projects.js";
import { Resolver } from "./resolve.js";
import { sharedTargets } from "./shared-targets.js";
import { suitesOf } from "./suites.js";
import { ProjectTargets } from "./targets.js";
import { availableVersions, chooseVersions, seriesOf } from "./version.js";

export const survey: Surveyor = async (repository, host) => {
  const notes: Note[] = [];
  const projects = findProjects(repository, notes);
  if (projects.length === 0) return { targets: [], notes };
  const wanted = chooseVersions(repository, projects, notes);
  const versions = repository.declared ? wanted : await availableVersions(wanted, host, notes);
  const subjects = projects.map((project, index): Subject => {
    const version = versions[index]!;
    const habits = habitsOf(repository, project, seriesOf(version));
    return { project, version, habits, suites: suitesOf(repository, project, habits) };
  });
  const environments = new Environments(repository, host, subjects, notes);
  const places: Place[] = [];
  for (const subject of subjects) {
    places.push({ ...subject, roots: importRoots(repository, subject), packages: await environments.of(subject) });
  }
  const layout = new Layout(places);
  const resolver = new Resolver(repository, layout);
  const usual = declaredVersion(repository, "python_toolchain") ?? versions[0]!;
  const toolchains = [...new Set(versions)].map((version, index): Declared => {
    const name = index === 0 ? "python" : `python_${version.replaceAll(".", "_")}`;
    return { rule: "python_toolchain", attributes: { name, version } };
  });
  const hubs = environments.made.map(({ name, attributes }) => ({
    rule: "pip_parse",
    attributes: { name, ...attributes },
  }));
  const ownVersion = ({ version }: Place): string | undefined => (version === usual ? undefined : version);
  return {
    loads: { py_unittest_test: "@rbs//python/rules.rbs" },
    workspace: [...toolchains, ...hubs],
    files: Object.fromEntries(environments.made.flatMap(({ files = {} }) => Object.entries(files))),
    targets: [
      ...places.flatMap((place) => new ProjectTargets(repository, layout, place, ownVersion(place)).all()),
      ...sharedTargets(repository, layout, usual),
    ],
    notes: [
      ...notes,
      ...[...new Set(places.map(({ packages }) => packages))].flatMap((one) => one?.notes ?? []),
      ...places.flatMap(notesOnTests),
    ],
    resolve: (imported, { file }) => resolver.resolve(imported, file),
  };
};

function notesOnTests({ project, suites }: Place): Note[] {
  const run = new Set(suites.flatMap(({ files }) => files));
  const unrun = new Set(project.files.filter((path) => isUsualTest(path) && !run.has(path)).map(folderOf));
  return [
    ...suites.map(({ tool, runner, files, folder, config }): Note => {
      const message = `${files.length} ${files.length === 1 ? "file" : "files"} of tests for ${runner ?? tool}`;
      return { kind: "found", message, path: config?.path ?? (folder || undefined) };
    }),
    ...[...unrun].map(
      (path): Note => ({
        kind: "left-out",
        message: "files named like tests that the project's own tool does not run",
        path,
      }),
    ),
  ];
}
