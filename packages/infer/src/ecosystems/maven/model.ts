import { isWithin, resolvePath } from "../../gen/paths.js";

/** Stands for the workspace root in all that Maven tells. */
export const ROOT = "%workspace%";

/** What Maven makes of a workspace's POMs, as `@rbs/external-deps` gives it. */
export interface Model {
  /** The repositories had every POM and jar. */
  readonly isComplete: boolean;
  readonly modules: readonly EffectivePom[];
  /** The line is 0 if the fault is in no one place of that POM. */
  readonly problems: readonly { readonly pom: string; readonly line: number; readonly message: string }[];
  /** Files whose presence decides on a profile. */
  readonly probes: readonly { readonly pom: string; readonly path: string }[];
  /** Those that the POMs declare, by id, if the usual ones were not enough. */
  readonly repositories: Readonly<Record<string, string>>;
  /** Why they could not be asked. */
  readonly unreachable?: string;
  /** By `KEY:VERSION`. A jar that no repository has is absent, and a snapshot's packages are unknown. */
  readonly jars: Readonly<Record<string, { readonly packages?: readonly string[]; readonly processor: boolean }>>;
  readonly jdkPackages: readonly string[];
}

export interface EffectivePom {
  readonly pom: string;
  /** With the usual `project.*` expressions. */
  readonly properties: Readonly<Record<string, string>>;
  readonly filters: readonly string[];
  /** The managed versions of the artifacts that plugins' settings name, by `GROUP:ARTIFACT`. */
  readonly managed: Readonly<Record<string, string>>;
  readonly resources: readonly Resource[];
  readonly testResources: readonly Resource[];
  readonly plugins: readonly Plugin[];
  readonly dependencies: readonly Dependency[];
}

export interface Resource {
  readonly directory?: string;
  readonly target?: string | undefined;
  readonly filtering: boolean;
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
}

export interface Plugin {
  /** Its artifact. */
  readonly name: string;
  readonly version?: string;
  readonly configuration: Element;
  readonly executions: readonly Execution[];
}

export interface Execution {
  readonly id: string;
  readonly phase?: string;
  readonly goals: readonly string[];
  /** Merged with the plugin's. */
  readonly configuration: Element;
}

export interface Element {
  readonly name: string;
  readonly text: string;
  readonly children: readonly Element[];
}

/** A node of a module's graph. */
export interface Dependency {
  /** `GROUP:ARTIFACT`, then `:EXTENSION:CLASSIFIER` unless it is the plain jar. */
  readonly key: string;
  readonly version: string;
  /** In this module. */
  readonly scope: string;
  /** In the POM that declares it. */
  readonly stated: string;
  /** The POM of the workspace that makes it. */
  readonly module?: string;
  /** With the scope `system`. */
  readonly file?: string;
  readonly optional: boolean;
  /** Another node with its key stands for it, and has the children. */
  readonly lost: boolean;
  /** Its version comes from dependency management or from a range. */
  readonly chosen: boolean;
  readonly managedExclusions: boolean;
  readonly exclusions: readonly string[];
  readonly children: readonly Dependency[];
}

export const NO_SETTINGS: Element = { name: "configuration", text: "", children: [] };

/** A path that a POM in `folder` gives, from the workspace root. Nothing if it lies outside. */
export function placeOf(folder: string, written: string): string | undefined {
  const text = written.replaceAll("\\", "/");
  if (text.startsWith("/")) return undefined;
  const path = text.startsWith(ROOT) ? resolvePath(".", text.slice(ROOT.length)) : resolvePath(folder, text);
  return isWithin("..", path) ? undefined : path;
}
