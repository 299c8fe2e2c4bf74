// A copy of a test's runfiles at a path that means nothing to a project's tools. They match patterns against whole paths,
// and would take `/build/`, a dot or a target's name in the real one for a folder of the project.
"use strict";
const fs = require("node:fs");
const paths = require("node:path");

const SHARED = new Set(["_npm", "_node", "_made"]);
const SANDBOX_HOME = "/home/rbs";

function isMounted(folder) {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return false;
  } catch (error) {
    return error.code === "EROFS";
  }
}

function copy(from, to, isTop) {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [paths.join(from, entry.name), paths.join(to, entry.name)];
    if ((isTop && SHARED.has(entry.name)) || (entry.isDirectory() && isMounted(source))) fs.symlinkSync(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else if (entry.isDirectory()) {
      fs.mkdirSync(target);
      copy(source, target, false);
    } else {
      fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
      fs.chmodSync(target, fs.statSync(source).mode | 0o200);
    }
  }
}

/** Gives its path. */
function plainCopy(top) {
  const isConfined = top.startsWith("/build/") && fs.existsSync(SANDBOX_HOME);
  const folder = isConfined ? `${SANDBOX_HOME}/work` : fs.realpathSync(fs.mkdtempSync("/tmp/rbs-"));
  fs.mkdirSync(folder, { recursive: true });
  if (!isConfined) process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  copy(top, folder, true);
  return folder;
}

/** Makes the files of `to` those of `from`, for `rbs test --update` to find. */
function copyBack(from, to) {
  const namesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);
  for (const name of new Set([...namesIn(from), ...namesIn(to)])) {
    const [source, target] = [paths.join(from, name), paths.join(to, name)];
    const facts = name !== "node_modules" && fs.lstatSync(source, { throwIfNoEntry: false });
    if (facts === undefined) fs.rmSync(target, { recursive: true, force: true });
    else if (facts && facts.isDirectory()) copyBack(source, target);
    else if (facts && facts.isFile()) fs.cpSync(source, target);
  }
}

module.exports = { copyBack, plainCopy };
