// mocha's usual log, and its results as JUnit XML.
"use strict";
const { realpathSync } = require("node:fs");
const { createRequire } = require("node:module");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { join, relative } = require("node:path");
const { writeReport } = require("./junit.cjs");

const { RUNFILES_DIR, XML_OUTPUT_FILE } = process.env;
const { Spec } = createRequire(realpathSync(process.argv[1]))("mocha").reporters;

module.exports = class JUnitReporter extends Spec {
  constructor(runner, options) {
    super(runner, options);
    const suites = new Map();
    for (const [event, status] of Object.entries({ pass: "passed", fail: "failed", pending: "skipped" })) {
      runner.on(event, (test, error) => {
        const file = test.file ? relative(join(RUNFILES_DIR, "_main"), test.file) : "mocha";
        if (!suites.has(file)) suites.set(file, []);
        const failureMessages = error ? [String(error.stack ?? error)] : [];
        suites.get(file).push({ fullName: test.fullTitle(), duration: test.duration, status, failureMessages });
      });
    }
    runner.once("end", () => writeReport(XML_OUTPUT_FILE, suites));
  }
};
