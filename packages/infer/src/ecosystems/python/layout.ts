/** Which target owns each file, and the ids of the targets that a project's others share. */
import type { Provider } from "../../gen/ecosystem.js";
import { folderOf, nameOf, upwardsFrom } from "../../gen/paths.js";
import { labelOfPath } from "../declarations.js";
import type { Subject } from "./environments.js";
import { Modules } from "./modules.js";
import type { Packages } from "./packages.js";
import { TEST_FOLDER } from "./projects.js";

export interface Place extends Subject {
  readonly roots: readonly string[];
  readonly packages: Packages | undefined;
}

export const rootId = (folder: string): string => `root ${folder}`;
export const projectId = ({ project }: Place): string => `project ${project.folder}`;
/** Projects that share a hub share their files too, as each is installed where the others' tests run. */
export const filesId = ({ packages, project }: Place): string => `files ${packages?.plan.name ?? `/${project.folder}`}`;

export class Layout {
  readonly modules: Modules;
  readonly tests: ReadonlySet<string>;
  private readonly byFile = new Map<string, Place>();

  constructor(readonly places: readonly Place[]) {
    for (const place of places) for (const path of place.project.files) this.byFile.set(path, place);
    this.modules = new Modules([...this.byFile.keys()]);
    this.tests = new Set(places.flatMap(({ suites }) => suites.flatMap(({ files }) => files)));
  }

  placeOf(path: string): Place {
    return this.byFile.get(path)!;
  }

  isAside(path: string): boolean {
    return this.placeOf(path).project.aside.has(path);
  }

  /** A test, or a module that only tests use. */
  isForTests(path: string): boolean {
    if (this.tests.has(path) || nameOf(path) === "conftest.py") return true;
    return !this.isAside(path) && upwardsFrom(folderOf(path)).some((folder) => TEST_FOLDER.test(nameOf(folder)));
  }

  /** A package's modules are one library. Any other file is one by itself, and so is a `conftest.py`. */
  libraryId(path: string): string {
    const init = nameOf(path) === "conftest.py" ? undefined : this.modules.initOf(folderOf(path));
    return `library ${init ?? path}`;
  }

  /** All of a project's code, as plain files, which make no cycle. */
  everything(place: Place): Provider[] {
    return [{ kind: "target", id: filesId(place), attribute: "data" }];
  }

  providersOf(path: string, importer: string): Provider[] {
    // No target knows what such a file imports.
    if (this.isAside(path) && !this.tests.has(path)) return this.everything(this.placeOf(path));
    if (!this.tests.has(path) || this.tests.has(importer)) return [{ kind: "file", path }];
    // A library cannot depend on a test, which depends on it.
    const place = this.placeOf(path);
    if (place.suites.some(({ isWhole }) => isWhole))
      return [{ kind: "target", id: `${filesId(place)} with tests`, attribute: "data" }];
    return [{ kind: "label", label: labelOfPath(path), attribute: "data" }, ...this.everything(place)];
  }
}
