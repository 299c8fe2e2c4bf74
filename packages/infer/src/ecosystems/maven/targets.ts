import type { Repository, Target } from "../../gen/ecosystem.js";
import { folderOf, isWithin, nameOf } from "../../gen/paths.js";
import { type Attributes, file, isList, ref, resources, sum, type Value } from "../../gen/value.js";
import { PLAIN } from "../../imports/import.js";
import type { Need } from "./class-path.js";
import { javacOf } from "./compiler.js";
import { kotlincOf, kotlinSettings } from "./kotlin.js";
import { libraryOf, type Planned } from "./plan.js";
import { type Project, processorsOf } from "./processors.js";
import { mainClassOf } from "./program.js";
import { copyAttributes, filesValue, prefixOf } from "./resources.js";
import type { SourceSet } from "./sources.js";
import { testRunsOf } from "./surefire.js";

export interface Context extends Project {
  readonly repository: Repository;
  readonly jdk: number;
  /** The folders of the top POMs. */
  readonly projects: readonly string[];
}

/** The targets of one module: a library, a test for each run of Surefire, and what those need. */
export class ModuleTargets {
  /** Each with the sources that it compiles. */
  readonly targets: { target: Target; set?: SourceSet }[] = [];
  /** Settings that no attribute stands for. */
  readonly leftOut: Set<string> = new Set();
  readonly #name: string;
  readonly #imported = new Map<string, string>();
  /** The scopes with which other modules depend on its tests. */
  readonly #testJarScopes: readonly string[];

  constructor(
    private readonly plan: Planned,
    private readonly context: Context,
  ) {
    const { folder, artifact } = plan.module;
    this.#name = nameOf(folder) || artifact;
    const needs = context.plans.flatMap(({ classPath }) => classPath.needs);
    this.#testJarScopes = needs
      .filter((need) => need.module && libraryOf(need) === plan.test.id)
      .map(({ scope }) => scope);
    this.#addLibrary();
    this.#addTests();
  }

  #addLibrary(): void {
    const { main } = this.plan;
    const exported = this.#labels(({ scope, optional }) => /^(?:compile|system)$/.test(scope) && !optional);
    const deps = this.#labels(({ scope, optional }) => scope === "provided" || (scope === "compile" && optional));
    const runtime = this.#labels(({ scope }) => scope === "runtime");
    const attributes = { ...this.#compiled(main), exports: exported, deps, runtime_deps: runtime };
    this.#addCompiled(main, { id: main.id, name: this.#name, kind: "library" }, attributes);
    const mainClass = mainClassOf(main);
    if (mainClass) this.#add(`${this.#name}_bin`, "java_binary", { main: mainClass, runtime_deps: [ref(main.id)] });
  }

