// Completes a script's own copy of its layout with what only a look at the files can tell.
"use strict";
const fs = require("node:fs");
const paths = require("node:path");

const top = paths.dirname(__dirname);
const { made, hoisted, programs } = require("./request.json");

const namesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);

function layOver(from, to) {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [paths.join(from, entry.name), paths.join(to, entry.name)];
    if (entry.isDirectory()) {
      layOver(source, target);
      continue;
    }
    fs.mkdirSync(to, { recursive: true });
    // Some releases of Node 24 follow a link in `rmSync`.
    if (fs.lstatSync(target, { throwIfNoEntry: false })) fs.unlinkSync(target);
    if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else {
      fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
      fs.chmodSync(target, fs.statSync(source).mode | 0o200);
    }
  }
}

/** Says whether the place was free. */
function link(path, target) {
  if (fs.lstatSync(path, { throwIfNoEntry: false })) return false;
  fs.mkdirSync(paths.dirname(path), { recursive: true });
  fs.symlinkSync(paths.relative(paths.dirname(path), target), path);
  return true;
}

function programsOf(name, folder) {
  try {
    const { bin } = JSON.parse(fs.readFileSync(paths.join(folder, "package.json"), "utf8"));
    return Object.entries(typeof bin === "string" ? { [name]: bin } : (bin ?? {}));
  } catch {
    // Node says what is wrong with it, if it is ever imported.
    return [];
  }
}

function hoist(from, modules) {
  const scoped = (name) =>
    name.startsWith("@") ? namesIn(paths.join(from, name)).map((one) => `${name}/${one}`) : name;
  for (const name of namesIn(from).flatMap(scoped)) {
    const folder = paths.join(from, name);
    if (!link(paths.join(modules, name), folder)) continue;
    for (const [program, path] of programsOf(name, folder))
      link(paths.join(modules, ".bin", paths.basename(program)), paths.join(folder, String(path)));
  }
}

for (const [from, folder] of Object.entries(made)) layOver(paths.join(top, from), paths.join(top, folder));
for (const [folder, from] of Object.entries(hoisted))
  hoist(paths.join(top, from), paths.join(top, folder, "node_modules"));
for (const path of programs.map((one) => paths.join(top, one))) if (fs.existsSync(path)) fs.chmodSync(path, 0o755);
