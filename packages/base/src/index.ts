export { onAbort, unlessAborted } from "./abort.js";
export type {
  Action,
  ActionFailure,
  ActionPolicy,
  ActionResult,
  Content,
  DeclaredOutput,
  Entry,
  FileContent,
  TreeContent,
} from "./action.js";
export { type Digest, isDigest, sha256 } from "./digest.js";
export { DiskCrew, type DiskJob } from "./disk-crew.js";
export { decodeLeniently, decodeText, encodeLike } from "./encoding.js";
export {
  type Diagnostic,
  type ErrorDetails,
  type Frame,
  type Location,
  leniently,
  RbsError,
  systemErrorCode,
} from "./error.js";
export { asTask, type Environment, type FetchContext, type Progress } from "./fetch-context.js";
export { append, groupBy } from "./grouping.js";
export { IGNORE_FILES, ignoredPaths } from "./ignore-files.js";
export { BAZEL_ROOT_FILES, BUILD_FILES, OWN_ROOT_FILES, ROOT_FILES } from "./file-names.js";
export { checkLimit, linesOf } from "./limit.js";
export { isFile, relativePath } from "./paths.js";
export {
  type Cpu,
  cpuOf,
  hostPlatform,
  type Os,
  osOf,
  type Platform,
  parseCpu,
  parseOs,
  parsePlatform,
} from "./platform.js";
export { fieldsOf, isRecord, valueAt } from "./record.js";
export { formatLocation, type RenderOptions, renderDiagnostic } from "./render.js";
export { closest, didYouMean } from "./suggest.js";
export { TEST_SIZES, TEST_TIMEOUTS, type TestSettings } from "./test-settings.js";
export { compareText, shellQuote } from "./text.js";
export { together } from "./together.js";
