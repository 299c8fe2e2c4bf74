import { posix } from "node:path";
import { didYouMean, type Entry, RbsError } from "@rbs/base";
import type { Value } from "@rbs/dsl";
import { AnalysedTarget } from "../analysis/analysed-target.js";
import type { ExternalPackage } from "../analysis/externals.js";
import type { RuleContext } from "../analysis/rule-context.js";
import { baseName, folderOf, isWithin, joinPath } from "../label.js";
import { entryAt, listFolder, sourceFile } from "../loading/sources.js";
import { placementsOf } from "../steps/inputs.js";
import { entriesWithin, Layout, moved } from "../steps/layout.js";
import { entriesOf, makerOf, perform } from "../steps/perform.js";
import { type Placement, placed, type Step } from "../steps/step.js";
import { type Argument, textOf, wrongType } from "../values/convert.js";
import { File, UNASSIGNED } from "../values/file.js";
import { toolAtPath } from "./named-tools.js";

/** A path as a rule wrote it, made relative to the root. `inPackage` is set if it may also mean a source. */
interface Place {
  readonly path: string;
  readonly inPackage: string | undefined;
}

/** Where a source of another package is found when this package has a file at its path. It is not on disk. */
export const SOURCES_FOLDER = ".rbs/sources";

const overlaps = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

function placeOf({ plan }: RuleContext, text: string): Place {
  const normal = posix.normalize(text).replace(/^\.(\/|$)|(?<=.)\/$/g, "");
  if (isWithin(normal, ".rbs")) return { path: normal, inPackage: undefined };
  if (!isWithin(normal, "..") && !normal.startsWith("/") && !normal.includes("\0"))
    return { path: joinPath(plan.directory, normal), inPackage: normal };
  throw new RbsError("PATH_OUTSIDE", `\`${text}\` is outside the target's folder and package`, {
    hint: "a rule writes only in its target's output folder, and reads other packages' files through an attribute that names them",
  });
}

export function onlyFileOf({ label, files }: AnalysedTarget, what: string): File {
  if (files.length === 1) return files[0]!;
  throw new RbsError("WRONG_TYPE", `${what} must be one file, but \`${label.text}\` gives ${files.length}`, {
    hint:
      files.length === 0
        ? "under define_rule, a target is built only if its attribute has `is_dep = True`"
        : "take one of its `files`, or its folder from ctx.bin.local_dep()",
  });
}

function pathArgument(value: Argument, what: string): File | string {
  const found =
    value instanceof AnalysedTarget ? onlyFileOf(value, what) : value instanceof File ? value : textOf(value);
  if (found === undefined) throw wrongType(what, "a path or a File", value);
  return found;
}

/** The path, from the root, of somewhere that the rule may write. */
export function writablePath(context: RuleContext, value: Argument, what: string): string {
  const given = pathArgument(value, what);
  const path = given instanceof File ? given.path : placeOf(context, given).path;
  if (isWithin(path, context.plan.directory)) return path;
  throw new RbsError("PATH_OUTSIDE", `cannot write \`${path}\`, which is outside the target's folder`, {
    hint: `write below \`${context.plan.directory}\`, or give a relative path`,
  });
}

export interface Emission {
  readonly make: (at: string) => Pick<Step, "operation" | "inputs">;
  /** An action's output may be made only once. A plain write may replace another. */
  readonly isAction?: boolean;
  readonly isDirectory?: boolean;
}

/** Makes an output, given as a declared File or as a path. Returns its path. */
export function emit(
  context: RuleContext,
  output: Argument,
  { make, isAction, isDirectory = false }: Emission,
): string {
  const { plan } = context;
  if (output instanceof File) {
    plan.make([output], { ...make(output.path), overlay: false });
    return output.path;
  }
  const at = writablePath(context, output, "the output");
  if (at === plan.directory && !isDirectory)
    throw new RbsError("INVALID_OUTPUT", "the output needs a file name: this is the target's folder itself");
  if (isAction) plan.claim(at);
  const step = make(at);
  if (step.operation.kind === "assemble") plan.writes.push(...(step.inputs as readonly Placement[]));
  else plan.write(plan.prepare([at], { ...step, overlay: false }, isDirectory)[0]!, at);
  nameResult(context, at);
  return at;
}

/** Lists a path among the default outputs, unless it is only there to support the program. */
export function nameResult({ plan }: RuleContext, path: string): void {
  if (!["runfiles", "toolchains"].some((folder) => isWithin(path, `${plan.directory}/${folder}`))) plan.named.add(path);
}

