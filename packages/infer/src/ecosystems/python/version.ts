import { RbsError } from "@rbs/base";
import { valueAt } from "@rbs/base/internal";
import { parseSpecifiers, parseVersion, satisfies } from "@rbs/pip-resolver";
import type { Host, Note, Repository } from "../../gen/ecosystem.js";
import { sharedVersionFiles, type VersionFile, versionsWritten } from "../../gen/version-files.js";
import { poetrySpecifiers } from "./poetry.js";
import type { Project } from "./projects.js";
import { textAt } from "./settings.js";

/** In the order tried, for a project that names none. The first is what a workspace has by default. */
const USUAL = ["3.11.7", "3.12", "3.13", "3.14", "3.10", "3.9", "3.8"];

const VERSION_FILES: readonly VersionFile[] = [
  [".python-version", /^[ \t]*((?:c?python[-@]?)?3\.\S+)/m],
  ...sharedVersionFiles("python"),
  ["runtime.txt", /^python-(\S+)/m],
  ["Pipfile", /^[ \t]*python_version\s*=\s*["']([^"']+)/m],
];

export const seriesOf = (version: string): string => /^\d+\.\d+/.exec(version)?.[0] ?? "3.11";

/** The version that the workspace declares, or else one for each project: the same for all, where that can be. */
export function chooseVersions(repository: Repository, projects: readonly Project[], notes: Note[]): string[] {
  const named = projects.map((project) => namedVersion(repository, project));
  const limits = projects.map(limitOf);
  const declared = repository.declared?.filter(({ rule }) => rule === "python_toolchain") ?? [];
  const fixed = declared.map(({ attributes }) => textAt(attributes, "version") ?? USUAL[0]!);
  const candidates = fixed.length > 0 ? fixed : [...named.flatMap((one) => one?.version ?? []), ...USUAL];
  const suits = (version: string, index: number): boolean =>
    named[index] ? seriesOf(named[index].version) === seriesOf(version) : allows(limits[index]!, version);
  const common = candidates.find((version) => projects.every((_, index) => suits(version, index)));
  return projects.map(({ folder }, index) => {
    const version = common ?? candidates.find((one) => suits(one, index)) ?? candidates[0]!;
    if (fixed.length > 0) return version;
    const reason = limits[index] ? `which \`${limits[index]}\` allows` : "as no file names a version";
    if (named[index]) notes.push({ kind: "found", message: `Python ${version}`, path: named[index].path });
    else notes.push({ kind: "guessed", message: `Python ${version}, ${reason}`, path: folder || undefined });
    return version;
  });
}

/** Not every release of Python can be fetched, so one that cannot gives way to its series. */
export async function availableVersions(versions: readonly string[], host: Host, notes: Note[]): Promise<string[]> {
  const instead = new Map<string, string>();
  for (const version of new Set(versions.filter((one) => !USUAL.includes(one) && one !== seriesOf(one)))) {
    try {
      await host.tool({ type: "python", version });
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      instead.set(version, seriesOf(version));
      notes.push({ kind: "guessed", message: `Python ${seriesOf(version)} in place of ${version}: ${error.message}` });
    }
  }
  return versions.map((version) => instead.get(version) ?? version);
}

function namedVersion(repository: Repository, project: Project): { version: string; path: string } | undefined {
  for (const { written, path } of versionsWritten(repository, project.folder, VERSION_FILES)) {
    const version = /^(?:c?python[-@]?)?(3\.\d+(?:\.\d+)?t?)\b/.exec(written)?.[1];
    if (version !== undefined && allows(limitOf(project), version)) return { version, path };
  }
  return undefined;
}

function limitOf({ pyproject, setupCfg, setupPy }: Project): string {
  const poetrys = textAt(valueAt(pyproject, "tool", "poetry"), "dependencies", "python");
  return (
    textAt(pyproject, "project", "requires-python") ??
    (poetrys && poetrySpecifiers(poetrys)) ??
    textAt(setupCfg, "options", "python_requires") ??
    /\bpython_requires\s*=\s*["']([^"']+)["']/.exec(setupPy)?.[1] ??
    ""
  );
}

/** A series stands for a late release of it. A limit that cannot be read is for the project's backend to judge. */
function allows(limit: string, version: string): boolean {
  const exact = version.replace(/t$/, "").replace(/^\d+\.\d+$/, "$&.99");
  try {
    return satisfies(parseVersion(exact), parseSpecifiers(limit));
  } catch {
    return true;
  }
}
