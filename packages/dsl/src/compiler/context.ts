import type { Sites } from "../runtime/activation.js";
import type { Resolution } from "./resolver.js";

/**
 * What compiling one file needs. The compiler turns each node into a closure. Closures capture only other closures,
 * constants and site numbers, never a node or this context, so that compiled code does not keep the tree alive.
 */
export interface Context {
  readonly sites: Sites;
  readonly resolution: Resolution;
}
