/** For the other packages of RBS. Any release may change it. */
export type { AnalysedTarget } from "./analysis/analysed-target.js";
export { analysisOf } from "./analysis/analysis.js";
export { findAspect } from "./analysis/aspects.js";
export { explainCycle } from "./analysis/explain-cycle.js";
export { EXTERNAL_FOLDER, externalOf } from "./analysis/externals.js";
export { resolutionOf } from "./analysis/resolution.js";
export { configurationOf } from "./analysis/settings.js";
export {
  allToolChoices,
  downloadBehind,
  needToolChoice,
  type ToolChoice,
  toolRequest,
} from "./analysis/tool-choice.js";
export { customToolPath, toolchainsFolder, toolOf } from "./analysis/tools.js";
export {
  analyse,
  type BuildOptions,
  buildOutputs,
  outputGroupsOf,
  parseOutputGroups,
  programInputs,
  programStart,
  type ProgramStart,
  requestedFiles,
} from "./build.js";
export type { Configuration, StepKey, TargetKey } from "./configuration.js";
export { checkDraft } from "./drafts/check.js";
export { findLabel, findModule, findName } from "./drafts/definitions.js";
export { labelChoices } from "./drafts/label-choices.js";
export { parseWhatParses } from "./drafts/salvage.js";
export { draftSymbols, moduleSymbols } from "./drafts/symbols.js";
export {
  descriptionOfScope,
  editorConfiguration,
  pathsOfScope,
  type ScopeDescription,
  type ScopeSubject,
  subjectId,
} from "./editor/description.js";
export { buildForEditor, type Built, fixedWhereabouts, type Whereabouts } from "./editor/files.js";
export { checkImports } from "./editor/imports.js";
export { wordsOf } from "./editor/info.js";
export { dependentsOfFile, type Owner, ownerOfFile } from "./editor/owners.js";
export type { LspProvider } from "./editor/provider.js";
export { lspProviders, providerOfFile } from "./editor/providers.js";
export { serverOfLanguage, type ServerProgram } from "./editor/server.js";
export type * from "./host.js";
export { isWithin } from "./label.js";
export { locateSite, locateTarget } from "./loading/blame.js";
export type { Declaration } from "./loading/declarations.js";
export { parseDisplayName } from "./loading/evaluation.js";
export { starlarkKindOf } from "./loading/file-names.js";
export { labelsOfFile } from "./loading/file-owners.js";
export { canonicalPackage, workspaceHubs } from "./loading/repository-names.js";
export { atDeclaration } from "./loading/repository.js";
export { resolverOf } from "./loading/resolver.js";
export { withoutSecrets } from "./loading/secrets.js";
export {
  namesNothing,
  type PackageSelection,
  select,
  selectedTargets,
  type Selection,
  withoutSubtracted,
} from "./loading/selection.js";
export { diskPath, mentionOf, readText } from "./loading/sources.js";
export { needTarget, tagsOf, type Target } from "./loading/target.js";
export { isTest, sizeOf, withoutSuites } from "./loading/test-suites.js";
export { declarationOf, workspaceDeclarations } from "./loading/workspace-file.js";
export { libraryReference } from "./reference/library.js";
export { fileReference, workspaceReference } from "./reference/own.js";
export { outputsOf } from "./steps/perform.js";
export { librariesBySource } from "./survey/importable.js";
export { Survey } from "./survey/survey.js";
export { DEBUG_VARIABLE, type Debugging } from "./values/debug-info.js";
export type { File } from "./values/file.js";
export { same } from "./values/same.js";
