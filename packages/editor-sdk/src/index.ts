export { type BuildOptions, type QueryOptions, RBSBuildClient, type TestOptions } from "./build-client.js";
export { RBSConnectionError, RBSError, RBSRequestError } from "./errors.js";
export { type LSPClientOptions, RBSLSPClient } from "./lsp-client.js";
export type { ParamsOf, RequestMethod, ResultOf } from "./lsp-methods.js";
export { RBSLSPError } from "./lsp-socket.js";
export type { CallOptions } from "./option-names.js";
export { type FuzzyOptions, RBSSearchClient, type SearchOptions } from "./search-client.js";
export type { ClientOptions, ServerAddress } from "./transport.js";
export type { MissedReason, WatcherState } from "./watcher.js";
export type { BuildProgress, BuildResponse, QueryResponse, Target } from "./wire/build.js";
export type { Diagnostic, ErrorBody, Health } from "./wire/common.js";
export type { FileResolved, LspProvider, LspResolution, LspServer } from "./wire/lsp.js";
export type {
  FileMatches,
  FoundFile,
  FuzzyResponse,
  Match,
  RefreshResponse,
  SearchResponse,
  SearchSummary,
} from "./wire/search.js";
export type { FileEvent, WatcherInfo, WatcherStatus } from "./wire/watcher.js";
