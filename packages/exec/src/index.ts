export { type ActionDescription, actionKey, describeAction } from "./action-key.js";
export { type ExecuteOptions, Executor, type ExecutorOptions } from "./executor.js";
