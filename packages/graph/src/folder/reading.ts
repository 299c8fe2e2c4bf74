import { posix } from "node:path";
import { didYouMean, type Entry, RbsError } from "@rbs/base";
import type { RuleContext } from "../analysis/rule-context.js";
import { baseName, folderOf, isWithin } from "../label.js";
import { listFolder } from "../loading/sources.js";
import { entriesWithin, Layout, moved } from "../steps/layout.js";
import { entriesOf, makerOf, perform } from "../steps/perform.js";
import { placed, type Placement } from "../steps/step.js";
import { type Argument, textOf } from "../values/convert.js";
import { File } from "../values/file.js";
import { pathArgument, placementsNear, placeOf, sourceAt } from "./paths.js";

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

/** What an action that runs in the target's folder needs in order to find `text` there. */
export function inputsInFolder(context: RuleContext, text: string): Placement[] {
  const { path, inPackage } = placeOf(context, text);
  const source = sourceAt(context, inPackage);
  const near = placementsNear(context, path);
  if (!source && near.length === 0) readable(context, text, "an input");
  return source ? [placed(source, path), ...near] : near;
}
