import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { removeTree, writeFileAtomic } from "@rbs/store/internal";
import { moveIntoPrefix, type PackageFolder } from "./package-folder.js";
import type { PythonLayout } from "./python.js";
import { pythonHeader } from "./relocate.js";

/** Puts a package that suits any Python where this one looks, and writes the programs that it declares. */
export function placeNoarchPython(folder: PackageFolder, prefix: string, layout: PythonLayout): void {
  const scripts = join(folder.directory, "python-scripts");
  mkdirSync(scripts, { recursive: true });
  for (const entryPoint of folder.noarchPython?.entryPoints ?? []) {
    const [, command, module, attribute] = /^\s*(\w[\w.+-]*)\s*=\s*([\w.]+)\s*:\s*([\w.]+)/.exec(entryPoint) ?? [];
    if (command === undefined || attribute === undefined) {
      throw new RbsError("BAD_PACKAGE", `the package \`${folder.name}\` has the bad entry point \`${entryPoint}\``);
    }
    const program = [
      "import sys",
      `from ${module} import ${attribute.split(".")[0]}`,
      'if __name__ == "__main__":',
      `    sys.exit(${attribute}())\n`,
    ].join("\n");
    if (layout.windows) {
      writeFileAtomic(join(scripts, `${command}-script.py`), program);
      writeFileAtomic(join(scripts, `${command}.cmd`), `@"%~dp0..\\python.exe" -s "%~dp0${command}-script.py" %*\r\n`);
    } else {
      writeFileAtomic(join(scripts, command), pythonHeader("python", "-s") + program, { mode: 0o755 });
    }
  }
  const places = { "site-packages": `${layout.library}/site-packages`, "python-scripts": layout.scripts };
  for (const [name, place] of Object.entries(places)) {
    const source = join(folder.directory, name);
    if (existsSync(source)) moveIntoPrefix(source, prefix, place);
    removeTree(source);
  }
}
