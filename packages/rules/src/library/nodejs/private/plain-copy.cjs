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

/** jest fails on the snapshots of a test file that is not there, as those of other targets are not. */
function isStraySnapshot(path) {
  const [, folder, name] = /^(.*)\/__snapshots__\/([^/]+\.[cm]?[jt]sx?)\.snap$/.exec(path) ?? [];
  return name !== undefined && !fs.existsSync(paths.join(folder, name));
}

function copy(from, to, { isTop, mayStray }) {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [paths.join(from, entry.name), paths.join(to, entry.name)];
    if ((isTop && SHARED.has(entry.name)) || (entry.isDirectory() && isMounted(source))) fs.symlinkSync(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else if (entry.isDirectory()) {
      fs.mkdirSync(target);
      copy(source, target, { mayStray });
    } else if (!mayStray || !isStraySnapshot(source)) {
      fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
      fs.chmodSync(target, fs.statSync(source).mode | 0o200);
    }
  }
}

/** Gives its path. `mayStray` is for a test that has only some of a runner's files. */
function plainCopy(top, mayStray) {
  const isConfined = top.startsWith("/build/") && fs.existsSync(SANDBOX_HOME);
  const folder = isConfined ? `${SANDBOX_HOME}/work` : fs.realpathSync(fs.mkdtempSync("/tmp/rbs-"));
  fs.mkdirSync(folder, { recursive: true });
  if (!isConfined) process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  copy(top, folder, { isTop: true, mayStray });
  return folder;
}

/** Lays the files of `from` over `to`, for `rbs test --update` to find. */
function copyBack(from, to) {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [paths.join(from, entry.name), paths.join(to, entry.name)];
    if (entry.isDirectory() && entry.name !== "node_modules") copyBack(source, target);
    else if (entry.isFile()) fs.cpSync(source, target);
  }
}

module.exports = { copyBack, plainCopy };
