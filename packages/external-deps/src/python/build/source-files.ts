import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Entry, RbsError, sha256, systemErrorCode } from "@rbs/base";
import type { SourceTree } from "@rbs/pip-resolver";
import { hashFile } from "@rbs/store";

/** In a folder of the user's, these belong to tools and not to the project. */
const LITTER = /^(?:\.(?:git|hg|svn|rbs|tox|nox|eggs|cache|\w+_cache)|__pycache__|node_modules)$|\.egg-info$/;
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
