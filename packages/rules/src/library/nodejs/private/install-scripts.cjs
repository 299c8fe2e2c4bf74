// Runs a package's install scripts on a copy of it, as npm would.
//
//   node install-scripts.cjs MODULES NAME OUTPUT
//
// MODULES is the read-only `node_modules` with the package and the links to its dependencies.
"use strict";
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { basename, delimiter, dirname, join, resolve } = require("node:path");

const [modules, name, output] = process.argv.slice(2);
const work = resolve(`${output}.work/node_modules`);
const folder = join(work, name);
const manifestOf = (path) => JSON.parse(fs.readFileSync(join(path, "package.json"), "utf8").replace(/^\ufeff/, ""));

function link(target, path) {
  fs.mkdirSync(dirname(path), { recursive: true });
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) fs.symlinkSync(target, path);
}

function stage() {
  const names = fs
    .readdirSync(modules)
    .flatMap((entry) =>
      entry.startsWith("@") ? fs.readdirSync(join(modules, entry)).map((inner) => `${entry}/${inner}`) : entry,
    );
  for (const other of names.filter((one) => one !== name)) {
    const target = fs.realpathSync(join(modules, other));
    link(target, join(work, other));
    const { bin = {}, name: own } = manifestOf(target);
    for (const [program, path] of Object.entries(typeof bin === "string" ? { [own]: bin } : bin)) {
      link(join(target, path), join(work, ".bin", basename(program)));
    }
  }
  fs.mkdirSync(dirname(folder), { recursive: true });
  fs.cpSync(join(modules, name), folder, { recursive: true, verbatimSymlinks: true });
  execFileSync("chmod", ["-R", "u+w", folder]);
}

function environment(manifest) {
  const node = dirname(dirname(process.execPath));
  const npm = join(node, "lib/node_modules/npm");
  const tools = process.env.RBS_SCRIPT_TOOLS.split(":").flatMap((path) => (path ? resolve(path) : []));
  const gyp = [join(npm, "node_modules/@npmcli/run-script/lib/node-gyp-bin"), join(npm, "bin/node-gyp-bin")];
  return {
    ...process.env,
    PATH: [join(folder, "node_modules/.bin"), join(work, ".bin"), ...tools, ...gyp, process.env.PATH].join(delimiter),
    INIT_CWD: folder,
    NODE: process.execPath,
    npm_node_execpath: process.execPath,
    npm_package_json: join(folder, "package.json"),
    npm_package_name: manifest.name,
    npm_package_version: manifest.version,
    npm_config_node_gyp: join(npm, "node_modules/node-gyp/bin/node-gyp.js"),
    // The toolchain has the headers that node-gyp would download.
    npm_config_nodedir: node,
  };
}

stage();
const manifest = manifestOf(folder);
const scripts = { ...manifest.scripts };
if (!scripts.preinstall && manifest.gypfile !== false && fs.existsSync(join(folder, "binding.gyp"))) {
  scripts.install ??= "node-gyp rebuild";
}
for (const event of ["preinstall", "install", "postinstall"].filter((one) => scripts[one])) {
  const env = { ...environment(manifest), npm_lifecycle_event: event, npm_lifecycle_script: scripts[event] };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", scripts[event]], {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status === 0) continue;
  const hint = "hint: a script has no network, and of other programs only those in `script_tools`";
  fs.writeSync(2, `${stdout}${stderr}the ${event} script of ${name} failed: ${scripts[event]}\n${hint}\n`);
  process.exit(1);
}
for (const entry of fs.readdirSync(folder)) fs.renameSync(join(folder, entry), join(output, entry));
