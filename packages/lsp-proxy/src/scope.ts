/** What the proxy is told about files and servers. Paths are absolute, and URIs are real `file:` URIs. */
import type { Progress } from "@rbs/base";

/** Something that the proxy sends to a server by itself. A request's answer is awaited, then dropped. */
export interface ServerMessage {
  readonly method: string;
  readonly params?: unknown;
  readonly isRequest?: boolean | undefined;
}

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
  /** Sent after the handshake, before any scope joins. */
  readonly afterStart?: readonly ServerMessage[] | undefined;
  /** Commands that a client may run with arguments of its own. Any other must be one that the server offered. */
  readonly openCommands?: readonly string[] | undefined;
  /** For a server that needs one description of all its scopes. Called when they change, before documents open. */
  readonly configure?: ((scopes: readonly Scope[]) => Promise<Reconfiguration>) | undefined;
}

export interface Reconfiguration {
  /** They replace the launch's, and are pushed. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
  readonly messages?: readonly ServerMessage[] | undefined;
}

/** What some files may import, and the server that is set up to know it. Scopes are compared as JSON. */
export interface Scope {
  /** Stays the same while the rest changes: a target's label, say. */
  readonly id: string;
  readonly launch: ServerLaunch;
  /** Its own source files. A search of a dependent opens one of them. */
  readonly files: readonly string[];
  /** Its import paths. Only their number is used, in the list of servers. */
  readonly paths: readonly string[];
  /** Folders outside the root that a client may look into: dependencies, the toolchain, the server's own stubs. */
  readonly readable: readonly string[];
  /** Sent before its first document opens, and again when the scope has changed. Its documents then open anew. */
  readonly onJoin?: readonly ServerMessage[] | undefined;
  /** Sent when its last document has closed. */
  readonly onLeave?: readonly ServerMessage[] | undefined;
  /** Shown to the user once: the file has no owner, say. */
  readonly notice?: string | undefined;
  /** Anything that `configure` or an assistant needs, as JSON. */
  readonly data?: unknown;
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
}
