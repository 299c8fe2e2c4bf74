import { didYouMean, type Platform, RbsError } from "@rbs/base";
import {
  allowsPython,
  applyIndexOptions,
  cpythonTarget,
  defaultSystem,
  type IndexSettings,
  installedMetadata,
  markerEnvironment,
  normalizeName,
  PackageFinder,
  type PythonTarget,
  readPipConfig,
  sitePackages,
  WheelSelector,
} from "@rbs/pip-resolver";
import type { EcosystemContext, FetchedPackage, Hub, HubDeclaration, ToolchainHandle } from "../ecosystem.js";
import { type PythonDeclaration, parseDeclaration } from "./declaration.js";
import { defaultIndex } from "./default-index.js";
import { dependenciesOf } from "./dependencies.js";
import { adoptResolution } from "./hub-resolver.js";
import { labelName } from "./label-name.js";
import { describeLocked, forbidsWheels, indexOptionsOf, type Lock, lockedFor, readLock } from "./lock.js";
import { wrongPythonError } from "./offers.js";
import { describeRepository } from "./repository.js";
import type { WheelRequest } from "./wheel-request.js";
import { ensureWheelTree } from "./wheel-tree.js";

export async function resolveHub(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub> {
  const hub = parseDeclaration(declaration);
  try {
    return new PythonHub(hub, await readLock(hub.requirementsLock, context), context.platform);
  } catch (error) {
    throw error instanceof RbsError ? error.with({ location: declaration.location }) : error;
  }
}

class PythonHub implements Hub {
  readonly packages: readonly string[];
  private readonly targets = new Map<string, { target: PythonTarget; selector: WheelSelector }>();
  private readonly warnings = new Set<string>();

  constructor(
    private readonly declaration: PythonDeclaration,
    private readonly lock: Lock,
    private readonly platform: Platform,
  ) {
    this.packages = [...lock.packages.keys()].sort();
  }

  describe(): ReadonlyMap<string, string> {
    return describeRepository(this.declaration, this.lock, this.platform);
  }

  async fetch(node: string, context: EcosystemContext): Promise<FetchedPackage | undefined> {
    const { declaration, lock } = this;
    const [, written = node, list = ""] = /^(.*)\[(.*)\]$/.exec(node) ?? [];
    const name = labelName(written);
    if (!lock.packages.has(name)) {
      throw new RbsError("NOT_IN_LOCK", `\`@${declaration.name}\` has no package \`${name}\``, {
        hint: didYouMean(name, this.packages) ?? `add it to \`${lock.path}\``,
      });
    }
    const toolchain = await context.toolchain("python", declaration.pythonVersion);
    const { target, selector } = this.targetFor(toolchain.version, context.platform);
    const environment = markerEnvironment(target);
    const locked = lockedFor(lock, name, environment);
    if (!locked) return undefined;
    const extras = list.match(/[^\s,]+/g)?.map(normalizeName) ?? [];
    const warn = (message: string): void => this.warn(message, context);
    const importRoot = sitePackages(target);
    try {
      // A line that gives its own address leaves nothing to resolve.
      if (context.resolver && locked.url === undefined && locked.version) {
        const version = locked.version.text;
        const resolution = await context.resolver(locked.name, version);
        const { tree, metadata } = await adoptResolution(resolution, locked, target, context);
        const needed = metadata ? dependenciesOf({ lock, locked, metadata, extras, environment, warn }) : [];
        const dependencies = [...new Set([...needed, ...resolution.dependencies.map(labelName)])].sort();
        return { name, version, tree, importRoot, dependencies, folder: resolution.folder };
      }
      if (locked.url === undefined && forbidsWheels(lock, locked.name)) {
        const message = `\`--no-binary\` asks for the sdist of \`${describeLocked(locked)}\`, which cannot be built yet`;
        throw new RbsError("NO_WHEEL", message, { hint: `remove \`--no-binary\` from \`${lock.path}\`` });
      }
      let found: ReturnType<WheelRequest["sources"]> | undefined;
      const sources: WheelRequest["sources"] = () => (found ??= this.sources(toolchain, context));
      const request = { hub: declaration.name, locked, target, selector, sources, context };
      const tree = await ensureWheelTree(request);
      const metadata = installedMetadata(context.store.trees.path(tree), target, locked.name);
      if (!allowsPython(metadata.requiresPython, target)) throw wrongPythonError(metadata.requiresPython, request);
      const dependencies = dependenciesOf({ lock, locked, metadata, extras, environment, warn });
      return { name, version: metadata.version.text, tree, importRoot, dependencies };
    } catch (error) {
      throw error instanceof RbsError ? error.with({ location: locked.location }) : error;
    }
  }

  private targetFor(version: string, platform: Platform): { target: PythonTarget; selector: WheelSelector } {
    const key = `${version} ${platform}`;
    if (!this.targets.has(key)) {
      const target = cpythonTarget(version, defaultSystem(platform));
      this.targets.set(key, { target, selector: new WheelSelector(target) });
    }
    return this.targets.get(key)!;
  }

  /** pip's own settings, then `extra_pip_args`, then the lock's option lines: the order in which pip applies them. */
  private sources(toolchain: ToolchainHandle, context: EcosystemContext): ReturnType<WheelRequest["sources"]> {
    const { store, files, env } = context;
    const options = [...this.declaration.indexOptions, ...indexOptionsOf(this.lock, files.root)];
    const settings = applyIndexOptions(readPipConfig(env), options);
    this.warnOfTrustedHosts(settings, context);
    const finder = new PackageFinder({
      settings,
      store,
      directory: files.root,
      defaultIndex: () => defaultIndex(toolchain, context),
    });
    return { settings, finder };
  }

  private warnOfTrustedHosts(settings: IndexSettings, context: EcosystemContext): void {
    const hosts = [settings.indexUrl ?? "", ...settings.extraIndexUrls, ...settings.findLinks]
      .filter((place) => place.startsWith("https:") && URL.canParse(place))
      .flatMap((place) => [new URL(place).host, new URL(place).hostname]);
    for (const { name, value } of this.lock.options) {
      if (name !== "--trusted-host" || !hosts.includes(value)) continue;
      const advice = "to trust a private one, set `cert` in pip.conf";
      this.warn(`the certificate of ${value} is checked despite \`--trusted-host\`; ${advice}`, context);
    }
  }

  private warn(message: string, context: EcosystemContext): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    context.onProgress?.({ type: "notice", severity: "warning", message });
  }
}
