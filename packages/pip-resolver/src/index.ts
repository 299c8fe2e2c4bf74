export { applyIndexOptions, type IndexSettings, isIndexOption, isUrl } from "./index-settings.js";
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
export { type ExtraName, normalizeName, type ProjectName, parseExtraName, parseProjectName } from "./name.js";
export { PackageFinder, type PackageFinderOptions, type ProjectFiles } from "./package-finder.js";
export { readPipConfig } from "./pip-config.js";
export { type PipOption, parsePipOptions, splitWords } from "./pip-options.js";
export { formatRequirement, parseRequirement, type Requirement } from "./requirement.js";
export { type FileHash, filenameOf, parseHash, type UnnamedRequirement } from "./requirement-line.js";
export { type RequirementEntry, type RequirementsFile, readRequirementsFile } from "./requirements-file.js";
export { fragmentHashes, type Hashes, type IndexFile } from "./simple-api.js";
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
