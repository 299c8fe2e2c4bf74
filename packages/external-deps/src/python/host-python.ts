/** A Python of this machine, which a hub uses only when its `python_interpreter` asks for it. */
import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { RbsError, sha256 } from "@rbs/base";
import type { EcosystemContext } from "../ecosystem.js";
import type { ManagedPython } from "./build/managed-python.js";
import { type HubOptions, seriesOf } from "./hub-options.js";

const PROBE_SECONDS = 30;
const PROBE = `import json, platform, sys, sysconfig
version = "%d.%d.%d" % sys.version_info[:3] + ("t" if sysconfig.get_config_var("Py_GIL_DISABLED") else "")
print(json.dumps([platform.python_implementation(), version, sys.executable, sys.version]))`;

export interface HostPython {
  /** Exact. It ends in `t` if the build is free-threaded. */
  readonly version: string;
  readonly executable: string;
  /** Changes with the program's place, bytes or build. */
  readonly identity: string;
}

/** The options, with the Python that their `python_interpreter` turns out to be. */
export async function withHostPython(options: HubOptions, context: EcosystemContext): Promise<HubOptions> {
  const { interpreter, pythonVersion } = options;
  if (interpreter === undefined) return options;
  const path = await find(interpreter, context);
  if (path === undefined) {
    if (/^python3\.\d+t?(?:\.exe)?$/.test(interpreter)) return options;
    const problem = isPath(interpreter) ? "is not a program" : "is not on the PATH";
    throw refusal(interpreter, problem);
  }
  const host = await probe(path, interpreter, context);
  const series = seriesOf(host.version);
  if (pythonVersion !== undefined && seriesOf(pythonVersion) !== series) {
    throw refusal(interpreter, `is Python ${host.version}, and the hub is for Python ${pythonVersion}`);
  }
  return { ...options, host, pythonVersion: pythonVersion ?? series + (host.version.endsWith("t") ? "t" : "") };
}

/** A tree that stands for it in a build. Its name holds the identity, and so does the key of every such build. */
export async function hostPythonTree(host: HostPython, { store, signal }: EcosystemContext): Promise<ManagedPython> {
  const tree = sha256(`host python ${host.identity}`);
  const make = async (directory: string): Promise<void> => {
    mkdirSync(join(directory, "bin"));
    for (const name of ["python3", `python${seriesOf(host.version)}`]) {
      symlinkSync(host.executable, join(directory, "bin", name));
    }
  };
  await store.trees.ensure(tree, make, { signal });
  return { version: host.version, tree };
}

function isPath(interpreter: string): boolean {
  return /[/\\]/.test(interpreter);
}

async function find(interpreter: string, context: EcosystemContext): Promise<string | undefined> {
  const { files } = context;
  const folders = isPath(interpreter) ? [""] : ((await context.variable?.("PATH")) ?? "").split(delimiter);
  for (const folder of folders) {
    const path = join(folder, interpreter);
    if ((await files.content(path))?.executable) return path;
  }
  return undefined;
}

async function probe(path: string, written: string, { files, env, signal }: EcosystemContext): Promise<HostPython> {
  let answer: unknown;
  try {
    const settings = { cwd: files.root, env, signal, timeout: PROBE_SECONDS * 1000 };
    const { stdout } = await promisify(execFile)(resolve(files.root, path), ["-I", "-c", PROBE], settings);
    answer = JSON.parse(stdout.trim().split("\n").at(-1)!);
  } catch {
    signal?.throwIfAborted();
  }
  const [implementation, version, executable, build] = Array.isArray(answer) ? answer.map(String) : [];
  if (!version || !executable) throw refusal(written, "does not run as Python 3");
  if (implementation !== "CPython") throw refusal(written, `is ${implementation}, and programs run on CPython`);
  const bytes = await files.content(executable);
  return { version, executable, identity: JSON.stringify([executable, build, bytes?.digest]) };
}

function refusal(interpreter: string, problem: string): RbsError {
  return new RbsError("WRONG_PYTHON", `the \`python_interpreter\` \`${interpreter}\` ${problem}`, {
    hint: "name another, or leave it out and give `python_version`, which takes a managed Python",
  });
}
