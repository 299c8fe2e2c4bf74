/** `go_modules`: the build list of the user's `go.mod`, checked against their `go.sum`. */
import { posix } from "node:path";
import { decodeText, RbsError } from "@rbs/base";
import type { EcosystemContext, HubDeclaration } from "../ecosystem.js";
import type { BuildList, Origin } from "./build-list.js";
import { installModule, modFileOf } from "./install.js";
import { type ModFile, parseModFile, type Replacement, type Requirement } from "./mod-file.js";
import { formatModule } from "./module.js";
import { selectVersions } from "./selection.js";
import { type Expected, parseSums } from "./sums.js";

export async function projectList(declaration: HubDeclaration, context: EcosystemContext): Promise<BuildList> {
  const { files } = context;
  const given = (attribute: string) => {
    const label = declaration.attributes[attribute];
    if (label === undefined) return undefined;
    const file = typeof label === "string" ? files.byLabel(label) : undefined;
    if (file?.bytes) return file;
    throw new RbsError("NO_SUCH_FILE", `\`${attribute}\` names no file: ${file?.path ?? JSON.stringify(label)}`, {
      location: declaration.location,
      hint: "give its label; `go mod init` and `go mod tidy` make the files",
    });
  };
  const manifest = given("go_mod") ?? files.byPath("go.mod");
  const folder = posix.dirname(manifest.path);
  const sumFile = given("go_sum") ?? files.byPath(posix.join(folder, "go.sum"));
  const main = parseModFile(decodeText(manifest.bytes ?? new Uint8Array(), manifest.path), manifest.path, "main");
  const sums = parseSums(decodeText(sumFile.bytes ?? new Uint8Array(), sumFile.path), sumFile.path);
  if (main.path === undefined) {
    throw new RbsError("BAD_GO_MOD", `\`${manifest.path}\` has no \`module\` line`, {
      location: declaration.location,
      hint: "`go mod init` writes one",
    });
  }

  const expected = (module: Requirement, ending = ""): Expected => {
    const key = formatModule(module) + ending;
    const found = sums.get(key);
    if (found) return found;
    throw new RbsError("LOCK_OUT_OF_DATE", `\`${sumFile.path}\` has no checksum for \`${key}\``, {
      location: module.location,
      hint: "run `go mod tidy`",
    });
  };
  const placeOf = (typed: string): string => (posix.isAbsolute(typed) ? typed : posix.join(folder, typed));
  const replaced = (module: Requirement): Requirement | string => {
    const { by, location } = replacementFor(main, module) ?? { by: module, location: module.location };
    return typeof by === "string" ? placeOf(by) : { ...by, location };
  };
  // Reading a file may start this function again, which must not happen while downloads are under way.
  const local = new Map(
    main.replacements.flatMap(({ by }) =>
      typeof by === "string" ? [[placeOf(by), files.byPath(posix.join(placeOf(by), "go.mod"))] as const] : [],
    ),
  );
  const read = async (module: Requirement): Promise<ModFile> => {
    const actual = replaced(module);
    if (typeof actual !== "string") return modFileOf(actual, expected(actual, "/go.mod"), context);
    const { path, bytes } = local.get(actual)!;
    if (bytes) return parseModFile(decodeText(bytes, path), path, "dependency");
    throw new RbsError("NO_SUCH_FILE", `\`${module.path}\` is replaced by a folder that has no \`${path}\``, {
      location: replacementFor(main, module)?.location,
      hint: `check the folder, or run \`go mod init ${module.path}\` in it`,
    });
  };
  const originOf = (module: Requirement): Origin => {
    const actual = replaced(module);
    if (typeof actual === "string") return { kind: "folder", path: actual };
    return { kind: "download", install: async (now) => (await installModule(actual, expected(actual), now)).tree };
  };
  const selected = [...(await selectVersions(main, read)).values()];
  return {
    modules: selected.map((module) => ({ path: module.path, version: module.version, origin: originOf(module) })),
    names: new Map(),
    remedy: `run \`go get PACKAGE\` to add it to \`${manifest.path}\``,
  };
}

function replacementFor({ replacements }: ModFile, { path, version }: Requirement): Replacement | undefined {
  const ours = replacements.filter((one) => one.path === path);
  return ours.findLast((one) => one.version === version) ?? ours.findLast((one) => one.version === undefined);
}
