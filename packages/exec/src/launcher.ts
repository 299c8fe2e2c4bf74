import { type ChildProcess, spawn } from "node:child_process";
import { chmodSync, constants, openSync, readSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { constants as osConstants } from "node:os";
import { type Environment, RbsError } from "@rbs/base";
import { onAbort, shellQuote } from "@rbs/base/internal";
import { CappedLog } from "./capped-log.js";
import { endFamily, type Family, kill, processIds, warnFamily } from "./processes.js";

const MAX_TIMER_MS = 2 ** 31 - 1;
/** From the SIGTERM of a time-out to its SIGKILL. */
const GRACE_MS = 1000;
/** Bubblewrap and the sandbox's init, with which all the rest would end at once. */
const SANDBOX_WRAPPERS = 2;
/** More than a pipe can hold, so reading this much takes all that was written before the action ended. */
const DRAIN_BYTES = 1 << 20;
const drainBuffer = Buffer.allocUnsafe(1 << 16);

export interface LauncherOptions {
  /** An unused path for the named pipe that carries actions' output. */
  readonly pipe: string;
  /** An extended regular expression that the environment or command line of every action of this process matches. */
  readonly marker: string;
  readonly env: Environment;
}

export interface Launch {
  /** A shell command. It must not change the shell's state. */
  readonly command: string;
  /** Matches the action's environment. Undefined if it runs in a sandbox, which ends its own processes. */
  readonly marker: RegExp | undefined;
  readonly timeoutSeconds: number | undefined;
  readonly signal: AbortSignal | undefined;
  readonly onOutput?: ((chunk: Buffer) => void) | undefined;
}

export interface Exit {
  /** As a shell reports it. "stopped" after a time-out or abort. */
  readonly status: number | "stopped";
  readonly log: Buffer;
  readonly durationMs: number;
}

/**
 * A long-lived `sh` that starts one action at a time, because forking a large Node process blocks it for milliseconds.
 * It reads commands on stdin and answers each with a line that holds the exit status. Output comes through a named
 * pipe: the sockets that Node gives to a child cannot be opened as /dev/stderr, and a file could fill the disk.
 */
export class Launcher {
  readonly #shell: ChildProcess;
  readonly #pipe: string;
  readonly #sockets: Socket[];
  #output: { readonly socket: Socket; readonly descriptor: number } | undefined;
  #onOutput: ((chunk: Buffer) => void) | undefined;
  #watchdog = 0;
  #answer = "";
  #onAnswer: ((answer: number | "stopped") => void) | undefined;
  #dead = false;

  static async start(options: LauncherOptions): Promise<Launcher> {
    const launcher = new Launcher(options.pipe);
    try {
      await launcher.#prepare(options);
      return launcher;
    } catch (cause) {
      launcher.close();
      throw new RbsError("CANNOT_START_ACTIONS", "cannot start the shell that runs actions", {
        detail: cause instanceof Error ? cause.message : undefined,
        hint: "RBS needs /bin/sh, `mkfifo`, and a cache folder (RBS_CACHE_DIR) on a disk that can hold a named pipe",
        cause,
      });
    }
  }

  private constructor(pipe: string) {
    this.#pipe = pipe;
    // In a session of its own, it has no terminal, and one signal reaches all that it has started.
    this.#shell = spawn("/bin/sh", [], {
      cwd: "/",
      env: {},
      detached: true,
      stdio: ["pipe", "pipe", "ignore", "pipe"],
    });
    this.#sockets = (this.#shell.stdio ?? []).filter((stream) => stream instanceof Socket);
    for (const socket of this.#sockets) socket.on("error", ignore);
    this.#shell.on("error", ignore);
    this.#shell.stdout?.setEncoding("latin1").on("data", (text: string) => {
      this.#answer += text;
      if (!this.#answer.endsWith("\n")) return;
      const answer = Number(this.#answer);
      this.#answer = "";
      this.#onAnswer?.(answer);
    });
    this.#shell.on("exit", (code, signal) => {
      this.#killGroup();
      this.#onAnswer?.(signal === null ? code || 1 : 128 + osConstants.signals[signal]);
    });
  }

  get #id(): number {
    if (this.#shell.pid === undefined) throw new Error("the shell never started");
    return this.#shell.pid;
  }

  /** Readies it for another action. False if it has died, or its pipe was deleted with the cache. */
  reset(): boolean {
    try {
      chmodSync(this.#pipe, 0o600);
      return !this.#dead;
    } catch {
      return false;
    }
  }

  /** Resolves when every process of the action has ended. */
  async run({ command, marker, timeoutSeconds, signal, onOutput }: Launch): Promise<Exit> {
    const log = new CappedLog();
    this.#onOutput = (chunk) => {
      log.append(chunk);
      onOutput?.(chunk);
    };
    const spared = new Set([this.#watchdog, ...(marker ? processIds() : [])]);
    const family = (): Family => ({ leader: this.#id, spared, marker });
    const stop = (): void => this.#onAnswer?.("stopped");
    let isLate = false;
    const warn = (): void => {
      isLate = true;
      timer = setTimeout(stop, warnFamily(family(), marker ? 0 : SANDBOX_WRAPPERS) ? GRACE_MS : 0);
    };
    let timer =
      timeoutSeconds === undefined ? undefined : setTimeout(warn, Math.min(timeoutSeconds * 1000, MAX_TIMER_MS));
    const stopListening = onAbort(signal, stop);
    const started = performance.now();
    const answer = await this.#ask(`${command} </dev/null >"$pipe" 2>&1; echo $?`);
    const status = isLate ? "stopped" : answer;
    const durationMs = Math.round(performance.now() - started);
    clearTimeout(timer);
    stopListening();

    if (status === "stopped" || marker !== undefined || this.#dead) {
      // It may not have started the action yet, and now must not.
      if (status === "stopped" && !this.#dead) kill(this.#id, "SIGSTOP");
      // Without /proc a search is too slow for every action. The group leads to most, and the shell goes with them.
      if (status === "stopped" || process.platform === "linux") await endFamily(family());
      if (status === "stopped" || process.platform !== "linux") this.#killGroup();
    }
    this.#drain();
    this.#onOutput = undefined;
    return { status, log: log.bytes(), durationMs };
  }

  close(): void {
    this.#killGroup();
    for (const socket of this.#sockets) socket.destroy();
    this.#output?.socket.destroy();
    this.#output = undefined;
    rmSync(this.#pipe, { force: true });
  }

  async #prepare({ pipe, marker, env }: LauncherOptions): Promise<void> {
    if (this.#shell.pid === undefined) throw await new Promise<Error>((resolve) => this.#shell.once("error", resolve));
    this.#shell.unref();
    for (const socket of this.#sockets) socket.unref();
    // Nothing is ever written to descriptor 3, so the watchdog wakes only when this process is gone, however it died.
    // The traps let both shells outlive an action's `kill 0`.
    const status = await this.#ask(`
      PATH=${shellQuote(`/usr/bin:/bin${env.PATH ? `:${env.PATH}` : ""}`)}
      pipe=${shellQuote(pipe)}
      umask 022
      (
        trap '' HUP INT QUIT TERM
        read -r line <&3
        kill -9 $$
        for round in 1 2 3; do
          for file in $(LC_ALL=C grep -lsE ${shellQuote(marker)} /proc/[0-9]*/environ /proc/[0-9]*/cmdline); do
            file=\${file#/proc/}
            kill -9 "\${file%/*}"
          done
        done
        kill -9 0
      ) >/dev/null &
      exec 3<&-
      trap : HUP INT QUIT TERM PIPE
      mkfifo -m 600 "$pipe"; echo $?`);
    if (status !== 0) throw new Error(`\`mkfifo ${pipe}\` ended with status ${status}`);
    this.#watchdog = Number(await this.#ask("echo $!"));
    // Open for writing too, so that it never reads as ended between actions.
    const descriptor = openSync(pipe, constants.O_RDWR | constants.O_NONBLOCK);
    const socket = new Socket({ fd: descriptor, readable: true, writable: false });
    socket.on("data", (chunk: Buffer) => this.#onOutput?.(chunk));
    socket.on("error", ignore).unref();
    this.#output = { socket, descriptor };
  }

  #ask(script: string): Promise<number | "stopped"> {
    if (this.#dead) return Promise.resolve(128 + osConstants.signals.SIGKILL);
    this.#shell.ref();
    return new Promise((resolve) => {
      this.#onAnswer = (answer) => {
        this.#onAnswer = undefined;
        this.#shell.unref();
        resolve(answer);
      };
      this.#shell.stdin?.write(`${script}\n`);
    });
  }

  /** Takes what the event loop has not yet read from the pipe. */
  #drain(): void {
    try {
      for (let total = 0; this.#output !== undefined && total < DRAIN_BYTES; ) {
        const count = readSync(this.#output.descriptor, drainBuffer);
        this.#onOutput?.(Buffer.from(drainBuffer.subarray(0, count)));
        if (count < drainBuffer.length) return;
        total += count;
      }
    } catch {
      // EAGAIN: the pipe is empty.
    }
  }

  /** Only once, since the id may later be given to another process. */
  #killGroup(): void {
    if (!this.#dead && this.#shell.pid !== undefined) kill(-this.#shell.pid);
    this.#dead = true;
  }
}

function ignore(): void {}
