// Runs vitest on the test's files, with the user's configuration and arguments.
"use strict";
const { mkdtempSync, realpathSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { tmpdir } = require("node:os");
const { dirname, join, relative } = require("node:path");
const { pathToFileURL } = require("node:url");

const { files, home, config, package: vitest, pattern, report } = JSON.parse(process.env.RBS_TEST_PLAN);
const scratch = mkdtempSync(join(process.env.TEST_TMPDIR ?? tmpdir(), "vitest-"));

/** vitest ends its workers with no notice, so each file's counts are written when its tests are done. */
function coverageSetup() {
  const path = join(scratch, "coverage-setup.mjs");
  const lines = [
    'import { createRequire } from "node:module";',
    'import { afterAll } from "vitest";',
    `afterAll(createRequire(${JSON.stringify(__filename)})("./coverage.cjs").collect());`,
  ];
  writeFileSync(path, lines.join("\n"));
  return path;
}

async function main() {
  const entry = createRequire(join(realpathSync(vitest), "package.json")).resolve("vitest/node");
  const { parseCLI, startVitest } = await import(pathToFileURL(entry).href);
  const { filter, options } = parseCLI(["vitest", "run", ...process.argv.slice(2)]);
  const root = config ? dirname(config) : home;
  const plugin = {
    name: "rbs",
    config(settings) {
      const test = (settings.test ??= {});
      settings.cacheDir = join(scratch, "cache");
      test.include = files.map((file) => relative(root, file).replace(/[*?[\](){}!+@]/g, "\\$&"));
      test.exclude = [];
      test.dir = root;
      if (process.env.COVERAGE_DIR) test.setupFiles = [coverageSetup(), test.setupFiles ?? []].flat();
      if (report) test.reporters = [...[test.reporters ?? "default"].flat(), ["junit", { outputFile: report }]];
    },
  };
  const own = { root, config: config ?? false, watch: false, ...(pattern && { testNamePattern: pattern }) };
  const run = await startVitest("test", filter, { ...own, ...options }, { plugins: [plugin] });
  await run?.exit();
}

void main();
