import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { ServerLaunch } from "./scope.js";
import { FrameReader, frame } from "./framing.js";

const KEPT_ERROR_CHARACTERS = 4000;
const LAST_WORDS_MS = 200;

/** A server's process, in a group of its own that ends with it and with this process. */
export class Child {
  /** Says how it ended, as in "the server ...". */
  readonly ended: Promise<string>;
  private readonly child: ChildProcessWithoutNullStreams;
  private errorText = "";
  private hasExited = false;

  constructor({ command, env, root }: ServerLaunch, onMessage: (text: string) => void) {
    const [program = "", ...words] = command;
    const child = spawn(program, words, { cwd: root, env, detached: process.platform !== "win32", windowsHide: true });
    this.child = child;
    const keep = (text: string): void => void (this.errorText = (this.errorText + text).slice(-KEPT_ERROR_CHARACTERS));
    const reader = new FrameReader(onMessage, (problem) => keep(`${problem}\n`));
    child.stdout.on("data", (chunk: Buffer) => reader.push(chunk));
    child.stderr.setEncoding("utf8").on("data", keep);
    child.stdin.on("error", () => {});
    const dismissGuard = guardGroup(child.pid);
    this.ended = new Promise((resolve) => {
      child.on("error", (error) => resolve(`could not be run: ${error.message}`));
      child.on("exit", (status, signal) => {
        this.kill();
        this.hasExited = true;
        dismissGuard();
        const finish = (): void => resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`);
        // A helper that left the group may hold the pipes open.
        setTimeout(finish, LAST_WORDS_MS).unref();
        child.on("close", finish);
      });
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** The end of what it wrote to its standard error. */
  get errors(): string {
    return this.errorText.trim();
  }

  send(text: string): void {
    this.child.stdin.write(frame(text));
  }

  kill(): void {
    if (this.pid === undefined || this.hasExited) return;
    try {
      process.kill(-this.pid, "SIGKILL");
    } catch {
      this.child.kill("SIGKILL");
    }
  }
}

/** No handler runs when this process is killed. A shell that waits for the end of a pipe then ends the group. */
function guardGroup(pid: number | undefined): () => void {
  if (pid === undefined || process.platform === "win32") return () => {};
  const guard = spawn("/bin/sh", ["-c", 'read -r _ || kill -s KILL -- "-$0"', String(pid)], {
    cwd: "/",
    env: {},
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  guard.on("error", () => {}).stdin.on("error", () => {});
  return () => guard.stdin.end("\n");
}
