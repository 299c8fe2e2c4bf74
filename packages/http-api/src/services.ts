import type { LanguageServer } from "@rbs/language-server";
import type { BuildRequest, QueryRequest, Request, Workspace } from "@rbs/workspace";

/**
 * Turns the flags that a client may choose into whole requests, with the server's environment, its own flags and the
 * rc files. Each throws an `RbsError` for flags or rc files that are wrong.
 */
export interface Requests {
  /** For work that is no command of the CLI. */
  readonly common: Request;
  query(expression: string, flags: readonly string[]): QueryRequest;
  build(command: "build" | "test", patterns: readonly string[], flags: readonly string[]): BuildRequest;
}

/** What every route can reach. */
export interface Services {
  /** Absolute and real. */
  readonly root: string;
  readonly version: string;
  readonly workspace: Workspace;
  readonly requests: Requests;
  /** Loaded on first use. */
  readonly languageServer: () => Promise<LanguageServer>;
  /** Refuse the routes that build. */
  readonly readOnly: boolean;
  /** Takes a line for each request, and one for each bug. */
  readonly log: (line: string) => void;
}
