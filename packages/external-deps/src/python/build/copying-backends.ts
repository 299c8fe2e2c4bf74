import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { SourceTree } from "@rbs/pip-resolver";
import { projectFolder, readBuildSystem } from "@rbs/pip-resolver/internal";
import { Table } from "../locks/toml.js";

/** Files by which a project adds code or settings of its own to a build. */
const FURTHER_SETTINGS = ["setup.py", "setup.cfg", "hatch.toml", "hatch_build.py"];

interface Backend {
  /** It and its plug-ins that read no module. */
  readonly requires: readonly string[];
  /** Whether `pyproject.toml` asks for nothing that reads or runs a module. */
  isPlain(top: Table): boolean;
}

function tableAt(top: Table | undefined, ...path: string[]): Table | undefined {
  return path.reduce((table, key) => table?.table(key), top);
}

function lacks(table: Table | undefined, ...keys: string[]): boolean {
  return keys.every((key) => table?.value(key) === undefined);
}

const BACKENDS: Readonly<Record<string, Backend>> = {
  "flit_core.buildapi": {
    requires: ["flit-core"],
    isPlain: (top) => top.table("project")?.texts("dynamic").length === 0,
  },
  "hatchling.build": {
    requires: ["hatchling", "hatch-vcs"],
    isPlain(top) {
      const hatch = tableAt(top, "tool", "hatch");
      const hooks = [["metadata"], ["build"], ["build", "targets", "wheel"]].flatMap(
        (path) => tableAt(hatch, ...path, "hooks")?.keys() ?? [],
      );
      const version = hatch?.table("version");
      return hooks.every((name) => name === "vcs") && (!version || version.text("source") === "vcs");
    },
  },
  "poetry.core.masonry.api": {
    requires: ["poetry-core"],
    isPlain: (top) => lacks(tableAt(top, "tool", "poetry"), "build"),
  },
  "setuptools.build_meta": {
    requires: ["setuptools", "setuptools-scm", "wheel"],
    isPlain: (top) => lacks(tableAt(top, "tool", "setuptools"), "cmdclass", "dynamic", "ext-modules"),
  },
  uv_build: { requires: ["uv-build"], isPlain: () => true },
};

/** Whether the text of a project's modules can have no effect on its wheel, other than being copied into it. */
export function onlyCopiesModules(source: SourceTree): boolean {
  const folder = projectFolder(source);
  const { backend, backendPath, requires } = readBuildSystem(source);
  const known = Object.hasOwn(BACKENDS, backend) ? BACKENDS[backend] : undefined;
  if (!known || backendPath.length > 0 || FURTHER_SETTINGS.some((name) => existsSync(join(folder, name)))) return false;
  if (!requires.every(({ name, url }) => url === undefined && known.requires.includes(name))) return false;
  return known.isPlain(Table.parse(`${source.shown}/pyproject.toml`, readFileSync(join(folder, "pyproject.toml"))));
}
