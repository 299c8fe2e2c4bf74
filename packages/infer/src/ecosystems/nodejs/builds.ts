/** Which projects have a script that builds them, and in what order those run. */
import { fieldsOf } from "@rbs/base/internal";
import { isWithin, pathFrom, resolvePath } from "../../gen/paths.js";
import { SHOWCASE } from "./file-names.js";
import { memoized } from "./memoized.js";
import type { Project } from "./projects.js";
import { lineOf } from "./shell.js";
import { type Step, stepsOf } from "./steps.js";
import type { World } from "./world.js";

export interface Build {
  readonly script: string;
  /** It only runs the scripts of other projects. */
  readonly delegates: boolean;
  /** Why it may fail in the sandbox. */
  readonly doubt: string | undefined;
}

/** Programs that need nothing but their project's files. */
const SELF_CONTAINED =
  /^(?:tsc|tsgo|vue-tsc|tsc-alias|tshy|zshy|tsup|tsup-node|tsdown|unbuild|obuild|mkdist|bunchee|pkgroll|microbundle|preconstruct|tsdx|dts|vite|rollup|rolldown|esbuild|webpack|rspack|rsbuild|rslib|parcel|babel|swc|ncc|terser|uglifyjs|nest|react-scripts|craco|vue-cli-service|remix|react-router|svelte-kit|svelte-package|sass|postcss|tailwindcss|api-extractor|eslint|prettier|biome|rimraf|del|del-cli|premove|shx|mkdirp|cpy|cpx|ncp|copyfiles|rm|cp|mv|mkdir|chmod|cat|echo|sed|touch|node|tsx|ts-node)$/;

export class Builds {
  private readonly edges = new Map<Project, Set<Project>>();

  constructor(private readonly world: World) {
    // Packages may need each other to be tested. Such an edge gives way, and one that is needed to run comes first.
    for (const fields of [["dependencies", "peerDependencies"], undefined]) {
      for (const project of world.projects.all.filter((one) => this.of(one)?.delegates === false)) {
        const isWanted = ({ name }: Project): boolean =>
          fields?.some((field) => (name ?? "") in fieldsOf(project.manifest[field])) ?? true;
        for (const other of this.neededBy(world.usedBy(project).filter(isWanted))) {
          if (!this.comesBefore(project, other)) this.edges.set(project, new Set([...this.before(project), other]));
        }
      }
    }
  }

  readonly of = memoized((project: Project): Build | undefined => {
    const script = ["build", "compile"].find((name) => project.scripts.has(name));
    if (script === undefined) return undefined;
    const steps = stepsOf(project, script);
    const delegates =
      steps.some(({ kind }) => kind === "delegates") &&
      this.world.projects.all.some((one) => one !== project && isInside(one, project));
    const isShowcase = SHOWCASE.test(`${project.folder}/`) ? "it looks like an example or a site" : undefined;
    return { script, delegates, doubt: isShowcase ?? steps.map((step) => this.doubtOf(step, project)).find(Boolean) };
  });

  /** The projects whose folders its script, or a file that the script runs, names. */
  namedBy(project: Project): Project[] {
    const { projects, repository, resolver } = this.world;
    const words = stepsOf(project, this.of(project)?.script ?? "").flatMap((step) =>
      step.words.map(({ text }) => text),
    );
    const files = words.flatMap((text) => resolver.filesAt(resolvePath(project.folder, text)));
    const text = [...words, ...files.map((path) => repository.text(path))].join("\n");
    const isNamed = ({ folder }: Project): boolean =>
      folder !== "" &&
      folder !== project.folder &&
      [folder, pathFrom(project.folder, folder)].some((path) => text.includes(`${path}/`));
    return projects.all.filter(isNamed);
  }

  /** The projects to build before one. */
  before(project: Project): ReadonlySet<Project> {
    return this.edges.get(project) ?? new Set();
  }

  /** The project whose script makes another's files: itself, or one that builds all of its workspaces at once. */
  makerOf(project: Project): Project | undefined {
    return [project, project.top].find((one) => this.of(one)?.delegates === false);
  }

  /** Those whose scripts must have run before `used` can be imported. */
  neededBy(used: Iterable<Project>): Set<Project> {
    const all = new Set(used);
    for (const project of all) {
      const isForTests = ({ name }: Project): boolean =>
        (name ?? "") in fieldsOf(project.manifest.devDependencies) &&
        !((name ?? "") in fieldsOf(project.manifest.peerDependencies));
      for (const other of this.world.usedBy(project)) if (!isForTests(other)) all.add(other);
    }
    return new Set([...all].filter(this.world.isUnbuilt).flatMap((one) => this.makerOf(one) ?? []));
  }

  private comesBefore(first: Project, second: Project): boolean {
    const reached = new Set([second]);
    for (const project of reached) for (const other of this.before(project)) reached.add(other);
    return reached.has(first);
  }

  private doubtOf({ kind, program, words }: Step, { folder }: Project): string | undefined {
    const doubt = `\`${lineOf(words)}\` may need more than the project's files`;
    if (kind !== "program" || !SELF_CONTAINED.test(program) || /\$\(|`/.test(lineOf(words))) return doubt;
    const scripts = /^(?:node|tsx|ts-node)$/.test(program)
      ? words.slice(1).flatMap(({ text }) => this.world.resolver.filesAt(resolvePath(folder, text)))
      : [];
    return this.world.reaches.from(scripts).programs.size > 0 ? doubt : undefined;
  }
}

export function isInside(inner: Project, outer: Project): boolean {
  return isWithin(outer.folder, inner.folder);
}
