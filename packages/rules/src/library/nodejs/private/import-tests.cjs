// Runs all of a `node:test` target's files in this process, where one debugger reaches them.
"use strict";
const { pathToFileURL } = require("node:url");

async function main() {
  for (const file of JSON.parse(process.env.RBS_TEST_PLAN).files) await import(pathToFileURL(file).href);
}

void main();
