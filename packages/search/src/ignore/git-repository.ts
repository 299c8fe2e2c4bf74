import { execFile } from "node:child_process";
import { closeSync, constants, existsSync, fstatSync, openSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Environment } from "@rbs/base";

const GIT_PATIENCE_MS = 5000;

/** Empty if there is no such plain file. Git follows no link to a `.gitignore`. */
export function readRules(path: string, { follow = true, encoding = "latin1" as BufferEncoding } = {}): string {
  let descriptor: number | undefined;
  try {
    if (!existsSync(path)) return "";
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | (follow ? 0 : constants.O_NOFOLLOW));
    return fstatSync(descriptor).isFile() ? readFileSync(descriptor, encoding) : "";
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The nearest folder, from this one upwards, that holds `.git`. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return folder === dirname(folder) ? undefined : repositoryOf(dirname(folder));
}

/** The path of `info/exclude`, which a submodule or a linked work tree keeps elsewhere. */
export function excludeFileOf(repository: string): string {
  const pointer = /^gitdir: (.+)/.exec(readRules(join(repository, ".git"), { encoding: "utf8" }))?.[1];
  const own = resolve(repository, pointer ?? ".git");
  return resolve(own, readRules(join(own, "commondir"), { encoding: "utf8" }).trim(), "info/exclude");
}

/** The path of the user's own ignore file. Git is asked, since its configuration can include other files. */
export async function globalIgnoreFileOf(folder: string, env: Environment): Promise<string | undefined> {
  const repository = repositoryOf(folder);
  if (repository === undefined) return undefined;
  const configured = await new Promise<string>((done) => {
    const options = { cwd: repository, env, timeout: GIT_PATIENCE_MS };
    execFile("git", ["config", "--path", "--get", "core.excludesFile"], options, (_, output) => done(output.trim()));
  });
  if (configured) return resolve(repository, configured);
  const home = env.HOME ?? env.USERPROFILE;
  const settings = env.XDG_CONFIG_HOME || (home && join(home, ".config"));
  return settings ? join(settings, "git/ignore") : undefined;
}
