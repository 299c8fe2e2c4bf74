/** For the other packages of RBS. Any release may change it. */
export { isChosen, passesFilter } from "./filters.js";
export { readTestCases } from "./junit-cases.js";
export { attemptsOf, pieceFolder } from "./plan.js";
export { environmentOf, inheritedNames, REPORTS } from "./test-action.js";
export { type SourceUpdate, updatesOf, updatingAction } from "./updates.js";
