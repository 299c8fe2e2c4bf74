export { type Daemon, type DaemonOptions, serveDaemon } from "./server.js";
export { announceReady } from "./readiness.js";
export { replaceDaemon } from "./replace.js";
