import type { Action, Content, Digest, Entry, FileContent, Location, Platform, TreeContent } from "@rbs/base";
import type { Key, Scope } from "@rbs/engine";
import type { StepKey } from "./configuration.js";
import type { Label } from "./label.js";

export type GraphScope = Scope<Host>;
export type GraphKey<Value> = Key<Value, Host>;

export type Plain = null | boolean | number | string | readonly Plain[] | { readonly [key: string]: Plain };

export interface DirectoryEntry {
  readonly name: string;
  /** After following a link. */
  readonly kind: "file" | "directory" | "other";
  readonly link: boolean;
}

interface Named {
  readonly name: string;
  readonly location: Location;
}

export interface ManagedToolDeclaration extends Named {
  readonly kind: "managed_tool";
  /** What rules look it up by. */
  readonly type: string;
  /** The kind of tool that the host knows how to fetch. */
  readonly source: string;
  readonly version: string;
  readonly package: string | undefined;
  /** The path of its main program in its folder, when that is not `bin/<name>`. */
  readonly executable: string | undefined;
}

export interface HubDeclaration extends Named {
  readonly kind: "hub";
  readonly ecosystem: string;
  readonly attributes: Readonly<Record<string, Plain>>;
  /** The name of the user's resolver that declared it, if one did. */
  readonly resolver?: string | undefined;
}

/** What stands as the BUILD file at the top of a repository. */
export interface OwnBuildFile {
  readonly buildFile: string | undefined;
  readonly buildFileContent: string | undefined;
}

export interface DownloadDeclaration extends Named, OwnBuildFile {
  readonly kind: "http_file" | "http_archive";
  readonly urls: readonly string[];
  readonly sha256: Digest | undefined;
  readonly version: string | undefined;
  readonly executable: boolean;
  readonly fileName: string | undefined;
  readonly stripPrefix: string;
  readonly maxBytes: number | undefined;
  /** Labels of files, and how many leading parts of their paths to drop. */
  readonly patches?: { readonly files: readonly string[]; readonly strip: number } | undefined;
}

export interface ToolRequest {
  readonly source: string;
  readonly version: string;
  readonly package: string | undefined;
  /** The package is chosen to fit these, by name and version, and is taken alone. */
  readonly pluginOf?: Readonly<Record<string, string>> | undefined;
  readonly platform: Platform;
}

export interface FetchedTool {
  readonly version: string;
  readonly tree: Digest;
  /** Its place under `.rbs/toolchains`, and other names for it there. */
  readonly directory: string;
  readonly links: readonly string[];
}

export interface FetchedDownload {
  readonly tree: Digest;
  /** The absolute path of the tree. */
  readonly root: string;
  /** For `http_file`: the path in the tree of the file as it came. */
  readonly file: string | undefined;
  readonly version: string;
}

export interface HubContents {
  /** How a package that it lacks is added, with `PACKAGE` for the name. */
  readonly remedy?: string | undefined;
  readonly packages: readonly string[];
  readonly files: ReadonlyMap<string, string>;
  /** Folders that also show the files of a package, each with the name to request it by. */
  readonly mounts?: ReadonlyMap<string, string> | undefined;
}

/** A hub's packages that are made of the workspace's files: those files, and the other such packages that each needs. */
export type HubMembers = ReadonlyMap<string, { readonly files: readonly string[]; readonly needs: readonly string[] }>;

export interface PackageRequest {
  readonly hub: string;
  readonly name: string;
  readonly platform: Platform;
}

export interface FetchedPackage {
  readonly name: string;
  readonly version: string;
  readonly tree: Digest;
  readonly importRoot: string;
  /** Tells apart the forms that a package takes in different configurations. Absent for the usual one. */
  readonly variant?: string | undefined;
  /** Names to request next. */
  readonly dependencies: readonly string[];
  /** Present if a user's resolver fetched it. */
  readonly folder?: ResolverFolder | undefined;
  /** The absolute path of `tree`. */
  readonly directory?: string | undefined;
  /** Present if it is used from its place in the workspace. Each file is named by its path there. */
  readonly editable?:
    | {
        /** All that is installed besides those files. */
        readonly tree: Digest;
        readonly imports: readonly string[];
        readonly sources: readonly string[];
        /** For each file that its build made, the path in the package's whole tree. */
        readonly generated: Readonly<Record<string, string>>;
      }
    | undefined;
}

/** `name` is the package as the resolver knows it. */
export interface ResolverRequest extends PackageRequest {
  readonly version: string;
}

export interface ResolverFolder {
  readonly tree: Digest;
  /** The resolver's `cache_dir`. */
  readonly path: string;
  /** Those of its files that end in one of the resolver's `file_extensions`. */
  readonly files: readonly string[];
}

