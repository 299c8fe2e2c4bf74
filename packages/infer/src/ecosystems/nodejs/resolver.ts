/** Where an import leads. It allows for all that Node, TypeScript and bundlers accept, since any of them may read it. */
import { isBuiltin } from "node:module";
import { fieldsOf, isRecord } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, nameOf, pathFrom, resolvePath } from "../../gen/paths.js";
import type { Install } from "./installs.js";
import { parseLooseJson, stringsIn } from "./json.js";
import { memoized } from "./memoized.js";
import type { Project, Projects } from "./projects.js";
import { substituted, Tsconfigs } from "./tsconfig.js";

export type Resolution =
  | { readonly kind: "builtin" }
  /** `unbuilt` is a project whose entry point is not among the files, though its source may be. */
  | {
      readonly kind: "files";
      readonly paths: readonly string[];
      readonly unbuilt?: Project | undefined;
      readonly isAliased?: boolean;
    }
  /** A peer that nothing installs has no label. */
  | { readonly kind: "package"; readonly labels: readonly string[] }
  | { readonly kind: "ambiguous"; readonly projects: readonly Project[] }
  /** `name` is the package that it would come from. */
  | { readonly kind: "unknown"; readonly name?: string };

const ENDINGS = [".ts", ".tsx", ".js", ".jsx", ".mjs", ".mts", ".cjs", ".cts", ".json", ".d.ts", ".vue"];
const SOURCE_ENDINGS: Readonly<Record<string, readonly string[]>> = {
  js: ["js", "ts", "tsx", "jsx", "d.ts"],
  jsx: ["jsx", "tsx"],
  mjs: ["mjs", "mts", "d.mts"],
  cjs: ["cjs", "cts", "d.cts"],
};
const PACKAGE = /^((?:@[\w~-][\w.~-]*\/)?[a-z\d][\w.~-]*)(\/.*)?$/i;
const OUTPUT = /^(?:dist|build|lib|out|esm?|cjs|types|compiled|distribution|generated|\.[\w-]+)(?:[-_.][^/]*)?(?:\/|$)/;

export class Resolver {
  readonly tsconfigs: Tsconfigs;
  private readonly known = new Map<string, Resolution>();

  constructor(
    private readonly repository: Repository,
    private readonly projects: Projects,
    private readonly installOf: (project: Project) => Install,
  ) {
    this.tsconfigs = new Tsconfigs(repository, (specifier, folder) => {
      const [, name = "", subpath = ""] = PACKAGE.exec(specifier) ?? [];
      const linked = this.linked(name, projects.at(folder));
      return linked === undefined ? undefined : resolvePath(linked, `.${subpath}`);
    });
  }

