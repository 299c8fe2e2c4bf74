/** Drives the built CLI in temporary workspaces. `$RBS_CLI_DIR` chooses the build, as it does for `build.mjs`. */
import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, realpath, rename, rm, symlink, writeFile } from "node:fs/promises";
import { constants, homedir, tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { Diagnostic } from "../../packages/base/src/index.js";
import type { BuildResult } from "../../packages/workspace/src/api.js";

export const REPOSITORY = resolve(import.meta.dirname, "../..");
export const CLI = join(resolve(process.env.RBS_CLI_DIR || join(REPOSITORY, "apps/cli/dist")), "rbs.cjs");
export const SHARED_CACHE = resolve(process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache", "rbs-test"));
/** The parts of a store that are slow to fill and hold no action's result. */
export const SHARED_FOLDERS = ["v1/downloads", "v1/trees"];

const ROOT_FILES = ["WORKSPACE.rbs", "MODULE.rbs", "WORKSPACE.bazel", "MODULE.bazel", "WORKSPACE"];

export type Files = Readonly<Record<string, string | Uint8Array>>;
export type Variables = Readonly<Record<string, string | undefined>>;

export interface WorkspaceOptions {
  /**
   * By default a workspace has action results of its own, and shares downloads and trees with all tests. `"empty"`
   * shares nothing, for tests that count downloads or damage the store. Another workspace lends its whole cache.
   */
  readonly cache?: "empty" | TestWorkspace;
  readonly env?: Variables;
  /** The name of the root folder. */
  readonly name?: string;
  /** The `node` that runs the CLI. Default: the one that runs the tests. */
  readonly node?: string;
}

export interface RunOptions {
  /** Relative to the workspace root. */
  readonly cwd?: string;
  /** Laid over the workspace's. `undefined` unsets. */
  readonly env?: Variables;
  readonly input?: string;
  /** The path of another `rbs.cjs`. */
  readonly cli?: string;
}

/** The words of a command line, after options if there are any. */
export type Invocation = readonly string[] | readonly [RunOptions, ...string[]];

export interface Finished {
  /** 128 + the signal if it was killed. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface BuildJson extends BuildResult {
  /** The labels that ran a process, sorted. */
  readonly executed: readonly string[];
}

export type JsonResult<Result> = Result & {
  ok: boolean;
  errors: readonly Diagnostic[];
  status: number;
  stderr: string;
};

/** A command that is still running. */
export class RunningCommand {
  readonly finished: Promise<Finished>;
  stdout = "";
  stderr = "";

  constructor(readonly child: ChildProcessWithoutNullStreams) {
    child.stdout.setEncoding("utf8").on("data", (text: string) => (this.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (this.stderr += text));
    child.stdin.on("error", () => {});
    this.finished = new Promise((done, fail) => {
      child.once("error", fail).once("close", (code, signal) => {
        done({
          status: signal ? 128 + constants.signals[signal] : (code ?? 1),
          stdout: this.stdout,
          stderr: this.stderr,
        });
      });
    });
  }

  /** Resolves once stdout or stderr holds `expected`, and rejects if the command ends first. */
  printed(expected: string | RegExp): Promise<void> {
    const holds = (text: string): boolean =>
      typeof expected === "string" ? text.includes(expected) : expected.test(text);
    return new Promise((done, fail) => {
      const look = (): void => {
        if (holds(this.stdout) || holds(this.stderr)) done();
      };
      this.child.stdout.on("data", look);
      this.child.stderr.on("data", look);
      look();
      this.finished.then(() => fail(new Error(`never printed ${expected}:\n${this.stdout}${this.stderr}`)), fail);
    });
  }

  kill(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }
}

export class TestWorkspace implements AsyncDisposable {
  private readonly commands: RunningCommand[] = [];

  private constructor(
    readonly root: string,
    readonly cacheDirectory: string,
    /** What its commands run with. */
    readonly env: Variables,
    private readonly temporaryFolders: readonly string[],
    private readonly node: string = process.execPath,
  ) {}

  /** An empty `WORKSPACE.rbs` is added unless `files` has a workspace file. */
  static async create(files: Files = {}, options: WorkspaceOptions = {}): Promise<TestWorkspace> {
    const workspace = await TestWorkspace.prepare(options);
    if (!ROOT_FILES.some((name) => name in files)) await workspace.write("WORKSPACE.rbs", "");
    for (const [path, content] of Object.entries(files)) await workspace.write(path, content);
    return workspace;
  }

  /** A copy of a workspace in this repository, such as `examples/python-service`, without its `.rbs`. */
  static async copy(folder: string, options: WorkspaceOptions = {}): Promise<TestWorkspace> {
    const workspace = await TestWorkspace.prepare(options);
    const filter = (path: string): boolean => basename(path) !== ".rbs";
    await cp(resolve(REPOSITORY, folder), workspace.root, { recursive: true, verbatimSymlinks: true, filter });
    return workspace;
  }

  private static async prepare({ cache, env, name = "workspace", node }: WorkspaceOptions): Promise<TestWorkspace> {
    if (!existsSync(CLI)) throw new Error(`${CLI} is missing: run \`pnpm --filter @rbs/cli build\``);
    const folder = await realpath(await mkdtemp(join(tmpdir(), "rbs-test-")));
    const root = join(folder, name);
    await mkdir(root);
    const isLent = cache instanceof TestWorkspace;
    const cacheDirectory = isLent ? cache.cacheDirectory : await createCache(cache === "empty" ? [] : SHARED_FOLDERS);
    const variables = {
      ...process.env,
      FORCE_COLOR: undefined,
      NO_COLOR: undefined,
      RBS_CACHE_DIR: cacheDirectory,
      // In case the test run is killed before it can stop the daemon.
      RBS_DAEMON_IDLE_SECONDS: "900",
      ...env,
    };
    return new TestWorkspace(root, cacheDirectory, variables, isLent ? [folder] : [folder, cacheDirectory], node);
  }

  path(path: string): string {
    return resolve(this.root, path);
  }

  /** A text that starts with `#!` is made executable. */
  async write(path: string, content: string | Uint8Array): Promise<void> {
    await mkdir(dirname(this.path(path)), { recursive: true });
    const isScript = typeof content === "string" && content.startsWith("#!");
    await writeFile(this.path(path), content, { mode: isScript ? 0o755 : 0o644 });
  }

  read(path: string): Promise<string> {
    return readFile(this.path(path), "utf8");
  }

  exists(path: string): boolean {
    return existsSync(this.path(path));
  }

  remove(path: string): Promise<void> {
    return rm(this.path(path), { recursive: true });
  }

  /** Runs a command to its end, whatever its status. */
  rbs(...invocation: Invocation): Promise<Finished> {
    const command = this.spawn(...invocation);
    command.child.stdin.end();
    return command.finished;
  }

  /** Runs a command, and throws with its output unless it succeeds. */
  async succeed(...invocation: Invocation): Promise<Finished> {
    const result = await this.rbs(...invocation);
    if (result.status === 0) return result;
    throw new Error(
      `rbs ${split(invocation).words.join(" ")} exited ${result.status}:\n${result.stdout}${result.stderr}`,
    );
  }

  /** Runs a command with `--json`, whatever its status. */
  async json<Result = BuildJson>(...invocation: Invocation): Promise<JsonResult<Result>> {
    const { options, words } = split(invocation);
    const { status, stdout, stderr } = await this.rbs(options, "--json", ...words);
    try {
      return { ...(JSON.parse(stdout) as JsonResult<Result>), status, stderr };
    } catch {
      throw new Error(`rbs ${words.join(" ")} exited ${status} without one JSON object:\n${stdout}${stderr}`);
    }
  }

  /** Starts a command, with its stdin left open. */
  spawn(...invocation: Invocation): RunningCommand {
    const { options, words } = split(invocation);
    const { cli = CLI, cwd = ".", env, input } = options;
    // In a session of its own, it behaves the same whether or not the tests have a terminal.
    const child = spawn(this.node, [cli, ...words], {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      detached: true,
    });
    const command = new RunningCommand(child);
    if (input !== undefined) child.stdin.write(input);
    this.commands.push(command);
    return command;
  }

  /** For snapshots: hides folders, the platform, durations and the names of failures, which differ between runs. */
  mask(text: string): string {
    return text
      .replaceAll(this.root, "ROOT")
      .replaceAll(this.cacheDirectory, "CACHE")
      .replace(/\b(?:linux|darwin)-(?:amd64|arm64)\b/g, "PLATFORM")
      .replace(/failures\/[\w-]+/g, "failures/ID")
      .replace(/\b(?:\d+m ?)?\d+(?:\.\d+)?s\b/g, "TIME");
  }

  /** From `.rbs/daemon.json`. */
  daemonPid(): number | undefined {
    if (!this.exists(".rbs/daemon.json")) return undefined;
    return (JSON.parse(readFileSync(this.path(".rbs/daemon.json"), "utf8")) as { pid: number }).pid;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const command of this.commands) command.kill("SIGTERM");
    if (this.commands.length > 0 && ROOT_FILES.some((name) => this.exists(name))) await this.rbs("shutdown");
    for (const folder of this.temporaryFolders) await removeFolder(folder);
  }
}

/** A zombie does not count. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

function split(invocation: Invocation): { options: RunOptions; words: string[] } {
  const [first] = invocation;
  const words = [...invocation].filter((word) => typeof word === "string");
  return { options: typeof first === "object" ? first : {}, words };
}

/** Beside the shared cache, because the store renames files into the shared folders. */
async function createCache(sharedFolders: readonly string[]): Promise<string> {
  await mkdir(join(SHARED_CACHE, "private"), { recursive: true });
  // No collection follows the links below. This holds back one by a command that is given the shared cache itself.
  if (!existsSync(join(SHARED_CACHE, "max-size"))) {
    const partial = join(SHARED_CACHE, `max-size.${randomUUID()}`);
    await writeFile(partial, "none\n").then(() => rename(partial, join(SHARED_CACHE, "max-size")));
  }
  const cache = await mkdtemp(join(SHARED_CACHE, "private", "cache-"));
  for (const folder of sharedFolders) {
    await mkdir(join(SHARED_CACHE, folder), { recursive: true });
    await mkdir(dirname(join(cache, folder)), { recursive: true });
    await symlink(join(SHARED_CACHE, folder), join(cache, folder), "junction");
  }
  return cache;
}

async function removeFolder(folder: string): Promise<void> {
  try {
    await rm(folder, { recursive: true, force: true });
  } catch {
    // An action or a test left a read-only folder.
    execFileSync("chmod", ["-R", "u+rwX", folder]);
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
