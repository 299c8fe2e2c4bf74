import type { Diagnostic, Environment, Platform, Progress } from "@rbs/base";
import type { RemoteSettings } from "@rbs/remote";
import type { FileSearch, SearchRequest, SearchSettings } from "@rbs/search";
import type { CoverageSummary, RunFlags, TestChoice, Verdict } from "@rbs/testing";
import type { WorkspaceEditor } from "./editor/api.js";
import type { ExplainRequest, Explanation, ProfileEvent, LastBuilds } from "./history/api.js";
import type { UpdatedSource } from "./commands/update-sources.js";
import type { Drafts } from "./commands/drafts.js";
import type { AddRequest, AddResult } from "./adding/api.js";
import type { GenerateRequest, GenerateResult } from "./generating/api.js";

export type { AddRequest, AddResult, GenerateRequest, GenerateResult };

export type {
  FileEvent,
  FileMatches,
  FindRequest,
  FindResponse,
  FoundFile,
  Match,
  SearchErrorCode,
  SearchResponse,
  SearchSettings,
  SearchStatus,
  SearchSummary,
} from "@rbs/search";
export type { CountRule, CoverageSummary } from "@rbs/testing";

/** The flags that choose what is built for. */
export interface ConfigurationFlags {
  /** `--platforms`: a platform's name or label. */
  readonly platforms?: string | undefined;
  /** `--cpu`: a processor, or a platform's name. */
  readonly cpu?: string | undefined;
  /** `--define NAME=VALUE`. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** `--//package:flag=VALUE`, by label as typed, in order. */
  readonly settings?: readonly (readonly [label: string, value: string])[] | undefined;
  /** `--stamp`. */
  readonly stamp?: boolean | undefined;
  /** `--embed_label`: the value of `BUILD_EMBED_LABEL`. */
  readonly embedLabel?: string | undefined;
  /** `--workspace_status_command`: a shell command that prints further status keys. */
  readonly statusCommand?: string | undefined;
}

/** Which of the outputs that a server made are put in `.rbs/bin`, besides those whose bytes are here anyway. */
export type Downloads = "all" | "toplevel" | "minimal";

export interface RemoteFlags extends RemoteSettings {
  /** Default: `toplevel`. */
  readonly downloads?: Downloads | undefined;
}

/** What every command carries. It is plain data, so that it can cross a socket. */
export interface Request {
  /** The folder that relative patterns start from, relative to the workspace root. Default: the root. */
  readonly directory?: string | undefined;
  readonly env?: Environment | undefined;
  /** Default: the number of processors. */
  readonly jobs?: number | undefined;
  readonly keepGoing?: boolean | undefined;
  readonly offline?: boolean | undefined;
  /** Fail rather than change `rbs.lock`. */
  readonly locked?: boolean | undefined;
  /** Default: true. */
  readonly sandbox?: boolean | undefined;
  readonly configuration?: ConfigurationFlags | undefined;
  /** The servers that `build`, `test` and `prepareRun` use, unless `offline`. */
  readonly remote?: RemoteFlags | undefined;
  /** For `prepareRun`, and for `test`, which is then `interactive`. */
  readonly debug?: DebugFlags | undefined;
  /** A name of the caller's choice, under which `build`, `test` and `prepareRun` keep what they read for `awaitChange`. */
  readonly watch?: string | undefined;
  /** The process that will run the `invocation`. While it lives, the cache keeps what the program needs. */
  readonly runnerId?: number | undefined;
  /** `build`, `test` and `prepareRun` end with a `ProfileEvent`. */
  readonly profile?: boolean | undefined;
  /** `build`, `test` and `query` leave out the targets that no change since a commit can affect. */
  readonly changedSince?: ChangedSince | undefined;
}

export interface ChangedSince {
  /** A branch, tag or commit of git. Changes count from its merge base with `HEAD`. */
  readonly ref: string;
  /** Files whose change affects every target, as those that flags are read from do. Absolute, or from the root. */
  readonly settingsFiles?: readonly string[] | undefined;
}

/** Targets are built with the define `RBS_DEBUG`, and the `invocation` waits for a debugger. */
export interface DebugFlags {
  /** Default: the debugger's usual one. */
  readonly port?: number | undefined;
}