  resolve(written: string, folder: string): Resolution {
    const key = `${folder}\0${written}`;
    let found = this.known.get(key);
    if (!found) this.known.set(key, (found = this.find(written.replace(/^.*!|(?<=.)[?#].*$/g, ""), folder)));
    return found;
  }

  /** The files that a path may mean, with or without its ending, or as a folder. */
  readonly filesAt = memoized((path: string): readonly string[] => {
    const existing = (paths: readonly string[]): string[] => paths.filter((one) => this.repository.has(one));
    const ending = path.slice(path.lastIndexOf(".") + 1);
    const spellings = Object.hasOwn(SOURCE_ENDINGS, ending) ? SOURCE_ENDINGS[ending]! : [ending];
    const exact = existing(spellings.map((one) => path.slice(0, path.length - ending.length) + one));
    const named = exact.length > 0 ? exact : existing(ENDINGS.map((one) => path + one));
    return named.length > 0 ? named : existing(ENDINGS.map((one) => resolvePath(path, `index${one}`)));
  });

  private find(specifier: string, folder: string): Resolution {
    const project = this.projects.at(folder);
    if (/^\.\.?(?:\/|$)/.test(specifier))
      return this.atPath(resolvePath(folder, specifier), /(?:^|\/)\.{0,2}$/.test(specifier));
    if (specifier.startsWith("node:") || isBuiltin(specifier)) return { kind: "builtin" };
    const [, name, subpath = ""] = PACKAGE.exec(specifier) ?? [];
    const linked = name === undefined ? undefined : this.linked(name, project);
    const entry = linked === undefined ? undefined : this.inPackage(linked, subpath);

    const aliased = this.tsconfigs
      .aliased(specifier, folder)
      .map(this.filesAt)
      .find((paths) => paths.length > 0);
    // Whether a runner follows the alias or the link depends on its configuration.
    if (aliased)
      return {
        kind: "files",
        paths: [...new Set([...aliased, ...(entry?.paths ?? [])])],
        unbuilt: entry?.unbuilt,
        isAliased: true,
      };
    if (!project) return { kind: "unknown" };
    if (specifier.startsWith("#")) {
      const targets = substituted(fieldsOf(project.manifest.imports), specifier);
      const external = targets.find((one) => PACKAGE.test(one));
      if (targets.some((one) => one.startsWith("."))) return this.entries(project.folder, targets);
      return external === undefined ? { kind: "unknown" } : this.find(external, folder);
    }
    if (name === undefined) return { kind: "unknown" };
    const namesakes = project.top.members.filter((one) => one.name === name);
    if (entry) return namesakes.length > 1 ? { kind: "ambiguous", projects: namesakes } : entry;

    const { hub, hoists } = this.installOf(project);
    const visible = [project, project.top, ...(hoists ? project.top.members : [])];
    const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
    const labels = [name, types]
      .filter((one) => visible.some(({ listed }) => listed.has(one)))
      .map((one) => `@${hub}//${one}`);
    const isSupplied =
      name in fieldsOf(project.manifest.peerDependencies) || (name.startsWith("@jest/") && project.has("jest"));
    if (labels.length > 0 || isSupplied) return { kind: "package", labels };
    // What a project around this one has installed is found too.
    const outer = project.top.folder === "" ? undefined : this.projects.at(folderOf(project.top.folder));
    return outer?.has(name) ? this.find(specifier, outer.folder) : { kind: "unknown", name };
  }

  /** The folder that a name stands for in a project's code, if it is in the repository. */
  private linked(name: string, project: Project | undefined): string | undefined {
    if (!project) return undefined;
    const { linksOf } = this.installOf(project);
    const own = linksOf(project).get(name);
    if (own !== undefined || project.listed.has(name)) return own;
    return project.name === name ? project.folder : linksOf(project.top).get(name);
  }

  private atPath(path: string, isFolder: boolean): Resolution {
    const paths = this.filesAt(isFolder ? resolvePath(path, "index") : path);
    const isPackage =
      this.repository.has(resolvePath(path, "package.json")) && !paths.some((one) => folderOf(one) !== path);
    if (isPackage) return this.inPackage(path, "");
    if (paths.length > 0) return { kind: "files", paths };
    const owner = this.projects.at(folderOf(path));
    const inner = pathFrom(owner?.folder ?? "", path);
    const entries = stringsIn([
      owner?.manifest.main,
      owner?.manifest.module,
      owner?.manifest.exports,
      owner?.manifest.files,
    ]);
    const isOutput =
      (OUTPUT.test(inner) ||
        entries.some((one) => resolvePath("", one).replace(/[/.].*/, "") === inner.replace(/[/.].*/, ""))) &&
      this.repository
        .filesBelow(resolvePath(owner?.folder ?? "", inner.replace(/\/.*/, "")))
        .every((one) => !/\.[cm]?js$/.test(one));
    return owner?.scripts.size && isOutput && !inner.startsWith("src/")
      ? this.entries(owner.folder, [inner])
      : { kind: "unknown" };
  }

  private inPackage(folder: string, subpath: string) {
    const project = this.projects.at(folder);
    const manifest =
      project?.folder === folder
        ? project.manifest
        : fieldsOf(parseLooseJson(this.repository.text(resolvePath(folder, "package.json")) ?? ""));
    const { exports, main = "index", module } = manifest;
    const table =
      isRecord(exports) && Object.keys(exports).some((key) => key.startsWith(".")) ? exports : { ".": exports };
    const exported = substituted(table, `.${subpath}`);
    return this.entries(folder, exported.length > 0 ? exported : subpath ? [`.${subpath}`] : stringsIn([main, module]));
  }

  /** `targets` are the files of one entry point, under each condition. */
  private entries(folder: string, targets: readonly string[]): Resolution & { kind: "files" } {
    const isPresent = (path: string): boolean =>
      this.repository.has(path) || (!/\.[cm]?js$/.test(nameOf(path)) && this.filesAt(path).length > 0);
    const paths = targets
      .filter((one) => !PACKAGE.test(one) || !one.startsWith("@"))
      .map((one) => resolvePath(folder, one));
    const absent = paths.filter((path) => !isPresent(path));
    const sources = absent.flatMap((path) => {
      const stem = pathFrom(folder, path).replace(/(?:\.d)?\.[cm]?[jt]s$/, "");
      const inner = stem.replace(/^[^/]+\/?(?:(?:esm?|cjs|types|src)\/)?/, "");
      const guesses = [stem, `src/${inner}`, `source/${inner}`, "src/index"].map((one) =>
        this.filesAt(resolvePath(folder, one)),
      );
      return guesses.find((found) => found.length > 0) ?? [];
    });
    const found = new Set([...paths.filter(isPresent).flatMap(this.filesAt), ...sources]);
    return { kind: "files", paths: [...found], unbuilt: absent.length > 0 ? this.projects.at(folder) : undefined };
  }
}
