import type { Diagnostic, FetchContext, Location, Platform } from "@rbs/base";
import type { Json, Pins, Store } from "@rbs/store";
import type { Import } from "../imports/import.js";
import type { Attributes } from "./value.js";

/**
 * One family of projects, such as Python's. Every path here is relative to the workspace root, with `/` between its
 * parts, and the root is "".
 */
export interface Ecosystem {
  readonly name: string;
  /** Whether a file may mean work for it. `load` is not called for a repository with no such file. */
  notices(path: string): boolean;
  load(): Promise<Surveyor>;
}

/**
 * Finds all of an ecosystem's projects. Its answer is kept until a file is added or removed, or something that it read
 * through `repository` changes. An `RbsError` that it throws is reported, and nothing is written.
 */
export type Surveyor = (repository: Repository, host: Host) => Promise<Survey>;

export interface Repository {
  /** Tracked files and new ones that are not ignored, sorted, less excluded folders. It has no BUILD files. */
  readonly files: readonly string[];
  has(path: string): boolean;
  /** The names of those `files` that lie directly in a folder. */
  filesIn(folder: string): readonly string[];
  /** The paths of those `files` that lie at any depth below a folder. */
  filesBelow(folder: string): readonly string[];
  /** Any file, even an ignored one. Every edit of it repeats the survey, so this is for manifests and locks. */
  text(path: string): string | undefined;
  /**
   * What a pure function makes of a source file, as plain data. An edit repeats the survey only if it changes that.
   * Results are kept by the function's identity, so define it once.
   */
  fact<Fact>(path: string, extract: (text: string, path: string) => Fact): Fact | undefined;
  /** The workspace file's top-level calls, with their literal keyword arguments. Undefined if there is no such file. */
  readonly declared: readonly Declared[] | undefined;
}

export interface Declared {
  readonly rule: string;
  readonly attributes: Attributes;
}

/** All beyond the repository. `env` is the user's, and has the registry settings. */
export interface Host extends FetchContext {
  /** `init` may add files and declarations. `gen` uses those that there are. */
  readonly mode: "init" | "gen";
  /** Absolute. Nothing may be written there. */
  readonly root: string;
  readonly platform: Platform;
  readonly store: Store;
  /** `rbs.lock`. What `init` pins is saved with its other files. */
  readonly pins: Pins;
  /** Fetches a managed toolchain, or with the type `conda` a package. "" is the default version. */
  tool(request: { type: string; version: string; package?: string }): Promise<Tool>;
  /** Runs a program, unsandboxed, with `env` added to the user's. It rejects only if the program cannot start. */
  run(argv: readonly string[], options: { cwd: string; env?: Readonly<Record<string, string>> }): Promise<Ran>;
  /** An empty folder, deleted when the command ends. */
  scratch(): string;
  /** Reads a hub of external packages as a build would, whether or not the workspace file declares it yet. */
  hub(request: HubRequest): Promise<Hub>;
  /** Has an ecosystem of `@rbs/external-deps` answer a question with its own tool. */
  inspect(request: { ecosystem: string; toolchainVersion: string; question: Json }): Promise<Json>;
}

export interface Tool {
  /** Exact. */
  readonly version: string;
  /** Absolute. Programs are in its `bin`. */
  readonly directory: string;
}

export interface Ran {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface HubRequest {
  readonly name: string;
  /** As `@rbs/external-deps` names it. */
  readonly ecosystem: string;
  /** Those that the declaring macro hands on. In a label, all before the colon is the folder. */
  readonly attributes: Readonly<Record<string, unknown>>;
  /** The version of the ecosystem's toolchain. */
  readonly toolchainVersion: string;
  /** The text of files that are not written yet, by path. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface Hub {
  readonly packages: readonly string[];
  /** Installs one package. `directory` is its absolute import root. Nothing if this platform leaves it out. */
  fetch(name: string): Promise<{ directory: string; dependencies: readonly string[] } | undefined>;
}

export interface Survey {
  /** Where each rule that `workspace` or `targets` calls is loaded from. Built-in rules need no entry. */
  readonly loads?: Readonly<Record<string, string>>;
  /** For a new workspace file. For one that exists, the user is shown the calls whose rule it lacks. */
  readonly workspace?: readonly Declared[];
  /** New files, such as a resolved lock, by path. Only `init` writes them, and never over another. */
  readonly files?: Readonly<Record<string, string>>;
  /** Whole files that `gen` keeps true as well, by path. */
  readonly generated?: Readonly<Record<string, string>>;
  readonly targets: readonly Target[];
  /** Shown by `init`. `unsupported` is shown by `gen` too. */
  readonly notes?: readonly Note[];
  readonly problems?: readonly Diagnostic[];
  /**
   * What an import in a target's source needs: nothing for the standard library. It must read only what the survey has
   * read, or else `repository`. Relative or not, `# rbs:resolve` and `# rbs:ignore` directives are applied first.
   */
  resolve?(imported: Import, from: { readonly file: string; readonly target: Target }): readonly Provider[];
}

export interface Note {
  readonly kind: "found" | "guessed" | "left-out" | "unsupported";
  /** A phrase that follows the kind: "Python 3.12, as no file names a version". */
  readonly message: string;
  readonly path?: string | undefined;
}

export interface Target {
  /** What `ref` and providers call it. Unique within the survey; by default `package:name`. */
  readonly id?: string;
  /** A folder, which gets a BUILD file. */
  readonly package: string;
  /** A wish. It is made valid, and differs from those of other targets and of files. */
  readonly name: string;
  readonly rule: string;
  /**
   * The code that it owns, which may lie in other folders. It is written to `sourcesAttribute`, and is not among
   * `resources`. Files of hand-written targets are taken out, and a target that so loses them all is not made.
   */
  readonly sources?: readonly string[];
  /** By default `srcs`. With `false` they are not written, for a rule that finds them itself. */
  readonly sourcesAttribute?: string | false;
  /** The files whose imports give it dependencies, and whose syntax is checked. By default `sources` that can be read. */
  readonly scanned?: readonly string[];
  /** Further imports, such as those of a language that the ecosystem reads itself. */
  readonly imports?: readonly (Import & { readonly location: Location })[];
  /** The others, in the order to write them. What imports need is added to `deps`. Empty lists are left out. */
  readonly attributes?: Attributes;
  /**
   * Targets of one rule that form a cycle through `deps` become one, even across folders: their lists are joined, and
   * the first one's other attributes stand. `false` reports the cycle instead.
   */
  readonly merges?: boolean;
}

export type Provider =
  /** The target that owns this file, generated or hand-written. A file with no owner is added to `data`. */
  | { readonly kind: "file"; readonly path: string; readonly attribute?: string }
  | { readonly kind: "target"; readonly id: string; readonly attribute?: string }
  | { readonly kind: "label"; readonly label: string; readonly attribute?: string }
  /** Reported at the import's line, unless it is `optional`. `hint` comes before the directive that would settle it. */
  | { readonly kind: "missing"; readonly hint?: string }
  /** Reported at the import's line. */
  | { readonly kind: "ambiguous"; readonly candidates: readonly Provider[] };
