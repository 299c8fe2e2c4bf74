import { type Platform, sha256 } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import type { Label } from "./label.js";

export interface ConfigurationValues {
  /** What is built for. */
  readonly platform: Platform;
  /** Where actions run. */
  readonly execPlatform: Platform;
  /** Build settings that differ from their defaults, by label, as typed. */
  readonly settings: Readonly<Record<string, string>>;
  readonly defines: Readonly<Record<string, string>>;
  /** Labels of the platform's constraints, other than its system and processor. */
  readonly constraints: readonly string[];
  /** Whether targets that can hold the workspace's status should. */
  readonly stamp?: boolean | undefined;
}

/** The compilation mode is this one of the `defines`, which lack it in the first mode. */
export const MODE_VARIABLE = "COMPILATION_MODE";
export const MODES = ["fastbuild", "dbg", "opt"] as const;

/** An aspect, by the file that defines it and its name there. */
export interface AspectId {
  readonly module: Label;
  readonly name: string;
  /** Values for its public attributes, from the target that asked for it. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>> | undefined;
}

const configurations = new Map<string, Configuration>();

/** Everything outside the user's files that analysis may depend on. Equal ones are `===`. */
export class Configuration {
  readonly values: ConfigurationValues;
  /** Where its outputs go, relative to the workspace root. */
  readonly directory: string;
  private readonly targets = new Map<Label | string, TargetKey>();

  private constructor(values: ConfigurationValues, directory: string) {
    this.values = values;
    this.directory = directory;
  }

  /** Only the command line's configuration has a folder without a hash in its name. */
  static of(values: ConfigurationValues, origin: "command line" | "derived"): Configuration {
    const sorted = (record: Readonly<Record<string, string>>) =>
      Object.entries(record).sort(([a], [b]) => compareText(a, b));
    const { platform, execPlatform, settings, defines, constraints, stamp } = values;
    const parts = [platform, execPlatform, sorted(settings), sorted(defines), constraints.toSorted()];
    const text = JSON.stringify(stamp ? [...parts, "stamp"] : parts);
    const id = `${origin} ${text}`;
    let configuration = configurations.get(id);
    if (!configuration) {
      const suffix = origin === "derived" ? `-${sha256(text).slice(0, 8)}` : "";
      configurations.set(id, (configuration = new Configuration(values, `.rbs/bin/${platform}${suffix}`)));
    }
    return configuration;
  }

  /** No flags: what a tool that runs on `platform` is built with. */
  static plain(platform: Platform, origin: "command line" | "derived"): Configuration {
    return Configuration.of({ platform, execPlatform: platform, settings: {}, defines: {}, constraints: [] }, origin);
  }

  /** The configuration of tools. When it would equal this one it is this one, so that nothing is built twice. */
  get exec(): Configuration {
    const { platform, execPlatform, settings, defines, constraints, stamp } = this.values;
    const flags = Object.keys(settings).length + Object.keys(defines).length + constraints.length;
    return platform === execPlatform && flags === 0 && !stamp ? this : Configuration.plain(execPlatform, "derived");
  }

  key(label: Label, aspect?: AspectId): TargetKey {
    const id = aspect
      ? `${label.text} ${aspect.module.text}%${aspect.name} ${JSON.stringify(aspect.parameters)}`
      : label;
    let key = this.targets.get(id);
    if (!key) this.targets.set(id, (key = new TargetKey(label, this, aspect)));
    return key;
  }
}

/** A target in one configuration, or an aspect applied to it. Equal ones are `===`. */
export class TargetKey {
  readonly label: Label;
  readonly configuration: Configuration;
  readonly aspect: AspectId | undefined;
  private steps: StepKey[] = [];

  constructor(label: Label, configuration: Configuration, aspect: AspectId | undefined) {
    this.label = label;
    this.configuration = configuration;
    this.aspect = aspect;
  }

  /** The target's own output folder. */
  get directory(): string {
    return `${this.configuration.directory}/${execPath(this.label.package.repository, this.label.package.file(this.label.name))}`;
  }

  step(index: number): StepKey {
    if (index === 0 && this.steps.length === 0) this.steps = [{ target: this, index }];
    return (this.steps[index] ??= { target: this, index });
  }
}

/** One step of a target's plan. Equal ones are `===`. */
export interface StepKey {
  readonly target: TargetKey;
  readonly index: number;
}

/** Where an action finds a path of a repository. */
export function execPath(repository: string, path: string): string {
  return repository === "" ? path : `external/${repository}/${path}`;
}
