import type { Provider } from "../../gen/ecosystem.js";
import { upwardsFrom } from "../../gen/paths.js";
import type { Project } from "./modules.js";
import type { GoPackage } from "./packages.js";

/** The top folders of the standard library, and cgo's `C`. */
const STANDARD = new Set(
  `C archive arena bufio bytes cmp compress container context crypto database debug embed encoding errors expvar flag fmt
  go hash html image index io iter log maps math mime net os path plugin reflect regexp runtime simd slices sort strconv
  strings structs sync syscall testing text time unicode unique unsafe uuid weak`.split(/\s+/),
);

export const libraryId = ({ folder }: GoPackage): string => `library ${folder}`;

/** The module of the project's hub that an import would come from. */
export const externalModuleOf = (path: string, { external }: Project): string | undefined =>
  upwardsFrom(path).find((above) => external.has(above));

/** What import paths mean in each project. */
export class Imports {
  readonly #packages: ReadonlyMap<string, GoPackage>;
  readonly #prefixes: ReadonlyMap<Project, string>;

  /** `libraries` are the packages that have a target. A label is a project's prefix and then an import path. */
  constructor(libraries: readonly GoPackage[], prefixes: ReadonlyMap<Project, string>) {
    this.#packages = new Map(libraries.map((one) => [`${one.project.manifest} ${one.importPath}`, one]));
    this.#prefixes = prefixes;
  }

  local(path: string, { project }: GoPackage): GoPackage | undefined {
    return this.#packages.get(`${project.manifest} ${path}`);
  }

  /** Nothing for the standard library, or for a test's own package. */
  provider(path: string, from: GoPackage): Provider | undefined {
    const { project } = from;
    const local = this.local(path, from);
    if (local) return local === from ? undefined : { kind: "target", id: libraryId(local) };
    const external = externalModuleOf(path, project);
    const own = project.modules.find((module) => path === module.path || path.startsWith(`${module.path}/`));
    if (external !== undefined && (!own || external.length > own.path.length))
      return { kind: "label", label: this.#prefixes.get(project)! + path };
    if (own) return { kind: "missing", hint: "generate or track that package's Go files" };
    const first = path.split("/")[0]!;
    if (STANDARD.has(first)) return undefined;
    const hint = /\w\./.test(first)
      ? `run \`rbs add ${path}\``
      : `mend its path: this module's packages start with \`${from.module.path}\``;
    return { kind: "missing", hint };
  }
}
