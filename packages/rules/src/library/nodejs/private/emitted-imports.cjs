// The imports that are left in what the compiler emits. Node must find them, though it knows neither `paths` nor `@types`.
"use strict";
const { isBuiltin } = require("node:module");
const { posix } = require("node:path");
const { packageOf, shown, typesOf } = require("./check-imports.cjs");
const { findImports } = require("./find-imports.cjs");

const isBare = (specifier) => /^[^./#]/.test(specifier) && !isBuiltin(specifier);

/** The file that runs for one that the compiler read. Nothing if that only has types. */
function scriptOf(path, owners) {
  if (path.endsWith(".json")) return path;
  const [, stem, flavour] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  const isListed = ["ts", "tsx", "js"].some((ending) => owners.listed.has(`${stem}.${flavour}${ending}`));
  return isListed ? `${stem}.${flavour}js` : undefined;
}

/** Makes a relative path of each import that only `paths` or `baseUrl` explains. `aliasOf` gives the file of such a one. */
function withoutAliases(text, source, owners, aliasOf) {
  return findImports(text).reduceRight((result, { specifier, offset }) => {
    const meant = /^[./]/.test(specifier) || isBuiltin(specifier) ? undefined : aliasOf(specifier, source);
    const script = meant && scriptOf(meant, owners);
    if (!script) return result;
    const path = posix.relative(posix.dirname(source), script).replace(/^(?!\.\.\/)/, "./");
    return result.slice(0, offset) + JSON.stringify(path) + result.slice(offset + specifier.length + 2);
  }, text);
}

/** Gives a message for each package that `script` loads, and of which the target declares only the types. */
function checkScript(owners, source, text, script) {
  const isDeclared = (name) => owners.direct.has(owners.byName.get(name));
  return findImports(script).flatMap(({ specifier, certain }) => {
    const name = packageOf(specifier);
    if (!certain || !isBare(specifier) || isDeclared(name) || !isDeclared(typesOf(name))) return [];
    // The compiler adds some itself, as it does for JSX.
    const { line = 1, column = 1 } = findImports(text).find((one) => one.specifier === specifier) ?? {};
    const problem = `\`${specifier}\` is imported, but only its types are declared`;
    return `${shown(source)}(${line},${column}): error: ${problem}\n${owners.addPackage(name)}`;
  });
}

module.exports = { checkScript, withoutAliases };
