// The two ways to run TypeScript on a staged folder. Each gives the `errors` as text, the `files` that it made by their
// paths below `_out`, `resolve`, which says which file an import means, and `aliasOf`, which does so only for an alias.
"use strict";
const { spawnSync } = require("node:child_process");
const { existsSync, readdirSync, readFileSync, realpathSync, statSync } = require("node:fs");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { join, posix, resolve } = require("node:path");

/** Where the compiler is told that the staged folder and its own libraries are, so that every request has the same paths. */
const TOP = "/rbs";
const LIBRARIES = "/typescript/lib";
/** The most characters of source whose syntax trees are kept between requests. */
const MOST_KEPT = 40_000_000;

const UNNAMED_PACKAGE = /'(?:\.\.\/)+(_npm\/[^']*\/node_modules\/(?:@[^/']+\/)?[^/']+)[^']*'/;

const kept = new Map();
let keptSize = 0;

/** A syntax tree serves again if its text, and the options that it was parsed and bound with, are the same. */
function keptTree(key, text, parse) {
  const known = kept.get(key);
  const tree = known?.text === text ? known : parse();
  if (kept.delete(key)) keptSize -= known.text.length;
  kept.set(key, tree);
  keptSize += tree.text.length;
  for (const [oldest, { text: dropped }] of kept) {
    if (keptSize <= MOST_KEPT) break;
    kept.delete(oldest);
    keptSize -= dropped.length;
  }
  return tree;
}

/** The staged folder as the compiler sees it. Nothing outside it exists. */
function fileSystem(ts, folder, compiler) {
  const places = [
    [`${TOP}/_npm`, join(folder, "_npm")],
    [TOP, folder],
    [LIBRARIES, join(compiler, "lib")],
  ].flatMap(([seen, real]) => (existsSync(real) ? [{ seen, real: realpathSync.native(real) }] : []));
  const moved = (path, from, to) => {
    const place = places.find((one) => `${path}/`.startsWith(`${one[from]}/`));
    return place && place[to] + path.slice(place[from].length);
  };
  const through = (act, otherwise) => (path) => {
    const real = moved(path, "seen", "real");
    return real === undefined ? otherwise : act(real);
  };
  return {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => `${TOP}/_main`,
    readFile: through(ts.sys.readFile),
    fileExists: through(ts.sys.fileExists, false),
    directoryExists: through(ts.sys.directoryExists, false),
    getDirectories: through(ts.sys.getDirectories, []),
    readDirectory: () => [],
    realpath: (path) => through((real) => moved(ts.sys.realpath(real), "real", "seen"))(path) ?? path,
  };
}

function compilerHost(ts, system, options) {
  const settings = ts.sourceFileAffectingCompilerOptions?.map(({ name }) => options[name]) ?? options;
  // Whether a file is a module may follow from these too.
  const variant = JSON.stringify([
    settings,
    options.module,
    options.moduleResolution,
    options.moduleDetection,
    options.jsx,
  ]);
  return {
    ...system,
    useCaseSensitiveFileNames: () => true,
    getCanonicalFileName: (path) => path,
    getNewLine: () => "\n",
    getDefaultLibLocation: () => LIBRARIES,
    getDefaultLibFileName: () => `${LIBRARIES}/${ts.getDefaultLibFileName(options)}`,
    jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
    getSourceFile(path, how) {
      const key = `${path} ${how.impliedNodeFormat} ${variant}`;
      const text = (path.startsWith(LIBRARIES) ? kept.get(key)?.text : undefined) ?? system.readFile(path);
      if (text === undefined) return undefined;
      const parse = () => ts.createSourceFile(path, text, how);
      return /\.d\.[cm]?ts$/.test(path) ? keptTree(key, text, parse) : parse();
    },
  };
}

/**
 * Emits. A declaration may need a type of a package that its source does not import, as that of `express.Router()` does.
 * Without npm's flat `node_modules` the compiler refuses to name that package, so it is lent an alias, which then becomes a path.
 */
function emit(ts, program, host, paths, write) {
  const run = (one, writeFile) =>
    paths.flatMap((path) => one.emit(one.getSourceFile(`${TOP}/${path}`), writeFile).diagnostics);
  const problems = run(program, write);
  const unnamed = problems.flatMap(({ messageText }) => UNNAMED_PACKAGE.exec(messageText)?.[1] ?? []);
  if (unnamed.length === 0) return problems;
  const folders = [...new Set(unnamed)].map((folder) => `${TOP}/${folder}`);
  const options = { pathsBasePath: TOP, ...program.getCompilerOptions() };
  const base = options.baseUrl ?? options.pathsBasePath;
  const aliases = folders.map((folder, index) => [`rbs-package-${index}/*`, [`${posix.relative(base, folder)}/*`]]);
  options.paths = { ...options.paths, ...Object.fromEntries(aliases) };
  return run(ts.createProgram({ rootNames: program.getRootFileNames(), options, host }), (path, text) => {
    const from = posix.dirname(path.replace("/_out/", "/"));
    write(
      path,
      text.replace(/(?<=")rbs-package-(\d+)(?=\/)/g, (_, index) => posix.relative(from, folders[index])),
    );
  });
}

/** For the versions that are a JavaScript library. */
function withLibrary(compiler, folder, { project, sources, outputs, asModules }) {
  const ts = require(resolve(compiler, "lib/typescript.js"));
  const system = fileSystem(ts, folder, compiler);
  const problems = [];
  const onUnRecoverableConfigFileDiagnostic = (problem) => problems.push(problem);
  const config = ts.getParsedCommandLineOfConfigFile(
    `${TOP}/${project}`,
    {},
    { ...system, onUnRecoverableConfigFileDiagnostic },
  );
  const { options, fileNames: rootNames } = config;
  // With this set, each file's turn to be emitted would check the whole program.
  options.noEmitOnError = false;
  // Of another target's `index.ts` only the declaration is here. The compiler finds that for `index.js`, and crashes otherwise.
  for (const places of Object.values(options.paths ?? {}).filter(Array.isArray)) {
    places.forEach((place, index) => (places[index] = String(place).replace(/(?<!\.d)\.([cm]?)tsx?$/, ".$1js")));
  }
  if (asModules) {
    const moduleResolution = ts.ModuleResolutionKind.Bundler ?? ts.ModuleResolutionKind.NodeJs;
    Object.assign(options, { module: ts.ModuleKind.ESNext, moduleResolution, declaration: false });
  }
  const host = compilerHost(ts, system, options);
  const program = ts.createProgram({ rootNames, options, host });
  const treesOf = (paths) => paths.flatMap((path) => program.getSourceFile(`${TOP}/${path}`) ?? []);
  // Declarations of other targets were checked when they were made.
  const external = options.skipLibCheck
    ? []
    : program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(`${TOP}/_npm/`));
  const checked = [...treesOf(sources), ...external];
  const files = new Map();
  const write = (path, text) => files.set(path.slice(`${TOP}/_out/`.length), text);
  const stages = [
    () => [
      ...ts.getConfigFileParsingDiagnostics(config),
      ...checked.flatMap((tree) => program.getSyntacticDiagnostics(tree)),
    ],
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => checked.flatMap((tree) => program.getSemanticDiagnostics(tree)),
    () => emit(ts, program, host, Object.keys(outputs), write),
  ];
  for (const stage of asModules ? stages.slice(-1) : stages) if (problems.length === 0) problems.push(...stage());
  const meaningOf = (specifier, source, settings = options) =>
    ts
      .resolveModuleName(specifier, `${TOP}/${source}`, settings, host)
      .resolvedModule?.resolvedFileName.slice(TOP.length + 1);
  const errors = ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics(problems), host).replaceAll(`${TOP}/_main/`, "");
  if (!options.paths && !options.baseUrl) return { errors, files, resolve: () => undefined };
  const plain = { ...options, paths: undefined, baseUrl: undefined };
  const aliasOf = (specifier, source) =>
    meaningOf(specifier, source, plain) ? undefined : meaningOf(specifier, source);
  return { errors, files, resolve: meaningOf, aliasOf };
}

function withProgram(compiler, folder, { project, asModules }) {
  const top = realpathSync.native(folder);
  const words = [resolve(compiler, "bin/tsc"), "--project", join(top, project), "--pretty", "false"];
  const out = join(top, asModules ? "_modules" : "_out");
  if (asModules) words.push("--module", "esnext", "--moduleResolution", "bundler", "--noCheck", "--outDir", out);
  const cwd = join(top, project.split("/")[0]);
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, words, {
    cwd,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const made = existsSync(out)
    ? readdirSync(out, { recursive: true }).filter((path) => statSync(join(out, path)).isFile())
    : [];
  return {
    errors: status === 0 ? "" : (stdout + stderr).replaceAll(`${cwd}/`, "") || `tsc ended with ${status ?? signal}\n`,
    files: new Map(made.map((path) => [posix.normalize(path), readFileSync(join(out, path), "utf8")])),
    resolve: () => undefined,
  };
}

module.exports = { library: withLibrary, native: withProgram };
