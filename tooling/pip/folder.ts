/** Drives `req-compile` and `req-hash` in a folder that is no workspace, with none of this machine's pip settings. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gitIn } from "../e2e/git.js";
import { type Distribution, distribution, type PythonIndex } from "../e2e/python-index.js";
import { CLI, type Files, type Finished, type RunOptions, TestWorkspace, type Variables } from "../e2e/rig.js";

export const REQ_COMPILE = join(dirname(CLI), "req-compile.cjs");
const REQ_HASH = join(dirname(CLI), "req-hash.cjs");

export interface FolderOptions {
  /** Becomes `PIP_INDEX_URL`. Without it, `PIP_NO_INDEX` is set. */
  readonly index?: PythonIndex | undefined;
  /** `"shared"` has the downloads and trees of all tests, for those that need a Python. By default it is empty. */
  readonly cache?: "shared" | Folder;
  readonly env?: Variables;
}

export class Folder implements AsyncDisposable {
  private constructor(readonly files: TestWorkspace) {}

  static async create(files: Files = {}, { index, cache, env }: FolderOptions = {}): Promise<Folder> {
    const unset = Object.keys(process.env).filter((name) => name.startsWith("PIP_") && name !== "PIP_CERT");
    const workspace = await TestWorkspace.create(files, {
      ...(cache === "shared" ? {} : { cache: cache?.files ?? "empty" }),
      env: {
        ...Object.fromEntries(unset.map((name) => [name, undefined])),
        ...(index ? { PIP_INDEX_URL: index.url } : { PIP_NO_INDEX: "1" }),
        PIP_CONFIG_FILE: "/dev/null",
        RBS_HTTP_BACKOFF: "0",
        ...env,
      },
    });
    await workspace.remove("WORKSPACE.rbs");
    return new Folder(workspace);
  }

  /** Runs `req-compile`, whatever its status. The line is split at spaces. */
  run(line: string, options: RunOptions = {}): Promise<Finished> {
    return this.files.rbs({ cli: REQ_COMPILE, ...options }, ...(line.match(/\S+/g) ?? []));
  }

  /** The output of a `req-compile` that must succeed, with the padding before comments taken out. */
  async compile(line: string, options: RunOptions = {}): Promise<string> {
    const { status, stdout, stderr } = await this.run(line, options);
    if (status !== 0) throw new Error(`req-compile ${line} exited ${status}:\n${stderr}`);
    return stdout.replace(/(?<=\S) {2,}#/g, " #");
  }

  /** The requirements of the lock, without options, hashes or comments. */
  async pins(line: string, options: RunOptions = {}): Promise<string[]> {
    return (await this.compile(line, options)).match(/^(?!--)[^\s#].*?(?= #| \\|$)/gm) ?? [];
  }

  /** What a `req-compile` that must end with `status` says. */
  async failure(line: string, status = 1, options: RunOptions = {}): Promise<string> {
    const result = await this.run(line, options);
    if (result.status === status && result.stdout === "") return result.stderr;
    throw new Error(`req-compile ${line} exited ${result.status}:\n${result.stdout}${result.stderr}`);
  }

  hash(line: string, options: RunOptions = {}): Promise<string> {
    return this.compile(line, { cli: REQ_HASH, ...options });
  }

  git(folder: string, ...words: string[]): string {
    return gitIn(this.files.path(folder), ...words);
  }

  /** Commits all of a folder, which becomes a repository if it is none, and gives the commit. */
  commit(folder: string): string {
    if (!this.files.exists(`${folder}/.git`)) this.git(folder, "init", "--quiet", "--initial-branch=main");
    this.git(folder, "add", ".");
    this.git(folder, "commit", "--quiet", "--allow-empty", "--message=Change");
    return this.git(folder, "rev-parse", "HEAD");
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.files[Symbol.asyncDispose]();
  }
}

export function lines(...texts: string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}

/** A `pyproject.toml` that needs no build. */
export function pyproject(name: string, dependencies: readonly string[] = [], more = ""): string {
  return `[project]\nname = "${name}"\nversion = "1.0"\ndependencies = ${JSON.stringify(dependencies)}\n${more}`;
}

export function packSdist(name: string, version: string, files: Readonly<Record<string, string>>): Distribution {
  const scratch = mkdtempSync(join(tmpdir(), "rbs-sdist-"));
  const top = `${name.replaceAll("-", "_")}-${version}`;
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(scratch, top, path)), { recursive: true });
      writeFileSync(join(scratch, top, path), text);
    }
    return distribution(name, `${top}.tar.gz`, execFileSync("tar", ["czf", "-", top], { cwd: scratch }));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** An sdist whose `PKG-INFO` can be trusted, so that it needs no build. */
export function staticSdist(name: string, version: string, requires: readonly string[] = []): Distribution {
  const fields = [`Name: ${name}`, `Version: ${version}`, ...requires.map((text) => `Requires-Dist: ${text}`)];
  return packSdist(name, version, { "PKG-INFO": lines("Metadata-Version: 2.2", ...fields), "setup.py": "raise Error" });
}
