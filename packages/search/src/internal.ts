/** For the other packages of RBS. Any release may change it. */
export { DEFAULT_SKIP } from "./ignore/defaults.js";
export { type GitRules, readGitRules } from "./ignore/git-rules.js";
export { globMatcher } from "./ignore/glob.js";
