import type { Digest, Entry } from "@rbs/base";
import type { EcosystemContext } from "../ecosystem.js";
import type { Module } from "./module.js";

/** Where a module's files are. */
export type Origin =
  /** `language` stands for the `go` line of a vendored module, which has no `go.mod`. */
  | { readonly kind: "folder"; readonly path: string; readonly language?: string }
  | { readonly kind: "download"; install(context: EcosystemContext): Promise<Digest> };

export interface ListedModule extends Module {
  readonly origin: Origin;
}

/** The one version of each module that a hub offers. */
export interface BuildList {
  readonly modules: readonly ListedModule[];
  /** The folder of each of the user's own modules, by its path. */
  readonly own?: ReadonlyMap<string, string>;
  /** The contents of a GOMODCACHE in which the `go` command finds them all. */
  readonly cache?: (context: EcosystemContext) => Promise<Entry[]>;
  /** Whether a module's sources are locked. Many are listed only for their `go.mod`. By default all are locked. */
  readonly isLocked?: (module: Module, context: EcosystemContext) => boolean;
  /** The import paths that the user gave names to. */
  readonly names: ReadonlyMap<string, string>;
  /** How to get a package that no module has. `PACKAGE` stands for its import path. */
  readonly remedy: string;
}
