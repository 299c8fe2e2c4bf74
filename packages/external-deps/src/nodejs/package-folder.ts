/** What is done to the files of a package once they are unpacked. */
import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join, posix } from "node:path";
import { fieldsOf } from "@rbs/base/internal";
import { type Fields, textEntries, textsOf } from "./fields.js";

/** A tarball has its files in one folder, of any name. */
export function moveTop(unpacked: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const top of readdirSync(unpacked, { withFileTypes: true })) {
    for (const name of top.isDirectory() ? readdirSync(join(unpacked, top.name)) : []) {
      if (!existsSync(join(folder, name))) renameSync(join(unpacked, top.name, name), join(folder, name));
    }
  }
}

export function manifestIn(folder: string): Fields {
  try {
    return fieldsOf(JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\ufeff/, "")));
  } catch {
    // Node says what is wrong with it, if it is ever imported.
    return {};
  }
}

export function markPrograms(folder: string, { bin }: Fields): void {
  for (const program of [...textsOf(bin), ...textEntries(bin).map(([, path]) => path)]) {
    const path = join(folder, posix.join("/", program));
    if (existsSync(path) && lstatSync(path).isFile()) chmodSync(path, 0o755);
  }
}

export function hasInstallScript(folder: string, { scripts }: Fields): boolean {
  const hasOwn = ["preinstall", "install", "postinstall"].some((name) => name in fieldsOf(scripts));
  return hasOwn || existsSync(join(folder, "binding.gyp"));
}