export interface Resolution {
  readonly folder: ResolverFolder;
  readonly libraries: readonly TreeContent[];
  readonly downloads: readonly { readonly path: string; readonly sha256: Digest }[];
  readonly dependencies: readonly string[];
}

export interface FetchRequest {
  readonly url: string;
  readonly sha256: Digest | undefined;
  /** Whether a resolver asks, which it may also do when no rule may have effects. */
  readonly forPackage?: boolean | undefined;
}

/** A query that may select only `roots` and all that they depend on. */
export interface ScopedQuery {
  readonly expression: string;
  readonly roots: readonly Label[];
  /** Whether any other target is an error, or is left out. */
  readonly strict: boolean;
  readonly implicitDeps: boolean;
}

export interface QueryMatch {
  readonly label: Label;
  /** Such as `py_library rule` or `source file`. */
  readonly kind: string;
}

export interface EcosystemNames {
  readonly defaultHub: string;
  /** Whether calling a user's resolver may declare a hub of it. */
  readonly takesResolverHubs?: boolean;
  normalizeName(name: string): string;
}

export interface ActionOrigin {
  readonly label: Label;
  readonly step: StepKey;
  readonly description: string;
  /** Where the target is declared. Asked only for an error. */
  locate(): Promise<Location | undefined>;
}

export interface StepFacts {
  readonly isAction: boolean;
  /** Its outputs, whether or not they appear in the workspace. */
  readonly made: readonly Entry[];
  /** For each step that its target has now, whether that step's outputs appear in the workspace. */
  readonly installed: readonly boolean[];
}

/** A change among the volatile keys of the workspace's status is no reason to run an action again. */
export type StatusPart = "stable" | "volatile";

/** All that the graph needs from the world. Paths are relative to the workspace root, or absolute. */
export interface Host {
  readonly platform: Platform;
  /** The files of `@rbs`, by path. Each folder of `compat/` is a built-in repository too. */
  readonly library: ReadonlyMap<string, string>;
  readonly ecosystems: ReadonlyMap<string, EcosystemNames>;

  /** Sorted by name. These three give undefined where there is no such thing. */
  listing(path: string): GraphKey<readonly DirectoryEntry[] | undefined>;
  text(path: string): GraphKey<string | undefined>;
  content(path: string): GraphKey<FileContent | undefined>;
  realPath(path: string): string;
  /** The keys that stamping draws on, a `KEY value` on each line. */
  status(part: StatusPart): GraphKey<FileContent>;

  tool(request: ToolRequest): GraphKey<FetchedTool>;
  download(declaration: DownloadDeclaration): GraphKey<FetchedDownload>;
  /** The answer at an address, pinned on first use unless `sha256` is given. */
  fetch(request: FetchRequest): GraphKey<FileContent>;
  hub(name: string): GraphKey<HubContents>;
  hubMembers?(name: string): GraphKey<HubMembers>;
  externalPackage(request: PackageRequest): GraphKey<FetchedPackage | undefined>;
  query(request: ScopedQuery): GraphKey<readonly QueryMatch[]>;

  put(bytes: string | Uint8Array, executable: boolean): FileContent;
  read(content: FileContent): Uint8Array;
  /** What must be computed before an action's output can be read, if its bytes are still on a server. */
  arrival(content: FileContent): GraphKey<unknown> | undefined;
  /** One folder of a shared tree. Paths are bare names. */
  listTree(content: TreeContent, names?: readonly string[]): readonly Entry[];
  /** The names alone, which is cheaper, as no file is hashed. */
  namesInTree(content: TreeContent): readonly string[];
  /** One shared tree that holds all the parts. Where two give one path, the first wins. */
  mergeTrees(scope: GraphScope, parts: readonly Entry[]): Promise<TreeContent>;
  extract(scope: GraphScope, archive: FileContent, description: string): Promise<TreeContent>;

  /** Runs the action, or finds its result, and gives its outputs. Rejects if it fails. */
  execute(scope: GraphScope, action: Action, origin: ActionOrigin): Promise<readonly Entry[]>;
  /** The action's one output folder as a shared tree. It runs only if no workspace has made that tree. */
  buildTree(scope: GraphScope, action: Action, origin: ActionOrigin): Promise<TreeContent>;
  /** Puts a step's outputs in the workspace, in place of its last ones. */
  install(step: StepKey, entries: readonly Entry[], facts: StepFacts): Promise<void>;
  /** Keeps a link for people to find. `maker` is computed again when the link goes. */
  link(maker: GraphKey<unknown>, path: string, content: Content): Promise<void>;

  print(message: string, location: Location): void;
  warn(message: string): void;
  packageLoaded(): void;
}
