import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { type Entry, RbsError, sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { SourceTree } from "@rbs/pip-resolver";
import { hashFile } from "@rbs/store/internal";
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

/** The folders and files of a project in the workspace, by path from its root, read so that a change is noticed. */
export function walkProject(folder: string, files: UserFiles): { path: string; isFolder: boolean }[] {
  const walk = (from: string, parents: readonly string[]): ReturnType<typeof walkProject> => {
    const listed = files.list(from);
    if (!listed || listed.some(({ name }) => name === "pyvenv.cfg")) return [];
    const real = realpathSync(resolve(files.root, from));
    if (parents.some((parent) => `${parent}/`.startsWith(`${real}/`))) return [];
    const children = listed.flatMap(({ name, kind }) => {
      const path = posix.join(from, name);
      if (LITTER.test(name) || LEFTOVER.test(below(folder, path))) return [];
      if (kind === "directory") return walk(path, [...parents, real]);
      return kind === "file" ? { path, isFolder: false } : [];
    });
    return [{ path: from, isFolder: true }, ...children];
  };
  return walk(folder, []);
}

function below(folder: string, path: string): string {
  return path === folder ? "" : folder === "." ? path : path.slice(folder.length + 1);
}

/** As `sourceFiles` for a folder of the workspace. */
export async function workspaceFiles(folder: string, under: string, files: UserFiles): Promise<Entry[]> {
  const entries = walkProject(folder, files).map(async ({ path, isFolder }): Promise<Entry[]> => {
    const content = isFolder ? ({ kind: "directory" } as const) : await files.content(path);
    return content ? [{ path: posix.join(under, below(folder, path)), content }] : [];
  });
  return (await Promise.all(entries)).flat();
}
