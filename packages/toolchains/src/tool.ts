import type { Digest, FetchContext, Platform } from "@rbs/base";
import type { Pins, Store } from "@rbs/store";

export interface ToolRequest {
  /** `python`, `cc`, `postgresql`, a key in `languages.ts`, or `conda` or `npm` for any package of theirs. */
  readonly type: string;
  /**
   * Exact, a prefix such as `3.11`, or a range. "" is the type's default, which for `conda` is the newest.
   * A `t` after a version of Python asks for the free-threaded build.
   */
  readonly version: string;
  /** For `conda` and `npm` only. */
  readonly package?: string | undefined;
  /** For `conda` only: further packages, solved with the first and laid into the same tree. */
  readonly companions?: readonly PackageSpec[] | undefined;
  /** For `conda` only: the package is chosen to fit these, by name and version, and is taken without what it needs. */
  readonly pluginOf?: Readonly<Record<string, string>> | undefined;
  readonly platform: Platform;
}

export interface PackageSpec {
  readonly name: string;
  /** As `ToolRequest.version`. "" is the newest. */
  readonly version: string;
}

export interface StoreContext extends FetchContext {
  readonly store: Store;
  /** The workspace, whose `.npmrc` counts. */
  readonly root?: string | undefined;
}

export interface ToolContext extends StoreContext {
  readonly pins: Pins;
}

export interface ResolvedTool {
  /** Exact. */
  readonly version: string;
  /** Known without fetching anything. */
  readonly tree: Digest;
  /** Its place under `.rbs/toolchains`. */
  readonly directory: string;
  /** Other names for it there. */
  readonly links: readonly string[];
  /** Ensures that the store has `tree`. */
  install(context: ToolContext): Promise<void>;
}
