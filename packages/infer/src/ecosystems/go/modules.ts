/** The repository's modules, and which of them share their dependencies. */
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf, resolvePath, upwardsFrom } from "../../gen/paths.js";
import { type Directives, readDirectives } from "./mod-file.js";

export interface GoModule {
  readonly path: string;
  readonly folder: string;
  readonly directives: Directives;
  /** It lies within another, whose `go test ./...` does not reach it. */
  readonly isNested: boolean;
}

/** One module, or all that a `go.work` uses. They have one hub. */
export interface Project {
  readonly folder: string;
  /** The path of the `go.mod` or the `go.work`. */
  readonly manifest: string;
  readonly modules: readonly GoModule[];
  /** Those of the manifest first, and then those of any members. */
  readonly directives: readonly Directives[];
  /** The paths of the modules that its hub may offer. */
  readonly external: ReadonlySet<string>;
  /** The folders in the repository that `replace` names. */
  readonly replacedBy: readonly string[];
  readonly isVendored: boolean;
}

/** The `go` command's patterns pass over these folders. */
export const isPassedOver = (folder: string): boolean => /(?:^|\/)(?:[._]|(?:testdata|vendor)(?:\/|$))/.test(folder);

export const isWorkFile = ({ manifest }: Project): boolean => nameOf(manifest) === "go.work";

export function placeOf(folder: string, typed: string): string {
  return resolvePath(folder, typed.replaceAll("\\", "/"));
}

/** Projects come before those that lie within them. */
export function findProjects(repository: Repository): Project[] {
  const foldersWith = (name: string): string[] =>
    repository.files
      .filter((path) => nameOf(path) === name && !isPassedOver(folderOf(path)))
      .map(folderOf)
      .sort((a, b) => a.length - b.length);
  const read = (path: string): Directives => readDirectives(repository.text(path) ?? "");
  const folders = new Set(foldersWith("go.mod"));
  const free = new Map(
    [...folders].map((folder): [string, GoModule] => {
      const directives = read(join(folder, "go.mod"));
      const isNested = upwardsFrom(folder)
        .slice(1)
        .some((above) => folders.has(above));
      return [folder, { path: directives("module")[0]?.[0] ?? "", folder, directives, isNested }];
    }),
  );
  const workspaces = foldersWith("go.work")
    .reverse()
    .flatMap((folder) => {
      const directives = read(join(folder, "go.work"));
      const used = directives("use").map(([typed]) => placeOf(folder, typed!));
      const modules = [...free.values()].filter((one) => used.includes(one.folder));
      for (const module of modules) free.delete(module.folder);
      return modules.length > 0 ? projectOf(repository, join(folder, "go.work"), modules, directives) : [];
    });
  const single = [...free.values()].map((module) => projectOf(repository, join(module.folder, "go.mod"), [module]));
  return [...workspaces, ...single].sort((a, b) => a.folder.length - b.folder.length);
}

function projectOf(repository: Repository, manifest: string, modules: readonly GoModule[], work?: Directives): Project {
  const folder = folderOf(manifest);
  const files = [...(work ? [{ folder, directives: work }] : []), ...modules];
  const required = modules.flatMap(({ directives }) => directives("require").map(([path]) => path!));
  // Before Go 1.17, a `go.mod` need not list every module that provides a package.
  const summed = modules
    .filter(({ directives }) => (minorOf(directives("go")[0]?.[0]) ?? 16) < 17)
    .flatMap((module) => repository.text(join(module.folder, "go.sum"))?.match(/^\S+/gm) ?? []);
  const own = modules.map(({ path }) => path);
  const replacedBy = files.flatMap((file) =>
    file
      .directives("replace")
      .flatMap((words) => (words.at(-1)!.startsWith(".") ? placeOf(file.folder, words.at(-1)!) : [])),
  );
  return {
    folder,
    manifest,
    modules,
    directives: files.map(({ directives }) => directives),
    external: new Set([...required, ...summed].filter((path) => !own.includes(path))),
    replacedBy: replacedBy.filter((place) => !isWithin("..", place) && !modules.some((one) => one.folder === place)),
    isVendored: repository.has(join(folder, "vendor/modules.txt")),
  };
}

/** 21 for `1.21.5`, `go1.21` and `1.21rc2`. */
export function minorOf(version: string | undefined): number | undefined {
  const digits = /1\.(\d+)/.exec(version ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The last part of a module's path that is not its major version. */
export const shortNameOf = (path: string): string => nameOf(path.replace(/\/v(?:[2-9]|[1-9]\d+)$/, ""));
