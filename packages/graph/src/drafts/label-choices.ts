import type { GraphScope } from "../host.js";
import { baseName, folderOf, joinPath, PackageId, pathProblem } from "../label.js";
import { buildFileIn, isBookkeeping, starlarkKindOf } from "../loading/file-names.js";
import { builtInRepositoriesOf } from "../loading/library.js";
import { type Package, packageOf } from "../loading/package.js";
import { canonicalPackage, workspaceHubs } from "../loading/repository-names.js";
import { listFolder } from "../loading/sources.js";
import { declarationOf, workspaceDeclarations } from "../loading/workspace-file.js";
import { type Draft, packageIdOf } from "./draft.js";
import type { MayEnter } from "./repositories.js";
import { evaluateWhatRuns, orNothing } from "./salvage.js";

/** A way to go on with a label. `text` replaces all that was typed. */
export interface LabelChoice {
  readonly text: string;
  /** A folder or a repository is only the start of a label. */
  readonly kind: "target" | "file" | "folder" | "repository";
  /** A target's rule, say. */
  readonly detail?: string | undefined;
}

export interface LabelQuestion {
  /** As far as the cursor. */
  readonly typed: string;
  /** True in a `load`. */
  readonly modules: boolean;
  readonly mayEnter: MayEnter;
}

/** Of the folders that the typed text may become, only so many have their targets listed at once. */
const MOST_PACKAGES = 50;

/** The choices one step further on. Only the packages that are about to be named are loaded. */
export async function labelChoices(scope: GraphScope, draft: Draft, question: LabelQuestion): Promise<LabelChoice[]> {
  const { typed, modules, mayEnter } = question;
  const read = async (list: () => LabelChoice[]) => (await scope.retrying(() => orNothing(list))) ?? [];
  if (typed.startsWith("@external:")) return read(() => hubChoices(scope, "@external://", undefined));
  const [, prefix, repository, path = "", name] = /^((?:@@?([^/:]*))?\/\/)([^:]*)(?::(.*))?$/s.exec(typed) ?? [];
  if (prefix === undefined) {
    if (typed.startsWith("@")) return read(() => repositoryChoices(scope, modules));
    if (typed.startsWith("/")) return [{ text: "//", kind: "folder" }];
    return read(() => ownChoices(scope, draft, question));
  }

  const folder = name === undefined ? folderOf(path) : path;
  if (folder !== "" && pathProblem(folder)) return [];
  const typedId = PackageId.of(repository ?? packageIdOf(draft).repository, folder);
  const id = await scope.retrying(() => orNothing(() => canonicalPackage(scope, typedId)));
  if (!id || (id.repository !== "" && !(await mayEnter(id.repository)))) return [];
  return read(() => {
    if (id.repository !== "" && scope.need(declarationOf(id.repository))?.kind === "hub" && (!modules || path !== ""))
      return modules ? [] : hubChoices(scope, typed.startsWith(`${prefix}:`) ? `${prefix}:` : prefix, id.repository);
    if (name !== undefined) return namesIn(scope, id, { head: `${prefix}${path}:`, name, modules });
    return folderChoices(scope, id, { head: prefix + folder, start: baseName(path), modules });
  });
}

function repositoryChoices(scope: GraphScope, modules: boolean): LabelChoice[] {
  const declared = orNothing(() => scope.need(workspaceDeclarations(undefined)))?.repositories.values() ?? [];
  const own = [...declared].filter((one) => one.kind !== "hub" || !one.attributes.part_of).map(({ name }) => name);
  const names = new Set([...own, ...builtInRepositoriesOf(scope.context).keys()]);
  const hasHubs = !modules && (orNothing(() => scope.need(workspaceHubs(undefined))) ?? []).length > 0;
  return [...[...names].map((name) => `@${name}//`), ...(hasHubs ? ["@external://"] : [])].map((text) => ({
    text,
    kind: "repository",
  }));
}

function hubChoices(scope: GraphScope, head: string, only: string | undefined): LabelChoice[] {
  return scope
    .need(workspaceHubs(undefined))
    .filter(({ name }) => only === undefined || name === only)
    .flatMap(({ name, ecosystem }) =>
      (orNothing(() => scope.need(scope.context.hub(name)))?.packages ?? []).map(
        (found): LabelChoice => ({ text: head + found, kind: "target", detail: `${ecosystem} package` }),
      ),
    );
}

