import type { Ecosystem } from "./ecosystem.js";
import { python } from "./python/ecosystem.js";

/** Every ecosystem, by name. Each loads the bulk of its code at its first `resolve`. */
export const ecosystems: ReadonlyMap<string, Ecosystem> = new Map([[python.name, python]]);
