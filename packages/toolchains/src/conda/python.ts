import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { osOf, type Platform, RbsError } from "@rbs/base";
import { removeTree } from "@rbs/store";
import type { PackageFolder } from "./package-folder.js";
import { rewrite } from "./relocate.js";

/** Where things are in a prefix that holds Python. */
export interface PythonLayout {
  readonly windows: boolean;
  readonly interpreter: string;
  readonly library: string;
  readonly scripts: string;
  /** Before 3.8, bytecode cannot be made to come out the same everywhere. */
  readonly compilable: boolean;
}

export function pythonLayout(python: PackageFolder, version: string, platform: Platform): PythonLayout {
  const [major = 0, minor = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  const compilable = major > 3 || (major === 3 && minor >= 8);
  if (osOf(platform) === "windows") {
    return { windows: true, interpreter: "python.exe", library: "Lib", scripts: "Scripts", compilable };
  }
  const usual = `lib/python${major}.${minor}`;
  const freeThreaded = existsSync(join(python.directory, `${usual}t`, "os.py"));
  return {
    windows: false,
    interpreter: "bin/python",
    library: freeThreaded ? `${usual}t` : usual,
    scripts: "bin",
    compilable,
  };
}

const HEADING = "\n\n# Added by RBS: this installation has no fixed path.\n";

function sysconfigPatch(placeholder: string): string {
  return `def _relocate(variables, placeholder):
    import os, sys
    prefix = os.path.abspath(getattr(sys, "base_prefix", sys.prefix))
    for name, value in variables.items():
        if isinstance(value, str):
            variables[name] = value.replace(placeholder, prefix)
_relocate(build_time_vars, ${JSON.stringify(placeholder)})
del _relocate
`;
}

/** OpenSSL's own default is the placeholder. `SSL_CERT_FILE` still wins, and the environment is left as it is. */
const SSL_PATCH = `def _relocate():
    global get_default_verify_paths
    bundle = os.path.join(os.path.abspath(getattr(sys, "base_prefix", sys.prefix)), "ssl", "cacert.pem")
    compiled_in = get_default_verify_paths

    def applies():
        return "SSL_CERT_FILE" not in os.environ and os.path.isfile(bundle)

    def get_default_verify_paths():
        """Return paths to default cafile and capath."""
        return compiled_in()._replace(cafile=bundle) if applies() else compiled_in()

    def set_default_verify_paths(self):
        _SSLContext.set_default_verify_paths(self)
        if applies():
            self.load_verify_locations(bundle)

    SSLContext.set_default_verify_paths = set_default_verify_paths
_relocate()
del _relocate
`;

/** ncurses can be told of its database only through the environment. An empty entry stands for the usual places. */
const CURSES_PATCH = `_os.environ.setdefault(
    "TERMINFO_DIRS",
    _os.path.join(_os.path.abspath(getattr(_sys, "base_prefix", _sys.prefix)), "share", "terminfo") + ":",
)
`;

/** Has `sysconfig` (and so `zoneinfo`), `ssl` and `curses` find their files from wherever the interpreter is. */
export function relocatePython({ directory, placeholderFiles }: PackageFolder, layout: PythonLayout): void {
  if (layout.windows) return;
  const append = (path: string, patch: string): void => {
    const file = join(directory, path);
    if (existsSync(file)) rewrite(file, readFileSync(file, "latin1") + HEADING + patch);
  };
  for (const { path, placeholder } of placeholderFiles) {
    if (/^_sysconfigdata.*\.py$/.test(posix.basename(path))) append(path, sysconfigPatch(placeholder));
  }
  append(`${layout.library}/ssl.py`, SSL_PATCH);
  append(`${layout.library}/curses/__init__.py`, CURSES_PATCH);
}

/** Removes conda's bytecode, which goes stale when files get new times. Returns the sources, sorted. */
export function dropBytecode(prefix: string, folder: string): string[] {
  if (!lstatSync(join(prefix, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(join(prefix, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.name === "__pycache__") removeTree(join(prefix, path));
      else if (entry.isDirectory()) return dropBytecode(prefix, path);
      return entry.isFile() && entry.name.endsWith(".py") ? [path] : [];
    })
    .sort();
}

/**
 * What a compiler has already seen can change the bytes that it writes. So the work is split the same way on every
 * machine, and no process may import bytecode that another has just written.
 */
const COMPILERS = 3;
const COMPILE = `
import os, py_compile, sys
for source in sys.stdin.buffer.read().decode().splitlines():
    folder, name = os.path.split(source)
    target = os.path.join(folder, "__pycache__", f"{name[:-3]}.{sys.implementation.cache_tag}.pyc")
    py_compile.compile(source, target, quiet=2, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
`;

/** Writes bytecode that never goes stale and names its source by a relative path. Files with bad syntax get none. */
export async function compileSources(
  job: { prefix: string; layout: PythonLayout; sources: readonly string[]; title: string },
  context: { systemRoot: string | undefined; signal: AbortSignal | undefined },
): Promise<void> {
  const { execFile } = await import("node:child_process");
  const { prefix, layout, sources, title } = job;
  const env = { PYTHONHASHSEED: "0", PYTHONPYCACHEPREFIX: join(prefix, ".unused"), SystemRoot: context.systemRoot };
  const compile = (share: number): Promise<string | undefined> =>
    new Promise((resolve) => {
      const options = ["-S", "-s", "-B", "-W", "ignore", "-X", "utf8", "-c", COMPILE];
      const child = execFile(join(prefix, layout.interpreter), options, { cwd: prefix, env }, (error, _, stderr) => {
        context.signal?.removeEventListener("abort", stop);
        resolve(error ? stderr.trim() || `it ended with ${error.signal ?? error.code}` : undefined);
      });
      const stop = (): void => void child.kill("SIGKILL");
      context.signal?.addEventListener("abort", stop);
      child.stdin?.on("error", () => {}).end(sources.filter((_, index) => index % COMPILERS === share).join("\n"));
    });
  context.signal?.throwIfAborted();
  const failures = await Promise.all(Array.from({ length: COMPILERS }, (_, share) => compile(share)));
  context.signal?.throwIfAborted();
  const detail = failures.find((failure) => failure !== undefined);
  if (detail === undefined) return;
  throw new RbsError("TOOL_DOES_NOT_RUN", `${title} does not run on this machine`, {
    detail,
    hint: "it needs glibc 2.28, macOS 13 or Windows 10, and a cache folder on a disk that may hold programs",
  });
}
