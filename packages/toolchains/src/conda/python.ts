import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Platform } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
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
