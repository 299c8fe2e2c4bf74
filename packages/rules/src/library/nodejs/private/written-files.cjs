// Finds what a script writes in the current folder.
//
//   node written-files.cjs        before the script
//   node written-files.cjs OUT    after it: copies each new or changed file to OUT
"use strict";
const fs = require("node:fs");
const paths = require("node:path");

const CACHES = /(?:^|\/)(?:node_modules|\.turbo|\.cache|\.parcel-cache|\.next\/cache)$/;
const record = paths.join(__dirname, "before.json");
const [out] = process.argv.slice(2);

function states(folder, found = new Map()) {
  for (const name of fs.readdirSync(folder)) {
    const path = paths.join(folder, name);
    if (CACHES.test(path)) continue;
    const facts = fs.lstatSync(path);
    if (facts.isDirectory()) states(path, found);
    else if (facts.isFile() || facts.isSymbolicLink()) found.set(path, `${facts.ino} ${facts.size} ${facts.ctimeMs}`);
  }
  return found;
}

if (out === undefined) fs.writeFileSync(record, JSON.stringify([...states(".")]));
else {
  const before = new Map(JSON.parse(fs.readFileSync(record, "utf8")));
  for (const [path, state] of states(".")) {
    if (before.get(path) === state || !fs.existsSync(path)) continue;
    // Without a filter, Node 22 ignores `dereference` below the top.
    fs.cpSync(path, paths.join(out, path), { recursive: true, dereference: true, filter: () => true });
  }
}
