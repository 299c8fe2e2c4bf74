export type * from "./api.js";
export { openSearch } from "./folder-search.js";
export { DEFAULT_SKIP } from "./ignore/defaults.js";
export { type GitRules, readGitRules } from "./ignore/git-rules.js";
export { globMatcher } from "./ignore/glob.js";
