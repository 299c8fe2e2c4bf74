import { RbsError } from "@rbs/base";
import type { Host, Note, Repository } from "../../gen/ecosystem.js";
import { LONE_VERSION, sharedVersionFiles, type VersionFile, versionsWritten } from "../../gen/version-files.js";
import { declaredVersion } from "../declarations.js";
import { minorOf, type Project } from "./modules.js";
import type { GoPackage } from "./packages.js";

/** The rules need this much. */
const OLDEST = 21;
/** For a project that asks for less than the oldest, and so says nothing of what its users run. */
const RECENT = 26;

const VERSION_FILES: readonly VersionFile[] = [[".go-version", LONE_VERSION], ...sharedVersionFiles("go|golang")];

export interface Toolchain {
  /** As the workspace file has it. "" is the default. */
  readonly version: string;
  readonly minor: number;
  readonly notes: readonly Note[];
}

/** What the workspace declares, if it exists. */
export function declaredToolchain(repository: Repository): Toolchain | undefined {
  const version = declaredVersion(repository, "go_toolchain") ?? "";
  return repository.declared && { version, minor: minorOf(version) ?? OLDEST, notes: [] };
}

/** Whether the workspace declares no Go, and the default is too old for these packages. */
export function lacksToolchain({ declared }: Repository, packages: readonly GoPackage[]): boolean {
  const isDeclared = declared?.some(({ rule }) => rule === "go_toolchain");
  return !isDeclared && packages.some(({ module }) => (minorOf(module.directives("go")[0]?.[0]) ?? 0) > OLDEST);
}

/** One Go for all the packages. `init` falls back on a later one if that which they name cannot be had. */
export async function chooseToolchain(
  packages: readonly GoPackage[],
  repository: Repository,
  host: Host,
): Promise<Toolchain> {
  const { version, note } = wantedVersion(packages, repository);
  const minor = minorOf(version)!;
  const candidates = new Set([version, `1.${minor}`, `1.${Math.max(minor, RECENT)}`]);
  for (const candidate of host.mode === "init" && !host.offline ? candidates : []) {
    try {
      await host.tool({ type: "go", version: candidate });
    } catch (error) {
      if (error instanceof RbsError && !host.signal?.aborted) continue;
      throw error;
    }
    if (candidate === version) break;
    const message = `Go ${candidate}, as Go ${version} could not be fetched`;
    return { version: candidate, minor: minorOf(candidate)!, notes: [{ kind: "guessed", message, path: note.path }] };
  }
  return { version, minor, notes: [note] };
}

function wantedVersion(packages: readonly GoPackage[], repository: Repository): { version: string; note: Note } {
  const projects = [...new Set(packages.map(({ project }) => project))];
  const floors = projects.map(({ manifest, directives }) => ({
    path: manifest,
    minor: Math.max(...directives.map((of) => minorOf(of("go")[0]?.[0]) ?? 0)),
  }));
  const { path, minor: floor = 0 } = floors.toSorted((a, b) => b.minor - a.minor)[0] ?? {};
  const named = projects
    .flatMap((project) => namedVersions(project, repository))
    .find(({ version }) => minorOf(version)! >= Math.max(floor, OLDEST));
  if (named)
    return { version: named.version, note: { kind: "found", message: `Go ${named.version}`, path: named.path } };

  const guess = (minor: number, reason: string) => ({
    version: `1.${minor}`,
    note: { kind: "guessed", message: `Go 1.${minor}, as ${reason}`, path } as const,
  });
  if (floor === 0 || floors.some(({ minor }) => minor < OLDEST))
    return guess(Math.max(floor, RECENT), `the \`go\` line is older than 1.${OLDEST}, the first that RBS supports`);
  const gates = packages.flatMap(({ tests }) =>
    tests.flatMap(({ constraint }) => constraint.match(/(?<!!)go1\.\d+/g) ?? []),
  );
  const newest = gates.reduce((most, gate) => Math.max(most, Math.min(minorOf(gate)!, RECENT)), 0);
  if (newest > floor) return guess(newest, "some tests need it");
  return { version: `1.${floor}`, note: { kind: "found", message: `Go 1.${floor}`, path } };
}

function namedVersions({ folder, manifest, directives }: Project, repository: Repository) {
  const line = { path: manifest, written: directives[0]!("toolchain")[0]?.[0] ?? "" };
  return [...versionsWritten(repository, folder, VERSION_FILES), line].flatMap(({ path, written }) => {
    const version = /^(?:go)?(1(?:\.\d+)+)/.exec(written)?.[1];
    return version === undefined ? [] : { path, version };
  });
}