/** What the rule has made so far, in order. */
export function ownPlacements({ plan, scope, key }: RuleContext, near?: string): Placement[] {
  const isNear = ({ at }: { at: string }): boolean => near === undefined || overlaps(at, near);
  const declared = [...plan.declared.values()]
    .filter(({ step }) => step !== UNASSIGNED)
    .map((file) => placed(file, file.path));
  return [...declared, ...placementsOf(scope, plan.writes.filter(isNear), key)].filter(isNear);
}

/** The files of the target's dependencies, and those that `ctx` gave a path to. */
export function foreignFiles({ attributes, mentioned }: RuleContext): File[] {
  const targets = attributes.dependencies.map(({ target }) => target);
  const externals = targets.flatMap(({ externals }) => externals.toArray() as readonly ExternalPackage[]);
  return [...targets.flatMap(({ products }) => products), ...externals.map(({ root }) => root), ...mentioned];
}

/** The path at which a rule finds a source of another package: from the root, unless its own package has that path. */
export function foreignPath({ scope, key }: RuleContext, file: File): string {
  const id = key.label.package;
  if (id.text === "//" || file.path.startsWith(".rbs/")) return file.path;
  return entryAt(scope, id.repository, id.file(file.path)) ? `${SOURCES_FOLDER}/${file.path}` : file.path;
}

/** What lies at, above or below a path that starts with `.rbs`. */
export function placementsNear(context: RuleContext, path: string): Placement[] {
  if (isWithin(path, SOURCES_FOLDER))
    return foreignFiles(context)
      .filter((file) => foreignPath(context, file) !== file.path)
      .map((file) => placed(file, `${SOURCES_FOLDER}/${file.path}`))
      .filter(({ at }) => overlaps(at, path));
  const tool = toolAtPath(context, path);
  if (tool) return [placed(tool.tool.home, tool.at)];
  if (isWithin(path, context.plan.directory)) return ownPlacements(context, path);
  return placementsOf(
    context.scope,
    foreignFiles(context).filter((file) => overlaps(file.path, path)),
    context.key,
  );
}

/** The source that a relative path means: a file of the package, or else a dependency's by its path from the root. */
export function sourceAt(context: RuleContext, inPackage: string | undefined): File | undefined {
  if (inPackage === undefined || inPackage === "") return undefined;
  const { scope, key, attributes } = context;
  const id = key.label.package;
  const kind = entryAt(scope, id.repository, id.file(inPackage))?.kind;
  if (kind === "file" || kind === "directory") return sourceFile(scope, id.label(inPackage), kind === "directory");
  const files = attributes.dependencies.flatMap(({ target }) => target.files);
  return files.find((file) => file.path === inPackage || file.shortPath === id.file(inPackage));
}

/** What a file holds. If it has yet to be built, the implementation is abandoned and runs again afterwards. */
export function needEntries(context: RuleContext, file: File): readonly Entry[] {
  const { scope, key, plan, early } = context;
  if (file.origin !== key) {
    const maker = makerOf(scope.context, file);
    return entriesOf(scope.context, file, maker && scope.need(maker));
  }
  const running = new Map<number, Promise<readonly Entry[]>>();
  const outputs = (index: number): Promise<readonly Entry[]> => {
    const step = plan.steps[index];
    if (!step)
      throw new RbsError(
        "OUTPUT_NOT_MADE",
        `\`${plan.relative(file.path)}\` is read before the action that makes it is declared`,
      );
    const known = early.get(index);
    if (!running.has(index))
      running.set(
        index,
        known
          ? Promise.resolve(known)
          : perform(scope, key.step(index), step, outputs).then((made) => early.set(index, made).get(index)!),
      );
    return running.get(index)!;
  };
  return entriesOf(scope.context, file, early.get(file.step) ?? scope.suspend(outputs(file.step)));
}

function entriesNear(context: RuleContext, near: readonly Placement[], path: string): readonly Entry[] {
  const layout = new Layout(context.scope.context, true);
  for (const { file, at } of near) {
    for (const entry of moved(needEntries(context, file), file.path, at)) layout.add(entry.path, entry.content);
  }
  return entriesWithin(context.scope.context, layout.entries(), path);
}

/** The File for a path: in the target's folder if it is there, or else in its package. */
export function findReadable(context: RuleContext, value: Argument, what: string): File | undefined {
  const given = pathArgument(value, what);
  if (given instanceof File) return given;
  const { path, inPackage } = placeOf(context, given);
  const near = placementsNear(context, path);
  const last = near.at(-1);
  // A folder of the package shows through one of the same name in the target's folder.
  const isFolder = near.some(({ at, file }) => at !== path || file.isDirectory);
  const source = isFolder ? sourceAt(context, inPackage) : undefined;
  const below = source?.isDirectory ? [placed(source, path)] : [];
  if (near.length === 1 && last?.at === path && below.length === 0) return last.file;
  // Only a look inside can tell whether a folder above the path holds it.
  const exists = near.some(({ at }) => isWithin(at, path)) || (last && entriesNear(context, near, path).length > 0);
  if (!exists) return sourceAt(context, inPackage);
  const step = { operation: { kind: "assemble" }, inputs: [...below, ...near], overlay: true } as const;
  return context.plan.prepare([path], step, below.length > 0)[0];
}

