// Compiles one target's TypeScript, or as a persistent worker one after another.
//
//   node compile.cjs library|native COMPILER @FILE|--persistent_worker
//
// A request's argument is a staged folder with a `request.json`. A second one asks only for ES modules, in that JSON file.
"use strict";
const { mkdirSync, readFileSync, writeFileSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { basename, dirname, join, resolve } = require("node:path");
const { createInterface } = require("node:readline");
const { checkSource, Owners, packageOf, typesOf } = require("./check-imports.cjs");
const { checkScript, withoutAliases } = require("./emitted-imports.cjs");
const typeCheck = require("./type-check.cjs");

const COMMONJS_SYNTAX = /^\s*(?:export\s*=|(?:export\s+)?import\s+[\w$]+\s*=\s*require\b)/m;

const [kind, compiler, last] = process.argv.slice(2);

/** What to add to `deps` for an error of the compiler, if that would mend it. */
function hintFor(line, owners) {
  const [, file = "", code, quoted] = /^(?:(.*?)\(\d+,\d+\): )?error TS(\d+):[^']*'([^']*)'/.exec(line) ?? [];
  if (["2307", "2732", "2792", "2882"].includes(code)) return owners.hint(quoted, `_main/${file}`);
  if (code === "6053" && !/^[./]|\.json$/.test(quoted.replace(/^@.*/, "@")))
    return owners.addPackage(packageOf(quoted));
  if (code === "7016" && !quoted.startsWith(".")) return owners.addPackage(typesOf(packageOf(quoted)));
  if (code === "2688") return owners.addPackage(quoted.includes("/") ? packageOf(quoted) : typesOf(quoted));
  const suggested = /`npm i --save-dev (@types\/[\w-]+)`/.exec(line)?.[1];
  return suggested && owners.addPackage(suggested);
}

function withHints(errors, owners) {
  const given = new Set([undefined]);
  return errors.replace(/^\S.*\n(?:[ \t].*\n)*/gm, (error) => {
    const hint = hintFor(error.split("\n")[0], owners);
    return given.size === given.add(hint).size ? error : error + hint;
  });
}

/** The `code`, `map` and `types` that one source became. */
function emittedFor(source, { files, aliasOf }, owners) {
  const [, stem, flavour] = /^(.*)\.([cm]?)tsx?$/.exec(source);
  const made = files.has(`${stem}.jsx`) ? `${stem}.jsx` : `${stem}.${flavour}js`;
  const linked = (text) => (text && aliasOf ? withoutAliases(text, source, owners, aliasOf) : text);
  return {
    code: linked(files.get(made)).replace(/\/\/# sourceMappingURL=.*\s*$/, ""),
    map: { ...JSON.parse(files.get(`${made}.map`)), sources: [basename(source)] },
    types: linked(files.get(`${stem}.d.${flavour}ts`)),
  };
}

function writeOutputs(root, outputs, emitted) {
  const write = (path, text) => {
    mkdirSync(dirname(resolve(root, path)), { recursive: true });
    writeFileSync(resolve(root, path), text);
  };
  for (const [source, { script, map, declaration }] of Object.entries(outputs)) {
    const made = emitted.get(source);
    write(script, `${made.code}//# sourceMappingURL=${encodeURIComponent(basename(map))}\n`);
    write(map, JSON.stringify({ ...made.map, file: basename(script) }));
    if (declaration) write(declaration, made.types);
  }
}

/** Leaves out a source in CommonJS's own syntax, which cannot be an ES module. */
function writeModules(path, folder, request, owners) {
  const result = typeCheck[kind](compiler, folder, { ...request, asModules: true });
  const modules = Object.keys(request.outputs).flatMap((source) => {
    const script = source.replace(/\.tsx?$/, ".js");
    if (!result.files.has(script) || COMMONJS_SYNTAX.test(readFileSync(join(folder, source), "utf8"))) return [];
    const { code, map } = emittedFor(source, result, owners);
    return [[script, { code, map }]];
  });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(Object.fromEntries(modules)));
}

/** Gives the errors, as text. */
function compile(root, [staged, modules]) {
  const folder = resolve(root, staged);
  const request = JSON.parse(readFileSync(join(folder, "request.json"), "utf8"));
  const owners = new Owners(request);
  if (modules) {
    writeModules(resolve(root, modules), folder, request, owners);
    return "";
  }
  const result = typeCheck[kind](compiler, folder, request);
  const textOf = (source) => readFileSync(join(folder, source), "utf8");
  const undeclared = (request.strict ? request.sources : []).flatMap((source) =>
    checkSource(owners, source, textOf(source), result.resolve),
  );
  if (undeclared.length > 0) return undeclared.join("");
  if (result.errors) return withHints(result.errors, owners);
  const emitted = new Map(Object.keys(request.outputs).map((source) => [source, emittedFor(source, result, owners)]));
  const hasTypes = [...owners.byName.keys()].some((name) => name.startsWith("@types/") && name !== "@types/node");
  const unloadable = [...(request.strict && hasTypes ? emitted : [])].flatMap(([source, { code }]) =>
    checkScript(owners, source, textOf(source), code),
  );
  if (unloadable.length === 0) writeOutputs(root, request.outputs, emitted);
  return unloadable.join("");
}

if (last === "--persistent_worker") {
  createInterface({ input: process.stdin }).on("line", (line) => {
    const { arguments: words, requestId, sandboxDir } = JSON.parse(line);
    const output = compile(sandboxDir || ".", words);
    process.stdout.write(`${JSON.stringify({ exitCode: output ? 1 : 0, output, requestId })}\n`);
  });
} else {
  const output = compile(".", readFileSync(last.slice(1), "utf8").split("\n"));
  process.stderr.write(output);
  if (output) process.exitCode = 1;
}
