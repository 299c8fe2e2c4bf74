// What both kinds of test say to their runners.
"use strict";

/** A filter is a regular expression, or else plain text. */
function patternOf(filter) {
  try {
    return filter && new RegExp(filter).source;
  } catch {
    return filter.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  }
}

// Without `CI`, it would write a missing snapshot into the sandbox, and pass. With it, it would colour the log.
const VITEST_VARIABLES = { CI: "true", ...(!process.stdout.isTTY && { NO_COLOR: "1" }) };

// From version 21 on, `node --test` takes patterns.
const literally = (file) => (Number.parseInt(process.versions.node, 10) > 20 ? file.replace(/[*?[({]/g, "[$&]") : file);

/** Node.js has had stable snapshots since 22.13. */
const hasSnapshots = () => typeof require("node:test").snapshot === "object";

function nodeOptions({ report, pattern, update }) {
  return [
    "--test-reporter=spec",
    "--test-reporter-destination=stdout",
    ...(report ? ["--test-reporter=junit", `--test-reporter-destination=${report}`] : []),
    ...(pattern ? [`--test-name-pattern=${pattern}`] : []),
    ...(update && hasSnapshots() ? ["--test-update-snapshots"] : []),
  ];
}

module.exports = { literally, nodeOptions, patternOf, VITEST_VARIABLES };
