export type { Assistant, AssistantContext, OpenDocument } from "./assistant.js";
export type { Reconfiguration, Scope, ScopeQuestion, ScopeSource, ServerLaunch, ServerMessage } from "./scope.js";
