import { append } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { below, folderOf, isWithin, join, nameOf, upwardsFrom } from "../../gen/paths.js";
import { type GoFacts, readGoFile } from "./facts.js";
import { type GoModule, isPassedOver, type Project, placeOf } from "./modules.js";

export interface GoFile extends GoFacts {
  readonly path: string;
  readonly usesC: boolean;
}

function allButImports(text: string, path: string): Omit<GoFile, "imports"> {
  const { imports, ...rest } = readGoFile(text, path);
  return { ...rest, path, usesC: imports.includes("C") };
}

const importsIn = (text: string, path: string): readonly string[] => readGoFile(text, path).imports;

/** A survey runs again when a fact that it has read changes. Most never need the imports, so those are read on demand. */
function goFileAt(repository: Repository, path: string): GoFile | undefined {
  const facts = repository.fact(path, allButImports);
  return (
    facts && {
      ...facts,
      get imports() {
        return repository.fact(path, importsIn) ?? [];
      },
    }
  );
}

/** The Go files of one folder. */
export interface GoPackage {
  readonly folder: string;
  readonly importPath: string;
  readonly module: GoModule;
  readonly project: Project;
  readonly sources: readonly GoFile[];
  readonly tests: readonly GoFile[];
}

/** Those that `./...` matches in each module, and those that they import. `strays` are Go files in no module. */
export function findPackages(
  repository: Repository,
  projects: readonly Project[],
): { packages: GoPackage[]; strays: string[] } {
  const homes = new Map(
    projects.flatMap((project) => project.modules.map((module) => [module.folder, { module, project }])),
  );
  const byFolder = new Map<string, string[]>();
  for (const path of repository.files)
    if (path.endsWith(".go") && !/^[._]/.test(nameOf(path))) append(byFolder, folderOf(path), path);

  const strays: string[] = [];
  const packages: GoPackage[] = [];
  const unread = new Map<string, () => GoPackage>();
  for (const [folder, paths] of byFolder) {
    const top = upwardsFrom(folder).find((above) => repository.has(join(above, "go.mod")));
    const home = top === undefined ? undefined : homes.get(top);
    if (top === undefined && !isPassedOver(folder)) strays.push(...paths);
    if (!home) continue;
    const rest = below(home.module.folder, folder);
    const importPath = rest === "" ? home.module.path : `${home.module.path}/${rest}`;
    const read = (withTests: boolean): GoPackage => {
      const files = paths.flatMap((path) => {
        const file = goFileAt(repository, path);
        return file && file.package !== "documentation" ? file : [];
      });
      const isTest = ({ path }: GoFile): boolean => path.endsWith("_test.go");
      const tests = withTests ? files.filter(isTest) : [];
      return { ...home, folder, importPath, sources: files.filter((file) => !isTest(file)), tests };
    };
    if (isPassedOver(folder) || isIgnored(home.module, rest)) unread.set(importPath, () => read(false));
    else packages.push(read(true));
  }
  // The list grows as it is walked.
  for (const { sources, tests } of unread.size > 0 ? packages : []) {
    for (const imported of [...sources, ...tests].flatMap(({ imports }) => imports)) {
      const read = unread.get(imported);
      if (unread.delete(imported)) packages.push(read!());
    }
  }
  return { packages, strays };
}

/** An `ignore` line names one folder if it starts with `./`, and otherwise any folder whose path ends so. */
function isIgnored({ directives }: GoModule, folder: string): boolean {
  return directives("ignore").some(([typed]) =>
    typed!.startsWith("./")
      ? isWithin(placeOf("", typed!), folder)
      : `/${folder}/`.includes(`/${placeOf("", typed!)}/`),
  );
}
