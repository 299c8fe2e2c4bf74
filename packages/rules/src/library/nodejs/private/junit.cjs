// Writes results as JUnit XML.
"use strict";
const { writeFileSync } = require("node:fs");
const { stripVTControlCharacters } = require("node:util");

function escaped(text) {
  return stripVTControlCharacters(String(text))
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "")
    .replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function caseXml(suite, { fullName, duration, status, failureMessages = [] }) {
  const text = failureMessages.join("\n");
  const failure = `<failure message="${escaped(text.trim().split("\n")[0])}">${escaped(text)}</failure>`;
  const inner = status === "failed" ? failure : status === "passed" ? "" : "<skipped/>";
  return `    <testcase classname="${escaped(suite)}" name="${escaped(fullName)}" time="${(duration ?? 0) / 1000}">${inner}</testcase>\n`;
}

function suiteXml([name, cases]) {
  const count = (wanted) => cases.filter(({ status }) => status === wanted).length;
  const skipped = cases.length - count("passed") - count("failed");
  const start = `<testsuite name="${escaped(name)}" tests="${cases.length}" failures="${count("failed")}" skipped="${skipped}">`;
  return `  ${start}\n${cases.map((one) => caseXml(name, one)).join("")}  </testsuite>\n`;
}

/** Each of `suites` is a name and its cases, which have jest's shape. */
function writeReport(path, suites) {
  const body = [...suites].map(suiteXml).join("");
  writeFileSync(path, `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n${body}</testsuites>\n`);
}

module.exports = { writeReport };
