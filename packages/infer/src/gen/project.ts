import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "@rbs/base";
import { BAZEL_ROOT_FILES, OWN_ROOT_FILES } from "@rbs/base/internal";
import { ECOSYSTEMS } from "../ecosystems/all.js";
import { BuildFiles } from "./build-files.js";
import type { Declared, Ecosystem, Host, Survey } from "./ecosystem.js";
import { Files } from "./files.js";
import type { Layout } from "./layout.js";
import { isWithin } from "./paths.js";
import { Plan } from "./plan.js";
import { Facts, repositoryOf } from "./repository.js";
import { Scans } from "./scans.js";
import { readTree, type Tree } from "./tree.js";
import { readDeclared } from "./workspace-file.js";

export interface ProjectOptions {
  /** Absolute. */
  readonly root: string;
  /** Watch folders. Without it, each run after the first sweeps with `stat`. */
  readonly watch: boolean;
  /** With it, parsed imports are kept in `.rbs` for later processes of the same build. */
  readonly buildId?: string | undefined;
  readonly ecosystems?: readonly Ecosystem[] | undefined;
}

/** All that is known of a repository at one moment. */
export interface Picture {
  readonly tree: Tree;
  readonly buildFiles: BuildFiles;
  /** The workspace files in use, and their calls. */
  readonly rootFiles: readonly string[];
  readonly declared: readonly Declared[];
  readonly surveys: readonly Survey[];
  readonly plan: Plan;
  readonly layout: Layout;
  readonly syntaxErrors: readonly Diagnostic[];
  readonly read: (path: string) => Buffer | undefined;
  /** Whether a folder's BUILD file is left alone. */
  readonly isFrozen: (folder: string) => boolean;
}

/** Keeps a `Picture` true to the disk. Each stage is done again only if what it was made from differs. */
export class Project {
  readonly #ecosystems: readonly Ecosystem[];
  readonly #files: Files;
  readonly #facts: Facts;
  readonly #buildFiles: BuildFiles;
  readonly #scans: Scans;
  #tree: Tree | undefined;
  #surveyed: { readonly basis: readonly unknown[]; readonly surveys: readonly Survey[] } | undefined;
  #plan: Plan | undefined;

  constructor({ root, watch, buildId, ecosystems = ECOSYSTEMS }: ProjectOptions) {
    this.#ecosystems = ecosystems;
    this.#files = new Files(root, watch);
    this.#facts = new Facts(this.#files);
    this.#buildFiles = new BuildFiles(this.#files);
    this.#scans = new Scans(this.#files, buildId ? { path: `${root}/.rbs/imports.log`, buildId } : undefined);
  }

  /** After it has thrown, the project may have missed a change and must not be used again. */
  async look(host: Host): Promise<Picture> {
    const { paths, listings } = this.#tree ? await this.#files.changes() : { paths: [], listings: [] };
    for (const path of paths) {
      if (this.#facts.refresh(path)) this.#surveyed = undefined;
      this.#scans.forget(path);
      this.#plan?.noteChange(path);
    }
    const before = this.#tree;
    const isCurrent = before && listings.length === 0 && !paths.some((path) => before.inputs.has(path));
    const tree = isCurrent ? before : await this.#readTree(host);

    const own = tree.rootFiles.filter((name) => OWN_ROOT_FILES.includes(name));
    const usesOwn = own.length > 0 || host.mode === "init";
    const rootFiles = usesOwn ? own : tree.rootFiles;
    const declared = rootFiles.flatMap((path) => (this.#facts.of(path, readDeclared) ?? []) as Declared[]);
    const buildFiles = this.#buildFiles;
    const besideBazel = usesOwn && tree.rootFiles.some((name) => BAZEL_ROOT_FILES.includes(name));
    if (buildFiles.refresh(tree.buildFiles, new Set(paths), besideBazel)) this.#plan = undefined;
    const users = new Map([...buildFiles.own].flatMap(([folder, file]) => (file.users ? [[folder, file.users]] : [])));
    const excluded = [...users.values()].flatMap(({ directives }) => directives.excluded);
    const isExcluded = (path: string): boolean => excluded.some((place) => isWithin(place, path));
    const isFrozen = (folder: string): boolean => isExcluded(folder) || buildFiles.own.get(folder)?.error !== undefined;

    const basis = [tree.files, excluded, rootFiles, host.mode];
    if (!this.#surveyed || !isDeepStrictEqual(basis, this.#surveyed.basis)) {
      const files = excluded.length === 0 ? tree.files : tree.files.filter((path) => !isExcluded(path));
      const repository = repositoryOf(files, rootFiles.length > 0 ? declared : undefined, this.#facts);
      const surveys: Survey[] = [];
      for (const ecosystem of this.#ecosystems)
        if (files.some((path) => ecosystem.notices(path)))
          surveys.push(await (await ecosystem.load())(repository, host));
      this.#surveyed = { basis, surveys };
      this.#plan = undefined;
    }
    const { surveys } = this.#surveyed;
    if (!this.#plan) {
      const added = surveys.flatMap(({ files, generated }) =>
        Object.keys({ ...(host.mode === "init" && files), ...generated }),
      );
      const files = [...new Set([...tree.files, ...added.filter((path) => tree.admits(path))])].sort();
      const borders = [...buildFiles.foreign.keys(), ...[...buildFiles.own.keys()].filter(isFrozen)];
      this.#plan = new Plan(surveys, { files, users, borders, isFrozen }, new Set(tree.buildFiles.keys()));
    }
    const plan = this.#plan;
    const { scans, problems: syntaxErrors } = await this.#scans.of([...plan.units.byScanned.keys()], host.signal);
    const read = (path: string) => this.#files.bytes(path);
    return {
      tree,
      buildFiles,
      rootFiles,
      declared,
      surveys,
      plan,
      layout: plan.update(scans),
      syntaxErrors,
      isFrozen,
      read,
    };
  }

  close(): void {
    this.#files.close();
  }

  /** The list of files stays the same array if it is equal, which makes later comparisons quick. */
  async #readTree({ env, store }: Host): Promise<Tree> {
    const tree = await readTree(this.#files, env, store.directory);
    const files = this.#tree?.files;
    return (this.#tree = files && isDeepStrictEqual(files, tree.files) ? { ...tree, files } : tree);
  }
}
