import type { Digest } from "@rbs/base";
import type { IndexSettings, PackageFinder, PythonTarget, WheelSelector } from "@rbs/pip-resolver";
import type { EcosystemContext } from "../ecosystem.js";
import type { LockedPackage } from "./lock.js";

/** One locked package, wanted for one target. */
export interface WheelRequest {
  readonly hub: string;
  readonly locked: LockedPackage;
  readonly target: PythonTarget;
  readonly selector: WheelSelector;
  /** Reads the user's settings, so it is called only when the store cannot answer. */
  readonly sources: () => { readonly settings: IndexSettings; readonly finder: PackageFinder };
  readonly context: EcosystemContext;
}

/** A wheel, with no word of where it came from. */
export interface WheelChoice {
  readonly file: string;
  readonly sha256: Digest;
}

export function describeTarget({ target, context }: WheelRequest): string {
  return `Python ${target.version.text} on ${context.platform}`;
}
