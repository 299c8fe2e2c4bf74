// Compiles one target's TypeScript, or as a persistent worker one after another.
//
//   node compile.cjs library|native COMPILER @FILE|--persistent_worker
//
// A request's one argument is a staged folder with a `request.json`.
"use strict";
const { mkdirSync, readFileSync, writeFileSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { basename, dirname, join, resolve } = require("node:path");
const { createInterface } = require("node:readline");
const { checkSource, Owners, packageOf, typesOf } = require("./check-imports.cjs");
const typeCheck = require("./type-check.cjs");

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

function writeOutputs(root, outputs, files) {
  const write = (path, text) => {
    mkdirSync(dirname(resolve(root, path)), { recursive: true });
    writeFileSync(resolve(root, path), text);
  };
  for (const [source, { script, map, declaration }] of Object.entries(outputs)) {
    const [, stem, flavour] = /^(.*)\.([cm]?)tsx?$/.exec(source);
    const made = files.has(`${stem}.jsx`) ? `${stem}.jsx` : `${stem}.${flavour}js`;
    const comment = `//# sourceMappingURL=${encodeURIComponent(basename(map))}\n`;
    write(
      script,
      files.get(made).replace(/\/\/# sourceMappingURL=.*\s*$/, () => comment),
    );
    write(
      map,
      JSON.stringify({ ...JSON.parse(files.get(`${made}.map`)), file: basename(script), sources: [basename(source)] }),
    );
    if (declaration) write(declaration, files.get(`${stem}.d.${flavour}ts`));
  }
}

/** Gives the errors, as text. */
function compile(root, staged) {
  const folder = resolve(root, staged);
  const request = JSON.parse(readFileSync(join(folder, "request.json"), "utf8"));
  const owners = new Owners(request);
  const { errors, files, resolve: meaningOf } = typeCheck[kind](compiler, folder, request);
  const undeclared = (request.strict ? request.sources : []).flatMap((source) =>
    checkSource(owners, source, readFileSync(join(folder, source), "utf8"), meaningOf),
  );
  if (undeclared.length > 0) return undeclared.join("");
  if (errors) return withHints(errors, owners);
  writeOutputs(root, request.outputs, files);
  return "";
}

if (last === "--persistent_worker") {
  createInterface({ input: process.stdin }).on("line", (line) => {
    const { arguments: words, requestId, sandboxDir } = JSON.parse(line);
    const output = compile(sandboxDir || ".", words[0]);
    process.stdout.write(`${JSON.stringify({ exitCode: output ? 1 : 0, output, requestId })}\n`);
  });
} else {
  const output = compile(".", readFileSync(last.slice(1), "utf8").split("\n")[0]);
  process.stderr.write(output);
  if (output) process.exitCode = 1;
}
