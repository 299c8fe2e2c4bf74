// Writes jest's results as JUnit XML.
"use strict";
const { writeFileSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { join, relative } = require("node:path");
const { stripVTControlCharacters } = require("node:util");

function escaped(text) {
  return stripVTControlCharacters(String(text))
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "")
    .replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function caseXml(file, { fullName, duration, status, failureMessages }) {
  const text = failureMessages.join("\n");
  const failure = `<failure message="${escaped(text.trim().split("\n")[0])}">${escaped(text)}</failure>`;
  const inner = status === "failed" ? failure : status === "passed" ? "" : "<skipped/>";
  return `    <testcase classname="${escaped(file)}" name="${escaped(fullName)}" time="${(duration ?? 0) / 1000}">${inner}</testcase>\n`;
}

function suiteXml({ testFilePath, testResults, testExecError, failureMessage }) {
  const file = relative(join(process.env.RUNFILES_DIR, "_main"), testFilePath);
  const broken = { fullName: "(the file itself)", status: "failed", failureMessages: [failureMessage ?? ""] };
  const cases = testExecError ? [...testResults, broken] : testResults;
  const count = (wanted) => cases.filter(({ status }) => status === wanted).length;
  const skipped = cases.length - count("passed") - count("failed");
  const start = `<testsuite name="${escaped(file)}" tests="${cases.length}" failures="${count("failed")}" skipped="${skipped}">`;
  return `  ${start}\n${cases.map((one) => caseXml(file, one)).join("")}  </testsuite>\n`;
}

module.exports = class JUnitReporter {
  constructor(_config, { report }) {
    this.report = report;
  }

  onRunComplete(_contexts, { testResults }) {
    writeFileSync(
      this.report,
      `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n${testResults.map(suiteXml).join("")}</testsuites>\n`,
    );
  }
};
