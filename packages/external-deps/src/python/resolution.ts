/** Requirements that are not a lock are resolved once, for every platform, and the result is kept in `rbs.lock`. */
import { type FetchContext, type Location, RbsError, sha256 } from "@rbs/base";
import { asTask, fieldsOf } from "@rbs/base/internal";
import {
  formatMarker,
  formatRequirement,
  type InputRequirement,
  type PackageFinder,
  type Pin,
  parseRequirement,
  parseSpecifiers,
  parseVersion,
  type RequirementEntry,
  type RequirementsFile,
  resolveRequirements,
  type SourceTree,
  satisfies,
  unpackSource,
} from "@rbs/pip-resolver";
import { DirectReader, hideLogins, type PipOption, pinnedVersion } from "@rbs/pip-resolver/internal";
import type { Json } from "@rbs/store";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import { type HubOptions, seriesOf } from "./hub-options.js";
import { type Lock, lockOf, type NamedEntry, namedEntry } from "./lock.js";
import { formatRules } from "./lock-options.js";
import { contextFor, explainIsolation, sourcesOf } from "./package-sources.js";
import { atCommit } from "./place.js";

const SECTION = "python-resolutions";

export interface Problem {
  /** Names it in `rbs.lock`. */
  readonly key: string;
  readonly file: RequirementsFile;
  readonly options: HubOptions;
  /** Where a package that the user did not name is said to be declared. */
  readonly location: Location;
}

/** A line of the result. An address is not kept: the user's own line has it. */
type Pinned = { readonly requirement: string; readonly commit?: string };

export class Resolution {
  private readonly inputs: readonly NamedEntry[];
  private readonly constraints: readonly NamedEntry[];
  private readonly running = new Map<string, Promise<Json>>();
  private readonly locks = new WeakMap<object, Lock>();

  constructor(
    private readonly problem: Problem,
    { files }: EcosystemContext,
  ) {
    this.inputs = problem.file.requirements.map((entry) => namedEntry(entry, files));
    this.constraints = problem.file.constraints.map((entry) => namedEntry(entry, files));
  }

  /** The lock for a Python. It asks an index only if `rbs.lock` has none for these requirements. */
  async lockFor(toolchain: ToolchainHandle, context: EcosystemContext): Promise<Lock> {
    const key = `${this.problem.key} ${seriesOf(toolchain.version)}`;
    const kept = context.pins.get(SECTION, key);
    if (kept !== undefined && this.read(kept, key).inputs === this.digest()) return this.lockIn(kept, key, context);
    context.pins.assertWritable(`the requirements of \`@${this.problem.key}\` as they are now`);
    if (!this.running.has(key)) {
      const work = async (): Promise<Json> => {
        const packages = await this.solve(kept === undefined ? [] : this.read(kept, key).packages, toolchain, context);
        const value = { inputs: this.digest(), packages };
        await context.pins.set(SECTION, key, value);
        return value;
      };
      this.running.set(
        key,
        work().finally(() => this.running.delete(key)),
      );
    }
    return this.lockIn(await this.running.get(key)!, key, context);
  }

  private policy(): PipOption[] {
    const { file, options } = this.problem;
    const wheelsOnly: PipOption[] = options.wheelsOnly ? [{ name: "--only-binary", value: ":all:" }] : [];
    return [...options.pip.options, ...file.options, ...wheelsOnly]
      .filter(({ name }) => name === "--pre" || name.endsWith("-binary"))
      .map(({ name, value }) => ({ name, value }));
  }

  private digest(): string {
    const texts = (entries: readonly NamedEntry[]): string[] =>
      entries.map(({ requirement, unexpandedUrl: url = requirement.url }) =>
        formatRequirement({ ...requirement, url }),
      );
    const lists = [this.inputs, this.constraints].map((entries) => [...new Set(texts(entries).map(hideLogins))].sort());
    return sha256(JSON.stringify([lists, this.policy()])).slice(0, 16);
  }

  private read(value: Json, key: string): { inputs: unknown; packages: readonly Pinned[] } {
    const { inputs, packages } = fieldsOf(value);
    const isPinned = (item: Partial<Pinned> | null): boolean => typeof item?.requirement === "string";
    if (Array.isArray(packages) && packages.every(isPinned)) return { inputs, packages: packages as Pinned[] };
    throw new RbsError("BAD_LOCK_FILE", `\`${key}\` in \`rbs.lock\` is not a list of packages`, {
      hint: "delete that entry to have it resolved afresh",
    });
  }

  private lockIn(value: Json, key: string, { files }: EcosystemContext): Lock {
    const known = this.locks.get(value as object);
    if (known) return known;
    const requirements = this.read(value, key).packages.map(({ requirement: text, commit }): RequirementEntry => {
      const pinned = parseRequirement(text);
      const written = this.inputs.filter(({ requirement }) => requirement.name === pinned.name);
      const url = written.find(({ requirement }) => requirement.url !== undefined)?.requirement.url;
      const requirement =
        url === undefined ? pinned : { ...pinned, specifiers: [], url: commit ? atCommit(url, commit) : url };
      const implied = { hashes: [], editable: false, configSettings: [], location: this.problem.location };
      return { ...(written[0] ?? implied), requirement, comments: [] };
    });
    const lock = lockOf("rbs.lock", { requirements, constraints: [], options: this.problem.file.options }, { files });
    this.locks.set(value as object, lock);
    return lock;
  }

