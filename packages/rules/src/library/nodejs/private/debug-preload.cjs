// Loaded first under `--debug`. The first process that runs the user's code opens the inspector, and waits for a client.
//
//   RBS_INSPECT         the port
//   RBS_INSPECT_PARENT  if set, only a child of that process takes the port
//   RBS_INSPECT_ROOT    the workspace
"use strict";
const Module = require("node:module");
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { basename, dirname } = require("node:path");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");
const { isMainThread } = require("node:worker_threads");
const { isOwn, located } = require("./debug-paths.cjs");

const { env } = process;
const [, main = ""] = process.argv;
const isRunner = dirname(main) === __dirname && ["run-tests.cjs", "run-vitest.cjs"].includes(basename(main));
const isChosen = !env.RBS_INSPECT_PARENT || Number(env.RBS_INSPECT_PARENT) === process.ppid;

/** Node's two loaders, and the ways in which vitest and jest compile a module, before which `prepare` is called. */
function locateScripts(prepare) {
  const compile = Module.prototype._compile;
  Module.prototype._compile = function (code, file, ...rest) {
    return compile.call(this, located(code, file), file, ...rest);
  };
  const fileOf = (options) => (typeof options === "string" ? options : (options?.filename ?? options?.identifier));
  const locating = ([code, ...rest]) => {
    const file = fileOf(rest.at(-1));
    if (isOwn(file)) prepare();
    return [located(code, file), ...rest];
  };
  for (const name of ["Script", "SourceTextModule", "compileFunction", "runInThisContext"].filter((one) => vm[one])) {
    vm[name] = new Proxy(vm[name], {
      apply: (target, self, words) => Reflect.apply(target, self, locating(words)),
      construct: (target, words, made) => Reflect.construct(target, locating(words), made),
    });
  }
  Module.syncBuiltinESMExports();
  const hooks = JSON.stringify(pathToFileURL(require.resolve("./debug-paths.cjs")).href);
  const text = `import paths from ${hooks}; export const { load } = paths;`;
  Module.register?.(`data:text/javascript,${encodeURIComponent(text)}`);
}

if (env.RBS_INSPECT && isMainThread && isRunner) {
  // vitest gives its workers none of this process's options.
  const options = env.NODE_OPTIONS ?? "";
  if (!options.includes(basename(__filename))) env.NODE_OPTIONS = `--require ${JSON.stringify(__filename)} ${options}`;
} else if (env.RBS_INSPECT && isMainThread && isChosen) {
  const port = Number(env.RBS_INSPECT);
  delete env.RBS_INSPECT;
  let isOpen = false;
  const open = () => {
    if (!isOpen) require("node:inspector").open(port, "127.0.0.1", true);
    isOpen = true;
  };
  locateScripts(open);
  // A pool also starts spare workers, which never get a file and must not wait.
  if (!env.RBS_INSPECT_PARENT) open();
}
