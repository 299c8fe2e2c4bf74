// Runs a project's own test command, with the words that tell its runner what `rbs test` asks for.
//
//   node run-script-test.cjs [ARGUMENT...]
"use strict";
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const { constants } = require("node:os");
const paths = require("node:path");
const { writeReport } = require("./junit.cjs");
const { copyBack, plainCopy } = require("./plain-copy.cjs");
const { literally, nodeOptions, patternOf, VITEST_VARIABLES } = require("./runner-options.cjs");
const { tapCases } = require("./tap-cases.cjs");

const { env } = process;
const { runner, folder, files, measurers, mayBeEmpty } = require("./test.json");
const [report, pattern, update] = [env.XML_OUTPUT_FILE, patternOf(env.TESTBRIDGE_TEST_ONLY), Boolean(env.TEST_UPDATE)];
const shard = env.TEST_TOTAL_SHARDS && `${Number(env.TEST_SHARD_INDEX) + 1}/${env.TEST_TOTAL_SHARDS}`;
const when = (condition, ...words) => (condition ? words : []);
const beside = (name) => paths.join(__dirname, name);

const top = plainCopy(fs.realpathSync(env.RUNFILES_DIR), runner === "jest" && files.length > 0);
const coverage = env.COVERAGE_DIR;
const measuresItself = coverage && (runner === "jest" || (runner === "vitest" && measurers.length > 0));
const [major, minor] = process.versions.node.split(".").map(Number);
const hasReporters = major > 20 || (major === 20 && minor >= 8) || (major === 18 && minor >= 19);

// A threshold in the configuration is for the whole suite, so coverage is off unless it is asked for.
const WORDS = {
  vitest: () => [
    ...when(mayBeEmpty, "--passWithNoTests"),
    measuresItself ? "--coverage.enabled" : "--no-coverage",
    ...when(measuresItself, "--coverage.reporter=lcovonly", `--coverage.reportsDirectory=${coverage}/own`),
    ...when(measuresItself, `--coverage.provider=${measurers[0]}`),
    ...when(
      measuresItself,
      ...["lines", "functions", "branches", "statements"].map((one) => `--coverage.thresholds.${one}=0`),
    ),
    ...when(report, "--reporter=default", "--reporter=junit", `--outputFile.junit=${report}`),
    ...when(pattern, `--testNamePattern=${pattern}`),
    ...when(update, "--update"),
    ...when(shard, `--shard=${shard}`),
  ],
  jest: () => [
    ...when(report, "--reporters=default", `--reporters=${beside("jest-reporter.cjs")}`),
    ...when(coverage, "--coverageReporters=lcovonly", `--coverageDirectory=${coverage}/own`, "--coverageThreshold={}"),
    `--coverage=${Boolean(coverage)}`,
    ...when(mayBeEmpty, "--passWithNoTests"),
    "--watchman=false",
    "--watchAll=false",
    ...when(pattern, `--testNamePattern=${pattern}`),
    ...when(shard, `--shard=${shard}`),
    update ? "--updateSnapshot=true" : "--ci=true",
  ],
  // One word each, as a configuration that reads the arguments would take a value for a file.
  mocha: () => [...when(report, `--reporter=${beside("mocha-reporter.cjs")}`), ...when(pattern, `--grep=${pattern}`)],
  node: () => [
    ...(hasReporters ? nodeOptions({ report, pattern, update }) : []),
    ...when(shard, `--test-shard=${shard}`),
  ],
  "": () => [],
};

/** The runner's report has paths from the project. */
function keepCoverage() {
  const own = paths.join(coverage, "own", "lcov.info");
  if (!fs.existsSync(own)) return;
  const text = fs
    .readFileSync(own, "utf8")
    .replace(/(?<=^SF:).*/gm, (path) => paths.relative(paths.join(top, "_main"), paths.resolve(top, folder, path)));
  fs.writeFileSync(paths.join(coverage, "own.dat"), text);
}

if (pattern && !runner) {
  console.error("error: --test-filter needs a `runner`\n  hint: give the command's own option with --test-arg");
  process.exit(1);
}
if (shard && runner && runner !== "mocha") fs.writeFileSync(env.TEST_SHARD_STATUS_FILE, "");

const named = runner === "node" ? files.map((file) => literally(`./${paths.relative(folder, file)}`)) : [];
const readsTap = report && (!runner || (runner === "node" && !hasReporters));
const preload = when(coverage && !measuresItself, `--require=${JSON.stringify(beside("coverage-preload.cjs"))}`);
const child = spawn("sh", [beside("script.sh"), top, ...WORDS[runner](), ...process.argv.slice(2), ...named], {
  stdio: ["inherit", readsTap ? "pipe" : "inherit", "inherit"],
  env: {
    // A project and its plug-ins behave differently under `CI`, so that is left to its own command.
    ...(runner === "vitest" && { NO_COLOR: VITEST_VARIABLES.NO_COLOR }),
    ...env,
    RUNFILES_DIR: top,
    TEST_SRCDIR: top,
    NODE_OPTIONS: [env.RBS_NODE_OPTIONS, ...preload].join(" ").trim() || undefined,
    RBS_NODE_OPTIONS: undefined,
    NODE_TEST_CONTEXT: undefined,
  },
});
const output = [];
child.stdout?.on("data", (chunk) => output.push(chunk)).pipe(process.stdout);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code, signal) => {
  process.exitCode = code ?? 128 + constants.signals[signal];
  // A server that the tests left running would hold the pipe for ever.
  if (readsTap) setTimeout(() => child.stdout.destroy(), 1000).unref();
});
process.prependListener("exit", () => {
  if (update) copyBack(paths.join(top, "_main"), paths.join(env.RUNFILES_DIR, "_main"));
  const cases = tapCases(Buffer.concat(output).toString());
  if (cases.length > 0 && !fs.existsSync(report)) writeReport(report, [[env.TEST_TARGET, cases]]);
  if (measuresItself) keepCoverage();
});
