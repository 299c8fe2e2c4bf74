/** Has uv, Poetry or PDM add packages to a `pyproject.toml`, and to its lock. */
import { delimiter, join as joinPlace } from "node:path";
import { RbsError } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import type { AddRequest } from "../../add/adder.js";
import { runTool } from "../../add/run-tool.js";
import type { Host, Repository } from "../../gen/ecosystem.js";
import { folderOf, join } from "../../gen/paths.js";
import { uvLockAround } from "./locks.js";
import type { Project } from "./projects.js";
import { readSettings, textAt } from "./settings.js";

export interface Manager {
  readonly name: "uv" | "poetry" | "pdm";
  /** Absent if the project keeps none. */
  readonly lock: string | undefined;
}

/** uv also edits a standard `pyproject.toml` that no tool has locked. */
export function managerOf(repository: Repository, project: Project): Manager | undefined {
  const { folder, pyproject } = project;
  for (const name of ["uv", "poetry", "pdm"] as const) {
    if (repository.has(join(folder, `${name}.lock`))) return { name, lock: join(folder, `${name}.lock`) };
  }
  const lock = uvLockAround(repository, folder, [project]);
  if (lock !== undefined) return { name: "uv", lock };
  if (valueAt(pyproject, "tool", "poetry", "dependencies")) return { name: "poetry", lock: undefined };
  const isStatic =
    valueAt(pyproject, "project") &&
    !JSON.stringify(valueAt(pyproject, "project", "dynamic") ?? []).includes('"dependencies"');
  return isStatic ? { name: "uv", lock: undefined } : undefined;
}

/** `directory` is a copy of the workspace. */
export async function addWithTool(
  { name, lock }: Manager,
  { folder, packages, dev }: AddRequest,
  { directory, version, repository, host }: { directory: string; version: string; repository: Repository; host: Host },
): Promise<void> {
  if (host.offline && name !== "uv") {
    throw new RbsError("ADD_FAILED", `\`${name}\` cannot add a package offline`, { hint: "leave out `--offline`" });
  }
  const settings = readSettings(repository, join(lock ? folderOf(lock) : folder, "pyproject.toml"));
  const asked = textAt(settings, "tool", name, name === "uv" ? "required-version" : "requires-poetry");
  const [tool, python] = await Promise.all([
    host.tool({ type: "conda", package: name, version: asked?.replace(/^==/, "") ?? "" }),
    host.tool({ type: "python", version }),
  ]);
  const interpreter = joinPlace(python.directory, "bin", "python3");
  const scratch = host.scratch();
  const words = {
    uv: [lock ? "--no-sync" : "--frozen", ...(dev ? ["--dev"] : []), ...(host.offline ? ["--offline"] : [])],
    poetry: ["--lock", "--no-interaction", ...(dev ? ["--group=dev"] : [])],
    pdm: ["--no-sync", ...(dev ? ["--dev"] : [])],
  }[name];
  const env = {
    PATH: [joinPlace(python.directory, "bin"), host.env.PATH ?? ""].join(delimiter),
    PYTHONDONTWRITEBYTECODE: "1",
    // The copy has no history to take a version from.
    SETUPTOOLS_SCM_PRETEND_VERSION: "0.0.0",
    PDM_BUILD_SCM_VERSION: "0.0.0",
    PDM_CHECK_UPDATE: "false",
    PDM_PYTHON: interpreter,
    POETRY_VIRTUALENVS_PATH: scratch,
    POETRY_VIRTUALENVS_USE_POETRY_PYTHON: "false",
    UV_PYTHON: interpreter,
    UV_PYTHON_DOWNLOADS: "never",
  };
  const argv = [joinPlace(tool.directory, "bin", name), "add", ...words, ...packages];
  await runTool(host, { name: `${name} add`, argv, cwd: joinPlace(directory, folder), env });
}
