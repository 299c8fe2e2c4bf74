// Turns what `rbs test` asks for (a filter, a shard, a report) into the command line of a test runner.
//
//   node run-tests.cjs DESCRIPTION [ARGUMENT...]
"use strict";
const { spawn } = require("node:child_process");
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { constants } = require("node:os");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { join } = require("node:path");
const { literally, nodeOptions, patternOf, VITEST_VARIABLES } = require("./runner-options.cjs");

const { env } = process;
const [described, ...extra] = process.argv.slice(2);
const test = JSON.parse(readFileSync(described, "utf8"));
const absolute = (path) => path && join(env.RUNFILES_DIR, path);

const shards = Number(env.TEST_TOTAL_SHARDS || 1);
const plan = {
  files: test.files.filter((_, index) => index % shards === Number(env.TEST_SHARD_INDEX || 0)).map(absolute),
  compiled: test.compiled.map(absolute),
  sources: Object.fromEntries(Object.entries(test.sources).map(([script, name]) => [absolute(script), name])),
  update: Boolean(env.TEST_UPDATE),
  modules: test.modules.map(absolute),
  home: absolute(test.home),
  config: absolute(test.config),
  package: absolute(test.package),
  pattern: patternOf(env.TESTBRIDGE_TEST_ONLY),
  report: env.XML_OUTPUT_FILE,
};

/** `node --test` passes no arguments on, so a lone file whose arguments are not Node's own runs as a program. */
const isForNode = (word) => word.startsWith("--test-") || process.allowedNodeEnvironmentFlags.has(word);
const isProgram = test.files.length === 1 && extra.length > 0 && !extra.some(isForNode);

/** `node --test` gives each file a process, and a debugger reaches only one. */
function filesForNode() {
  if (isProgram) return [...plan.files, ...extra];
  if (!env.RBS_INSPECT) return ["--test", ...extra, ...plan.files.map(literally)];
  return [...extra, plan.files.length === 1 ? plan.files[0] : join(__dirname, "import-tests.cjs")];
}

const COMMANDS = {
  node: () => [...nodeOptions(plan), ...filesForNode()],
  jest: () => [
    "--experimental-vm-modules",
    absolute(test.program),
    `--config=${join(__dirname, "jest-config.cjs")}`,
    "--runInBand",
    plan.update ? "--updateSnapshot" : "--ci",
    "--no-watchman",
    ...(env.RBS_INSPECT ? [`--testTimeout=${2 ** 31 - 1}`] : []),
    ...(plan.pattern ? [`--testNamePattern=${plan.pattern}`] : []),
    ...extra,
  ],
  vitest: () => [join(__dirname, "run-vitest.cjs"), ...extra],
};

if (env.TEST_SHARD_STATUS_FILE) writeFileSync(env.TEST_SHARD_STATUS_FILE, "");
if (plan.files.length > 0) {
  const child = spawn(process.execPath, [...process.execArgv, ...COMMANDS[test.runner]()], {
    stdio: "inherit",
    env: {
      ...(test.runner === "vitest" && VITEST_VARIABLES),
      ...env,
      RBS_TEST_PLAN: JSON.stringify(plan),
      NODE_TEST_CONTEXT: undefined,
    },
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => (process.exitCode = code ?? 128 + constants.signals[signal]));
} else if (plan.report && !existsSync(plan.report)) {
  writeFileSync(plan.report, '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites tests="0"></testsuites>\n');
}
