import { RbsError, type TestSettings } from "@rbs/base";
import { StarlarkObject, type Value } from "@rbs/dsl";
import type { Label } from "../label.js";
import type { Step } from "../steps/step.js";
import { struct, wrongType } from "../values/convert.js";
import { DEFAULT_INFO, DefaultInfo } from "../values/core-providers.js";
import { Depset } from "../values/depset.js";
import type { File } from "../values/file.js";
import { type Info, Provider } from "../values/provider.js";

/** How `rbs run` and `rbs test` start a target's program. */
export interface Launch {
  readonly args: readonly string[];
  /** Present for a test. */
  readonly test: TestSettings | undefined;
}

export interface AnalysisParts {
  readonly defaults: DefaultInfo;
  /** By id, apart from DefaultInfo. */
  readonly providers?: ReadonlyMap<string, Info> | undefined;
  readonly steps?: readonly Step[] | undefined;
  /** The files that its output attributes name. */
  readonly outputs?: readonly File[] | undefined;
  /** All that its rule put in its output folder by path. */
  readonly folder?: File | undefined;
  /** The external packages that it needs, directly or not. */
  readonly externals?: Depset | undefined;
  readonly launch?: Launch | undefined;
  /** Why it cannot be built for this platform. */
  readonly incompatible?: string | undefined;
}

const NO_PROVIDERS: ReadonlyMap<string, Info> = new Map();
const NO_STEPS: readonly Step[] = [];

/** What analysis learned of a target. It is also the `Target` value that rules get for their dependencies. */
export class AnalysedTarget extends StarlarkObject implements AnalysisParts {
  readonly label: Label;
  readonly defaults: DefaultInfo;
  readonly providers: ReadonlyMap<string, Info>;
  readonly steps: readonly Step[];
  readonly outputs: readonly File[] | undefined;
  readonly folder: File | undefined;
  readonly externals: Depset;
  readonly launch: Launch | undefined;
  readonly incompatible: string | undefined;

  constructor(label: Label, parts: AnalysisParts) {
    super();
    this.label = label;
    this.defaults = parts.defaults;
    this.providers = parts.providers?.size ? parts.providers : NO_PROVIDERS;
    this.steps = parts.steps ?? NO_STEPS;
    this.outputs = parts.outputs;
    this.folder = parts.folder;
    this.externals = parts.externals ?? Depset.empty;
    this.launch = parts.launch;
    this.incompatible = parts.incompatible;
  }

  static ofFiles(label: Label, files: readonly File[]): AnalysedTarget {
    return new AnalysedTarget(label, { defaults: new DefaultInfo({ files: new Depset(files) }) });
  }

  get typeName(): string {
    return "Target";
  }

  /** Its default outputs, the main one first. */
  get files(): readonly File[] {
    return (this.defaults.files?.toArray() ?? []) as readonly File[];
  }

  /** What runs when it is used as a tool: its executable, or else its only file. */
  get runnable(): File | undefined {
    if (this.defaults.executable) return this.defaults.executable;
    const { files } = this;
    return files.length === 1 && !files[0]!.isDirectory ? files[0] : undefined;
  }

  /** Everything that building it makes. */
  get products(): readonly File[] {
    const { folder, defaults } = this;
    return [...this.files, ...(defaults.executable?.program?.files ?? []), ...(folder ? [folder] : [])];
  }

  get(provider: Provider): Info | undefined {
    return provider === DEFAULT_INFO ? this.defaults : this.providers.get(provider.id);
  }

  hasAny(sets: readonly (readonly Provider[])[]): boolean {
    return sets.length === 0 || sets.some((set) => set.every((provider) => this.get(provider)));
  }

  override getIndex(key: Value): Value {
    const info = this.get(toProvider(key));
    if (info) return info;
    const { name } = toProvider(key);
    throw new RbsError("MISSING_PROVIDER", `\`${this.label.text}\` has no ${name}`, {
      hint: `test for it first: \`if ${name} in target\``,
    });
  }

  override contains(key: Value): boolean {
    return this.get(toProvider(key)) !== undefined;
  }

  override getAttr(name: string): Value | undefined {
    if (name === "label") return this.label;
    if (name === "files") return this.defaults.files ?? Depset.empty;
    if (name === "files_to_run") return struct({ executable: this.runnable ?? null }, "FilesToRunProvider");
    return name === "default_runfiles" || name === "data_runfiles" ? this.defaults.getAttr(name) : undefined;
  }

  override attrNames(): readonly string[] {
    return ["data_runfiles", "default_runfiles", "files", "files_to_run", "label"];
  }

  override repr(): string {
    return `<target ${this.label.text}>`;
  }

  override hashKey(): string {
    return this.label.text;
  }

  override equals(other: Value): boolean {
    return other instanceof AnalysedTarget && other.label === this.label;
  }
}

function toProvider(value: Value): Provider {
  if (!(value instanceof Provider)) throw wrongType("what is looked up in a target", "a provider", value);
  return value;
}
