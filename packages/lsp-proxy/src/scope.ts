/** What the proxy is told about files and servers. Paths are absolute, and URIs are real `file:` URIs. */
import type { Progress } from "@rbs/base";

/** How to start a server. Scopes whose launches are equal as JSON share a process. */
export interface ServerLaunch {
  readonly language: string;
  /** The names to show, of the provider and of its server. */
  readonly provider: string;
  readonly server: string;
  readonly command: readonly string[];
  /** The whole environment. */
  readonly env: Readonly<Record<string, string>>;
  /** The server's `rootUri`, its one workspace folder and its working folder. */
  readonly root: string;
  readonly initializationOptions?: unknown;
  /** Pushed after the handshake, and the source of answers to `workspace/configuration`, by dotted section. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
  /** The `languageId` of documents, by extension with its dot. Default: the client's, or else `language`. */
  readonly languageIds?: Readonly<Record<string, string>> | undefined;
  /** If given, a client may run only these commands, and those that the server offered to it with their arguments. */
  readonly openCommands?: readonly string[] | undefined;
}

/** What some files may import, and the server that is set up to know it. */
export interface Scope {
  /** Stays the same while the rest changes: a target's label, say. */
  readonly id: string;
  readonly launch: ServerLaunch;
  /** Its own source files. References and renames look through those that have the word. */
  readonly files: readonly string[];
  /** Its import paths. Only their number is used, in the list of servers. */
  readonly paths: readonly string[];
  /** Folders outside the root that a client may look into: dependencies, the toolchain, the server's own stubs. */
  readonly readable: readonly string[];
  /** Shown to the user once: the file has no owner, say. */
  readonly notice?: string | undefined;
  /** Where its server sees a file. A document opens anew when this or the launch has changed. */
  toServer(path: string): string;
  /** Whether a file is its own or one that it can import. Its server then gets that file's unsaved text. */
  holds(path: string): boolean;
}

export interface ScopeQuestion {
  /** Aborted when the client has gone. */
  readonly signal: AbortSignal;
  /** Tasks become progress in the editor, and notices become messages. */
  readonly onProgress: (progress: Progress) => void;
}

export interface ScopeSource {
  /**
   * Asked when a file opens and after `scopesChanged`, never for each request. Undefined: nothing serves such files.
   * When it rejects, the error is shown, and the file keeps the scope that it last had.
   */
  scopeOf(file: string, question: ScopeQuestion): Promise<Scope | undefined>;
  /** The scopes of the same language that can import `file`, directly or not, apart from its own. */
  dependentsOf(file: string, question: ScopeQuestion): Promise<readonly Scope[]>;
  /** Awaited before each request about a file: the chance to call `scopesChanged` for what has just been written. */
  catchUp?(): Promise<void>;
  /** The way back from any scope's `toServer`. */
  toWorkspace(path: string): string;
}
