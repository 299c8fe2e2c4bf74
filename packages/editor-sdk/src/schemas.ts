// The server validates with these and describes itself from them. The clients use only their types, so zod stays out
// of a browser's bundle.
export * from "./wire/build.js";
export * from "./wire/common.js";
export * from "./wire/history.js";
export * from "./wire/lsp.js";
export * from "./wire/page.js";
export * from "./wire/search.js";
export * from "./wire/watcher.js";
export { SOCKET_PROTOCOL, TOKEN_PROTOCOL_PREFIX } from "./subprotocols.js";
