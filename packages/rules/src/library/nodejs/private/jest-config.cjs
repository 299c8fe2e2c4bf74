// The user's configuration of jest, narrowed to the test's files and given a reporter of JUnit XML.
"use strict";
const { existsSync, readFileSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { dirname, join, resolve } = require("node:path");
const { pathToFileURL } = require("node:url");
const { withCompiledPaths } = require("./compiled-paths.cjs");

const { files, compiled, home, config, report } = JSON.parse(process.env.RBS_TEST_PLAN);
const exactly = (file) => `^${file.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`;
const readJson = (path) => JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));

async function usersConfig() {
  const manifest = join(home, "package.json");
  if (!config) return (existsSync(manifest) && readJson(manifest).jest) || {};
  if (config.endsWith(".json")) return readJson(config);
  const { default: exported } = await import(pathToFileURL(config).href);
  const given = exported?.__esModule ? exported.default : exported;
  return typeof given === "function" ? given() : given;
}

module.exports = async () => {
  const { testMatch: _replaced, ...own } = await usersConfig();
  // These presets only compile TypeScript, which is done.
  if (/^ts-jest(?:\/presets\/default)?$/.test(own.preset)) delete own.preset;
  const rootDir = resolve(config ? dirname(config) : home, own.rootDir ?? ".");
  const outside = files.map(dirname).filter((folder) => !`${folder}/`.startsWith(`${rootDir}/`));
  return {
    snapshotResolver: join(__dirname, "compiled-paths.cjs"),
    ...own,
    ...withCompiledPaths(own, ["setupFiles", "setupFilesAfterEnv", "globalSetup", "globalTeardown"]),
    rootDir,
    roots: [...new Set([rootDir, ...outside])],
    testRegex: files.map(exactly),
    transform: {
      ...Object.fromEntries(compiled.map((file) => [exactly(file), join(__dirname, "jest-transform.cjs")])),
      ...(own.transform ?? { "\\.[jt]sx?$": "babel-jest" }),
    },
    testPathIgnorePatterns: [],
    reporters: [
      ...(own.reporters ?? ["default"]),
      ...(report ? [[join(__dirname, "jest-reporter.cjs"), { report }]] : []),
    ],
  };
};
