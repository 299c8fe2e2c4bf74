// Writes jest's results as JUnit XML.
"use strict";
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { join, relative } = require("node:path");
const { writeReport } = require("./junit.cjs");

function suiteOf({ testFilePath, testResults, testExecError, failureMessage }) {
  const file = relative(join(process.env.RUNFILES_DIR, "_main"), testFilePath);
  const broken = { fullName: "(the file itself)", status: "failed", failureMessages: [failureMessage ?? ""] };
  return [file, testExecError ? [...testResults, broken] : testResults];
}

module.exports = class JUnitReporter {
  constructor(_config, options) {
    this.report = options?.report ?? process.env.XML_OUTPUT_FILE;
  }

  onRunComplete(_contexts, { testResults }) {
    writeReport(this.report, testResults.map(suiteOf));
  }
};