export function readable(context: RuleContext, value: Argument, what: string): File {
  const file = findReadable(context, value, what);
  if (file) return file;
  const text = textOf(value) ?? "";
  const { inPackage } = placeOf(context, text);
  const id = context.key.label.package;
  const siblings =
    inPackage === undefined ? undefined : listFolder(context.scope, id.repository, id.file(folderOf(inPackage)));
  throw new RbsError(
    "NO_SUCH_FILE",
    `there is no \`${text}\` ${inPackage === undefined ? "that this target can see" : "in the target's folder or its package"}`,
    {
      hint:
        inPackage === undefined
          ? "another target's outputs can be read only if it is in `deps`, or in an attribute with `is_dep = True`"
          : didYouMean(baseName(text), siblings?.map(({ name }) => name) ?? []),
    },
  );
}

const MOST_LINKS = 40;

/** What a link among the outputs leads to, if the rule can see that. Any other file is itself. */
export function pastLinks(context: RuleContext, start: File): File {
  let file = start;
  for (let count = 0; count < MOST_LINKS && typeof file.origin !== "string"; count++) {
    const [first] = needEntries(context, file);
    if (first?.path !== file.path || first.content.kind !== "symlink" || first.content.target.startsWith("/")) break;
    const path = posix.join(folderOf(file.path), first.content.target);
    const next = isWithin(path, ".rbs") ? findReadable(context, path, "a link") : undefined;
    if (!next) break;
    file = next;
  }
  return file;
}

/** Whether a path is a file, a folder or nothing. A source's bytes are not read, so editing it changes nothing. */
export function kindAt(context: RuleContext, value: Argument): "file" | "directory" | undefined {
  const text = textOf(value);
  if (text !== undefined && placeOf(context, text).path === context.plan.directory) return "directory";
  const found = findReadable(context, value, "the path");
  const file = found && pastLinks(context, found);
  if (!file || typeof file.origin === "string") return file && (file.isDirectory ? "directory" : "file");
  const [first] = needEntries(context, file);
  return first && (first.path === file.path && ["file", "symlink"].includes(first.content.kind) ? "file" : "directory");
}

/** The names in a folder, sorted, with the target's folder laid over its package. */
export function namesAt(context: RuleContext, value: Argument): string[] | undefined {
  const { scope, key } = context;
  const given = pathArgument(value, "the path");
  const { path, inPackage } =
    given instanceof File ? { path: given.path, inPackage: undefined } : placeOf(context, given);
  const entries =
    given instanceof File ? needEntries(context, given) : entriesNear(context, placementsNear(context, path), path);
  const id = key.label.package;
  const sources = inPackage === undefined ? undefined : listFolder(scope, id.repository, id.file(inPackage));
  if (
    !sources &&
    path !== context.plan.directory &&
    (entries.length === 0 || (entries[0]!.path === path && entries[0]!.content.kind === "file"))
  )
    return undefined;
  const made = entries.flatMap((entry) => {
    if (entry.path !== path) return entry.path.slice(path.length + 1).split("/", 1);
    return entry.content.kind === "tree" ? [...scope.context.namesInTree(entry.content)] : [];
  });
  const hidden = id.text === "//" && inPackage === "" ? [".rbs", ".git", "rbs.lock"] : [];
  return [
    ...new Set([...made, ...(sources ?? []).map(({ name }) => name).filter((name) => !hidden.includes(name))]),
  ].sort();
}

/** The files of an attribute as paths that the rule can read: relative to the package where they lie in it. */
export function sourceNames(context: RuleContext, attribute: string): Value[] {
  const { attributes } = context;
  return attributes.schemas.has(attribute) ? attributes.files(attribute).map((file) => nameOf(context, file)) : [];
}

/** The path at which the rule, and an action in its folder, find a file. */
export function nameOf(context: RuleContext, file: File): string {
  const isOwnSource = file.label.package === context.key.label.package && !file.path.startsWith(".rbs/");
  return isOwnSource ? file.label.name : foreignPath(context, file);
}

/** What an action that runs in the target's folder needs in order to find `text` there. */
export function inputsInFolder(context: RuleContext, text: string): Placement[] {
  const { path, inPackage } = placeOf(context, text);
  const source = sourceAt(context, inPackage);
  const near = placementsNear(context, path);
  if (!source && near.length === 0) readable(context, text, "an input");
  return source ? [placed(source, path), ...near] : near;
}
