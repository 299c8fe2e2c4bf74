import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { refuseOnWindows } from "@rbs/exec/internal";

/** Raise this with any change to which files are compiled, or how. */
export const BYTECODE_REVISION = 1;
/** What a compiler has already seen can change the bytes that it writes, so every machine splits the work alike. */
const FILES_PER_PROCESS = 150;

/** Nothing of the package is imported. A file with bad syntax gets no bytecode, as under pip. */
const PROGRAM = String.raw`
import sys
del sys.path[0]
import gc, py_compile
gc.disable()
for source in sys.stdin.buffer.read().decode().split("\0"):
    try:
        py_compile.compile(source, doraise=True, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
    except (py_compile.PyCompileError, FileExistsError, NotADirectoryError):
        pass
`;

export interface BytecodeJob {
  readonly prefix: string;
  /** The import root in `prefix`. */
  readonly folder: string;
  /** The prefix of the Python that compiles. */
  readonly python: string;
  readonly title: string;
}

let running = 0;
const waiting: (() => void)[] = [];

/** Writes bytecode that never goes stale and has the same bytes anywhere. */
export async function compileBytecode(job: BytecodeJob, signal: AbortSignal | undefined): Promise<void> {
  refuseOnWindows();
  const sources = sourcesIn(job.prefix, job.folder, 0).sort();
  const shares = Array.from({ length: Math.ceil(sources.length / FILES_PER_PROCESS) }, (_, index) =>
    sources.slice(index * FILES_PER_PROCESS, (index + 1) * FILES_PER_PROCESS),
  );
  const failures = await Promise.all(shares.map((share) => inTurn(() => compile(share, job, signal))));
  signal?.throwIfAborted();
  const detail = failures.find((failure) => failure !== undefined);
  if (detail === undefined) return;
  throw new RbsError("BYTECODE_FAILED", `the modules of \`${job.title}\` could not be compiled`, {
    detail,
    hint: "to do without bytecode, put `--no-compile` in the hub's `extra_pip_args`",
  });
}

/** A package's own `tests` are seldom imported, and are half the code of the scientific ones. */
function sourcesIn(prefix: string, folder: string, depth: number): string[] {
  return readdirSync(join(prefix, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return entry.name.endsWith(".py") ? [path] : [];
    return depth > 0 && entry.name === "tests" ? [] : sourcesIn(prefix, path, depth + 1);
  });
}

async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (running < availableParallelism()) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** Gives what went wrong, if anything did. It ends only once the process has. */
async function compile(
  sources: readonly string[],
  { prefix, python }: BytecodeJob,
  signal: AbortSignal | undefined,
): Promise<string | undefined> {
  const { execFile } = await import("node:child_process");
  if (signal?.aborted) return undefined;
  return new Promise((resolve) => {
    const words = ["-S", "-s", "-B", "-W", "ignore", "-X", "utf8", "-c", PROGRAM];
    const options = { cwd: prefix, env: { PYTHONHASHSEED: "0" } };
    const child = execFile(join(python, "bin", "python"), words, options, (error, _, stderr) => {
      signal?.removeEventListener("abort", stop);
      resolve(error ? stderr.trim() || `Python ended with ${error.signal ?? error.code}` : undefined);
    });
    const stop = (): void => void child.kill("SIGKILL");
    signal?.addEventListener("abort", stop);
    child.stdin?.on("error", () => {}).end(sources.join("\0"));
  });
}
