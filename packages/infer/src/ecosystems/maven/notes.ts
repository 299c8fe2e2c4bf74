import { append } from "@rbs/base/internal";
import type { Note, Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin } from "../../gen/paths.js";
import { compilerRuns, compilerSettings } from "./compiler.js";
import type { Module } from "./module.js";
import type { Planned } from "./plan.js";
import { isPom } from "./read-model.js";

/** The plugins whose settings are followed. */
const FOLLOWED = new Set([
  "build-helper-maven-plugin",
  "kotlin-maven-plugin",
  "maven-compiler-plugin",
  "maven-resources-plugin",
  "maven-surefire-plugin",
  "maven-toolchains-plugin",
  "templating-maven-plugin",
]);

const isGradle = (path: string): boolean => /(?:^|\/)(?:build|settings)\.gradle(?:\.kts)?$/.test(path);

/** One for each Gradle build that has no POM beside or above it. */
export function gradleNotes({ files }: Repository, projects: readonly string[]): Note[] {
  const scripts = files.filter((path) => isGradle(path) && !projects.some((folder) => isWithin(folder, path)));
  const folders = [...new Set(scripts.map(folderOf))];
  return folders
    .filter((folder) => !folders.some((other) => other !== folder && isWithin(other, folder)))
    .map((folder) => ({
      kind: "unsupported",
      message: "a Gradle build: only Maven's POMs are read, so write its BUILD files by hand",
      path: scripts.find((path) => folderOf(path) === folder),
    }));
}

/** What a module's POM asks for and its targets do not do. */
export function leftOutOf({ module, main, test }: Planned): string[] {
  const runs = (["main", "test"] as const).flatMap((side) =>
    compilerRuns(module, side).filter(({ id }) => id !== compilerSettings(module, side).id),
  );
  const isModular = [...main.files.keys(), ...test.files.keys()].some((path) => path.endsWith("/module-info.java"));
  const ignored = module.pom.plugins.filter(({ name, executions }) => {
    const isRun = executions.some(({ goals, phase }) => goals.length > 0 && phase !== "none");
    const isUnused = name === "replacer" && main.templates.length === 0;
    return name === "replacer" ? isUnused : !FOLLOWED.has(name) && (isRun || name !== "maven-jar-plugin");
  });
  return [
    ...ignored.map(({ name }) => `the plugin ${name}`),
    ...runs.map(({ id }) => `the compiler's execution ${id}`),
    ...(isModular ? ["module-info.java, as all runs on the class path"] : []),
  ];
}

/** Says each thing once, however many modules have it. */
export function leftOutNotes(found: readonly (readonly [Module, Iterable<string>])[]): Note[] {
  const modules = new Map<string, Module[]>();
  for (const [module, things] of found) for (const thing of things) append(modules, thing, module);
  const plugins = [...modules.keys()].filter((thing) => thing.startsWith("the plugin "));
  const names = plugins.map((thing) => thing.slice("the plugin ".length)).sort();
  const rest = [...modules].filter(([thing]) => !plugins.includes(thing));
  return [
    ...(names.length > 0 ? [{ message: `the Maven plugin${names.length > 1 ? "s" : ""} ${names.join(", ")}` }] : []),
    ...rest.map(([thing, [first, ...others]]) => ({
      message: others.length > 0 ? `${thing} (${others.length + 1} modules)` : thing,
      path: first!.path,
    })),
  ].map((note) => ({ kind: "left-out", ...note }));
}

/** One for the POMs that no project lists as a module, unless they are its test data. */
export function strayNotes({ files }: Repository, read: ReadonlySet<string>): Note[] {
  const strays = files.filter((path) => isPom(path) && !read.has(path) && !/(?:^|\/)src\//.test(path));
  if (strays.length === 0) return [];
  const message = `${strays.length === 1 ? "a POM" : `${strays.length} POMs`} that no active profile lists as a module`;
  return [{ kind: "left-out", message, path: strays[0] }];
}
