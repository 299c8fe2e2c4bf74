export type { DraftTarget } from "./drafts/check.js";
export type { Definition } from "./drafts/definitions.js";
export type { Draft } from "./drafts/draft.js";
export type { LabelChoice } from "./drafts/label-choices.js";
export type { DraftSymbol } from "./drafts/symbols.js";
export { compareLabels, type Label, PackageId, parseLabel, ROOT_PACKAGE } from "./label.js";
export { parsePattern, type Pattern } from "./pattern.js";
export type { ReferenceEntry, ReferenceParameter } from "./reference/entry.js";
