import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type Digest, type FetchContext, isDigest, RbsError } from "@rbs/base";
import { unlessAborted } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { findProgram, pathFolders } from "./host-files.js";
import { ensureMinimalSystem, type MinimalSystem, SANDBOX } from "./minimal-system.js";
import type { RunContext } from "./runner.js";

const PROBE_TIMEOUT_MS = 60_000;

export interface Sandbox {
  readonly program: string;
  readonly system: MinimalSystem;
  /** Whether its `sh` exports no variable of its own but PWD, as is so for dash and not for bash. */
  readonly quietShell: boolean;
}

/**
 * The start of bubblewrap's command line. What follows must be a process that can act as the sandbox's init. With
 * bubblewrap's own, it would exit while background processes could still write to the outputs.
 */
export function sandboxWords(
  { program, system }: Omit<Sandbox, "quietShell">,
  { network, keepsTerminal }: { network: boolean; keepsTerminal?: boolean },
): string[] {
  return [
    program,
    ["--unshare-all", "--unshare-user", "--as-pid-1", "--die-with-parent", "--cap-drop", "ALL"],
    keepsTerminal ? [] : ["--new-session"],
    ["--uid", SANDBOX.userId, "--gid", SANDBOX.userId, "--hostname", SANDBOX.hostName],
    ["--ro-bind", system.directory, "/", "--proc", "/proc", "--dev", "/dev"],
    ["--tmpfs", SANDBOX.temporary, "--tmpfs", SANDBOX.home],
    network ? ["--share-net", ...system.networkPaths.flatMap((path) => ["--ro-bind-try", path, path])] : [],
  ].flat();
}

/** Finds out, at most once for each command, whether and how actions can be sandboxed. */
export class SandboxProvider {
  readonly #store: Store;
  readonly #bubblewrap: (context: FetchContext) => Promise<string>;
  #working: Sandbox | undefined;
  #attempt: { readonly result: Promise<Sandbox | undefined>; readonly signal: AbortSignal } | undefined;

  constructor(store: Store, bubblewrap: (context: FetchContext) => Promise<string>) {
    this.#store = store;
    this.#bubblewrap = bubblewrap;
  }

  begin(): void {
    this.#attempt = undefined;
  }

  /** The shared trees that the sandbox is made of. */
  get trees(): Digest[] {
    if (!this.#working) return [];
    const { program, system } = this.#working;
    const home = basename(dirname(dirname(program)));
    return isDigest(home) && program.startsWith(this.#store.trees.path(home)) ? [system.tree, home] : [system.tree];
  }

  /** Has the next action make it afresh. */
  forget(): void {
    this.#working = this.#attempt = undefined;
  }

  /** Undefined, after a notice, if there can be none. */
  async get(context: RunContext, signal: AbortSignal): Promise<Sandbox | undefined> {
    for (;;) {
      signal.throwIfAborted();
      this.#attempt ??= { result: this.#find(context, signal), signal };
      const attempt = this.#attempt;
      try {
        return await unlessAborted(attempt.result, signal);
      } catch (error) {
        if (!attempt.signal.aborted) throw error;
        // The action that began the search was aborted, so one that is still wanted begins another.
        if (this.#attempt === attempt) this.#attempt = undefined;
      }
    }
  }

  async #find(context: RunContext, signal: AbortSignal): Promise<Sandbox | undefined> {
    if (this.#working && existsSync(this.#working.program) && this.#working.system.isCurrent()) return this.#working;
    this.#working = undefined;
    const found = process.platform === "linux" ? await this.#search(context, signal) : "it needs Linux";
    signal.throwIfAborted();
    if (typeof found === "string") {
      const message = `actions run without the sandbox, so they can read undeclared files and use the network: ${found}`;
      context.fetch.onProgress?.({ type: "notice", severity: "warning", message });
    } else {
      this.#working = found;
    }
    return this.#working;
  }

  /** A sandbox that works, or the reason why there is none. */
  async #search({ env, fetch }: RunContext, signal: AbortSignal): Promise<Sandbox | string> {
    const programs: string[] = [];
    let reason = "";
    try {
      programs.push(await this.#bubblewrap({ ...fetch, signal }));
    } catch (error) {
      if (!(error instanceof RbsError) || /DIGEST/.test(error.code)) throw error;
      reason = `bubblewrap could not be fetched (${error.message})`;
    }
    const installed = findProgram("bwrap", pathFolders(env));
    if (installed !== undefined) programs.push(installed);
    for (const program of programs) {
      const found = await probe(program, await ensureMinimalSystem(this.#store, env, signal));
      if (typeof found !== "string") return found;
      reason = `bubblewrap does not work here (${found})`;
    }
    return reason;
  }
}

/** The sandbox, or what is wrong with it. */
function probe(program: string, system: MinimalSystem): Promise<Sandbox | string> {
  const words = [
    ...sandboxWords({ program, system }, { network: false }).slice(1),
    "/bin/sh",
    "-c",
    "(exec /usr/bin/env); exit",
  ];
  return new Promise((resolve) => {
    execFile(program, words, { cwd: "/", env: {}, timeout: PROBE_TIMEOUT_MS }, (error, stdout, stderr) => {
      if (error) resolve(stderr.trim().split("\n")[0] || `it ended with ${error.code ?? error.signal}`);
      else resolve({ program, system, quietShell: /^PWD=.*\n$/.test(stdout) });
    });
  });
}
