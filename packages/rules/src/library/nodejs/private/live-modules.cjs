// Puts a target's dependencies into `node_modules` among the live sources.
//
// Packages are copied into the workspace, beside the lock, because dev servers refuse to serve what lies outside it.
// A library whose entry points are sources is linked to its live folder. One that has to be compiled is copied too.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const paths = require("node:path");

const LOCKS = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];
const OWN = ".rbs";

const { RUNFILES_DIR: runfiles, BUILD_WORKSPACE_DIRECTORY: root } = process.env;
const request = JSON.parse(fs.readFileSync(paths.join(__dirname, "request.json"), "utf8"));

const inWorkspace = (path) => paths.join(root, ...path.split("/").slice(1));
const namesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);
/** Some releases of Node 24 leave a dangling link in place in `rmSync`. */
function remove(path) {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(path);
  else fs.rmSync(path, { recursive: true, force: true });
}
const textOf = (path) => (fs.existsSync(path) ? fs.readFileSync(path, "utf8") : undefined);

function lockFolder() {
  const project = inWorkspace(request.project);
  for (let folder = project; ; folder = paths.dirname(folder)) {
    if (LOCKS.some((name) => fs.existsSync(paths.join(folder, name)))) return folder;
    if (folder === root || folder === paths.dirname(folder)) return project;
  }
}

const store = paths.join(lockFolder(), "node_modules", OWN);

/** The innermost project that holds a path decides whether it is live. */
function placeOf(path) {
  const depth = (folders) => Math.max(0, ...folders.map((one) => (`${path}/`.startsWith(`${one}/`) ? one.length : 0)));
  const isLive = `${path}/`.startsWith("_main/") && depth(request.live) >= depth(request.built);
  return isLive ? inWorkspace(path) : paths.join(store, path);
}

function link(path, text) {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && fs.readlinkSync(path) === text) return;
  remove(path);
  fs.mkdirSync(paths.dirname(path), { recursive: true });
  fs.symlinkSync(text, path);
}

/** Lays `from` over `to`. The copies are writable and the user's own, so an edit cannot reach the cache. */
function copy(from, to) {
  const facts = fs.lstatSync(from);
  if (facts.isSymbolicLink()) return link(to, fs.readlinkSync(from));
  if (facts.isDirectory()) {
    fs.mkdirSync(to, { recursive: true });
    for (const name of fs.readdirSync(from)) copy(paths.join(from, name), paths.join(to, name));
    return;
  }
  fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  fs.chmodSync(to, facts.mode | 0o200);
}

/** The cache's trees share a package's files as hard links, so equal files have equal identities. */
function fingerprint(folder, hash = createHash("sha256")) {
  for (const name of fs.readdirSync(folder).sort()) {
    const path = paths.join(folder, name);
    const facts = fs.lstatSync(path);
    hash.update(`/${name} ${facts.isSymbolicLink() ? fs.readlinkSync(path) : ""}`);
    if (facts.isFile()) hash.update(`${facts.ino} ${facts.size} ${facts.mtimeMs}`);
    if (facts.isDirectory()) fingerprint(path, hash).update("//");
  }
  return hash;
}

/** Packages that other targets copied stay, since those may be running. */
function copyPackages() {
  const tree = paths.join(runfiles, "_npm");
  for (const hub of namesIn(tree)) {
    for (const id of namesIn(paths.join(tree, hub))) {
      const [from, to] = [paths.join(tree, hub, id), paths.join(store, "_npm", hub, id)];
      if (id === "node_modules") {
        copy(from, to);
        continue;
      }
      const [stamp, wanted] = [paths.join(to, "copied-from"), fingerprint(from).digest("hex")];
      if (textOf(stamp) === wanted) continue;
      remove(to);
      copy(from, to);
      fs.writeFileSync(stamp, wanted);
    }
  }
}

function copyBuilt() {
  for (const path of request.files) {
    const [from, to] = [paths.join(runfiles, "_built", path), paths.join(store, path)];
    remove(to);
    fs.mkdirSync(paths.dirname(to), { recursive: true });
    copy(fs.realpathSync(from), to);
  }
  for (const [from, folder] of Object.entries(request.made))
    copy(fs.realpathSync(paths.join(runfiles, from)), paths.join(store, folder));
}

/** Takes the folders for RBS, unless a package manager has filled one. Tools' caches, such as `.vite`, do not count. */
function claim(folders) {
  const isForeign = (folder) => namesIn(folder).some((name) => !name.startsWith(".")) && !namesIn(folder).includes(OWN);
  const foreign = folders.filter(isForeign).map((folder) => `\`${paths.relative(root, folder)}\``);
  if (foreign.length > 0) {
    console.error(`error: \`${request.target}\` would overwrite ${foreign.join(" and ")}, which RBS did not make`);
    console.error("hint: remove what is there; RBS fills it from the lock, and your editor can use that as well");
    process.exit(1);
  }
  for (const folder of folders) {
    fs.mkdirSync(paths.join(folder, OWN), { recursive: true });
    fs.writeFileSync(paths.join(folder, ".gitignore"), "*\n");
  }
}

const links = Object.entries(request.links).map(([path, target]) => [placeOf(path), placeOf(target)]);
const live = links.map(([path]) => path).filter((path) => !path.startsWith(`${store}/`));
const modulesOf = (path) => path.slice(0, path.lastIndexOf("/node_modules/") + "/node_modules".length);
claim([...new Set([paths.dirname(store), ...live.map(modulesOf)])]);
copyPackages();
copyBuilt();

// What this target linked or copied last time, and no longer has, goes unless another target has it.
const records = paths.join(store, "targets");
const own = encodeURIComponent(request.target);
const placed = [...links.map(([path]) => path), ...request.files.map((path) => paths.join(store, path))];
const recorded = (name) => textOf(paths.join(records, name))?.split("\n").filter(Boolean) ?? [];
const others = namesIn(records).filter((name) => name !== own);
const kept = new Set([...placed.map((path) => paths.relative(root, path)), ...others.flatMap(recorded)]);
for (const path of recorded(own).filter((one) => !kept.has(one) && `/${one}`.includes("/node_modules/"))) {
  if (fs.lstatSync(paths.join(root, path), { throwIfNoEntry: false })?.isDirectory() === false)
    fs.unlinkSync(paths.join(root, path));
}
for (const [path, target] of links) link(path, paths.relative(paths.dirname(path), target));
fs.mkdirSync(records, { recursive: true });
fs.writeFileSync(paths.join(records, own), placed.map((path) => paths.relative(root, path)).join("\n"));