  private async solve(earlier: readonly Pinned[], toolchain: ToolchainHandle, given: EcosystemContext) {
    const { key, file, options, location } = this.problem;
    const context = contextFor(options, given);
    const { store, files, actions } = context;
    const warn = (message: string): void => context.onProgress?.({ type: "notice", severity: "warning", message });
    const { finder } = sourcesOf({ options, lock: file, toolchain, warn }, given);
    const { PythonBuilder } = await import("./build/builder.js");
    const builder = new PythonBuilder({ store, ...actions });
    const python = parseVersion(toolchain.version.replace(/t$/, ""));
    const build = (source: SourceTree, inner: FetchContext) =>
      builder.metadata(source, { finder, python, excludeNewer: undefined }, inner);
    const direct = new DirectReader({ directory: files.root, store, finder, build });
    const task = { id: `resolve ${key}`, description: `Resolving @${key}` };
    try {
      const unlisted = context.resolver ? await unlistedPins(this.inputs, finder, context) : [];
      const { pins, warnings } = await asTask(context, task, () =>
        resolveRequirements(
          {
            store,
            finder,
            requirements: this.inputs.filter((entry) => !unlisted.includes(entry)).map(inputOf),
            constraints: this.constraints.map(inputOf),
            environment: {
              kind: "universal",
              requiresPython: parseSpecifiers(`>=${python.text},==${seriesOf(python.text)}.*`),
            },
            preferences: earlier.flatMap(({ requirement }) => {
              const { name, specifiers, marker } = parseRequirement(requirement);
              const version = pinnedVersion(specifiers);
              return version ? { name, version, marker } : [];
            }),
            preReleases: this.policy().some(({ name }) => name === "--pre") ? "allow" : undefined,
            ...selectionsOf(this.policy()),
            buildMetadata: async (sdist, inner) => build(await unpackSource(sdist, store, inner), inner),
            readDirect: ({ name, url = "" }, inner) => direct.read(url, inner, { name }),
          },
          context,
        ),
      );
      warnings.forEach(warn);
      for (const { name, source } of pins) {
        if (source.kind !== "direct" || this.inputs.some((one) => one.requirement.name === name && one.requirement.url))
          continue;
        const message = `a package needs \`${name}\` from \`${hideLogins(source.url)}\`, and \`rbs.lock\` keeps no addresses`;
        throw new RbsError("INVALID_LOCK", message, { hint: `add the requirement \`${name} @ ADDRESS\` yourself` });
      }
      return [
        ...pins.map(pinnedOf),
        ...unlisted.map(({ requirement }) => ({ requirement: formatRequirement(requirement) })),
      ];
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      const hint = "loosen one of these requirements, or write a lock with `rbs pip compile` and give it to pip_parse";
      const advised =
        error.code === "NO_SOLUTION" ? new RbsError(error.code, error.message, { hint, cause: error }) : error;
      throw explainIsolation(advised, { options, lock: file }, given).with({ location });
    } finally {
      await builder.close();
    }
  }
}

/** Those that ask for one version, which no index has. A user's resolver may know it all the same. */
async function unlistedPins(inputs: readonly NamedEntry[], finder: PackageFinder, context: FetchContext) {
  const isUnlisted = async ({ requirement: { name, specifiers } }: NamedEntry): Promise<boolean> =>
    pinnedVersion(specifiers) !== undefined &&
    !(await finder.find(name, context)).files.some(({ distribution }) => satisfies(distribution.version, specifiers));
  const answers = await Promise.all(inputs.map(isUnlisted));
  return inputs.filter((_, index) => answers[index]);
}

function inputOf({ requirement, location: { file, line } }: NamedEntry): InputRequirement {
  return { requirement, origin: { file, line } };
}

function selectionsOf(policy: readonly PipOption[]) {
  const rules = formatRules(policy);
  const selection = (wanted: PipOption["name"]) =>
    rules.get(":all:") === wanted
      ? ("all" as const)
      : [...rules].flatMap(([name, rule]) => (rule === wanted ? parseRequirement(name).name : []));
  return { onlyBinary: selection("--only-binary"), noBinary: selection("--no-binary") };
}

function pinnedOf({ name, extras, version, marker, source }: Pin): Pinned {
  const list = extras.length > 0 ? `[${extras.join(",")}]` : "";
  const requirement = `${name}${list}==${version.text}${marker ? ` ; ${formatMarker(marker)}` : ""}`;
  const commit = source.kind === "direct" ? /^git\+.*@([0-9a-f]{40,64})(?:#|$)/.exec(source.url)?.[1] : undefined;
  return commit === undefined ? { requirement } : { requirement, commit };
}
