import { existsSync } from "node:fs";
import { join } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { type CoreMetadata, parseMetadata } from "../metadata.js";
import type { ReleaseMetadata } from "../solver/api.js";
import { type DeclaredProject, forExtra } from "./declared.js";
import { readIfPresent } from "./document.js";
import { describeWorkTree, versionOfDescription } from "./git.js";
import { type BuildSystem, buildSystemOf, declaredInPyproject, readPyproject } from "./pyproject.js";
import { declaredInSetupCfg } from "./setup-cfg.js";
import { projectFolder, type SourceTree, shownFile } from "./source-tree.js";
import type { Table } from "./toml.js";

export type BuildMetadata = (source: SourceTree, context: FetchContext) => Promise<ReleaseMetadata>;

/** Signs that a build takes its version from git. */
const ASKS_GIT = /setuptools[-_]scm|use_scm_version|hatch[-_]vcs|\bpbr\b|dynamic[-_]versioning|source\s*=\s*["']scm/i;

/** A folder that may hold a Python project. Its files are read when it is made, and it is built at most once. */
export class Project {
  readonly pyproject: Table | undefined;
  /** Absent when no file describes the project without being run. */
  readonly declared: DeclaredProject | undefined;
  /** What messages call the file that describes the project. Absent if the folder holds no project. */
  readonly file: string | undefined;
  private built: Promise<ReleaseMetadata> | undefined;

  constructor(readonly source: SourceTree) {
    const directory = projectFolder(source);
    const shown = (name: string): string => shownFile(source, name);
    this.pyproject = readPyproject(directory, shown("pyproject.toml"));
    const inPyproject = this.pyproject && declaredInPyproject(this.pyproject);
    const usesSetuptools = !inPyproject && buildSystemOf(this.pyproject).backend.startsWith("setuptools.");
    const inSetupCfg = usesSetuptools ? declaredInSetupCfg(directory, shown) : undefined;
    this.declared = inPyproject ?? inSetupCfg;
    if (inPyproject) this.file = shown("pyproject.toml");
    else if (inSetupCfg) this.file = shown("setup.cfg");
    else if (existsSync(join(directory, "setup.py"))) this.file = shown("setup.py");
    else if (this.pyproject?.has("build-system")) this.file = shown("pyproject.toml");
  }

  private assertExists(): void {
    if (this.file !== undefined) return;
    const isPoetrys = this.pyproject?.table("tool")?.has("poetry");
    throw new RbsError("NOT_A_PROJECT", `\`${this.source.shown}\` is not a Python project`, {
      hint: isPoetrys
        ? "its `pyproject.toml` needs a `[build-system]` table"
        : "a project has a `pyproject.toml` with a `[project]` table, a `setup.py`, or a `setup.cfg` with a name",
    });
  }

  /** The metadata, if no build is needed to know it. */
  staticMetadata(): ReleaseMetadata | undefined {
    const published = publishedMetadata(this.source);
    if (published && isReliable(published)) return published;
    const { name, dependencies, extras } = this.declared ?? {};
    const { version = published?.version, requiresPython = published?.requiresPython } = this.declared ?? {};
    if (!name || !version || !requiresPython || !dependencies || !extras) return undefined;
    const requiresDist = [
      ...dependencies.map(({ requirement }) => requirement),
      ...[...extras].flatMap(([extra, list]) => list.map(({ requirement }) => forExtra(requirement, extra))),
    ];
    return { name, version, requiresPython, requiresDist, providesExtra: [...extras.keys()] };
  }

  async metadata(build: BuildMetadata, context: FetchContext): Promise<ReleaseMetadata> {
    const known = this.staticMetadata();
    if (known) return known;
    this.assertExists();
    return (this.built ??= this.forBuild(context).then((source) => build(source, context)));
  }

  /** A build sees no `.git`, so a backend that would ask git is told the version. */
  private async forBuild(context: FetchContext): Promise<SourceTree> {
    const { source } = this;
    const directory = projectFolder(source);
    const script = readIfPresent(join(directory, "setup.py"), shownFile(source, "setup.py"))?.toString("latin1");
    if (source.identity || !ASKS_GIT.test(`${this.pyproject?.document.text}\n${script}`)) return source;
    const described = await describeWorkTree(directory, context);
    return { ...source, taggedVersion: described && versionOfDescription(described) };
  }
}

/** What an unpacked sdist promises of its wheels. Nothing if only a build can tell. */
export function promisedMetadata(source: SourceTree): ReleaseMetadata | undefined {
  const published = publishedMetadata(source);
  return published && isReliable(published) ? published : unlessMalformed(() => new Project(source).staticMetadata());
}

/** Reads `[build-system]` alone: the rest of the project's files are for its backend to judge. */
export function readBuildSystem(source: SourceTree): BuildSystem {
  return buildSystemOf(readPyproject(projectFolder(source), shownFile(source, "pyproject.toml")));
}

/** The `PKG-INFO` of an sdist. One in a folder of the user's may be stale, and so is not read. */
function publishedMetadata(source: SourceTree): CoreMetadata | undefined {
  if (!source.identity) return undefined;
  const shown = shownFile(source, "PKG-INFO");
  const bytes = readIfPresent(join(projectFolder(source), "PKG-INFO"), shown);
  return bytes && unlessMalformed(() => parseMetadata(bytes.toString(), shown));
}

/** The build backend may accept what cannot be read here, so it gets the last word. */
function unlessMalformed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RbsError) return undefined;
    throw error;
  }
}

/** From version 2.2 of the format, a field that is not called dynamic is the same in every wheel (PEP 643). */
function isReliable({ metadataVersion = "", dynamic }: CoreMetadata): boolean {
  const [major = 0, minor = 0] = metadataVersion.split(".").map(Number);
  const needed = ["requires-dist", "provides-extra"];
  return major === 2 && minor >= 2 && !dynamic.some((field) => needed.includes(field));
}
