export type * from "./api.js";
export type * from "./editor/api.js";
export type * from "./history/api.js";
export type {
  Definition,
  Draft,
  DraftReport,
  Drafts,
  DraftSymbol,
  DraftTarget,
  LabelChoice,
} from "./commands/drafts.js";
export { type Fixes, fixSources } from "./commands/fix-sources.js";
export * from "./commands/reference.js";
export { type ExportRequest, exportProgram } from "./exporting/export-program.js";
export { type VendorRequest, type VendorResult, vendor } from "./vendor.js";
export { type DoctorOptions, examine } from "./doctor/examine.js";
export type { Finding } from "./doctor/finding.js";
export { type FormatRequest, type Formatting, formatFiles } from "./formatting/format-files.js";
export { openWorkspace } from "./workspace.js";
