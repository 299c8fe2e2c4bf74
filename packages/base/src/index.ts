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
export { type Diagnostic, type ErrorDetails, type Frame, type Location, RbsError } from "./error.js";
export type { Environment, FetchContext, Progress } from "./fetch-context.js";
export { type Cpu, hostPlatform, type Os, type Platform, parsePlatform } from "./platform.js";
export { formatLocation, type RenderOptions, renderDiagnostic } from "./render.js";
export { didYouMean } from "./suggest.js";
export type { TestSettings } from "./test-settings.js";
