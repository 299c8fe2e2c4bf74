/** A project's libraries, programs and tests. */
import { groupBy } from "@rbs/base/internal";
import type { Repository, Target } from "../../gen/ecosystem.js";
import { folderOf, isWithin, join, nameOf, upwardsFrom } from "../../gen/paths.js";
import { type Attributes, type Form, file, ref, resources } from "../../gen/value.js";
import { PLAIN } from "../../imports/import.js";
import { type Facts, factsOf } from "./facts.js";
import { filesId, type Layout, type Place, projectId, rootId } from "./layout.js";
import { scriptsOf } from "./modules.js";
import { TEST_FOLDER } from "./projects.js";
import type { Suite } from "./suites.js";

const stemOf = (path: string): string => nameOf(path).slice(0, -".py".length);

export class ProjectTargets {
  private readonly code: readonly string[];
  private readonly conftests: ReadonlySet<string>;

  constructor(
    private readonly repository: Repository,
    private readonly layout: Layout,
    private readonly place: Place,
    /** Given to its programs and tests if it is not the workspace's own. */
    private readonly pythonVersion: string | undefined,
  ) {
    const isCode = (path: string): boolean => !layout.tests.has(path) && !layout.isAside(path);
    this.code = place.project.files.filter(isCode);
    const around = layout.places.filter(({ project }) => isWithin(project.folder, place.project.folder));
    this.conftests = new Set(
      around.flatMap(({ project }) => project.files.filter((path) => nameOf(path) === "conftest.py" && isCode(path))),
    );
  }

  all(): Target[] {
    const libraries = groupBy(this.code, (path) => this.layout.libraryId(path));
    return [
      ...this.place.suites.flatMap((suite) => this.testsOf(suite)),
      ...this.scripts(),
      ...this.code.filter((path) => this.isProgram(path)).map((path) => this.program(path)),
      ...[...libraries].map(([id, sources]) => this.library(id, sources)),
    ];
  }

  private facts(path: string): Facts {
    return this.repository.fact(path, factsOf)!;
  }

  private isProgram(path: string): boolean {
    if (upwardsFrom(folderOf(path)).some((folder) => TEST_FOLDER.test(nameOf(folder)))) return false;
    const isLoose = !this.layout.modules.initOf(folderOf(path));
    return nameOf(path) === "__main__.py" ? !isLoose : isLoose && this.facts(path).isProgram;
  }

  /** What Python runs before any module in a folder: the package around it, or else nothing but a root is needed. */
  private enclosing(folder: string): Form[] {
    const { modules } = this.layout;
    const root = upwardsFrom(folder).find((above) => this.place.roots.includes(above)) ?? "";
    const init = upwardsFrom(folder).flatMap((above) => (isWithin(root, above) && modules.initOf(above)) || [])[0];
    if (init === undefined || this.layout.isAside(init)) return root === "" ? [] : [ref(rootId(root))];
    return [ref(this.layout.libraryId(init))];
  }

  private conftestFor(folder: string): Form[] {
    const path = upwardsFrom(folder)
      .map((above) => join(above, "conftest.py"))
      .find((one) => this.conftests.has(one));
    return path === undefined ? [] : [ref(this.layout.libraryId(path))];
  }

  /** The files beyond their imports that some modules may use. */
  private reach(sources: readonly string[]): Form[] {
    const climbs = this.place.project.folder !== "" && sources.some((path) => this.facts(path).climbs);
    const isDynamic = sources.some((path) => this.layout.isAside(path) || this.facts(path).isDynamic);
    const seesTests = sources.some((path) => this.facts(path).lists && this.layout.isForTests(path));
    const code = seesTests ? `${filesId(this.place)} with tests` : filesId(this.place);
    return [...(isDynamic ? [ref(code)] : []), ...(climbs ? [resources("")] : [])];
  }

  /** Strings that name one of the project's modules count as imports that may fail. */
  private mentions(path: string, names: readonly string[]): NonNullable<Target["imports"]> {
    const { modules } = this.layout;
    const roots = [...this.place.roots, upwardsFrom(folderOf(path)).find((folder) => !modules.initOf(folder)) ?? ""];
    return names.flatMap((name) => {
      const parts = name.split(":", 1)[0]!.split(".");
      const found = roots.map((root) => modules.find(root, parts)).find((one) => one.file !== undefined);
      if (!found) return [];
      const module = parts.slice(0, found.depth).join(".");
      return { ...PLAIN, module, start: 0, end: 0, dynamic: true, optional: true, location: { file: path, line: 1 } };
    });
  }

