export { type Daemon, type DaemonOptions, serveDaemon } from "./server.js";
export { announceReady } from "./readiness.js";
export { replaceDaemon } from "./replace.js";
export { prepareStateFolder } from "./state-files.js";
