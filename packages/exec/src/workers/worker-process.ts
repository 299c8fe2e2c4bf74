import { type ChildProcess, spawn } from "node:child_process";
import { Socket } from "node:net";
import { onAbort } from "@rbs/base/internal";
import { CappedLog } from "../capped-log.js";
import { endFamily, kill } from "../processes.js";

const MAX_TIMER_MS = 2 ** 31 - 1;

/** Bazel's `WorkRequest`. */
export interface WorkRequest {
  readonly arguments: readonly string[];
  readonly inputs: readonly { readonly path: string; readonly digest: string }[];
}

export type Reply =
  | { readonly kind: "answer"; readonly status: number; readonly output: string }
  /** After a time-out or an abort. */
  | { readonly kind: "stopped" }
  | { readonly kind: "broken"; readonly reason: string };

/** A program that speaks Bazel's JSON worker protocol, one request at a time. While idle it keeps nothing alive. */
export class WorkerProcess {
  readonly #shell: ChildProcess;
  readonly #marker: RegExp;
  #unread = "";
  #errors = new CappedLog();
  #onReply: ((reply: Reply) => void) | undefined;
  #fault: string | undefined;
  #hasExited = false;

  /** `command` is for `sh`. `marker` matches the environment of the processes that it starts outside the sandbox. */
  constructor(command: string, marker: RegExp) {
    // Nothing is ever written to descriptor 3, so the watchdog wakes only when this process is gone, however it died.
    const script = `(read -r line <&3; kill -9 0) >/dev/null 2>&1 &\nexec 3<&-\numask 022\n${command}`;
    const stdio = Array.from({ length: 4 }, () => "pipe" as const);
    this.#marker = marker;
    this.#shell = spawn("/bin/sh", ["-c", script], { cwd: "/", env: {}, detached: true, stdio });
    this.#shell.unref();
    for (const stream of this.#shell.stdio ?? []) if (stream instanceof Socket) stream.on("error", () => {}).unref();
    this.#shell.stdout?.setEncoding("utf8").on("data", (text: string) => this.#read(text));
    this.#shell.stderr?.on("data", (chunk: Buffer) => this.#errors.append(chunk));
    this.#shell.on("error", (error) => this.#break(`it could not be started (${error.message})`));
    this.#shell.on("exit", (code, signal) => {
      this.#killGroup();
      this.#break(`it ended with ${signal ?? `status ${code}`}`);
    });
  }

  get isUsable(): boolean {
    return this.#fault === undefined;
  }

  /** What it has printed on standard error since the last request began. */
  get errors(): Buffer {
    return this.#errors.bytes();
  }

  /** After any reply but an answer, the process must be stopped. */
  ask(request: WorkRequest, timeoutSeconds: number | undefined, signal: AbortSignal): Promise<Reply> {
    if (signal.aborted) return Promise.resolve({ kind: "stopped" });
    if (this.#fault !== undefined) return Promise.resolve({ kind: "broken", reason: this.#fault });
    this.#errors = new CappedLog();
    this.#shell.ref();
    return new Promise((resolve) => {
      const stop = (): void => this.#onReply?.({ kind: "stopped" });
      const timer =
        timeoutSeconds === undefined ? undefined : setTimeout(stop, Math.min(timeoutSeconds * 1000, MAX_TIMER_MS));
      const stopListening = onAbort(signal, stop);
      this.#onReply = (reply) => {
        this.#onReply = undefined;
        clearTimeout(timer);
        stopListening();
        this.#shell.unref();
        resolve(reply);
      };
      this.#shell.stdin?.write(`${JSON.stringify({ ...request, requestId: 0 })}\n`);
    });
  }

  /** Resolves once every process that it started has ended. */
  async stop(): Promise<void> {
    this.#break("it was stopped");
    const leader = this.#shell.pid;
    if (leader !== undefined) await endFamily({ leader, spared: new Set(), marker: this.#marker });
    this.#killGroup();
    for (const stream of this.#shell.stdio ?? []) stream?.destroy();
  }

  /** A response may be spread over lines, and need not end with one. */
  #read(text: string): void {
    this.#unread = (this.#unread + text).trimStart();
    if (this.#unread === "") return;
    if (this.#onReply === undefined || !this.#unread.startsWith("{")) return this.#refuse();
    if (!text.trimEnd().endsWith("}")) return;
    let response: { exitCode?: unknown; output?: unknown };
    try {
      response = JSON.parse(this.#unread) as typeof response;
    } catch {
      // Within a string there can be no line break, so this brace was meant to be the last.
      if (/^\{.*\}\s*\n$|\n\}\s*$/s.test(this.#unread) && !/\n\s+\}\s*$/.test(this.#unread)) this.#refuse();
      return;
    }
    const { exitCode: status = 0, output = "" } = response;
    if (typeof status !== "number" || typeof output !== "string") return this.#refuse();
    this.#unread = "";
    this.#onReply({ kind: "answer", status, output });
  }

  #refuse(): void {
    this.#break(`it printed what is not a response: ${JSON.stringify(this.#unread.slice(0, 200))}`);
    this.#unread = "";
  }

  #break(reason: string): void {
    this.#fault ??= reason;
    this.#onReply?.({ kind: "broken", reason });
  }

  /** Only once, since the id may later be given to another process. */
  #killGroup(): void {
    if (!this.#hasExited && this.#shell.pid !== undefined) kill(-this.#shell.pid);
    this.#hasExited = true;
  }
}
