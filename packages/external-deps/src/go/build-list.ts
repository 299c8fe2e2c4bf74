import type { Digest } from "@rbs/base";
import type { EcosystemContext } from "../ecosystem.js";
import type { Module } from "./module.js";

/** Where a module's files are. */
export type Origin =
  | { readonly kind: "folder"; readonly path: string }
  | { readonly kind: "download"; install(context: EcosystemContext): Promise<Digest> };

export interface ListedModule extends Module {
  readonly origin: Origin;
}

/** The one version of each module that a hub offers. */
export interface BuildList {
  readonly modules: readonly ListedModule[];
  /** The import paths that the user gave names to. */
  readonly names: ReadonlyMap<string, string>;
  /** How to get a package that no module has. `PACKAGE` stands for its import path. */
  readonly remedy: string;
}
