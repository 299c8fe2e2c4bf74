import { didYouMean, type Location, type Platform, RbsError } from "@rbs/base";
import {
  type MarkerEnvironment,
  markerEnvironment,
  type PythonTarget,
  sitePackages,
  WheelSelector,
} from "@rbs/pip-resolver";
import type {
  EcosystemContext,
  FetchedPackage,
  Hub,
  HubDeclaration,
  Member,
  ToolchainHandle,
  UserFiles,
} from "../ecosystem.js";
import { readsFiles, withoutFiles } from "./annotations.js";
import { type PythonDeclaration, parseDeclaration } from "./declaration.js";
import { dependenciesOf } from "./dependencies.js";
import { splitEditable } from "./editable.js";
import { type HubOptions, seriesOf } from "./hub-options.js";
import { adoptResolution } from "./hub-resolver.js";
import { labelName } from "./label-name.js";
import { describeLocked, formatsFor, type Lock, type LockedPackage, lockedFor } from "./lock.js";
import { membersOf } from "./members.js";
import { buildFolderTree, initFilesTree, wheelTree } from "./package-parts.js";
import { type PackageRequest, parseRequest } from "./package-request.js";
import { type LoadedSet, loadSet, toolchainOf } from "./package-set.js";
import { contextFor, explainIsolation, type Sources, sourcesOf } from "./package-sources.js";
import { chooseFile } from "./platforms.js";
import { describeRepository } from "./repository.js";
import { newerTargets, systemOf, targetOf } from "./targets.js";
import { type InstalledPackage, installLocked } from "./wheel-install.js";
import type { InstallOptions } from "./wheel-request.js";

