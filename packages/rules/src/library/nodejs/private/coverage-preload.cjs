// Loaded before a program that was built for `rbs coverage`.
"use strict";
const { isMainThread } = require("node:worker_threads");

if (process.env.COVERAGE_DIR && isMainThread) process.on("exit", require("./coverage.cjs").collect());
