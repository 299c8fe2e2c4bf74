/** The bytecode of a prefix's Python, made so that it is the same on every machine. */
import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { removeTree } from "@rbs/store/internal";
import type { PythonLayout } from "./python.js";

/** Removes conda's bytecode, which goes stale when files get new times. Returns the sources, sorted. */
export function dropBytecode(prefix: string, folder: string): string[] {
  if (!lstatSync(join(prefix, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(join(prefix, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.name === "__pycache__") removeTree(join(prefix, path));
      else if (entry.isDirectory()) return dropBytecode(prefix, path);
      return entry.isFile() && entry.name.endsWith(".py") ? [path] : [];
    })
    .sort();
}

/**
 * What a compiler has already seen can change the bytes that it writes. So the work is split the same way on every
 * machine, and no process may import bytecode that another has just written.
 */
const COMPILERS = 3;
const COMPILE = `
import os, py_compile, sys
for source in sys.stdin.buffer.read().decode().splitlines():
    folder, name = os.path.split(source)
    target = os.path.join(folder, "__pycache__", f"{name[:-3]}.{sys.implementation.cache_tag}.pyc")
    py_compile.compile(source, target, quiet=2, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
`;

/** Writes bytecode that never goes stale and names its source by a relative path. Files with bad syntax get none. */
export async function compileSources(
  job: { prefix: string; layout: PythonLayout; sources: readonly string[]; title: string },
  context: { systemRoot: string | undefined; signal: AbortSignal | undefined },
): Promise<void> {
  const { execFile } = await import("node:child_process");
  const { prefix, layout, sources, title } = job;
  const env = { PYTHONHASHSEED: "0", PYTHONPYCACHEPREFIX: join(prefix, ".unused"), SystemRoot: context.systemRoot };
  const compile = (share: number): Promise<string | undefined> =>
    new Promise((resolve) => {
      const options = ["-S", "-s", "-B", "-W", "ignore", "-X", "utf8", "-c", COMPILE];
      const child = execFile(join(prefix, layout.interpreter), options, { cwd: prefix, env }, (error, _, stderr) => {
        context.signal?.removeEventListener("abort", stop);
        resolve(error ? stderr.trim() || `it ended with ${error.signal ?? error.code}` : undefined);
      });
      const stop = (): void => void child.kill("SIGKILL");
      context.signal?.addEventListener("abort", stop);
      child.stdin?.on("error", () => {}).end(sources.filter((_, index) => index % COMPILERS === share).join("\n"));
    });
  context.signal?.throwIfAborted();
  const failures = await Promise.all(Array.from({ length: COMPILERS }, (_, share) => compile(share)));
  context.signal?.throwIfAborted();
  const detail = failures.find((failure) => failure !== undefined);
  if (detail === undefined) return;
  throw new RbsError("TOOL_DOES_NOT_RUN", `${title} does not run on this machine`, {
    detail,
    hint: "it needs glibc 2.28, macOS 13 or Windows 10, and a cache folder on a disk that may hold programs",
  });
}
