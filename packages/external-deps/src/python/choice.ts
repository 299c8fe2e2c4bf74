import { type Location, type Platform, RbsError } from "@rbs/base";
import { type MarkerEnvironment, markerEnvironment, type PythonTarget, WheelSelector } from "@rbs/pip-resolver";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import type { PythonDeclaration } from "./declaration.js";
import { type HubOptions, seriesOf } from "./hub-options.js";
import type { Lock } from "./lock.js";
import type { PackageRequest } from "./package-request.js";
import { type LoadedSet, toolchainOf } from "./package-set.js";
import { chooseFile } from "./platforms.js";
import { newerTargets, systemOf, targetOf } from "./targets.js";

/** What a request comes to in one configuration. */
export interface Choice {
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

/** Chooses, among a hub's sets and their locks, the one that serves a request. */
export class Chooser {
  private readonly selectors = new Map<string, WheelSelector>();

  constructor(
    private readonly declaration: PythonDeclaration,
    private readonly sets: readonly LoadedSet[],
    private readonly defaultPython: string | undefined,
  ) {}

  async choose(request: PackageRequest, context: EcosystemContext): Promise<Choice> {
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
    if (asked === undefined && (sets.length === 1 || this.defaultPython !== undefined)) return sets[0]!;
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
}
