/** What a test sees when it runs. */
import type { Repository, Target } from "../../gen/ecosystem.js";
import { isWithin, join, upwardsFrom } from "../../gen/paths.js";
import { type Attributes, call, file, ref, resources, sum } from "../../gen/value.js";
import type { Imports } from "./imports.js";
import type { Project } from "./modules.js";
import type { GoPackage } from "./packages.js";

const codeId = (folder: string): string => `code ${folder}`;
const vendorId = ({ folder }: Project): string => `vendor ${folder}`;

export class Runtime {
  readonly #projects: readonly Project[];
  /** The packages that start the `go` command, or import one that does. */
  readonly #runGo = new Set<GoPackage>();
  readonly #imports: Imports;
  /** The folders whose Go files, at any depth, some test reads. */
  readonly #read = new Set<string>();

  constructor(projects: readonly Project[], packages: readonly GoPackage[], imports: Imports) {
    this.#projects = projects;
    this.#imports = imports;
    for (let known = -1; known !== this.#runGo.size; ) {
      known = this.#runGo.size;
      for (const one of packages) if (this.#startsGo(one, "sources")) this.#runGo.add(one);
    }
  }

  /** `hub` is the name of the project's, if it has one. */
  attributesOf(goPackage: GoPackage, hub: string | undefined): Attributes {
    const { folder, project, tests } = goPackage;
    const runsGo = this.#runGo.has(goPackage) || this.#startsGo(goPackage, "tests");
    const above = upwardsFrom(folder);
    const reached = above[Math.min(Math.max(...tests.map(({ climbs }) => climbs)), above.length - 1)]!;
    const outermost = this.#projects.find((one) => isWithin(one.folder, folder))?.folder ?? "";
    const top = isWithin(outermost, reached) ? outermost : reached;
    // A replaced module comes through the hub, so only this tells a query that the test depends on its files.
    const code = [...(runsGo || tests.some(({ readsCode }) => readsCode) ? [top] : []), ...project.replacedBy];
    for (const one of code) this.#read.add(one);
    const data = [
      resources(top),
      ...[...new Set(code)].map((one) => ref(codeId(one))),
      ...(runsGo ? project.replacedBy.filter((one) => !isWithin(top, one)).map(resources) : []),
      ...(runsGo && project.isVendored ? [ref(vendorId(project))] : []),
    ];
    return {
      data: code.includes(top) ? data : sum(data, call("glob", [["*.go"]])),
      go_command: runsGo || undefined,
      module_cache: runsGo && hub && !project.isVendored ? `@${hub}//_modules:cache` : undefined,
    };
  }

  /** The filegroups that those attributes name. `targets` are all others. */
  filegroups(targets: readonly Target[], repository: Repository): Target[] {
    const filegroup = { rule: "filegroup", scanned: [] };
    const code = [...this.#read].map((folder): Target => {
      const paths = targets.flatMap(({ sources = [] }) => sources).filter((path) => isWithin(folder, path));
      return {
        ...filegroup,
        id: codeId(folder),
        package: folder,
        name: "go_code",
        attributes: { srcs: paths.sort().map(file) },
      };
    });
    // As this target's sources, they are not among every test's resources.
    const vendored = this.#projects
      .filter(({ isVendored }) => isVendored)
      .map(
        (project): Target => ({
          ...filegroup,
          id: vendorId(project),
          package: project.folder,
          name: "go_vendor",
          sources: repository.filesBelow(join(project.folder, "vendor")),
          sourcesAttribute: false,
          attributes: { srcs: call("glob", [["vendor/**"]]) },
        }),
      );
    return [...code, ...vendored];
  }

  #startsGo(goPackage: GoPackage, part: "sources" | "tests"): boolean {
    const isIndirect = (path: string): boolean => this.#runGo.has(this.#imports.local(path, goPackage)!);
    return goPackage[part].some(
      (file) =>
        (file.runsGo || (this.#runGo.size > 0 && file.imports.some(isIndirect))) &&
        !/\b(?:ignore|tools|mage)\b/.test(file.constraint),
    );
  }
}
