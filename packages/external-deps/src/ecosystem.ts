import type { Digest, FetchContext, FileContent, Location, Platform, TreeContent } from "@rbs/base";
import type { Json, Pins, Store } from "@rbs/store";

/** A named set of external packages, as the workspace file declared it. */
export interface HubDeclaration {
  readonly name: string;
  readonly ecosystem: string;
  /** The declaration's other arguments, which only its ecosystem understands. */
  readonly attributes: Readonly<Record<string, Json>>;
  readonly location: Location;
  /** Other declarations that add to it, in the order made. */
  readonly parts?: readonly HubDeclaration[] | undefined;
}

/** A file of the user's, found by label. */
export interface UserFile {
  /** As shown in messages: relative to the workspace root. */
  readonly path: string;
  /** Absent when there is no such file. */
  readonly bytes: Uint8Array | undefined;
}

/** How an ecosystem reads the user's files. Each read is recorded, so that a change to the file is noticed. */
export interface UserFiles {
  /** The absolute path of the workspace root, for folders of packages that the user names by a relative path. */
  readonly root: string;
  byLabel(label: string): UserFile;
  /** `path` is relative to the workspace root. */
  byPath(path: string): UserFile;
  /** What a folder holds. Nothing if there is no such folder. */
  list(path: string): readonly { readonly name: string; readonly kind: string }[] | undefined;
  /** A file as an action's input. Nothing if it is not a file. */
  content(path: string): Promise<FileContent | undefined>;
}

/** A managed toolchain, before it is fetched. */
export interface ToolchainHandle {
  /** The exact version, such as `3.11.7`. */
  readonly version: string;
  /** Fetches the build that runs on this machine, and gives its absolute path. */
  hostDirectory(): Promise<string>;
  /** As `hostDirectory`, but gives the shared tree. */
  hostTree(): Promise<Digest>;
}

/** The folder that a user's resolver filled for one package. */
export interface ResolverFolder {
  readonly tree: Digest;
  /** Where it appears, relative to the workspace root. */
  readonly path: string;
  /** The files in it that stand for the package. */
  readonly files: readonly string[];
}

/** What a user's resolver fetched. */
export interface Resolution {
  readonly folder: ResolverFolder;
  /** The parts of `folder` that hold what is imported, in order of precedence. */
  readonly libraries: readonly TreeContent[];
  /** The package's files as they were downloaded, by path in `folder`. */
  readonly downloads: readonly { readonly path: string; readonly sha256: Digest }[];
  /** What the resolver says that the package needs. */
  readonly dependencies: readonly string[];
}

export interface EcosystemContext extends FetchContext {
  readonly store: Store;
  readonly pins: Pins;
  readonly files: UserFiles;
  /** The platform that the packages are for, which need not be this machine's. */
  readonly platform: Platform;
  /** The workspace's toolchain of a name or a type, or the one with the given version, as it is on this machine. */
  toolchain(type: string, version?: string): Promise<ToolchainHandle>;
  /** Whether the workspace has a toolchain of a type, other than the library's default. */
  declaresToolchain?(type: string): boolean;
  /** One of `env`, read so that a change to it is noticed. */
  variable?(name: string): Promise<string | undefined>;
  /** How the command runs actions. Without it, no program is run: nothing is built, and no bytecode is compiled. */
  readonly actions?: { readonly sandbox: boolean; readonly jobs: number } | undefined;
  /**
   * Present if the user has written a resolver, which takes the place of the ecosystem's downloads. Only `fetch` calls
   * it. For `resolve`, it means that a version which the registry lacks may still be had.
   */
  readonly resolver?: ((name: string, version: string) => Promise<Resolution>) | undefined;
}

/** A package that is used from its place in the workspace. Each file is named by its path there. */
export interface Editable {
  /** All that is installed besides those files. */
  readonly tree: Digest;
  /** The folders that the language imports them from. */
  readonly imports: readonly string[];
  readonly sources: readonly string[];
  /** For each file that its build made, the path in the package's whole tree. */
  readonly generated: Readonly<Record<string, string>>;
}

export interface FetchedPackage {
  /** Normalised. */
  readonly name: string;
  readonly version: string;
  /** The installed package, as a shared tree. */
  readonly tree: Digest;
  /** The folder of the tree that the language imports from. */
  readonly importRoot: string;
  /**
   * What it needs directly from the same hub, sorted. They may form cycles. Each is a normalised name, or
   * `name[extra]` for a package together with one of its optional features. `fetch` takes both forms: for
   * `name[extra]` it gives the `name` and `tree` of the plain package, and further dependencies. So a walk marks these
   * strings as visited, not `name`.
   */
  readonly dependencies: readonly string[];
  /** Present if a user's resolver fetched it. */
  readonly folder?: ResolverFolder | undefined;
  /** Tells apart the forms that a package takes in different configurations. Absent for the usual one. */
  readonly variant?: string | undefined;
  readonly editable?: Editable | undefined;
}

export interface Member {
  /** From the workspace root. */
  readonly files: readonly string[];
  /** The other members that the lock says it needs. */
  readonly needs: readonly string[];
}

/** A hub whose lock has been read. */
export interface Hub {
  /** Normalised names of its packages, sorted. */
  readonly packages: readonly string[];
  /** How a package that it lacks is added, with `PACKAGE` for the name. */
  readonly remedy?: string | undefined;
  /**
   * The files of the hub's repository, by path: a `BUILD.rbs` in a folder for each package, with a target of the same
   * name, and whatever BUILD files may load.
   */
  describe(): ReadonlyMap<string, string>;
  /** The folders of that repository that also show a fetched tree, each with the name to give `fetch`. */
  readonly mounts?: ReadonlyMap<string, string> | undefined;
  /**
   * Installs one package, without its dependencies. `name` is one of `packages`, an item of some package's
   * `dependencies`, or what the hub's own targets ask for. Gives nothing if the lock leaves the package out on this platform.
   */
  fetch(name: string, context: EcosystemContext): Promise<FetchedPackage | undefined>;
  /** What to give `fetch` for the whole hub, beside their dependencies. By default that is `packages`. */
  lockedPackages?(context: EcosystemContext): readonly string[];
  /** The labels of the packages with a file or a folder at `path`, which has no extension. It only serves a hint. */
  holding?(path: string, context: EcosystemContext): Promise<readonly string[]>;
  /** Its packages that are made of files in the workspace, by name. It serves queries, and so fetches nothing. */
  members?(files: UserFiles): Map<string, Member>;
}

/** One family of packages, such as Python's. */
export interface Ecosystem {
  readonly name: string;
  /** The repository name that stands for the workspace's only hub of this ecosystem: `pip` in `@pip//flask`. */
  readonly defaultHub: string;
  /** Whether calling a user's resolver may declare a hub of it, with a list of packages for a lock. */
  readonly takesResolverHubs?: boolean;
  /** Whether a hub may have `members`, and can be read to find them without asking a registry. */
  mayHaveMembers?(declaration: HubDeclaration): boolean;
  /** The one spelling of a package's name that labels use. */
  normalizeName(name: string): string;
  /** Reads or makes the hub's lock. It downloads no package. */
  resolve(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub>;
  /** Has the ecosystem's own tool read a project's manifests, for `rbs init` and `rbs gen`. It pins no package. */
  inspect?(question: Json, context: EcosystemContext): Promise<Json>;
}
