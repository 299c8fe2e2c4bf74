import { posix } from "node:path";
import { defineKey } from "@rbs/engine";
import { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { folderOf, isWithin, joinPath, type Label, type PackageId } from "../label.js";
import { glob } from "../loading/glob.js";
import { sourceFile } from "../loading/sources.js";
import { Depset } from "../values/depset.js";
import { File, type Literal, toFile } from "../values/file.js";
import { type Runfiles, RunfilesEntry } from "../values/runfiles.js";
import { same } from "../values/same.js";
import { type Input, type Placement, placed } from "./step.js";

/** A File with fixed content, placed at its own path. */
export function literal(path: string, label: Label, content: Literal["content"]): File {
  return new File(path, label, { path, content }, content.kind === "tree" || content.kind === "directory");
}

export const packageFiles = defineKey({
  name: "package files",
  equals: same,
  compute(scope: GraphScope, id: PackageId): readonly File[] {
    // A build may write the lock, and must not make itself out of date by that.
    const names = glob(scope, id, {
      include: ["**"],
      exclude: id.text === "//" ? ["rbs.lock"] : [],
      directories: false,
    });
    return names.map((name) => sourceFile(scope, id.label(name), false));
  },
});

/** Spells inputs out as one file for each place. `owner` is the target whose step they are for. */
export function placementsOf(scope: GraphScope, inputs: readonly Input[], owner: TargetKey): Placement[] {
  return inputs.flatMap((input): Placement | Placement[] => {
    if (input instanceof File) return inPlace(input);
    if (input instanceof Depset) {
      return input
        .toArray()
        .map((item) =>
          item instanceof RunfilesEntry ? placed(item.file, item.path) : inPlace(toFile(item, "each input")),
        );
    }
    switch (input.kind) {
      case "placed":
        return input;
      case "package":
        return scope.need(packageFiles(input.package)).map((file) => placed(file, joinPath(input.at, file.label.name)));
      case "runfiles":
        return runfilesPlacements(input.runfiles, input.at, owner);
    }
  });
}

/** A part of a shared tree brings the whole tree, which costs less than opening it. */
function inPlace(file: File): Placement {
  const { origin, label } = file;
  const isPart = typeof origin !== "string" && !(origin instanceof TargetKey) && origin.path !== file.path;
  return isPart ? placed(literal(origin.path, label, origin.content), origin.path) : placed(file, file.path);
}

/**
 * A program among the runfiles keeps its own folder, under `_programs`, so that its environment and that of the
 * program which runs it stay apart. A link at the usual path leads there.
 */
function runfilesPlacements(runfiles: Runfiles, top: string, owner: TargetKey): Placement[] {
  const files = runfiles.files.toArray().map((value) => toFile(value, "each of the runfiles"));
  const entries = runfiles.entries.toArray() as readonly RunfilesEntry[];
  const named = [...files.map((file) => ({ path: file.runfilesPath, file })), ...entries];
  return named.flatMap(({ path, file }) => {
    const at = `${top}/${path}`;
    if (!file.program) return placed(file, at);
    const isOwn = file.program.owner === owner;
    // `//:app` may well have its sources in a folder `app`, which then keeps the name.
    if (isOwn && named.some((other) => other.file !== file && isWithin(other.path, path))) return [];
    const home = (part: File): string => (isOwn ? part.path : `${top}/_programs/${part.path.slice(".rbs/".length)}`);
    const link = literal(at, owner.label, {
      kind: "symlink",
      target: posix.relative(`/${folderOf(at)}`, `/${home(file)}`),
    });
    return [...(isOwn ? [] : file.program.files.map((part) => placed(part, home(part)))), placed(link, at)];
  });
}
