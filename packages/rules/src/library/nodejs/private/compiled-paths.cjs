// People name a test's files as TypeScript, but what runs is JavaScript. This is also a `snapshotResolver` for jest.
"use strict";
const { existsSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { basename, dirname, join } = require("node:path");

const compiled = (path) => path.replace(/\.([cm]?)tsx?$/, ".$1js");

/** Those of a runner's settings that name files, with each TypeScript source replaced by its JavaScript. */
exports.withCompiledPaths = (settings, names) =>
  Object.fromEntries(
    names
      .filter((name) => settings[name])
      .map((name) => [name, Array.isArray(settings[name]) ? settings[name].map(compiled) : compiled(settings[name])]),
  );

exports.resolveSnapshotPath = (test, extension) => {
  const usual = join(dirname(test), "__snapshots__", basename(test));
  const sources = ["ts", "tsx"].map((ending) => usual.replace(/js$/, ending) + extension);
  // A new one is named as the runner alone would name it.
  const source = JSON.parse(process.env.RBS_TEST_PLAN).sources[test] ?? basename(test);
  return [...sources, usual + extension].find((path) => existsSync(path)) ?? join(dirname(usual), source + extension);
};

exports.resolveTestPath = (snapshot, extension) =>
  join(dirname(dirname(snapshot)), compiled(basename(snapshot, extension)));

exports.testPathForConsistencyCheck = join("folder", "example.test.js");
