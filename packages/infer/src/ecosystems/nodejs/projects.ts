/** Finds the folders with a `package.json` that count, and which of them are installed together. */
import type { Diagnostic } from "@rbs/base";
import { fieldsOf, isRecord } from "@rbs/base/internal";
import { parse as parseYaml } from "yaml";
import type { Note, Repository } from "../../gen/ecosystem.js";
import { folderOf, nameOf, pathFrom, resolvePath, upwardsFrom } from "../../gen/paths.js";
import { npmMatcher } from "../wildcards.js";
import { FIXTURES, SHOWCASE } from "./file-names.js";
import { stringsIn, textEntries } from "./json.js";
import { LOCKS } from "./locks.js";
import { memoized } from "./memoized.js";

export type Manifest = Readonly<Record<string, unknown>>;

const FOREIGN = /(?:^|\/)(?:node_modules|bower_components|vendor|third[_-]party|templates?|template-[^/]*|\.[^/]+)\//;
const TESTS = /(?:^|\/)_*(?:tests?|specs?|mocks)_*\//;
const INSTALLED = ["dependencies", "devDependencies", "optionalDependencies"];

export class Project {
  /** The project whose lock covers it. */
  top: Project = this;
  /** Of a top project, the others that its lock covers. */
  readonly members: Project[] = [];
  readonly name: string | undefined;
  readonly scripts: ReadonlyMap<string, string>;
  /** What it has installed, with the version that it asks for. */
  readonly listed: ReadonlyMap<string, string>;

  constructor(
    readonly folder: string,
    readonly manifest: Manifest,
  ) {
    this.name = typeof manifest.name === "string" ? manifest.name : undefined;
    this.scripts = new Map(textEntries(manifest.scripts));
    this.listed = new Map(INSTALLED.flatMap((field) => textEntries(manifest[field])));
  }

  get path(): string {
    return resolvePath(this.folder, "package.json");
  }

  /** Whether its code can import a package. */
  has(name: string): boolean {
    return this.listed.has(name) || this.top.listed.has(name);
  }
}

export interface Projects {
  /** Outer ones first. */
  readonly all: readonly Project[];
  /** The innermost that holds a folder. */
  readonly at: (folder: string) => Project | undefined;
  /** Whether a folder is in a project that is left out. */
  readonly isLeftOut: (folder: string) => boolean;
}

export interface Findings {
  readonly notes: Note[];
  readonly problems: Diagnostic[];
}

export function findProjects(repository: Repository, findings: Findings): Projects {
  const folders = repository.files
    .filter((path) => nameOf(path) === "package.json" && !/(?:^|\/)node_modules\//.test(path))
    .map(folderOf)
    .sort((a, b) => a.length - b.length);
  const [found, leftOut] = [new Map<string, Project>(), new Set<string>()];
  const claims = new Map<Project, (folder: string) => boolean>();
  const hasLock = (folder: string): boolean => LOCKS.some((name) => repository.has(resolvePath(folder, name)));
  for (const folder of folders) {
    const above = upwardsFrom(folder)
      .slice(1)
      .flatMap((one) => found.get(one) ?? []);
    const top = above.find((one) => claims.get(one)!(pathFrom(one.folder, folder)))?.top;
    const place = `${pathFrom(above[0]?.folder ?? "", folder)}/`;
    if (!top && [FOREIGN, FIXTURES, TESTS].some((pattern) => pattern.test(place))) {
      leftOut.add(folder);
      continue;
    }
    const manifest = readManifest(repository, resolvePath(folder, "package.json"), findings);
    const project = manifest && new Project(folder, manifest);
    // Such a file only says which kind of module its folder has.
    if (project && !top && above.length > 0 && project.listed.size + project.scripts.size === 0 && !hasLock(folder))
      continue;
    const isTool = above.length > 0 && !["test", "build", "dev", "start"].some((name) => project?.scripts.has(name));
    if (!project || (!top && (SHOWCASE.test(place) || isTool))) {
      const message = "a project that is no workspace of another, and looks like an example, a site or a tool";
      if (project) findings.notes.push({ kind: "left-out", message, path: project.path });
      leftOut.add(folder);
      continue;
    }
    project.top = top ?? project;
    top?.members.push(project);
    found.set(folder, project);
    claims.set(project, membership(project, repository));
  }
  const nearest = memoized((folder: string) => upwardsFrom(folder).find((one) => found.has(one) || leftOut.has(one)));
  return {
    all: [...found.values()],
    at: memoized((folder: string) => found.get(upwardsFrom(folder).find((one) => found.has(one)) ?? "")),
    isLeftOut: (folder) => leftOut.has(nearest(folder) ?? "/"),
  };
}

function readManifest(repository: Repository, path: string, { problems }: Findings): Manifest | undefined {
  const text = repository.text(path)?.replace(/^\ufeff/, "") ?? "";
  let offset = 0;
  try {
    const manifest: unknown = JSON.parse(text);
    if (isRecord(manifest)) return manifest;
  } catch (error) {
    offset = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
  }
  problems.push({
    code: "INVALID_MANIFEST",
    message: `\`${path}\` is not a JSON object, so its project is left out`,
    location: { file: path, line: text.slice(0, offset).split("\n").length },
    hint: "mend it, and run `rbs gen`",
  });
  return undefined;
}

/** A file of settings. Its own tool says what is wrong with one that cannot be read. */
export function readYaml(repository: Repository, path: string): Manifest {
  try {
    return repository.has(path) ? fieldsOf(parseYaml(repository.text(path) ?? "", { logLevel: "error" })) : {};
  } catch {
    return {};
  }
}

/** Tests whether a folder, given from the project's, is one of its workspaces. */
function membership({ folder, manifest }: Project, repository: Repository): (folder: string) => boolean {
  const settings = resolvePath(folder, "pnpm-workspace.yaml");
  const written = stringsIn(
    readYaml(repository, settings).packages ?? fieldsOf(manifest.workspaces).packages ?? manifest.workspaces,
  );
  const patterns = (isNegated: boolean): string[] =>
    written
      .filter((one) => one.startsWith("!") === isNegated)
      .map((one) => resolvePath("", one.replace(/^!\/?/, "")))
      .filter(Boolean);
  const [included, excluded] = [npmMatcher(patterns(false)), npmMatcher(patterns(true))];
  return (path) => included(path) && !excluded(path);
}
