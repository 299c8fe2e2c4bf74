export { type Attempt, attemptPiece } from "./attempts.js";
export { type CoverageSummary, combineCoverage, coverageOfTest } from "./coverage.js";
export { isChosen, passesFilter } from "./filters.js";
export type { CountRule, CoverageFlags, RunFlags, TestChoice } from "./flags.js";
export { readTestCases } from "./junit-cases.js";
export type { Coverage } from "./lcov.js";
export { attemptsOf, type Piece, pieceFolder, pieceName, piecesOf } from "./plan.js";
export { reportTest, type Verdict } from "./report.js";
export {
  environmentOf,
  inheritedNames,
  interactiveAction,
  REPORTS,
  type TestProgram,
  testAction,
} from "./test-action.js";
export { type SourceUpdate, updatesOf, updatingAction } from "./updates.js";