export interface BuildRequest extends Request {
  /** Applied in order; one that starts with `-` subtracts. */
  readonly patterns: readonly string[];
  /** Each as `<file>%<name>`. */
  readonly aspects?: readonly string[] | undefined;
  /** As `--output_groups`: `+name` adds to the default outputs, `-name` removes, a bare name replaces. */
  readonly outputGroups?: readonly string[] | undefined;
  /** Only `test` reads it. */
  readonly testing?: TestingFlags | undefined;
}

export interface TestingFlags {
  readonly choice?: TestChoice | undefined;
  /** With `coverage`, targets are built with the define `COLLECT_CODE_COVERAGE=1`. */
  readonly run?: RunFlags | undefined;
  /** Run one test at a time, and send its output as events. */
  readonly streamed?: boolean | undefined;
  /** Run nothing, and give the `invocation` of the one test that the patterns must name. */
  readonly interactive?: boolean | undefined;
}

export interface RunRequest extends Request {
  readonly label: string;
}

export interface QueryRequest extends Request {
  readonly expression: string;
  /** Also give each target's attributes and edges. */
  readonly details?: boolean | undefined;
  /** False leaves out the edges of attributes that a target does not set. */
  readonly implicitDeps?: boolean | undefined;
}

export interface WorkspaceSearchRequest extends Omit<SearchRequest, "files"> {
  /** A query. Only the source files that it selects, and those of the targets that it selects, are searched. */
  readonly targets?: string | undefined;
  /** The folder, environment and flags with which `targets` is evaluated. */
  readonly targetsContext?: Request | undefined;
}

/** Unlike a command, these reject for a user's mistake: with a `SearchErrorCode`, or the first error of `targets`. */
export type WorkspaceSearch = FileSearch<WorkspaceSearchRequest>;

export interface SyncRequest extends Request {
  readonly patterns: readonly string[];
  /** Repositories to fetch again, and nothing else. */
  readonly only?: readonly string[] | undefined;
}

export interface CleanRequest extends Request {
  /** Also remove all else in `.rbs`, and forget this machine's cached action results. Downloads stay. */
  readonly expunge?: boolean | undefined;
}

