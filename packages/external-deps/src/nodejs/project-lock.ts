/** Reads a lock that npm or pnpm wrote, and checks it against the manifests beside it. */
import { posix } from "node:path";
import { RbsError, sha256 } from "@rbs/base";
import { minimatch } from "minimatch";
import type { UserFile, UserFiles } from "../ecosystem.js";
import { pathFrom, readJson, readYaml } from "./documents.js";
import { type Fields, fieldsOf, type Lock, LockFile, textEntries, textOf, textsOf } from "./lock.js";
import { readPackageLock, specifiersOf } from "./package-lock.js";
import { patchesOf, readPnpmLock } from "./pnpm-lock.js";

const MEND = "mend it";
/** Far more than any layout has, and an end to a link that leads to its own folder. */
const DEEPEST_PROJECT = 12;

export async function readProjectLock(given: UserFile, files: UserFiles): Promise<Lock> {
  const { path } = given;
  const base = pathFrom(posix.dirname(path), "");
  if (!/\.(?:json|ya?ml)$/.test(path) || posix.basename(path) === "package.json") {
    throw new RbsError("INVALID_LOCK", `\`${path}\` is neither a package-lock.json nor a pnpm-lock.yaml`, {
      hint: "write one with `npm install --package-lock-only`, or with `pnpm import`",
    });
  }
  const isNpm = path.endsWith(".json");
  const command = isNpm ? "npm install --package-lock-only" : "pnpm install --lockfile-only";
  const file = new LockFile(path, `run \`${command}\`${base && ` in \`${base}\``}`);
  const document = isNpm ? readJson(given, file.remedy) : await readYaml(given, file.remedy);
  if (!document) throw file.invalid("does not exist");
  const settingsPath = pathFrom(base, "pnpm-workspace.yaml");
  const settings = (isNpm ? undefined : await readYaml(files.byPath(settingsPath), MEND)) ?? {};
  const lock = isNpm ? readPackageLock(document, file, base) : readPnpmLock(document, file, base, settings);
  for (const { hash, path: patch } of patchesOf(document, settings, base)) {
    const { bytes } = files.byPath(patch);
    if (!bytes) throw file.outOfDate(patch, "that file is gone");
    // Before version 10, pnpm used a shorter hash.
    if (hash.length === 64 && hash !== sha256(Buffer.from(bytes).toString().replaceAll("\r\n", "\n")))
      throw file.outOfDate(patch, "that patch has changed");
  }

  const root = readJson(files.byPath(pathFrom(base, "package.json")), MEND);
  if (!root) return lock;
  const overridden = Object.keys(fieldsOf(document.overrides)).map((selector) => selector.replace(/(?<=.)@.*/, ""));
  for (const [folder, { specifiers }] of lock.projects) {
    const manifestPath = pathFrom(folder, "package.json");
    const manifest = readJson(files.byPath(manifestPath), MEND);
    const problem = manifest ? differenceOf(manifest, specifiers, overridden) : "that file is gone";
    if (problem) throw file.outOfDate(manifestPath, problem);
  }
  const patterns = textsOf(isNpm ? (fieldsOf(root.workspaces).packages ?? root.workspaces) : settings.packages);
  const unlisted = membersOf(patterns, base, files).find((folder) => !lock.projects.has(folder));
  if (unlisted !== undefined) throw file.outOfDate(pathFrom(unlisted, "package.json"), "it lacks that workspace");
  const change = catalogChange(document, settings);
  if (change) throw file.outOfDate(settingsPath, change);
  return lock;
}

function differenceOf(manifest: Fields, locked: ReadonlyMap<string, string>, overridden: readonly string[]) {
  const wanted = specifiersOf(manifest);
  const installed = specifiersOf(manifest, ["dependencies", "devDependencies", "optionalDependencies"]);
  const spelled = (text: string): string => text.trim().replace(/^file:\.\//, "file:") || "*";
  for (const [name, specifier] of installed) {
    const had = locked.get(name);
    if (overridden.includes(name)) continue;
    if (had === undefined) return `it lacks \`${name}\``;
    const written = ["dependencies", "devDependencies", "optionalDependencies"].flatMap(
      (field) => specifiersOf(manifest, [field]).get(name) ?? [],
    );
    if (!written.map(spelled).includes(spelled(had))) return `it has \`${name}\` as \`${had}\`, not \`${specifier}\``;
  }
  const dropped = [...locked.keys()].find((name) => !wanted.has(name));
  return dropped && `it still has \`${dropped}\``;
}

function catalogChange(document: Fields, settings: Fields): string | undefined {
  const catalogs: Fields = { default: settings.catalog, ...fieldsOf(settings.catalogs) };
  for (const [catalog, entries] of Object.entries(fieldsOf(document.catalogs))) {
    for (const [name, wanted] of textEntries(catalogs[catalog])) {
      const had = textOf(fieldsOf(fieldsOf(entries)[name]).specifier) ?? wanted;
      if (had !== wanted) return `it has \`${name}\` as \`${had}\`, not \`${wanted}\``;
    }
  }
  return undefined;
}

/** The folders with a manifest that a project's patterns for its workspaces name. */
function membersOf(written: readonly string[], base: string, files: UserFiles): string[] {
  const patterns = (negated: boolean): string[] =>
    written.filter((one) => one.startsWith("!") === negated).map((one) => pathFrom("", one.replace(/^!\/?/, "")));
  const [included, excluded] = [patterns(false), patterns(true)];
  const visit = (folder: string): string[] => {
    const entries = files.list(pathFrom(base, folder)) ?? [];
    const matches = (pattern: string): boolean => minimatch(folder, pattern) || minimatch(`${folder}/`, pattern);
    const isMember = entries.some(({ name }) => name === "package.json") && included.some(matches);
    const inner = entries
      .filter(({ name, kind }) => kind === "directory" && name !== "node_modules" && name !== "bower_components")
      .map(({ name }) => pathFrom(folder, name))
      .filter((path) => path.split("/").length <= DEEPEST_PROJECT)
      .filter((path) => included.some((pattern) => minimatch(path, pattern, { partial: true })));
    return [...(isMember && !excluded.some(matches) ? [pathFrom(base, folder)] : []), ...inner.flatMap(visit)];
  };
  return included.length > 0 ? visit("") : [];
}
