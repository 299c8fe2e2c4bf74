import type { Repository } from "../../gen/ecosystem.js";
import { type ClassPath, classPathOf } from "./class-path.js";
import { compilerSettings } from "./compiler.js";
import type { Hubs, PlannedHub } from "./hubs.js";
import type { Model } from "./model.js";
import type { Module } from "./module.js";
import { idOf, type SourceSet, sourceSetOf } from "./sources.js";

/** A module, with all that its targets are made from. */
export interface Planned {
  readonly module: Module;
  readonly classPath: ClassPath;
  readonly hub: PlannedHub;
  /** It depends on a module of another hub, and so takes all of its packages from its own. */
  readonly isIsolated: boolean;
  readonly main: SourceSet;
  readonly test: SourceSet;
  /** Some of its classes may have no source. */
  readonly generates: boolean;
}

/** The id of the target that stands for a dependency on a module. */
export function libraryOf({ key, module }: { key: string; module?: string | undefined }): string {
  return idOf(module!, /:jar:tests?$/.test(key) ? "test" : "main");
}

/** Each comes after those that it depends on. */
export async function planModules(
  modules: readonly Module[],
  { model, hubs, repository }: { model: Model; hubs: Hubs; repository: Repository },
): Promise<Planned[]> {
  const byPom = new Map(modules.map((module) => [module.pom.pom, module]));
  const plans = new Map<Module, Planned>();
  const begun = new Set<Module>();
  const visit = async (module: Module): Promise<void> => {
    if (begun.has(module)) return;
    begun.add(module);
    const classPath = classPathOf(module);
    const members = [...classPath.members.values()];
    const used = members.flatMap((node) => byPom.get(node.module ?? "") ?? []);
    for (const other of used) await visit(other);
    const below = used.flatMap((other) => plans.get(other) ?? []);
    // In a shared hub, what is optional there or excluded here would come along.
    const leaks = (other: Planned): boolean =>
      [...other.classPath.members.values()].some(
        ({ key, scope, module: pom }) => !pom && /^(?:compile|runtime)$/.test(scope) && !classPath.members.has(key),
      );
    const shunned = new Set(below.filter(leaks).map(({ hub }) => hub));
    const hub = hubs.choose("maven", (one) => !shunned.has(one) && one.accepts(members));
    const [main, test] = [await sourceSetOf(module, "main", repository), await sourceSetOf(module, "test", repository)];
    if (module.hasCode || isUsed(module)) hub.take(classPath);
    const generates =
      main.templates.length + test.templates.length > 0 ||
      (["main", "test"] as const).some((side) => compilerSettings(module, side).has("annotationProcessorPaths")) ||
      members.some(({ key, version }) => model.jars[`${key}:${version}`]?.processor) ||
      below.some((other) => isProcessor(other.main));
    const isIsolated = below.some((other) => other.hub !== hub);
    plans.set(module, { module, classPath, hub, isIsolated, main, test, generates });
  };
  const isUsed = ({ pom }: Module): boolean =>
    modules.some((other) => other.pom.dependencies.some(({ module }) => module === pom.pom));
  for (const module of modules) if (module.hasCode || isUsed(module)) await visit(module);
  return [...plans.values()];
}

/** Whether its jar will list an annotation processor. */
export function isProcessor({ resources, files }: SourceSet): boolean {
  const isListed = resources.some((copy) =>
    copy.files.some((path) => path.endsWith("/javax.annotation.processing.Processor")),
  );
  return (
    isListed ||
    [...files.values()].some(({ imports }) =>
      [/^javax\.annotation\.processing\./, /\.(?:AutoService|MetaInfServices)$/].every((pattern) =>
        imports.some(({ name }) => pattern.test(name)),
      ),
    )
  );
}
