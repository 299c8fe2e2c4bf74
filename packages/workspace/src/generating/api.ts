import type { Generation } from "@rbs/infer";
import type { Outcome, Request } from "../api.js";

export interface GenerateRequest extends Request {
  /** `init` also writes the workspace file, and changes no file that exists. `check` writes nothing. */
  readonly mode: "init" | "gen" | "check";
}

export interface GenerateResult extends Outcome, Generation {}
