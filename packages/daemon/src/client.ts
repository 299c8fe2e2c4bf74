export { type BuildReport, type BuildReporter, type ReportRequest, reportBuild } from "./build-report.js";
export { type ClientOptions, connectDaemon, type DaemonClient } from "./daemon-client.js";
export { type EditorHandlers, type EditorLink, linkEditor } from "./editor-link.js";
export { asDiagnostic } from "./failure.js";
export { stopDaemon } from "./stop.js";