  private library(id: string, sources: readonly string[]): Target {
    const [first = ""] = sources;
    const folder = folderOf(first);
    const isPackage = sources.some((path) => nameOf(path) === "__init__.py");
    const isTop = isPackage && (folder === "" || !this.layout.modules.initOf(folderOf(folder)));
    const isConftest = nameOf(first) === "conftest.py";
    const stem = isPackage ? nameOf(folder) || "package" : stemOf(first);
    return {
      id,
      package: folder,
      name: !isPackage && this.isProgram(first) ? `${stem}_lib` : stem,
      rule: "py_library",
      sources,
      imports: sources.flatMap((path) => this.mentions(path, this.facts(path).names)),
      attributes: {
        data: [...(isTop ? [resources(folder)] : []), ...this.reach(sources)],
        tags: this.pythonVersion ? ["manual"] : [],
        deps: [
          ...(isPackage && folder === "" ? [] : this.enclosing(isPackage ? folderOf(folder) : folder)),
          ...(isConftest && folder !== "" ? this.conftestFor(folderOf(folder)) : []),
        ],
      },
    };
  }

  private program(path: string): Target {
    const folder = folderOf(path);
    return {
      id: `program ${path}`,
      package: folder,
      name: nameOf(path) === "__main__.py" ? `${nameOf(folder)}_bin` : stemOf(path),
      rule: "py_binary",
      attributes: {
        srcs: [file(path)],
        main: file(path),
        python_version: this.pythonVersion,
        deps: [ref(this.layout.libraryId(path)), ref(projectId(this.place))],
      },
    };
  }

  private scripts(): Target[] {
    const { project, packages } = this.place;
    const member = packages?.installed.find(({ folder }) => folder === project.folder);
    if (!packages || !member) return [];
    return [...new Set(scriptsOf(this.place))].map((script) => ({
      id: `script ${project.folder} ${script}`,
      package: project.folder,
      name: script,
      rule: "py_console_script_binary",
      attributes: { pkg: packages.label(member.name), script, python_version: this.pythonVersion },
    }));
  }

  private testsOf(suite: Suite): Target[] {
    const { folder, config, files, tool } = suite;
    const { place } = this;
    const rule = tool === "pytest" ? "py_pytest_test" : "py_unittest_test";
    // pytest loads these before it reads its options, whichever tests it then runs.
    const isInitial = (path: string): boolean =>
      suite.starts.some(
        (start) =>
          folderOf(path) === start || (folderOf(folderOf(path)) === start && nameOf(folderOf(path)).startsWith("test")),
      );
    const initial = [...this.conftests].filter(isInitial).map((path) => ref(this.layout.libraryId(path)));
    const written = JSON.stringify([config?.settings, suite.args, place.habits.env]);
    const configured = written.match(/(?<=-p(?:", ?"| )?)\w+|[A-Za-z_]\w*(?:\.\w+)+/g) ?? [];
    const attributes = (
      collect: string,
      more: { data: readonly Form[]; deps: readonly Form[]; timeout?: string },
    ): Attributes => ({
      runner: suite.runner,
      collect: tool === "pytest" ? collect : undefined,
      config: config && file(config.path),
      args: suite.args,
      chdir: folder || undefined,
      env: Object.keys(place.habits.env).length > 0 ? place.habits.env : undefined,
      python_version: this.pythonVersion,
      ...more,
      deps: [ref(projectId(place)), ...more.deps],
    });
    const whole = {
      data: [ref(`${filesId(place)} with tests`), ...(place.project.folder === "" ? [] : [resources("")])],
      deps: [],
      timeout: "long",
    };
    const tests: Target[] = suite.isWhole
      ? [
          {
            id: `suite ${folder} ${config?.path}`,
            package: folder,
            name: "test",
            rule,
            sources: files,
            attributes: attributes("discovered", whole),
          },
        ]
      : files.map((path) => ({
          id: `test ${path}`,
          package: folderOf(path),
          name: stemOf(path),
          rule,
          sources: [path],
          scanned: this.layout.isAside(path) ? [] : [path],
          imports: this.mentions(path, [...this.facts(path).names, ...configured]),
          attributes: attributes("discovered", {
            data: this.reach([path]),
            deps: [
              ...this.enclosing(folderOf(path)),
              ...(tool === "pytest" ? [...this.conftestFor(folderOf(path)), ...initial] : []),
            ],
          }),
        }));
    if (!suite.hasRest) return tests;
    return [
      ...tests,
      {
        id: `rest ${folder} ${config?.path}`,
        package: folder,
        name: "other_tests",
        rule,
        attributes: attributes("rest", whole),
      },
    ];
  }
}
