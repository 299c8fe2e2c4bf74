import { RbsError } from "@rbs/base";
import { sitePackages } from "@rbs/pip-resolver";
import type { EcosystemContext, FetchedPackage } from "../ecosystem.js";
import { withoutFiles } from "./annotations.js";
import type { Choice } from "./choice.js";
import type { PythonDeclaration } from "./declaration.js";
import { dependenciesOf } from "./dependencies.js";
import { splitEditable } from "./editable.js";
import { adoptResolution } from "./hub-resolver.js";
import { labelName } from "./label-name.js";
import { describeLocked, type LockedPackage, lockedFor } from "./lock.js";
import { formatsFor } from "./lock-options.js";
import { buildFolderTree, initFilesTree, wheelTree } from "./package-parts.js";
import type { PackageRequest } from "./package-request.js";
import { contextFor, type Sources, sourcesOf } from "./package-sources.js";
import { type InstalledPackage, installLocked } from "./wheel-install.js";
import type { InstallOptions } from "./wheel-request.js";

const MUSL_WARNING =
  "the managed Python is linked against glibc, and cannot load the native code of wheels for musl; " +
  "run these packages on a Python that is built for musl, such as Alpine's";

interface Wanted {
  readonly declaration: PythonDeclaration;
  readonly request: PackageRequest;
  readonly locked: LockedPackage;
  readonly choice: Choice;
  readonly warn: (message: string) => void;
}

type Installed = Pick<FetchedPackage, "version" | "tree" | "dependencies" | "folder"> & Partial<InstalledPackage>;

/** Installs one line of a lock, applies its annotation, and gives the part of it that is asked for. */
export async function obtainPackage(wanted: Wanted, given: EcosystemContext): Promise<FetchedPackage> {
  const { declaration, request, locked, choice, warn } = wanted;
  const { name, part } = request;
  const { lock, options, target, environment } = choice;
  const context = { ...contextFor(options, given), platform: choice.platform };
  const importRoot = sitePackages(target);
  const annotation = declaration.annotations.get(name);
  const installed = (await fromResolver(wanted, context)) ?? (await fromSources(wanted, context, given));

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

/** Nothing unless the user has a resolver. A line that gives its own address leaves it nothing to resolve. */
async function fromResolver(
  { request, locked, choice, warn }: Wanted,
  context: EcosystemContext,
): Promise<Installed | undefined> {
  if (!context.resolver || locked.url !== undefined || !locked.version) return undefined;
  const { lock, target, environment } = choice;
  const version = locked.version.text;
  const resolution = await context.resolver(locked.name, version);
  const { tree, metadata } = await adoptResolution(resolution, locked, target, context);
  const needed = metadata ? dependenciesOf({ lock, locked, metadata, extras: request.extras, environment, warn }) : [];
  const dependencies = [...needed, ...resolution.dependencies.map(labelName)];
  return { version, tree, dependencies, folder: resolution.folder };
}

/** `given` is the caller's context, and `context` that with the hub's variables. */
async function fromSources(wanted: Wanted, context: EcosystemContext, given: EcosystemContext): Promise<Installed> {
  const { declaration, request, locked, choice, warn } = wanted;
  const { name, extras } = request;
  const { lock, options, toolchain, target, selector, environment, custom } = choice;
  let found: Sources | undefined;
  const sources = (): Sources => (found ??= sourcesOf({ options, lock, name, toolchain, warn }, given));
  const hub = declaration.name + (custom === undefined ? "" : `:${custom}`);
  const install = installOptions(wanted);
  const result = await installLocked({ hub, locked, target, selector, sources, context, toolchain, install });
  const { metadata } = result;
  const dependencies = dependenciesOf({ lock, locked, metadata, extras, environment, warn });
  return { ...result, version: metadata.version.text, dependencies };
}

function installOptions({ declaration, locked, choice: { lock, options } }: Wanted): InstallOptions {
  const annotation = declaration.annotations.get(labelName(locked.name));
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
