/** For the other packages of RBS. Any release may change it. */
export { onAbort, unlessAborted } from "./abort.js";
export { DiskCrew, type DiskJob } from "./disk-crew.js";
export { checkTextSize, decodeLeniently, decodeText, encodeLike } from "./encoding.js";
export { leniently, systemErrorCode } from "./error.js";
export { asTask } from "./fetch-context.js";
export { append, groupBy } from "./grouping.js";
export { IGNORE_FILES, ignoredPaths } from "./ignore-files.js";
export { BAZEL_ROOT_FILES, BUILD_FILES, OWN_ROOT_FILES, ROOT_FILES } from "./file-names.js";
export { checkLimit, linesOf } from "./limit.js";
export { isFile, relativePath } from "./paths.js";
export { cpuOf, osOf, parseCpu, parseOs } from "./platform.js";
export { fieldsOf, isRecord, valueAt } from "./record.js";
export { closest } from "./suggest.js";
export { TEST_SIZES, TEST_TIMEOUTS } from "./test-settings.js";
export { compareText, shellQuote } from "./text.js";
export { together } from "./together.js";
