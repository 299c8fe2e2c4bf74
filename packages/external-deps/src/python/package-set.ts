import { RbsError } from "@rbs/base";
import { type RequirementEntry, type RequirementsFile, readRequirementsFile } from "@rbs/pip-resolver";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import type { PackageSet, WheelLine } from "./declaration.js";
import { withHostPython } from "./host-python.js";
import type { HubOptions } from "./hub-options.js";
import { type Lock, lockOf, readRequirements } from "./lock.js";
import { isProjectLock, readProjectLock } from "./locks/project-lock.js";
import { type FileTable, filesOf } from "./platforms.js";
import { Resolution } from "./resolution.js";

/** A hub's packages for one Python, once their files have been read. */
export interface LoadedSet extends PackageSet {
  readonly table: FileTable;
  /** For each file of the table, its lock for the set's own Python. */
  readonly locks: ReadonlyMap<string, Lock>;
  /** For each file that is not a lock, what makes one for any Python. */
  readonly resolutions: ReadonlyMap<string, Resolution>;
}

/** The name in a table of what no file holds. */
const DECLARED = "";

/** The Python that a set's packages are installed for, unless a target asks for another. */
export function toolchainOf(
  { toolchain, pythonVersion }: HubOptions,
  context: EcosystemContext,
): Promise<ToolchainHandle> {
  return toolchain ? context.toolchain(toolchain) : context.toolchain("python", pythonVersion?.replace(/t$/, ""));
}

/** Each Python of this machine is asked once, however many lines name it. */
async function withHostPythons(set: PackageSet, context: EcosystemContext): Promise<PackageSet> {
  const found = new Map<string, HubOptions>();
  const complete = async (options: HubOptions): Promise<HubOptions> => {
    const key = `${options.interpreter} ${options.pythonVersion}`;
    if (!found.has(key)) found.set(key, await withHostPython(options, context));
    const { host, pythonVersion } = found.get(key)!;
    return { ...options, host, pythonVersion };
  };
  const options = await complete(set.options);
  if (set.source.kind !== "lines") return { ...set, options };
  const lines: WheelLine[] = [];
  for (const line of set.source.lines) lines.push({ ...line, options: await complete(line.options) });
  return { ...set, options, source: { kind: "lines", lines } };
}

export async function loadSet(hub: string, declared: PackageSet, context: EcosystemContext): Promise<LoadedSet> {
  const set = await withHostPythons(declared, context);
  const { source, options, location } = set;
  // Isolation hides pip's variables as settings, but a line may still name one.
  const own = { ...context, env: { ...context.env, ...options.environment } };
  const { files } = context;
  const table = source.kind === "files" ? source.table : { named: [], patterns: [], fallback: DECLARED };
  const locks = new Map<string, Lock>();
  const resolutions = new Map<string, Resolution>();
  const pinned = (path: string, file: RequirementsFile): Lock =>
    lockOf(path, file, { files, requireHashes: options.pip.options.some(({ name }) => name === "--require-hashes") });
  const resolve = (label: string, key: string, file: RequirementsFile): unknown =>
    resolutions.set(label, new Resolution({ key, file, options, location }, context));

  if (source.kind === "requirements") {
    resolve(DECLARED, hub, { requirements: source.entries, constraints: [], options: [] });
  } else if (source.kind === "lines") {
    const requirements = (await Promise.all(source.lines.map((line) => readLine(line, own)))).flat();
    locks.set(DECLARED, pinned(location.file, { requirements, constraints: [], options: [] }));
  } else {
    const { selection, resolves } = source;
    let hasProjectLock = false;
    for (const label of filesOf(table)) {
      const { path, bytes } = files.byLabel(label);
      if (isProjectLock(path, bytes)) {
        hasProjectLock = true;
        locks.set(label, readProjectLock({ path, bytes }, selection, files));
        continue;
      }
      if (!bytes) {
        throw new RbsError("MISSING_REQUIREMENTS_FILE", `the requirements file \`${path}\` does not exist`, {
          hint: "check the label; if a `compile_pip_requirements` is to write the file, start with an empty one",
        });
      }
      const file = await readRequirements({ path, bytes }, own);
      // As in pip, one hash means that the file lists all that is needed.
      if (!resolves || file.requirements.some(({ hashes }) => hashes.length > 0)) locks.set(label, pinned(path, file));
      else resolve(label, `${hub}/${path}`, file);
    }
    if (!hasProjectLock && (selection.groups || selection.extras)) {
      const message = `\`@${hub}\`: \`groups\` and \`extras\` choose from a uv.lock, a poetry.lock or a pylock.toml`;
      throw new RbsError("INVALID_HUB", message, { hint: "a requirements file has no such parts, so drop them" });
    }
  }
  for (const [label, resolution] of resolutions) {
    locks.set(label, await resolution.lockFor(await toolchainOf(options, context), context));
  }
  return { ...set, table, locks, resolutions };
}

async function readLine({ text, location }: WheelLine, { env }: EcosystemContext): Promise<RequirementEntry[]> {
  try {
    const read = (path: string): Uint8Array | undefined => (path === location.file ? Buffer.from(text) : undefined);
    const { requirements } = await readRequirementsFile(location.file, { read, env });
    return requirements.map((entry) => ({ ...entry, location }));
  } catch (error) {
    throw error instanceof RbsError ? new RbsError(error.code, error.message, { location, hint: error.hint }) : error;
  }
}
