export type { CachedResult } from "./action-cache.js";
export { actionKey } from "./action-key.js";
export { type ExecuteOptions, Executor, type ExecutorOptions } from "./executor.js";
export type { Remote, RemoteOutcome, RemoteRequest } from "./remote.js";
export type { RunOutcome } from "./runner.js";
