export { compileRequirements } from "./compile/compile.js";
export { hashRequirements } from "./compile/hash.js";
export type { CompiledPin, CompileRequest, CompileResult, InputRequest } from "./compile/request.js";
export type { IndexSettings } from "./index-settings.js";
export {
  type BuildSettings,
  folderSource,
  type LocalFile,
  type SourceBuilder,
  type SourceTree,
  unpackSource,
} from "./inputs/source-tree.js";
export { type InstallWheelOptions, installedMetadata, installWheel, sitePackages } from "./install-wheel.js";
export {
  decideMarker,
  evaluateMarker,
  formatMarker,
  type Marker,
  type MarkerEnvironment,
  parseMarker,
} from "./marker.js";
export { type CoreMetadata, parseMetadata } from "./metadata.js";
export { type ExtraName, normalizeName, type ProjectName, parseProjectName } from "./name.js";
export { PackageFinder, type PackageFinderOptions, type ProjectFiles } from "./package-finder.js";
export { readPipConfig } from "./pip-config.js";
export { formatRequirement, parseRequirement, type Requirement } from "./requirement.js";
export type { FileHash, UnnamedRequirement } from "./requirement-line.js";
export { type RequirementEntry, type RequirementsFile, readRequirementsFile } from "./requirements-file.js";
export type { Hashes, IndexFile } from "./simple-api.js";
export type * from "./solver/api.js";
export { resolveRequirements } from "./solver/resolve.js";
export { formatSpecifiers, parseSpecifiers, type Specifier, satisfies } from "./specifier.js";
export { platformTags, supportedTags } from "./tags.js";
export { cpythonTarget, defaultSystem, markerEnvironment, type PythonTarget, type TargetSystem } from "./target.js";
export { compareVersions, parseVersion, type Version } from "./version.js";
export { parseWheelFilename, type WheelFilename } from "./wheel-filename.js";
export { WheelSelector } from "./wheel-selection.js";
