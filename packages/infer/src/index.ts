export { addLabel, type LabelAddition } from "./build-file/add-label.js";
export type { TargetPlace } from "./build-file/find-call.js";
export { localLabel } from "./build-file/labels.js";
export { applyEdits, type TextEdit } from "./build-file/text-edit.js";
export type { Import, ImportedName } from "./imports/import.js";
export { languageOf, readImports, type SourceImports, type SourceLanguage } from "./imports/read-imports.js";
