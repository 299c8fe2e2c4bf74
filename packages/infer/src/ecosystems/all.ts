import type { Ecosystem } from "../gen/ecosystem.js";

/** Where two want one name for a target, the earlier has it. */
export const ECOSYSTEMS: readonly Ecosystem[] = [];
