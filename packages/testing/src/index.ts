export { type Attempt, attemptPiece } from "./attempts.js";
export { type CoverageSummary, combineCoverage, coverageOfTest } from "./coverage.js";
export type { CountRule, CoverageFlags, RunFlags } from "./flags.js";
export type { Coverage } from "./lcov.js";
export { type Piece, pieceName, piecesOf } from "./plan.js";
export { reportTest, type Verdict } from "./report.js";
export { interactiveAction, type TestProgram, testAction } from "./test-action.js";
