import type { Repository } from "../../gen/ecosystem.js";
import { compilerSettings } from "./compiler.js";
import { kotlinSettings } from "./kotlin.js";
import type { Module, Side } from "./module.js";
import { readerFor, type SourceFacts } from "./read-source.js";
import { type Copy, filesOf, resourcesOf, templatesOf } from "./resources.js";

/** The code and resources of a module, or of its tests. */
export interface SourceSet {
  readonly module: Module;
  readonly side: Side;
  /** That of the library that has it. */
  readonly id: string;
  readonly files: ReadonlyMap<string, SourceFacts>;
  readonly templates: readonly Copy[];
  readonly resources: readonly Copy[];
  readonly hasKotlin: boolean;
}

export function idOf(pom: string, side: Side): string {
  return `${pom}:${side}`;
}

export async function sourceSetOf(module: Module, side: Side, repository: Repository): Promise<SourceSet> {
  const paths = module.hasCode ? pathsOf(module, side, repository) : [];
  const files = new Map<string, SourceFacts>();
  for (const path of paths) {
    const facts = repository.fact(path, await readerFor(path.endsWith(".kt") ? "kotlin" : "java"));
    if (facts) files.set(path, facts);
  }
  const templates = module.hasCode ? templatesOf(module, side, repository) : [];
  return {
    module,
    side,
    id: idOf(module.pom.pom, side),
    files,
    templates,
    resources: module.hasCode ? resourcesOf(module, side, repository) : [],
    hasKotlin: [...paths, ...templates.flatMap((copy) => copy.files)].some((path) => path.endsWith(".kt")),
  };
}

function pathsOf(module: Module, side: Side, repository: Repository): string[] {
  const isMain = side === "main";
  const compiler = compilerSettings(module, side);
  const kotlin = kotlinSettings(module, side);
  const added = module.runs("build-helper-maven-plugin", isMain ? "add-source" : "add-test-source");
  const usual = [
    module.property(isMain ? "project.build.sourceDirectory" : "project.build.testSourceDirectory"),
    ...added.flatMap((run) => run.list("sources")),
  ];
  const forKotlin = kotlin ? [...kotlin.list("sourceDirs"), `src/${side}/kotlin`, `src/${side}/java`] : [];
  const roots = compiler.has("compileSourceRoots") ? compiler.list("compileSourceRoots") : usual;
  const folders = [...new Set([...roots, ...forKotlin].flatMap((written) => module.place(written) ?? []))];
  const patterns = {
    includes: compiler.list(isMain ? "includes" : "testIncludes"),
    excludes: compiler.list(isMain ? "excludes" : "testExcludes"),
  };
  const paths = folders.flatMap((folder) => [
    ...filesOf(repository, folder, patterns).filter((path) => path.endsWith(".java")),
    ...(kotlin ? repository.filesBelow(folder).filter((path) => path.endsWith(".kt")) : []),
  ]);
  return [...new Set(paths)].sort();
}
