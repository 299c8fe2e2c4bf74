// Runs vitest on the test's files, with the user's configuration and arguments.
"use strict";
const { mkdtempSync, readFileSync, realpathSync } = require("node:fs");
const { createRequire } = require("node:module");
const { tmpdir } = require("node:os");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { dirname, join, relative } = require("node:path");
const { pathToFileURL } = require("node:url");
const { resolveSnapshotPath, withCompiledPaths } = require("./compiled-paths.cjs");

const {
  files,
  modules,
  home,
  config,
  package: vitest,
  pattern,
  report,
  update,
} = JSON.parse(process.env.RBS_TEST_PLAN);
const scratch = mkdtempSync(join(process.env.TEST_TMPDIR ?? tmpdir(), "vitest-"));

/** The `code` and `map`, as an ES module, of each file that was compiled to CommonJS. vitest cannot mock a `require`. */
function asModules() {
  const top = realpathSync(process.env.RUNFILES_DIR);
  const entries = modules.flatMap((file) => Object.entries(JSON.parse(readFileSync(file, "utf8"))));
  return new Map(entries.map(([path, module]) => [join(top, path), module]));
}

/** Under `--debug`: one worker for all files, which takes the inspector's port, and no time limits. */
function forDebugger(test, port) {
  const [major] = JSON.parse(readFileSync(join(vitest, "package.json"), "utf8")).version.split(".");
  const oneWorker =
    Number(major) < 4 ? { poolOptions: { forks: { singleFork: true } } } : { maxWorkers: 1, isolate: false };
  const env = { ...test.env, RBS_INSPECT: port, RBS_INSPECT_PARENT: String(process.pid) };
  return { ...oneWorker, pool: "forks", fileParallelism: false, testTimeout: 0, hookTimeout: 0, env };
}

async function main() {
  const { RBS_INSPECT: port } = process.env;
  delete process.env.RBS_INSPECT;
  const entry = createRequire(join(realpathSync(vitest), "package.json")).resolve("vitest/node");
  const { parseCLI, startVitest } = await import(pathToFileURL(entry).href);
  const { filter, options } = parseCLI(["vitest", "run", ...process.argv.slice(2)]);
  const root = config ? dirname(config) : home;
  const twins = asModules();
  const plugin = {
    name: "rbs",
    load: (id) => twins.get(id.replace(/\?_vitest_original$/, "")),
    config(settings) {
      const test = (settings.test ??= {});
      // Libraries lie outside the root.
      settings.server = { ...settings.server, fs: { strict: false } };
      settings.cacheDir = join(scratch, "cache");
      test.include = files.map((file) => relative(root, file).replace(/[*?[\](){}!+@]/g, "\\$&"));
      test.exclude = [];
      test.dir = root;
      test.resolveSnapshotPath ??= resolveSnapshotPath;
      Object.assign(test, withCompiledPaths(test, ["setupFiles", "globalSetup"]));
      if (process.env.COVERAGE_DIR)
        test.setupFiles = [join(__dirname, "vitest-coverage.mjs"), test.setupFiles ?? []].flat();
      if (port) Object.assign(test, forDebugger(test, port));
      if (report) test.reporters = [...[test.reporters ?? "default"].flat(), ["junit", { outputFile: report }]];
    },
  };
  const own = {
    root,
    config: config ?? false,
    watch: false,
    ...(update && { update }),
    ...(pattern && { testNamePattern: pattern }),
  };
  const run = await startVitest("test", filter, { ...own, ...options }, { plugins: [plugin] });
  await run?.exit();
}

void main();
