import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { type Entry, RbsError, sha256, systemErrorCode } from "@rbs/base";
import type { SourceTree } from "@rbs/pip-resolver";
import { hashFile } from "@rbs/store";
import type { UserFiles } from "../../ecosystem.js";

/** In a folder of the user's, these belong to tools and not to the project. */
const LITTER = /^(?:\.(?:git|hg|svn|rbs|tox|nox|eggs|cache|\w+_cache)|__pycache__|node_modules)$|\.egg-info$/;
/** By path in a project: what a build changes, and the output of earlier builds, which setuptools would pack again. */
const LEFTOVER = /^(?:rbs\.lock.*|bazel-[^/]*|build\/(?:lib|bdist|temp)(?:\.[^/]*)?)$/;
const LARGEST_SYNCHRONOUS_READ = 1 << 20;

/** All of a source tree as an action's inputs, below `under`. Links are followed, so they may lead out of it. */
export async function sourceFiles(
  source: SourceTree,
  under: string,
  signal: AbortSignal | undefined,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const isLitter = (path: string, name: string): boolean =>
    source.identity === undefined && (LITTER.test(name) || existsSync(join(path, "pyvenv.cfg")));
  const add = async (origin: string, path: string, parents: readonly string[]): Promise<void> => {
    signal?.throwIfAborted();
    if (!existsSync(origin)) return;
    const facts = statSync(origin);
    if (facts.isFile()) {
      const { size } = facts;
      const digest = size > LARGEST_SYNCHRONOUS_READ ? (await hashFile(origin)).digest : sha256(readFileSync(origin));
      entries.push({ path, content: { kind: "file", digest, size, executable: (facts.mode & 0o100) !== 0, origin } });
    }
    if (!facts.isDirectory()) return;
    const real = realpathSync(origin);
    if (parents.some((parent) => `${parent}/`.startsWith(`${real}/`))) return;
    entries.push({ path, content: { kind: "directory" } });
    for (const name of readdirSync(origin).sort()) {
      const child = join(origin, name);
      if (!isLitter(child, name)) await add(child, `${path}/${name}`, [...parents, real]);
    }
  };
  try {
    await add(source.root, under, []);
    return entries;
  } catch (cause) {
    if (signal?.aborted || !systemErrorCode(cause)) throw cause;
    throw new RbsError("UNREADABLE_FILE", `\`${source.shown}\` cannot be read: ${(cause as Error).message}`, { cause });
  }
}

/** As `sourceFiles` for a folder of the workspace, read so that a change to it is noticed. */
export async function workspaceFiles(folder: string, under: string, files: UserFiles): Promise<Entry[]> {
  const add = async (from: string, path: string, parents: readonly string[]): Promise<Entry[]> => {
    const listed = files.list(from);
    if (!listed || listed.some(({ name }) => name === "pyvenv.cfg")) return [];
    const real = realpathSync(resolve(files.root, from));
    if (parents.some((parent) => `${parent}/`.startsWith(`${real}/`))) return [];
    const children = listed
      .filter(({ name }) => !LITTER.test(name) && !LEFTOVER.test(posix.join(posix.relative(under, path), name)))
      .map(async ({ name, kind }): Promise<Entry[]> => {
        const child = posix.join(from, name);
        if (kind === "directory") return add(child, `${path}/${name}`, [...parents, real]);
        const content = await files.content(child);
        return content ? [{ path: `${path}/${name}`, content }] : [];
      });
    return [{ path, content: { kind: "directory" } }, ...(await Promise.all(children)).flat()];
  };
  return add(folder, under, []);
}
