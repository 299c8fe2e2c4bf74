/** Reads a lock that npm, pnpm, Yarn or Bun wrote, and checks it against the manifests beside it. */
import { posix } from "node:path";
import { RbsError, sha256 } from "@rbs/base";
import { decodeText, fieldsOf } from "@rbs/base/internal";
import type { UserFile, UserFiles } from "../ecosystem.js";
import { readBunLock } from "./bun-lock.js";
import { pathFrom, readJson, readYaml } from "./documents.js";
import { type Fields, textsOf } from "./fields.js";
import { type Lock, LockFile } from "./lock.js";
import { catalogChange, differenceOf } from "./lock-differences.js";
import { catalogsOf, MEND, manifestAt, membersOf, workspacesOf } from "./manifest.js";
import { readPackageLock } from "./package-lock.js";
import { patchesOf, readPnpmLock } from "./pnpm-lock.js";
import { berryEntries, classicEntries } from "./yarn-entries.js";
import { readYarnLock } from "./yarn-lock.js";

/** The usual name of each manager's lock, the command that writes it, and the one that adds a package. */
export const MANAGERS = {
  npm: { lock: "package-lock.json", write: "npm install --package-lock-only", add: "npm install" },
  pnpm: { lock: "pnpm-lock.yaml", write: "pnpm install --lockfile-only", add: "pnpm add" },
  yarn: { lock: "yarn.lock", write: "yarn install", add: "yarn add" },
  bun: { lock: "bun.lock", write: "bun install --lockfile-only", add: "bun add" },
} as const;

export function managerOf(path: string): keyof typeof MANAGERS {
  const name = posix.basename(path);
  if (name.endsWith(".json") && name !== "package.json") return "npm";
  if (/\.ya?ml$/.test(name)) return "pnpm";
  if (name.endsWith(".lock") && /yarn|bun/.test(name)) return name.includes("yarn") ? "yarn" : "bun";
  const names = Object.values(MANAGERS).map(({ lock }) => lock);
  const command = name.endsWith(".lockb") ? "bun install --save-text-lockfile" : MANAGERS.npm.write;
  throw new RbsError("INVALID_LOCK", `\`${path}\` is not a lock that RBS reads: ${names.join(", ")}`, {
    hint: `write one with \`${command}\``,
  });
}

export async function readProjectLock(given: UserFile, files: UserFiles): Promise<Lock> {
  const { path } = given;
  const base = pathFrom(posix.dirname(path), "");
  const manager = managerOf(path);
  const file = new LockFile(path, `run \`${MANAGERS[manager].write}\`${base && ` in \`${base}\``}`);
  if (!given.bytes) throw file.invalid("does not exist");
  const lock = await (manager === "yarn" ? fromYarn : fromDocument)(given, file, base, files);
  const gone = [...lock.packages.values()].find(({ patch }) => patch !== undefined && !files.byPath(patch).bytes);
  if (gone) throw file.outOfDate(gone.patch!, "that file is gone");
  return lock;
}

/** Yarn's lock is read through the manifests, which checks it too. */
async function fromYarn(given: UserFile, file: LockFile, base: string, files: UserFiles): Promise<Lock> {
  const manifests = new Map<string, Fields>();
  const pending = [base];
  for (const folder of pending) {
    const manifest = manifestAt(folder, files);
    if (!manifest) throw file.invalid("has no package.json beside it");
    manifests.set(folder, manifest);
    pending.push(...membersOf(workspacesOf(manifest), folder, files).filter((one) => !pending.includes(one)));
  }
  const text = decodeText(given.bytes!, given.path);
  const isClassic = !/^[ \t]*"?__metadata"?:/m.test(text);
  const entries = isClassic
    ? classicEntries(text, file, base)
    : berryEntries((await readYaml(given, file.remedy)) ?? {}, file, base);
  const settings = (isClassic ? undefined : await readYaml(files.byPath(pathFrom(base, ".yarnrc.yml")), MEND)) ?? {};
  return readYarnLock({ entries, isClassic, base, manifests, settings }, file);
}

async function fromDocument(given: UserFile, file: LockFile, base: string, files: UserFiles): Promise<Lock> {
  const manager = managerOf(given.path);
  const [isPnpm, isBun] = [manager === "pnpm", manager === "bun"];
  const document =
    (isPnpm ? await readYaml(given, file.remedy) : readJson(given, file.remedy, { isLoose: isBun })) ?? {};
  const settingsPath = pathFrom(base, "pnpm-workspace.yaml");
  const settings = (isPnpm ? await readYaml(files.byPath(settingsPath), MEND) : undefined) ?? {};
  const lock = (isPnpm ? readPnpmLock : isBun ? readBunLock : readPackageLock)(document, file, base, settings);
  for (const { hash, path: patch } of patchesOf(document, settings, base)) {
    const { bytes } = files.byPath(patch);
    if (!bytes) throw file.outOfDate(patch, "that file is gone");
    // Before version 10, pnpm used a shorter hash.
    if (hash.length === 64 && hash !== sha256(Buffer.from(bytes).toString().replaceAll("\r\n", "\n")))
      throw file.outOfDate(patch, "that patch has changed");
  }

  const root = manifestAt(base, files);
  if (!root) return lock;
  const overridden = Object.keys(fieldsOf(document.overrides)).map((selector) => selector.replace(/(?<=.)@.*/, ""));
  for (const [folder, { specifiers }] of lock.projects) {
    const manifestPath = pathFrom(folder, "package.json");
    const manifest = readJson(files.byPath(manifestPath), MEND);
    const problem = manifest ? differenceOf(manifest, specifiers, overridden) : "that file is gone";
    if (problem) throw file.outOfDate(manifestPath, problem);
  }
  const patterns = isPnpm ? textsOf(settings.packages) : workspacesOf(root);
  const unlisted = membersOf(patterns, base, files).find((folder) => !lock.projects.has(folder));
  if (unlisted !== undefined) throw file.outOfDate(pathFrom(unlisted, "package.json"), "it lacks that workspace");
  const change = isBun
    ? catalogChange(catalogsOf(document), { ...root, ...fieldsOf(root.workspaces) })
    : catalogChange(fieldsOf(document.catalogs), settings);
  if (change) throw file.outOfDate(isBun ? pathFrom(base, "package.json") : settingsPath, change);
  return lock;
}
