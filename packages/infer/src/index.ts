export type { AddedPackage } from "./add/adder.js";
export { addLabel, type LabelAddition } from "./build-file/add-label.js";
export type { TargetPlace } from "./build-file/find-call.js";
export { applyEdits, type TextEdit } from "./build-file/text-edit.js";
export type { Host, Hub, HubRequest, Note } from "./gen/ecosystem.js";
export { type Generation, Generator } from "./gen/generator.js";
export type { Import, ImportedName } from "./imports/import.js";
export { languageOf, type SourceLanguage } from "./imports/languages.js";
export { readImports, type SourceImports } from "./imports/read-imports.js";
