/** What a workspace offers to editors. A `file` is relative to the workspace root, and need not exist. */
import type { Diagnostic, Location } from "@rbs/base";
import type { Scope } from "@rbs/lsp-proxy";
import type { Listener } from "../api.js";

export interface LspProviderFacts {
  readonly name: string;
  readonly language: string;
  readonly fileExtensions: readonly string[];
  /** As written, such as `@pip//python-lsp-server`. */
  readonly server: string;
  readonly rootMarkers: readonly string[];
}

/** The target that a file belongs to. */
export interface FileOwner {
  readonly label: string;
  readonly name: string;
  /** Such as `//src`. */
  readonly package: string;
  /** Its rule's name. */
  readonly kind: string;
  readonly buildFile: string;
  /** The call in that file which declares it, a macro's if there is one. */
  readonly location: Location | undefined;
  /** As a BUILD file has them, over all branches of a `select`. */
  readonly deps: readonly string[];
}

/** What a file may import. Its `id` is the owner's label, or a name for a file that has none. */
export interface FileScope extends Scope {
  readonly language: string;
  readonly target: FileOwner | null;
  /** Its import paths, relative to the workspace root. */
  readonly paths: readonly string[];
  /** The absolute folder that holds only what the target may import. A changed scope has a new one. */
  readonly view: string | undefined;
  /** For the user: the file has no owner, this is the last good scope, or a generated source failed. */
  readonly notice: string | undefined;
  /** What went wrong, if that is the reason for the notice. */
  readonly errors: readonly Diagnostic[];
}

export type ResolvedFile = Pick<FileScope, "language" | "target" | "paths" | "notice">;

/** What one target gives to the code that depends on it. */
export interface Offer {
  /** As one would write it in `deps`. */
  readonly label: string;
  readonly relation: "own" | "direct" | "transitive";
  /** What code imports: dotted Python modules, npm package names, Go import paths. */
  readonly modules: readonly string[];
  /** Names that stand for all below them too: an external Python package, an npm package, a Go module. */
  readonly prefixes: readonly string[];
  /** Its sources. A generated one is named as if it stood in its package. */
  readonly files: readonly string[];
}

/** How an import stands with the target that owns the importing file. */
export interface ImportStanding {
  /** `declared` covers the target's own files and the standard library. `unknown`: nothing is known to provide it. */
  readonly status: "declared" | "transitive" | "undeclared" | "unknown";
  /** For `transitive` and `undeclared`: what provides it, as one would write it in the owner's `deps`, best first. */
  readonly labels: readonly string[];
}

export interface ScopeChange {
  /** Files whose scope may have changed. Each is reported once, until its scope is asked for again. */
  readonly rescoped: readonly string[];
  /** Whether the list of providers may have changed since it was asked for. */
  readonly providers: boolean;
}

/** Every call answers for the disk as it stands. One that is warm never waits for a build. */
export interface WorkspaceEditor {
  /** One for each language. While the workspace file is broken, the last good list; without one, it rejects. */
  providers(listener?: Listener): Promise<readonly LspProviderFacts[]>;
  /** Prefers a library, then a binary, then a test, then the first label. It fetches and analyses nothing. */
  ownerOf(file: string, listener?: Listener): Promise<FileOwner | null>;
  /**
   * Fetches the server and missing packages, and builds generated sources, with events. Undefined if no provider
   * serves such files. A broken BUILD file gives the last good scope, or else an empty one, with a notice. It rejects
   * only when not even that can be had, as when the server cannot be fetched.
   */
  scopeOf(file: string, listener?: Listener): Promise<FileScope | undefined>;
  /** Like `scopeOf`, but it needs no server and builds nothing. */
  resolve(file: string, listener?: Listener): Promise<ResolvedFile | undefined>;
  /** The scope of a language's files that have no owner. */
  scopeOfLanguage(language: string, listener?: Listener): Promise<FileScope | undefined>;
  /** The scopes, in its language, of the other targets that hold the file or depend on one that does. Nearest first. */
  dependentsOf(file: string, listener?: Listener): Promise<readonly FileScope[]>;
  /** What the file's owner and its dependencies offer. Empty without an owner, or if its provider does not say. */
  offersOf(file: string, listener?: Listener): Promise<readonly Offer[]>;
  /**
   * One standing for each name that `file` imports, as it is written: `a.b.c`, `..a`, `./x`, `pkg/sub`, `node:fs`, or a
   * Go import path. While the target cannot be analysed, its last good scope counts. Undefined if the file has no
   * owner, has had no good scope, or its provider does not say.
   */
  checkImports(
    file: string,
    names: readonly string[],
    listener?: Listener,
  ): Promise<readonly ImportStanding[] | undefined>;
  /** The absolute path in the workspace of what a server names. Any path outside all views comes back as it is. */
  toWorkspace(path: string): string;
  /** While anyone listens, the disk is followed. Gives the way to stop. */
  onChange(notify: (change: ScopeChange) => void): () => void;
  /** Resolves once listeners have heard of what was written before the call. On a quiet disk it costs nothing. */
  catchUp(): Promise<void>;
  /** Removes the views. */
  close(): Promise<void>;
}
