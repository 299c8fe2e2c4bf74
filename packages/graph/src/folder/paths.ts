import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import type { Value } from "@rbs/dsl";
import { AnalysedTarget } from "../analysis/analysed-target.js";
import type { ExternalPackage } from "../analysis/externals.js";
import type { RuleContext } from "../analysis/rule-context.js";
import { isWithin, joinPath } from "../label.js";
import { entryAt, sourceFile } from "../loading/sources.js";
import { placementsOf } from "../steps/inputs.js";
import { placed, type Placement, type Step } from "../steps/step.js";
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

export function placeOf({ plan }: RuleContext, text: string): Place {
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

export function pathArgument(value: Argument, what: string): File | string {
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
