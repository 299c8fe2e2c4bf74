/** A package that a lock takes from a commit. */
import { chmodSync, cpSync, existsSync, lstatSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { RbsError } from "@rbs/base";
import { checkOut, hideLogins } from "@rbs/pip-resolver/internal";
import type { EcosystemContext } from "../ecosystem.js";
import type { LockFile } from "./lock.js";

/** `address` is `REPOSITORY#COMMIT`, with `&path:FOLDER` after it for a package that is not at the top. */
export async function copyFromGit(address: string, folder: string, lock: LockFile, context: EcosystemContext) {
  const [, repository = "", reference, inner = ""] =
    /^(?:git\+)?([^#]*)#([\da-f]{40}|[\da-f]{64})(?:&path:(.*))?$/.exec(address) ?? [];
  if (reference === undefined) throw lock.invalid(`has no commit for ${hideLogins(address)}`);
  const from = (place: string) => checkOut({ repository: place, reference }, context.store, context);
  const { directory } = await from(repository).catch((error: unknown) => {
    // npm writes an SSH address even for a public repository, which people with no key must reach too.
    const open = repository.replace(/^ssh:\/\/git@([^/:]+\/)/, "https://$1");
    if (open === repository || !(error instanceof RbsError)) throw error;
    return from(open).catch(() => Promise.reject(error));
  });
  const top = join(directory, posix.join("/", inner));
  if (!existsSync(top)) throw lock.invalid(`has ${hideLogins(address)}, whose commit has no such folder`);
  cpSync(top, folder, { recursive: true, verbatimSymlinks: true });
  makeWritable(folder);
}

function makeWritable(path: string): void {
  const facts = lstatSync(path);
  if (!facts.isSymbolicLink()) chmodSync(path, facts.mode | 0o200);
  for (const name of facts.isDirectory() ? readdirSync(path) : []) makeWritable(join(path, name));
}