function ownChoices(scope: GraphScope, draft: Draft, { typed, modules }: LabelQuestion): LabelChoice[] {
  const id = packageIdOf(draft);
  const head = typed.startsWith(":") || (modules && typed === "") ? ":" : "";
  const files = fileChoices(scope, id, { head, name: typed.replace(/^:/, ""), modules });
  const loaded = modules ? undefined : evaluateWhatRuns(scope, draft).evaluated?.package;
  const starts = typed === "" ? (["//", "@"] as const) : [];
  return [
    ...targetChoices(loaded, ":"),
    ...files,
    ...starts.map((text): LabelChoice => ({ text, kind: text === "@" ? "repository" : "folder" })),
  ];
}

function loadedPackages(scope: GraphScope, ids: readonly PackageId[]): (Package | undefined)[] {
  return scope.needSettled(ids.map((id) => packageOf(id))).map((found) => (found.ok ? found.value : undefined));
}

function targetChoices(loaded: Package | undefined, head: string): LabelChoice[] {
  return [...(loaded?.targets ?? [])].map(([name, { target }]) => ({
    text: head + name,
    kind: target.kind === "rule" ? "target" : "file",
    detail: target.kind === "rule" ? target.rule.name : target.kind === "output" ? "generated file" : undefined,
  }));
}

interface Within {
  /** What stands before the name. */
  readonly head: string;
  readonly name: string;
  readonly modules: boolean;
}

function namesIn(scope: GraphScope, id: PackageId, within: Within): LabelChoice[] {
  const targets = within.modules ? [] : targetChoices(loadedPackages(scope, [id])[0], within.head);
  const taken = new Set(targets.map(({ text }) => text));
  return [...targets, ...fileChoices(scope, id, within).filter(({ text }) => !taken.has(text))];
}

function visibleEntries(scope: GraphScope, repository: string, path: string) {
  const entries = listFolder(scope, repository, path) ?? [];
  const isLibrary = builtInRepositoriesOf(scope.context).has(repository);
  return entries.filter(({ name }) => !isBookkeeping(name) && !(isLibrary && name === "private"));
}

/** The files of a package, in the folder that the name has reached. */
function fileChoices(scope: GraphScope, id: PackageId, { head, name, modules }: Within): LabelChoice[] {
  const folder = folderOf(name);
  if (folder !== "" && pathProblem(folder)) return [];
  const entries = visibleEntries(scope, id.repository, id.file(folder));
  return entries.flatMap((entry): LabelChoice[] => {
    const path = joinPath(folder, entry.name);
    if (entry.kind === "directory")
      return buildFileIn(listFolder(scope, id.repository, id.file(path)))
        ? []
        : [{ text: `${head}${path}/`, kind: "folder" }];
    const kind = starlarkKindOf(entry.name);
    const fits = modules ? kind === "module" : kind === undefined || kind === "module";
    return entry.kind === "file" && fits ? [{ text: head + path, kind: "file" }] : [];
  });
}

/** The folders below one, with what the likely ones hold. */
function folderChoices(
  scope: GraphScope,
  id: PackageId,
  { head, start, modules }: { head: string; start: string; modules: boolean },
): LabelChoice[] {
  const names = visibleEntries(scope, id.repository, id.path)
    .filter(({ kind, name }) => kind === "directory" && (start.startsWith(".") || !name.startsWith(".")))
    .map(({ name }) => name);
  const spell = (name: string): string => (head.endsWith("//") ? head + name : `${head}/${name}`);
  const likely = names
    .filter((name) => name.toLowerCase().startsWith(start.toLowerCase()))
    .slice(0, MOST_PACKAGES)
    .map((name) => ({ id: PackageId.of(id.repository, id.file(name)), head: `${spell(name)}:` }));
  if (head.endsWith("//") && start === "") likely.unshift({ id, head: `${head}:` });
  const contents = modules
    ? likely.flatMap((one) =>
        fileChoices(scope, one.id, { head: one.head, name: "", modules }).filter(({ kind }) => kind === "file"),
      )
    : loadedPackages(
        scope,
        likely.map((one) => one.id),
      ).flatMap((loaded, index) => targetChoices(loaded, likely[index]!.head));
  return [...contents, ...names.map((name): LabelChoice => ({ text: spell(name), kind: "folder" }))];
}
