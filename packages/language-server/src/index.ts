export { LanguageServer, type LanguageServerOptions, type Resolution } from "./language-server.js";
export { LanguageServers } from "./language-servers.js";
