export { Engine } from "./engine.js";
export { CycleError, type Definition, defineKey, Failures, type Family, type Key } from "./key.js";
export type { Scope, Settled } from "./scope.js";
