export { type Attempt, attemptPiece } from "./attempts.js";
export { combineCoverage, coverageOfTest, type CoverageSummary } from "./coverage.js";
export type { CountRule, CoverageFlags, RunFlags, TestChoice } from "./flags.js";
export type { Coverage } from "./lcov.js";
export { type Piece, pieceName, piecesOf } from "./plan.js";
export { reportTest, type Verdict } from "./report.js";
export { interactiveAction, testAction, type TestProgram } from "./test-action.js";
