// Bundles the CLI into `dist`, or into $RBS_CLI_DIR.
//
//   rbs.cjs    All that a command served by the daemon needs. It is CommonJS and small, because it is all start-up time.
//   req-*.cjs  Other names for commands of rbs.cjs, as is rbs-server.cjs, which comes from apps/server.
//   chunks/    Each file of src/deferred as an ES module, the code that they share, and the files that they read.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { bundlePage } from "../../packages/http-api/page/bundle.mjs";

const app = dirname(fileURLToPath(import.meta.url));
const repository = resolve(app, "../..");
const output = resolve(process.env.RBS_CLI_DIR || join(app, "dist"));
const { version } = JSON.parse(readFileSync(join(app, "package.json"), "utf8"));

const BUILD_ID_PLACEHOLDER = "build-id-goes-here";
/** The only code that may be in rbs.cjs. */
const LIGHT_SOURCES = /^(?:builtin:|apps\/cli\/src\/|packages\/(?:base|daemon)\/src\/)/;
/** Files and folders that the libraries find beside their own module, by where they go in `chunks`. */
const ASSETS = { library: "packages/rules/src/library" };
/** The WebAssembly files of `@rbs/infer`'s dependencies, which it finds in `chunks/grammars`. */
const GRAMMARS = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-go/tree-sitter-go.wasm",
  "tree-sitter-java/tree-sitter-java.wasm",
  "@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm",
  "tree-sitter-python/tree-sitter-python.wasm",
  "tree-sitter-typescript/tree-sitter-tsx.wasm",
  "tree-sitter-typescript/tree-sitter-typescript.wasm",
];

/** Programs that are one command of `rbs`. */
const ALIASES = { "req-compile.cjs": ["pip", "compile"], "req-hash.cjs": ["pip", "hash"] };

const shared = {
  absWorkingDir: repository,
  bundle: true,
  platform: "node",
  target: "node20",
  write: false,
  logLevel: "warning",
};

/** Makes `import()` of a deferred file load its chunk, and that of a built-in module a `require`, which is cheaper. */
const lazyImports = {
  name: "lazy-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/(?:.*\/)?deferred\/[^/]+\.js$/ }, ({ path, kind }) =>
      kind === "dynamic-import"
        ? { path: `./chunks/${basename(path, ".js")}.mjs`, external: true }
        : { errors: [{ text: "load a deferred file with import()" }] },
    );
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "dynamic-import" ? { path, namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

async function bundleStartUp() {
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: [join(app, "src/main.ts")],
    format: "cjs",
    metafile: true,
    banner: { js: "#!/usr/bin/env node" },
    define: { RBS_VERSION: JSON.stringify(version), RBS_BUILD_ID: JSON.stringify(BUILD_ID_PLACEHOLDER) },
    plugins: [lazyImports],
  });
  const heavy = Object.keys(metafile.inputs).find((input) => !LIGHT_SOURCES.test(input));
  if (heavy) throw new Error(`${heavy} would slow every command: import it from a file in apps/cli/src/deferred`);
  return outputFiles[0].text;
}

async function bundleChunks() {
  const deferred = join(app, "src/deferred");
  const entries = readdirSync(deferred).filter((name) => name.endsWith(".ts") && !name.endsWith(".test.ts"));
  const { outputFiles } = await build({
    ...shared,
    entryPoints: entries.map((name) => join(deferred, name)),
    entryNames: "[name]",
    format: "esm",
    splitting: true,
    outdir: join(output, "chunks"),
    outExtension: { ".js": ".mjs" },
    // What bundled CommonJS dependencies expect to find.
    define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
  });
  return outputFiles.map(({ path, contents }) => [relative(output, path), contents]);
}

function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

function readAssets() {
  return Object.entries(ASSETS).flatMap(([name, source]) =>
    filesUnder(join(repository, source))
      .filter((file) => !/\.test\.ts$|__pycache__/.test(file))
      .map((file) => [join("chunks", name, file), readFileSync(join(repository, source, file))]),
  );
}

function readGrammars() {
  const packages = join(repository, "packages/infer/node_modules");
  return GRAMMARS.map((file) => [join("chunks/grammars", basename(file)), readFileSync(join(packages, file))]);
}

function digestOf(files) {
  const hash = createHash("sha256");
  for (const [path, contents] of files.toSorted(([a], [b]) => (a < b ? -1 : 1))) {
    hash.update(`${path.replaceAll(sep, "/")}\0${contents.length}\0`).update(contents);
  }
  return hash.digest("hex").slice(0, 16);
}

/** Whole or not at all, and only if it differs, so that a command that is running from this folder is not disturbed. */
function install(path, contents, mode = 0o644) {
  const destination = join(output, path);
  if (existsSync(destination) && readFileSync(destination).equals(contents)) return;
  mkdirSync(dirname(destination), { recursive: true });
  const temporary = join(output, `.partial-${process.pid}`);
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, destination);
}

try {
  const [startUp, chunks, page] = await Promise.all([bundleStartUp(), bundleChunks(), bundlePage()]);
  const files = new Map([...chunks, ["chunks/page.html", Buffer.from(page)], ...readAssets(), ...readGrammars()]);
  const buildId = digestOf([...files, ["rbs.cjs", startUp]]);
  for (const [path, contents] of files) install(path, contents);
  install("rbs.cjs", Buffer.from(startUp.replace(BUILD_ID_PLACEHOLDER, buildId)), 0o755);
  for (const [path, words] of Object.entries(ALIASES)) {
    const program = `process.argv.splice(2, 0, ...${JSON.stringify(words)});\nrequire("./rbs.cjs");\n`;
    install(path, Buffer.from(`#!/usr/bin/env node\n${program}`), 0o755);
  }
  install("rbs-server.cjs", readFileSync(join(repository, "apps/server/src/rbs-server.cjs")), 0o755);
  for (const file of filesUnder(join(output, "chunks"))) {
    if (!files.has(join("chunks", file))) rmSync(join(output, "chunks", file), { force: true });
  }
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exitCode = 1;
}
