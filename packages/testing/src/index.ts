export { junitReport, type TestRun, type TestStatus } from "./junit.js";
export { type TestProgram, testAction } from "./test-action.js";
