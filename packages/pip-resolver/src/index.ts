export { compileRequirements } from "./compile/compile.js";
export { hashRequirements } from "./compile/hash.js";
export { fetchPinFile } from "./compile/pin-files.js";
export type { CompiledPin, CompileRequest, CompileResult, InputRequest } from "./compile/request.js";
export { applyIndexOptions, type IndexSettings, isIndexOption, isUrl } from "./index-settings.js";
export { parseIni } from "./ini.js";
export { splitFragment } from "./inputs/address.js";
export { DirectReader } from "./inputs/direct.js";
export { Document } from "./inputs/document.js";
export { checkOut } from "./inputs/git.js";
export { readBuildSystem } from "./inputs/project.js";
export type { BuildSystem } from "./inputs/pyproject.js";
export {
  type BuildSettings,
  folderSource,
  type LocalFile,
  projectFolder,
  type SourceBuilder,
  type SourceTree,
  unpackSource,
} from "./inputs/source-tree.js";
export { isTable, parseToml } from "./inputs/toml.js";
export {
  INSTALLER_REVISION,
  type InstallWheelOptions,
  installedMetadata,
  installWheel,
  sitePackages,
} from "./install-wheel.js";
export { hideLogins } from "./login.js";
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
export { readPipConfig, withPipNetwork } from "./pip-config.js";
export { type PipOption, parsePipOptions, splitWords } from "./pip-options.js";
export { formatRequirement, parseRequirement, type Requirement } from "./requirement.js";
export { type FileHash, filenameOf, parseHash, type UnnamedRequirement } from "./requirement-line.js";
export { type RequirementEntry, type RequirementsFile, readRequirementsFile } from "./requirements-file.js";
export { fragmentHashes, type Hashes, type IndexFile } from "./simple-api.js";
export type * from "./solver/api.js";
export { resolveRequirements } from "./solver/resolve.js";
export { formatSpecifiers, parseSpecifiers, pinnedVersion, type Specifier, satisfies } from "./specifier.js";
export { platformTags, supportedTags } from "./tags.js";
export {
  allowsPython,
  cpythonTarget,
  defaultSystem,
  markerEnvironment,
  type PythonTarget,
  systemMarkers,
  type TargetSystem,
} from "./target.js";
export { compareVersions, parseVersion, type Version } from "./version.js";
export { parseWheelFilename, tryParseWheelFilename, type WheelFilename } from "./wheel-filename.js";
export { WheelSelector } from "./wheel-selection.js";
