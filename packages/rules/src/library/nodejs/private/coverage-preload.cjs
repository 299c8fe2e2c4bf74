// Loaded before a program that was built for `rbs coverage`.
"use strict";
const { isMainThread } = require("node:worker_threads");

// `node --test` only starts other processes, and has no inspector.
if (process.env.COVERAGE_DIR && isMainThread && !process.execArgv.includes("--test"))
  process.on("exit", require("./coverage.cjs").collect());
