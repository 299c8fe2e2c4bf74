/** What is known of a repository's projects before any target is made. */
import { fieldsOf } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf, pathFrom, resolvePath } from "../../gen/paths.js";
import { CODE, FIXTURES } from "./file-names.js";
import type { Install } from "./installs.js";
import { stringsIn } from "./json.js";
import { memoized } from "./memoized.js";
import type { Project, Projects } from "./projects.js";
import { Reaches } from "./reach.js";
import { Resolver } from "./resolver.js";

const MADE = /(?:^|\/)(?:node_modules|bower_components|\.[^/]+)\/|^(?:dist|coverage)\/|\.min\.js$|(?:^|\/)\.pnp\./;
/** Such code is served or copied, perhaps by a program in another language, unless it is TypeScript among the sources. */
const SERVED = /(?:^|\/)(?:vendor|third[_-]party|static|public|assets|dist|templates?|template-[^/]*)\//;

export class World {
  readonly resolver: Resolver;
  readonly reaches: Reaches;

  constructor(
    readonly repository: Repository,
    readonly projects: Projects,
    readonly installOf: (project: Project) => Install,
  ) {
    this.resolver = new Resolver(repository, projects, installOf);
    this.reaches = new Reaches(repository, this.resolver, (path) => this.isCode(path));
  }

  readonly ownerOf = (path: string): Project | undefined => this.projects.at(folderOf(path));

  /** Whether a file is a source of its project. */
  isCode(path: string): boolean {
    const project = CODE.test(path) && !this.projects.isLeftOut(folderOf(path)) ? this.ownerOf(path) : undefined;
    const inner = pathFrom(project?.folder ?? "", path);
    const isServed = SERVED.test(inner) && !/^src\/.*\.[cm]?tsx?$/.test(inner);
    return project !== undefined && !isServed && !MADE.test(inner) && !FIXTURES.test(inner);
  }

  /** Without those of the projects inside it. */
  readonly filesOf = memoized((project: Project) =>
    this.repository.filesBelow(project.folder).filter((path) => this.ownerOf(path) === project),
  );

  /** The projects that one lists, or that its `tsconfig.json` names. */
  readonly usedBy = memoized((project: Project): Project[] => {
    const { tsconfigs } = this.resolver;
    const config = resolvePath(project.folder, "tsconfig.json");
    const links = [...this.installOf(project).linksOf(project)].filter(
      ([name]) => project.listed.has(name) || name in fieldsOf(project.manifest.peerDependencies),
    );
    const paths = [
      ...links.map(([, folder]) => resolvePath(folder, "package.json")),
      ...tsconfigs.basesOf(config),
      ...tsconfigs.referencesOf(config),
    ];
    return [...new Set(paths.flatMap((path) => this.ownerOf(path) ?? []))].filter((one) => one !== project);
  });

  /** Some projects, and all that they use. A top project is included, but what it lists is for its own scripts. */
  around(start: Iterable<Project>): Set<Project> {
    const found = new Set(start);
    for (const project of found) for (const other of this.usedBy(project)) found.add(other);
    for (const project of found) found.add(project.top);
    return found;
  }

  /** Whether its `package.json` names files that are not there until it is built. */
  readonly isUnbuilt = memoized(({ folder, manifest: { main, module, exports, bin, types } }: Project): boolean =>
    stringsIn([main, module, exports, bin, types]).some((entry) => {
      const path = resolvePath(folder, entry);
      if (path.includes("*"))
        return this.repository.filesBelow(folderOf(path.slice(0, path.indexOf("*")))).length === 0;
      return !this.repository.has(path) && (/\.[cm]?js$/.test(path) || this.resolver.filesAt(path).length === 0);
    }),
  );
}