  #addTests(): void {
    const { main, test, module, classPath, hub } = this.plan;
    const hasSources = test.files.size + test.templates.length > 0;
    if (!hasSources && this.#testJarScopes.length === 0) return;
    const deps = this.#labels(({ scope, optional }) => optional || !/^(?:compile|system)$/.test(scope));
    const library = [ref(main.id)];
    const seesInternals = test.hasKotlin && main.hasKotlin;
    const compiled = {
      ...this.#compiled(test),
      associates: seesInternals ? library : undefined,
      deps: seesInternals ? deps : [...library, ...deps],
    };
    const labelOf = (key: string): string => hub.labelOf(key);
    const runs = hasSources ? testRunsOf({ module, classPath, labelOf }, this.context.repository) : [];
    const project = this.context.projects.find((folder) => isWithin(folder, module.folder)) ?? module.folder;
    const readsSources = [...test.files.values()].some((facts) => facts.readsSources);
    const sources = readsSources ? [...main.files.keys(), ...test.files.keys()].map(file) : [];
    for (const [index, { id, attributes, data, leftOut }] of runs.entries()) {
      for (const one of leftOut) this.leftOut.add(one);
      const name = index === 0 ? `${this.#name}_test` : `${this.#name}_${id}`;
      const all = { ...compiled, data: [resources(project), ...sources, ...data], ...attributes };
      this.#addCompiled(test, { id: `${test.id}:${id}`, name, kind: "test" }, all);
    }
    if (runs.length > 0 && this.#testJarScopes.length === 0) return;
    if (hasSources && runs.length === 0)
      this.leftOut.add("the running of tests that have neither JUnit nor TestNG, or no run of Surefire");
    const attributes = { ...compiled, testonly: this.#isTestOnly() || undefined };
    this.#addCompiled(test, { id: test.id, name: `${this.#name}_test_classes`, kind: "library" }, attributes);
  }

  #isTestOnly(): boolean {
    return this.#testJarScopes.every((scope) => scope === "test");
  }

  #labels(isWanted: (need: Need) => boolean): Value[] {
    const { classPath, isIsolated } = this.plan;
    const needs = classPath.needs.filter(
      ({ inherited, module, file: jar }) => !inherited || (isIsolated && !module && !jar),
    );
    return needs.filter(isWanted).flatMap((need) => this.#labelOf(need));
  }

  #labelOf(need: Need): Value {
    if (need.module) return ref(libraryOf(need));
    if (need.file === undefined) {
      const isKept = need.scope === "provided" || (need.scope === "test" && this.#isTestOnly());
      return this.plan.hub.declare(need, isKept ? need.scope : "compile");
    }
    const path = this.plan.module.place(need.file);
    if (path === undefined) {
      this.leftOut.add(`\`${need.key}\`, whose file lies outside the workspace`);
      return [];
    }
    if (!this.#imported.has(path))
      this.#imported.set(path, this.#add(need.key.split(":")[1]!, "java_import", { jars: [file(path)] }));
    return ref(this.#imported.get(path)!);
  }

  /** The attributes that say how a source set is compiled. */
  #compiled(set: SourceSet): Attributes {
    const { plan, context } = this;
    const { module, side } = set;
    const stem = side === "main" ? this.#name : `${this.#name}_test`;
    const made = (copies: SourceSet["resources"], kind: string): Value[] =>
      copies.map((copy, index) => {
        const name = `${stem}_${kind}${index === 0 ? "" : `_${index + 1}`}`;
        return ref(this.#add(name, "java_resources", copyAttributes(copy, module, context.repository)));
      });
    const [first] = set.resources;
    const direct =
      first?.to === "" && Object.keys(first.substitutions).length === 0 && first.from !== "" ? first : undefined;
    const copied = made(set.resources.slice(direct ? 1 : 0), "resources");
    const own = direct ? filesValue(direct, module, context.repository) : [];
    const hasSources = set.files.size + set.templates.length > 0;
    const common = {
      srcs:
        set.templates.length > 0
          ? [...[...set.files.keys()].map(file), ...made(set.templates, "templates")]
          : undefined,
      resources: isList(own) ? [...own, ...copied] : copied.length > 0 ? sum(own, copied) : own,
      resource_strip_prefix: direct && prefixOf(direct, module),
      classes_dir: hasSources || first ? module.classesFolder(side) : undefined,
      maven_hub: plan.isIsolated ? plan.hub.name : undefined,
    };
    if (!hasSources) return common;

    const javac = javacOf(module, side, context.jdk);
    const settings = set.hasKotlin ? kotlinSettings(module, side) : undefined;
    const kotlinc = settings && kotlincOf(module, side, settings);
    for (const one of [...javac.leftOut, ...(kotlinc?.leftOut ?? [])]) this.leftOut.add(one);
    const hasNames = javac.hasParameterNames && (kotlinc?.hasParameterNames ?? true);
    const hasJava = [...set.files.keys()].some((path) => path.endsWith(".java")) || set.templates.length > 0;
    const plugins = hasJava ? processorsOf({ plan, side, javac, labelOf: (need) => this.#labelOf(need) }, context) : [];
    return {
      ...common,
      release: javac.release,
      parameter_names: hasNames ? undefined : false,
      javacopts: hasJava ? [...javac.options, ...(javac.hasParameterNames && !hasNames ? ["-parameters"] : [])] : [],
      kotlinc_opts: kotlinc && [
        ...kotlinc.options,
        ...(kotlinc.hasParameterNames && !hasNames ? ["-java-parameters"] : []),
      ],
      compiler_plugins: kotlinc?.plugins,
      plugins,
      compile_data: plugins.length > 0 ? this.#lombokFiles(set).map(file) : [],
    };
  }

  /** Lombok reads one in every folder above a source. */
  #lombokFiles({ files }: SourceSet): string[] {
    const all = this.context.repository.files.filter((path) => /(?:^|\/)lombok\.config$/.test(path));
    return all.filter((path) => [...files.keys()].some((source) => isWithin(folderOf(path), source)));
  }

  #addCompiled(
    set: SourceSet,
    { id, name, kind }: { id: string; name: string; kind: string },
    attributes: Attributes,
  ): void {
    const sources = [...set.files.keys()];
    // A file has one owner, though tests may be compiled both to run and for other modules.
    const isOwner = !this.targets.some((other) => other.set === set);
    const srcs = attributes.srcs ?? (isOwner ? undefined : sources.map(file));
    const imports = [...set.files.values()].flatMap((facts) =>
      facts.imports.map(({ name: module, location }) => ({
        ...PLAIN,
        module,
        location,
        start: 0,
        end: 0,
        optional: !isOwner,
      })),
    );
    const target: Target = {
      id,
      package: set.module.folder,
      name,
      rule: `${set.hasKotlin ? "kotlin" : "java"}_${kind}`,
      ...(isOwner && sources.length > 0 ? { sources } : {}),
      sourcesAttribute: srcs ? false : "srcs",
      scanned: [],
      imports,
      attributes: { ...attributes, srcs },
      merges: false,
    };
    this.targets.push({ target, set });
  }

  #add(name: string, rule: string, attributes: Attributes): string {
    const id = `${this.plan.module.path}:${rule}:${name}`;
    this.targets.push({ target: { id, package: this.plan.module.folder, name, rule, attributes } });
    return id;
  }
}