export async function resolveHub(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub> {
  const hub = parseDeclaration(declaration, context.files);
  const sets: LoadedSet[] = [];
  for (const set of hub.sets) {
    try {
      sets.push(await loadSet(hub.name, set, context));
    } catch (error) {
      throw error instanceof RbsError ? error.with({ location: set.location }) : error;
    }
  }
  // Only a hub with parts is read after the whole of the workspace file, and so can ask about its toolchains.
  const setsPython = declaration.attributes.parts === true && context.declaresToolchain?.("python") === false;
  const defaultPython = setsPython ? sets[0]!.options.pythonVersion : undefined;
  return new PythonHub(hub, sets, { platform: context.platform, defaultPython });
}

const MUSL_WARNING =
  "the managed Python is linked against glibc, and cannot load the native code of wheels for musl; " +
  "run these packages on a Python that is built for musl, such as Alpine's";

/** What a request comes to in one configuration. */
interface Choice {
  readonly lock: Lock;
  /** Of the call that gives the lock. */
  readonly location: Location;
  /** Whether the lock is a resolution of ours. */
  readonly isResolved: boolean;
  readonly options: HubOptions;
  readonly toolchain: ToolchainHandle;
  readonly platform: Platform;
  readonly target: PythonTarget;
  readonly selector: WheelSelector;
  readonly environment: MarkerEnvironment;
  /** The name of the custom platform that chose the lock, if one did. */
  readonly custom: string | undefined;
}

class PythonHub implements Hub {
  readonly packages: readonly string[];
  readonly mounts: ReadonlyMap<string, string>;
  /** Those that have a target: `packages`, and any project that is built only when a target needs it. */
  private readonly names: readonly string[];
  private readonly selectors = new Map<string, WheelSelector>();
  private readonly warnings = new Set<string>();
  /** The end of the last fetch that may not run beside another. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly declaration: PythonDeclaration,
    private readonly sets: readonly LoadedSet[],
    private readonly usual: { readonly platform: Platform; readonly defaultPython: string | undefined },
  ) {
    const locked = new Set(
      sets.flatMap(({ locks }) => [...locks.values()].flatMap((lock) => [...lock.packages.keys()])),
    );
    const isUnlisted = (name: string): boolean =>
      sets.some(({ locks }) => [...locks.values()].some(({ packages }) => packages.get(name)?.[0]?.listing?.unlisted));
    this.names = [...new Set([...locked, ...declaration.aliases.keys()])].sort();
    this.packages = this.names.filter((name) => !isUnlisted(name));
    const mounted = [...declaration.annotations].filter(([, annotation]) => readsFiles(annotation));
    this.mounts = new Map(mounted.map(([name]) => [name, `${name}:folder`]));
    const named = [...declaration.annotations].flatMap(([name, { packages }]) => [name, ...packages]);
    const unknown = named.find((name) => !locked.has(name));
    if (unknown === undefined) return;
    const message = `\`@${declaration.name}\`: \`annotations\` names \`${unknown}\`, which is not one of its packages`;
    throw new RbsError("INVALID_HUB", message, { location: sets[0]!.location, hint: didYouMean(unknown, locked) });
  }

  describe(): ReadonlyMap<string, string> {
    return describeRepository({ ...this.declaration, ...this.usual, sets: this.sets, packages: this.names });
  }

  members(files: UserFiles): Map<string, Member> {
    return membersOf(
      this.sets.flatMap(({ locks }) => [...locks.values()]),
      files,
    );
  }

  async fetch(node: string, context: EcosystemContext): Promise<FetchedPackage | undefined> {
    const asked = parseRequest(node);
    const request = { ...asked, name: this.declaration.aliases.get(asked.name) ?? asked.name };
    const { name, python, musl, freeThreaded, suffix } = request;
    const choice = await this.choose(request, context);
    const { lock, options, environment, custom } = choice;
    if (!lock.packages.has(name) && !this.names.includes(name)) {
      throw new RbsError("NOT_IN_LOCK", `\`@${this.declaration.name}\` has no package \`${name}\``, {
        hint: didYouMean(name, this.packages) ?? `add it to \`${lock.path}\``,
      });
    }
    if (request.part === "named") {
      if (lock.packages.has(name) || choice.isResolved) return undefined;
      const configuration = `Python ${seriesOf(choice.toolchain.version)} on ${custom ?? choice.platform}`;
      const message = `\`${lock.path}\`, the lock of \`@${this.declaration.name}\` for ${configuration}, has no \`${name}\``;
      throw new RbsError("NOT_IN_LOCK", message, {
        location: choice.location,
        hint: `add it there, or depend on it under a select() or as \`@${this.declaration.name}//${name}:if_locked\``,
      });
    }
    const locked = lockedFor(lock, name, environment);
    if (!locked) return undefined;
    const obtain = (): Promise<FetchedPackage> => this.obtain(request, locked, choice, context);
    try {
      const fetched = await (options.parallel ? obtain() : (this.turn = this.turn.then(obtain, obtain)));
      const traits = [python && `py${python}`, freeThreaded && "freethreaded", musl && "musl", custom];
      const variant = traits
        .filter(Boolean)
        .join("-")
        .replace(/[^\w.+-]/g, "_");
      const dependencies = fetched.dependencies.map((dependency) => dependency + suffix);
      return { ...fetched, dependencies, ...(variant === "" ? {} : { variant }) };
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      throw explainIsolation(error, { options, lock }, context).with({ location: locked.location });
    }
  }

  private async choose(request: PackageRequest, context: EcosystemContext): Promise<Choice> {
    const set = await this.setFor(request.python, context);
    const line = set.source.kind === "lines" ? set.source.lines.find(({ name }) => name === request.name) : undefined;
    const { options } = line ?? set;
    const toolchain = await (request.python
      ? context.toolchain("python", request.python.replace(/t$/, ""))
      : toolchainOf(options, context));
    const freeThreaded =
      request.freeThreaded || [request.python, options.pythonVersion, toolchain.version].some((v) => v?.endsWith("t"));
    const forced =
      options.pip.platforms.find(({ platform }) => platform === context.platform) ?? options.pip.platforms[0];
    const platform = forced?.platform ?? context.platform;
    const version = toolchain.version.replace(/t$/, "");
    try {
      const { file, platform: named } = chooseFile(this.declaration.name, set.table, {
        platform,
        freeThreaded,
        holding: request.holding,
      });
      const target = targetOf(version, forced?.system ?? systemOf(platform, request.musl), freeThreaded);
      const key = JSON.stringify([version, target.abi, target.system, forced === undefined]);
      if (!this.selectors.has(key))
        this.selectors.set(key, new WheelSelector(target, forced ? [] : newerTargets(target)));
      return {
        options,
        toolchain,
        platform,
        target,
        location: set.location,
        isResolved: set.resolutions.has(file),
        lock: (await set.resolutions.get(file)?.lockFor(toolchain, context)) ?? set.locks.get(file)!,
        selector: this.selectors.get(key)!,
        environment: { ...markerEnvironment(target), ...named?.markers },
        custom: named?.isCustom ? named.name : undefined,
      };
    } catch (error) {
      throw error instanceof RbsError ? error.with({ location: set.location }) : error;
    }
  }

  /** The set for the Python that is asked for, or else for the workspace's, or else the first. */
  private async setFor(asked: string | undefined, context: EcosystemContext): Promise<LoadedSet> {
    const { sets, declaration } = this;
    if (asked === undefined && (sets.length === 1 || this.usual.defaultPython !== undefined)) return sets[0]!;
    const seriesAt = async (version: string | undefined): Promise<string> =>
      version && /^\d+\.\d+/.test(version)
        ? seriesOf(version)
        : seriesOf((await context.toolchain("python", version)).version);
    const wanted = await seriesAt(asked);
    const offered = await Promise.all(
      sets.map(async ({ options }) => {
        if (options.toolchain) return seriesOf((await toolchainOf(options, context)).version);
        return options.pythonVersion && seriesAt(options.pythonVersion);
      }),
    );
    const found = sets[offered.indexOf(wanted)] ?? sets[offered.indexOf(undefined)];
    if (found || asked === undefined) return found ?? sets[0]!;
    const message = `\`@${declaration.name}\` has packages for Python ${offered.join(" and ")}, but not for ${wanted}`;
    throw new RbsError("NOT_IN_LOCK", message, {
      location: sets[0]!.location,
      hint: `call pip.parse() once for each \`python_version\`, with the same \`hub_name\``,
    });
  }

  private async obtain(
    { name, extras, part }: PackageRequest,
    locked: LockedPackage,
    choice: Choice,
    given: EcosystemContext,
  ): Promise<FetchedPackage> {
    const { lock, options, toolchain, target, selector, environment, custom } = choice;
    const context = { ...contextFor(options, given), platform: choice.platform };
    const warn = (message: string): void => this.warn(message, context);
    const importRoot = sitePackages(target);
    const annotation = this.declaration.annotations.get(name);
    let installed: Pick<FetchedPackage, "version" | "tree" | "dependencies" | "folder"> & Partial<InstalledPackage>;
    // A line that gives its own address leaves nothing to resolve.
    if (context.resolver && locked.url === undefined && locked.version) {
      const version = locked.version.text;
      const resolution = await context.resolver(locked.name, version);
      const { tree, metadata } = await adoptResolution(resolution, locked, target, context);
      const needed = metadata ? dependenciesOf({ lock, locked, metadata, extras, environment, warn }) : [];
      const dependencies = [...needed, ...resolution.dependencies.map(labelName)];
      installed = { version, tree, dependencies, folder: resolution.folder };
    } else {
      let found: Sources | undefined;
      const sources = (): Sources => (found ??= sourcesOf({ options, lock, name, toolchain, warn }, given));
      const hub = this.declaration.name + (custom === undefined ? "" : `:${custom}`);
      const install = this.installOptions(locked, choice);
      const result = await installLocked({ hub, locked, target, selector, sources, context, toolchain, install });
      const { metadata } = result;
      const dependencies = dependenciesOf({ lock, locked, metadata, extras, environment, warn });
      installed = { ...result, version: metadata.version.text, dependencies };
    }
    const { version, folder } = installed;
    if (part === "whl") {
      if (!installed.wheel) {
        throw new RbsError("NO_WHEEL", `\`${describeLocked(locked)}\` was not installed from a wheel`);
      }
      const tree = await wheelTree(installed.wheel, context);
      return { name: `${name}.whl`, version, tree, importRoot: "", dependencies: [] };
    }
    const replaced = annotation?.copies.map(({ path }) => path) ?? [];
    const exclusions = {
      sources: [...(annotation?.excludedSources ?? []), ...replaced],
      data: [...options.excludedData, ...(annotation?.excludedData ?? []), ...replaced],
    };
    const tree = await withoutFiles({ tree: installed.tree, importRoot }, exclusions, context);
    if (part === "prefix") return { name: `${name}.prefix`, version, tree, importRoot: "", dependencies: [] };
    if (part === "folder") {
      const shown = await buildFolderTree({ tree, importRoot }, installed.wheel, context);
      return { name: `${name}.folder`, version, tree: shown, importRoot: "", dependencies: [] };
    }
    const added = [
      ...options.clusters.filter((members) => members.includes(name)).flat(),
      ...(annotation?.packages ?? []),
    ];
    const present = added.filter((other) => other !== name && lockedFor(lock, other, environment));
    const dependencies = [...new Set([...installed.dependencies, ...present])].sort();
    if (part === "inits") {
      const inits = await initFilesTree(
        importRoot,
        options.wantsInitFiles && !locked.editable ? tree : undefined,
        context,
      );
      const further = dependencies.map((dependency) => `${dependency}:inits`);
      // Packages are merged in the order of their names, and these files must give way to any that a wheel has.
      return { name: `~${name}-${version}.inits`, version, tree: inits, importRoot, dependencies: further };
    }
    if (installed.wheel?.file.includes("musllinux")) warn(MUSL_WARNING);
    const isInPlace = locked.editable && !replaced.some((path) => path.startsWith("site-packages/"));
    const editable = isInPlace ? await splitEditable(locked, { tree, importRoot }, context) : undefined;
    return {
      name,
      version,
      tree,
      importRoot,
      dependencies,
      ...(folder ? { folder } : {}),
      ...(editable ? { editable } : {}),
    };
  }

  private installOptions(locked: LockedPackage, { lock, options }: Choice): InstallOptions {
    const annotation = this.declaration.annotations.get(labelName(locked.name));
    const { pip, timeoutSeconds, quiet } = options;
    return {
      formats: options.wheelsOnly ? "wheels" : formatsFor([...pip.options, ...lock.options], locked.name),
      environment: { ...options.environment, ...annotation?.buildEnvironment },
      configSettings: pip.options.filter(({ name }) => name === "--config-settings").map(({ value }) => value),
      buildRequires: annotation?.buildRequires,
      condaPackages: annotation?.condaPackages,
      bytecode: pip.bytecode && !locked.editable,
      host: options.host,
      timeoutSeconds,
      quiet,
    };
  }

  private warn(message: string, context: EcosystemContext): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    context.onProgress?.({ type: "notice", severity: "warning", message });
  }
}
