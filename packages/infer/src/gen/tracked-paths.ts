import { execFile } from "node:child_process";
import { resolve } from "node:path";
import type { Environment } from "@rbs/base";
import type { Files } from "./files.js";
import { folderOf } from "./paths.js";

/**
 * The paths in git's index, and the folders above them. Empty without git or a repository. The files of git's that decide
 * this are added to `inputs`.
 */
export async function trackedPaths(files: Files, env: Environment, inputs: Set<string>): Promise<Set<string>> {
  const git = (...words: string[]): Promise<string> =>
    new Promise((done) => {
      const options = { cwd: files.root, env, maxBuffer: Infinity };
      execFile("git", ["-c", "core.fsmonitor=", ...words], options, (error, output) => done(error ? "" : output));
    });
  const paths = new Set<string>();
  const places = (await git("rev-parse", "--git-path", "index", "--git-path", "info/exclude")).split("\n");
  if (places.length < 2) return paths;
  for (const place of places.slice(0, 2)) {
    inputs.add(resolve(files.root, place));
    files.watch(resolve(files.root, place));
  }
  for (const path of (await git("ls-files", "-z")).split("\0"))
    for (let part = path; part !== "" && !paths.has(part); part = folderOf(part)) paths.add(part);
  return paths;
}
