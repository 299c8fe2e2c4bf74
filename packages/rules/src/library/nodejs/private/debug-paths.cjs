// A program runs from copies in its runfiles. This tells the debugger's client which file of the workspace each one is.
"use strict";
const { readFileSync, realpathSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { dirname, join, resolve } = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");

const { RBS_INSPECT_ROOT: workspace, RUNFILES_DIR: runfiles } = process.env;
const copies = workspace && `${realpathSync(runfiles)}/_main/`;
const MAP_COMMENT = /\/\/# sourceMappingURL=([^\s"'`]+)[ \t\r]*$/gm;

const pathOf = (name) => (name.startsWith("file:") ? fileURLToPath(name) : name);
const originalOf = (path) => (path.startsWith(copies) ? join(workspace, path.slice(copies.length)) : path);

/** Undefined if the script has no map that can be read. */
function sourceMapOf(code, file) {
  const address = [...code.matchAll(MAP_COMMENT)].at(-1)?.[1];
  if (!address) return undefined;
  try {
    const inline = /^data:[^,]*;base64,(.*)/.exec(address);
    const path = inline ? file : resolve(dirname(file), decodeURIComponent(address));
    const map = JSON.parse((inline ? Buffer.from(inline[1], "base64") : readFileSync(path)).toString());
    const sources = map.sources.map((source) => resolve(dirname(path), pathOf(map.sourceRoot ?? ""), pathOf(source)));
    return { ...map, sourceRoot: undefined, sources: sources.map((one) => pathToFileURL(originalOf(one)).href) };
  } catch {
    return undefined;
  }
}

/** Whether a script's path or address is among the workspace's files, and not a package's. */
function isOwn(name) {
  const file = typeof name === "string" ? pathOf(name) : "";
  return file.startsWith(copies) && !file.includes("/node_modules/", copies.length - 1);
}

/** Adds a last line: a map that names the workspace's sources, or else the script's own address there. */
function located(code, name) {
  if (typeof code !== "string" || !isOwn(name)) return code;
  const file = pathOf(name);
  const map = sourceMapOf(code, file);
  if (!map) return `${code}\n//# sourceURL=${pathToFileURL(originalOf(file)).href}\n`;
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

/** Node's hook for ES modules. */
async function load(url, context, next) {
  const loaded = await next(url, context);
  if (loaded.format !== "module" || !url.startsWith("file:")) return loaded;
  return { ...loaded, source: located(Buffer.from(loaded.source).toString(), url) };
}

module.exports = { isOwn, load, located };
