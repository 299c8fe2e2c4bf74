import { lstatSync } from "node:fs";
import { basename } from "node:path";
import { RbsError } from "@rbs/base";
import type { Note } from "./ecosystem.js";
import type { Picture } from "./project.js";
import { printWorkspaceFile } from "./workspace-file.js";
import type { Change } from "./write.js";

/** What `init` writes: only new files, among them the workspace file. It notes what it keeps. */
export function adopt(root: string, picture: Picture, changes: readonly Change[], notes: Note[]): Change[] {
  const { surveys, layout, rootFiles, buildFiles, plan } = picture;
  const unsupported = notes.filter(({ kind }) => kind === "unsupported");
  if (unsupported.length > 0 && plan.units.all.length === 0) {
    throw new RbsError("UNSUPPORTED_LAYOUT", "every project here has a layout that is not supported", {
      detail: unsupported.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join("\n"),
      hint: "nothing was written; create an empty `WORKSPACE.rbs` and write the BUILD files by hand",
    });
  }
  if (surveys.every(({ targets }) => targets.length === 0)) {
    const message = "everything, as no Python, Node.js, Go or Maven project was found; write the BUILD files by hand";
    notes.push({ kind: "left-out", message });
  }
  const keep = (path: string, more = ""): void =>
    void notes.push({ kind: "left-out", path, message: `it exists, and is kept as it is${more}` });
  for (const path of rootFiles) keep(path);
  const stale = new Set(changes.flatMap(({ path, before }) => (before ? path : [])));
  for (const path of stale) keep(path, "; `rbs gen` brings it up to date");
  for (const { path } of buildFiles.own.values()) if (!stale.has(path)) keep(path);
  if (buildFiles.foreign.size > 0)
    notes.push({ kind: "left-out", message: "BUILD files that are not for RBS; a `BUILD.rbs` hides each from it" });
  const texts = surveys.flatMap(({ files = {} }) => Object.entries(files));
  if (rootFiles.length === 0) texts.push(["WORKSPACE.rbs", printWorkspaceFile(basename(root), surveys, layout)]);
  const added = [...new Map(texts)].flatMap(([path, text]) => {
    if (path === "WORKSPACE.rbs" || !lstatSync(`${root}/${path}`, { throwIfNoEntry: false }))
      return { path, before: undefined, after: Buffer.from(text) };
    keep(path);
    return [];
  });
  return [...changes.filter(({ before }) => !before), ...added];
}
