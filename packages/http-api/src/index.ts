export { pageLink } from "./page.js";
export { type RunningServer, type ServeOptions, serveWorkspace } from "./serve-workspace.js";
export { type HttpOptions, type HttpServer, serveHttp } from "./server.js";
export type { Requests, Services } from "./services.js";
