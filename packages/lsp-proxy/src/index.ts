export type { Assistant, AssistantContext, OpenDocument } from "./assistant.js";
export type { PoolLimits } from "./pool.js";
export { LspProxy, type ProxyOptions, type ServerFacts } from "./proxy.js";
export { type Link, Relay, type RelayOptions } from "./relay.js";
export type { Scope, ScopeQuestion, ScopeSource, ServerLaunch } from "./scope.js";
export type { Connection, ConnectOptions, FileChange } from "./session.js";
