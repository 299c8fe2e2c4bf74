import type { Action } from "@rbs/base";
import type { PackageId } from "../label.js";
import type { Depset } from "../values/depset.js";
import type { File } from "../values/file.js";
import type { Runfiles } from "../values/runfiles.js";

/** Something to put in a folder. A bare File, or a depset of them, goes at its own path. */
export type Input =
  | File
  | Depset
  | { readonly kind: "placed"; readonly file: File; readonly at: string }
  | { readonly kind: "runfiles"; readonly runfiles: Runfiles; readonly at: string }
  /** Every source file of a package. */
  | { readonly kind: "package"; readonly package: PackageId; readonly at: string };

export type Placement = Extract<Input, { readonly kind: "placed" }>;

export function placed(file: File, at: string): Placement {
  return { kind: "placed", file, at };
}

/** The parts of an exported program, from the one that changes least often. */
export type ExportPart = "runtime" | "packages" | "code";

/** What a step does with its inputs. Only `run` starts a process. */
export type Operation =
  | {
      readonly kind: "run";
      readonly action: Omit<Action, "inputs" | "tools" | "platform">;
      readonly description: string;
      /** If given, the action's one folder is kept as a shared tree, which stands at this path. */
      readonly tree?: string | undefined;
    }
  /** The inputs are the outputs. */
  | { readonly kind: "assemble" }
  /** One shared tree of all the inputs, which are placed relative to its top. */
  | { readonly kind: "share"; readonly output: string }
  /** The home of a toolchain for the machine that runs actions. It has no inputs. */
  | { readonly kind: "tool"; readonly name: string; readonly output: string }
  /** Of the inputs, which are a program placed below `output`, those of one part. */
  | { readonly kind: "export"; readonly output: string; readonly part: ExportPart }
  | { readonly kind: "extract"; readonly output: string }
  | {
      readonly kind: "template";
      readonly output: string;
      readonly substitutions: readonly (readonly [string, string])[];
      readonly executable: boolean;
    };

/** One item of a target's plan. Analysis only makes plans: nothing happens until an output is needed. */
export interface Step {
  readonly operation: Operation;
  readonly inputs: readonly Input[];
  /** Whether a later input replaces an earlier one at the same path. Otherwise that is an error. */
  readonly overlay: boolean;
  /** Built first, but not given to the step. */
  readonly after?: readonly File[] | undefined;
  /** Whether its outputs appear in the workspace. */
  readonly installed: boolean;
}
