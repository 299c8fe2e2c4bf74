/** The user's own modules: that of a `go.mod`, or those that a `go.work` uses. */
import { posix } from "node:path";
import { type Location, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import type { HubDeclaration, UserFile, UserFiles } from "../ecosystem.js";
import { type ModFile, parseModFile, parseWorkFile, type Replacement } from "./mod-file.js";
import { type Expected, parseSums } from "./sums.js";

export interface MainModule extends ModFile {
  readonly path: string;
  /** From the workspace root, which is `.`. */
  readonly folder: string;
}

export interface MainModules {
  /** The path of the `go.mod` or the `go.work`. */
  readonly manifest: string;
  readonly isWorkspace: boolean;
  readonly modules: readonly MainModule[];
  /** Each file's, the one that prevails first. Their folders are from the workspace root. */
  readonly replacements: readonly (readonly Replacement[])[];
  readonly sums: ReadonlyMap<string, Expected>;
  /** Where a missing checksum belongs. */
  readonly sumFile: string;
}

const textOf = ({ path, bytes }: UserFile): string => decodeText(bytes ?? new Uint8Array(), path);
const placeIn = (folder: string, typed: string): string =>
  posix.isAbsolute(typed) ? typed : posix.join(folder, typed);

function placed(replacements: readonly Replacement[], folder: string): Replacement[] {
  return replacements.map((one) => (typeof one.by === "string" ? { ...one, by: placeIn(folder, one.by) } : one));
}

export function readMainModules({ attributes, location }: HubDeclaration, files: UserFiles): MainModules {
  const given = (attribute: string): UserFile | undefined => {
    const label = attributes[attribute];
    if (label === undefined) return undefined;
    const file = typeof label === "string" ? files.byLabel(label) : undefined;
    if (file?.bytes) return file;
    throw new RbsError("NO_SUCH_FILE", `\`${attribute}\` names no file: ${file?.path ?? JSON.stringify(label)}`, {
      location,
      hint: "give its label; `go mod init` and `go mod tidy` make the files",
    });
  };
  const workFile = given("go_work");
  const manifest = workFile ?? given("go_mod") ?? files.byPath("go.mod");
  const folder = posix.dirname(manifest.path);
  const work = workFile && parseWorkFile(textOf(workFile), workFile.path);
  const modules = work
    ? work.uses.map((use) => usedModule(files.byPath(posix.join(placeIn(folder, use.folder), "go.mod")), use.location))
    : [moduleOf(manifest, location)];
  const sumFile = given("go_sum") ?? files.byPath(posix.join(folder, work ? "go.work.sum" : "go.sum"));
  const sumFiles = [sumFile, ...(work ? modules : []).map((one) => files.byPath(posix.join(one.folder, "go.sum")))];
  return {
    manifest: manifest.path,
    isWorkspace: work !== undefined,
    modules,
    replacements: [
      placed(work?.replacements ?? [], folder),
      ...modules.map((one) => placed(one.replacements, one.folder)),
    ],
    sums: new Map(sumFiles.flatMap((file) => [...parseSums(textOf(file), file.path)])),
    sumFile: sumFile.path,
  };
}

function usedModule(file: UserFile, location: Location): MainModule {
  if (file.bytes) return moduleOf(file, location);
  throw new RbsError("NO_SUCH_FILE", `\`${location.file}\` uses a folder that has no \`${file.path}\``, {
    location,
    hint: "check the folder, or run `go work use -r .`",
  });
}

function moduleOf(file: UserFile, location: Location): MainModule {
  const parsed = parseModFile(textOf(file), file.path, "main");
  if (parsed.path !== undefined) return { ...parsed, path: parsed.path, folder: posix.dirname(file.path) };
  throw new RbsError("BAD_GO_MOD", `\`${file.path}\` has no \`module\` line`, {
    location,
    hint: "`go mod init` writes one",
  });
}