/** The parts of a call that cannot cross a socket. */
export interface Listener {
  /** Aborting ends every child process. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  readonly onEvent?: ((event: WorkspaceEvent) => void) | undefined;
}

export type WorkspaceEvent =
  | Progress
  | ProfileEvent
  /** A Starlark `print`. */
  | { readonly type: "print"; readonly location: string; readonly message: string }
  | { readonly type: "action-started"; readonly id: number; readonly label: string; readonly description: string }
  /** `output` is what a successful action printed. That of a failed one is in its error. */
  | {
      readonly type: "action-finished";
      readonly id: number;
      readonly ok: boolean;
      readonly output?: string | undefined;
    }
  /** What a streamed test has just printed. `part` names its shard, run and attempt, if it has several. */
  | { readonly type: "test-output"; readonly label: string; readonly part: string; readonly text: string }
  /** Sent a few times a second while there is work. `total` grows as packages load. */
  | { readonly type: "counts"; readonly packages: number; readonly done: number; readonly total: number };

/** A mistake of the user's does not reject a call: it is listed here, and `ok` is false. */
export interface Outcome {
  readonly ok: boolean;
  readonly errors: readonly Diagnostic[];
}

export interface ActionCounts {
  /** Processes executed for this command, failed ones included. */
  readonly run: number;
  readonly cached: number;
  /** Those of `cached` that a server answered. */
  readonly remoteCached: number;
  /** Those of `run` that a server ran. */
  readonly remoteRun: number;
  readonly failed: number;
}

export interface TargetResult {
  readonly label: string;
  /** Relative to the workspace root, the main output first. */
  readonly outputs: readonly string[];
}

export interface TestResult extends Verdict {
  /** No process ran for it. */
  readonly cached: boolean;
  /** Its LCOV report, relative to the workspace root, when coverage is measured. */
  readonly coverage?: string | undefined;
}

/** After a test command, `ok` is also false when a test failed (`errors` is then empty) or none matched. */
export interface BuildResult extends Outcome {
  readonly actions: ActionCounts;
  /** The requested targets that were built. */
  readonly targets: readonly TargetResult[];
  readonly tests: readonly TestResult[];
  readonly coverage?: CoverageSummary | undefined;
  /** The sources that `--update` wrote or removed. */
  readonly updated?: readonly UpdatedSource[] | undefined;
  /** Under `changedSince`: the commit that was compared with, and how many files differ from it. */
  readonly changes?: { readonly base: string; readonly files: number } | undefined;
}

/** How to start a built program. The caller starts it, with its own environment below `env`. */
export interface Invocation {
  /** The absolute path of the program, then the target's own `args`. */
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  /** A folder for the caller to remove once the program has ended. */
  readonly scratch?: string | undefined;
  /** What will listen on loopback, under `debug`. */
  readonly debugger?: { readonly name: string; readonly port: number } | undefined;
  /** Under `watch`: equal while the program, its files, its arguments and its variables are the same. */
  readonly digest?: string | undefined;
}

export interface RunResult extends BuildResult {
  readonly invocation?: Invocation | undefined;
}

export interface QueriedTarget {
  readonly label: string;
  /** The rule's name, `source file` or `generated file`. */
  readonly kind: string;
  readonly location?: string | undefined;
  readonly attributes?: Readonly<Record<string, unknown>> | undefined;
  /** Labels of its direct dependencies. */
  readonly deps?: readonly string[] | undefined;
}

export interface QueryResult extends Outcome {
  readonly targets: readonly QueriedTarget[];
}

export interface SyncResult extends Outcome {
  /** What the targets need, all of it now on this machine. `path` is relative to the workspace root. */
  readonly fetched: readonly { readonly name: string; readonly version: string; readonly path: string }[];
}

export interface ToolchainState {
  readonly name: string;
  readonly type: string;
  readonly version: string;
  /** `pinned` is in `rbs.lock` but not yet on this machine. */
  readonly state: "installed" | "pinned" | "not fetched";
  /** Relative to the workspace root, once installed. */
  readonly path?: string | undefined;
}

export interface WorkspaceFacts extends Outcome {
  readonly name: string;
  readonly root: string;
  readonly platform: Platform;
  readonly cacheDirectory: string;
  readonly toolchains: readonly ToolchainState[];
  readonly repositories: readonly { readonly name: string; readonly kind: string }[];
}

/** What a workspace offers, whether it is in this process or behind a daemon. */
export interface WorkspaceCommands {
  build(request: BuildRequest, listener?: Listener): Promise<BuildResult>;
  test(request: BuildRequest, listener?: Listener): Promise<RunResult>;
  prepareRun(request: RunRequest, listener?: Listener): Promise<RunResult>;
  /** Waits until a source differs from what the last command with this `watch` read. `changed` may be empty. */
  awaitChange(request: Request, listener?: Listener): Promise<{ readonly changed: readonly string[] }>;
  query(request: QueryRequest, listener?: Listener): Promise<QueryResult>;
  /** Why a target last ran. It waits for no build, and neither does `lastBuild`. */
  explain(request: ExplainRequest, listener?: Listener): Promise<Explanation>;
  lastBuild(request: Request, listener?: Listener): Promise<LastBuilds>;
  sync(request: SyncRequest, listener?: Listener): Promise<SyncResult>;
  generate(request: GenerateRequest, listener?: Listener): Promise<GenerateResult>;
  /** Adds external packages to a project's own manifest and lock, and fetches them. */
  add(request: AddRequest, listener?: Listener): Promise<AddResult>;
  describe(request: Request, listener?: Listener): Promise<WorkspaceFacts>;
  clean(request: CleanRequest, listener?: Listener): Promise<Outcome>;
}

export interface WorkspaceOptions {
  /** The absolute, real path of the folder that holds the workspace file. */
  readonly root: string;
  readonly cacheDirectory: string;
  /** Differs between builds of RBS. Records that another build left are not trusted. */
  readonly buildId: string;
  /** Watch folders, which pays off from the second command on. Without it, each command sweeps with `stat`. */
  readonly watch: boolean;
  readonly search?: SearchSettings | undefined;
}

export interface Workspace extends WorkspaceCommands, WorkspaceSearch {
  /** Differs whenever `lastBuild` may. It costs one `stat`, so it suits polling. */
  lastBuildStamp(): string;
  /** For the Starlark files that an editor has open. */
  openDrafts(request: Request): Drafts;
  /** For language servers: which target a file belongs to, and what it may import. */
  openEditor(request: Request): WorkspaceEditor;
  /** Ends running commands, saves what makes the next start quick, and frees watches and processes. */
  close(): Promise<void>;
}
