// Checks that a target declares what its sources import. As a program it takes a request, and a file to write on success.
"use strict";
const { readFileSync, writeFileSync } = require("node:fs");
const { isBuiltin } = require("node:module");
const { posix } = require("node:path");
const { findImports } = require("./find-imports.cjs");

const ENDING = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx|json|node)$/;

const shown = (path) => path.replace(/^_main\//, "");
const isRelative = (specifier) => /^\.\.?(?:\/|$)/.test(specifier);
const packageOf = (specifier) => /^(?:@[^/]*\/)?[^/]*/.exec(specifier)[0];
const typesOf = (name) => `@types/${name.replace(/^@(.*)\//, "$1__")}`;

/** Knows which target has each file and each package's name. Paths are from the top of runfiles. */
class Owners {
  constructor({ label, direct, summaries, manifests, links = [] }) {
    this.links = new Set(links);
    this.label = label;
    this.direct = new Set(direct);
    this.byName = new Map();
    this.byPath = new Map();
    this.listed = new Set();
    const libraries = [...summaries.map((line) => JSON.parse(line)), { label, names: [], files: manifests }];
    // The later entry wins.
    libraries.sort((a, b) => this.direct.has(a.label) - this.direct.has(b.label));
    for (const { label: owner, names, files } of libraries) {
      for (const name of names) this.byName.set(name, owner);
      for (const file of files) {
        this.byPath.set(file, owner).set(file.replace(ENDING, ""), owner);
        this.listed.add(file);
      }
    }
  }

  ofPath(path) {
    const exact = [path, path.replace(ENDING, ""), `${path}/index`, `${path}/package.json`];
    const found = exact.flatMap((one) => this.byPath.get(one) ?? []);
    for (let folder = posix.dirname(path); found.length === 0 && folder.includes("/"); folder = posix.dirname(folder)) {
      // A folder that an action makes is listed without its files.
      if (this.listed.has(folder)) found.push(this.byPath.get(folder));
    }
    return found.find((owner) => this.direct.has(owner)) ?? found[0];
  }

  /** The target that an import would come from, if one is known. */
  of(specifier, source) {
    if (isRelative(specifier)) return this.ofPath(pathOf(specifier, source));
    const name = packageOf(specifier);
    const found = [name, ...(/\.[cm]?tsx?$/.test(source) ? [typesOf(name)] : [])].flatMap(
      (one) => this.byName.get(one) ?? [],
    );
    return found.find((owner) => this.direct.has(owner)) ?? found[0];
  }

  /** Whether Node would find it, even if only because another target of the program has it. */
  isReachable(specifier, source) {
    if (isRelative(specifier)) return this.of(specifier, source) !== undefined;
    for (let folder = posix.dirname(source); folder !== "."; folder = posix.dirname(folder)) {
      if (this.links.has(`${folder}/node_modules/${packageOf(specifier)}`)) return true;
    }
    return false;
  }

  /** The line that says what to do about an import that leads nowhere, or to what is not declared. */
  hint(specifier, source) {
    const owner = this.of(specifier, source);
    if (owner !== undefined && !this.direct.has(owner)) return this.add(owner);
    if (owner !== undefined) {
      if (isRelative(specifier)) return undefined;
      return `  hint: \`${owner}\` has that name: check that its package.json, and any \`outDir\` and \`rootDir\`, lead to that file\n`;
    }
    if (!isRelative(specifier)) return this.addPackage(isBuiltin(specifier) ? "@types/node" : packageOf(specifier));
    const path = shown(pathOf(specifier, source));
    const stem = path.replace(ENDING, "");
    const note = `  \`${path}\` is in neither the \`srcs\` nor the \`deps\` of \`${this.label}\`\n`;
    return note + question(path, [stem, `${stem}.d`, `${stem}/index`]);
  }

  addPackage(name) {
    const owner = this.byName.get(name);
    if (owner !== undefined) return this.direct.has(owner) ? undefined : this.add(owner);
    // A library called `@team/money` is most likely in a folder `money`.
    const folder = /^@(?!types\/).*\/(.+)/.exec(name)?.[1];
    return question(name, [`node_modules/${name}`, ...(folder ? [folder, `${folder}/src`] : [])]);
  }

  add(owner) {
    return `  hint: add \`${owner}\` to the \`deps\` of \`${this.label}\`\n`;
  }
}

/** RBS replaces this line with a hint that names the target, among all of the workspace, that has one of the paths. */
function question(name, endings) {
  return /\s/.test(name) ? "" : `rbs-undeclared: nodejs ${name} ${endings.join(" ")}\n`;
}

function pathOf(specifier, source) {
  return posix.join(posix.dirname(source), specifier.replace(/[?#].*/, "")).replace(/\/$/, "");
}

/**
 * Gives a message for each import of one source that the target does not declare.
 *
 * The compiler finds the imports of TypeScript that lead nowhere, and knows its `paths`: `resolve` gives the file that it
 * would take, or nothing. For JavaScript there is no `resolve`, and an import that may never run is left to Node,
 * unless Node would let it through.
 */
function checkSource(owners, source, text, resolve) {
  return findImports(text).flatMap(({ specifier, line, column, certain }) => {
    if (isBuiltin(specifier) || /^(?:[#/]|[a-z][\w+.-]*:|$)/i.test(specifier)) return [];
    if (!certain && !resolve && !owners.isReachable(specifier, source)) return [];
    const aliased = owners.of(specifier, source) === undefined ? resolve?.(specifier, source) : undefined;
    const owner = aliased === undefined ? owners.of(specifier, source) : owners.ofPath(aliased);
    if (owners.direct.has(owner) || (resolve && owner === undefined)) return [];
    const hint = owner === undefined ? owners.hint(specifier, source) : owners.add(owner);
    return `${shown(source)}(${line},${column}): error: \`${specifier}\` is imported, but not declared\n${hint}`;
  });
}

module.exports = { checkSource, Owners, packageOf, shown, typesOf };

if (require.main === module) {
  const [path, stamp] = process.argv.slice(2);
  const request = JSON.parse(readFileSync(path, "utf8"));
  const owners = new Owners(request);
  const problems = Object.entries(request.sources).flatMap(([source, file]) =>
    checkSource(owners, source, readFileSync(file, "utf8")),
  );
  process.stderr.write(problems.join(""));
  if (problems.length > 0) process.exitCode = 1;
  else writeFileSync(stamp, "");
}
