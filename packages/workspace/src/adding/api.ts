import type { AddedPackage } from "@rbs/infer";
import type { Outcome, Request } from "../api.js";

export interface AddRequest extends Request {
  /** In the ecosystem's own notation. They go to the project around `directory`. */
  readonly packages: readonly string[];
  readonly dev?: boolean | undefined;
  /** Needed only where projects of several share a folder. */
  readonly ecosystem?: string | undefined;
}

export interface AddResult extends Outcome {
  readonly added: readonly AddedPackage[];
  /** The files that were written. */
  readonly changed: readonly string[];
  readonly notes: readonly string[];
}
