import type { ChildProcess } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { cannotRun, type Program, startProgram } from "./program.js";

const GRACE_MS = 5000;
const LOOK_MS = 5;

interface Running {
  readonly program: Program;
  readonly child: ChildProcess;
  readonly exited: Promise<unknown>;
}

/** The program of `rbs run --watch`. It has a process group of its own, so that a restart also ends what it started. */
export class RestartingProgram {
  private running: Running | undefined;
  private digest: string | undefined;
  private child: ChildProcess | undefined;

  /** `onExit` hears of a program that ends by itself. */
  constructor(private readonly onExit: (how: string) => void) {}

  /** Starts `program` in place of the last one, unless that was made of the same files. */
  async replace(program: Program, digest: string | undefined): Promise<void> {
    if (digest !== undefined && digest === this.digest) return removeScratch(program);
    await this.stop("SIGTERM");
    const { spawn } = await import("node:child_process");
    const child = startProgram(spawn, program, process.platform !== "win32");
    const exited = new Promise((resolve) => child.once("exit", resolve));
    await new Promise((resolve, reject) => child.once("spawn", resolve).once("error", reject)).catch((error: unknown) =>
      Promise.reject(cannotRun(program, error)),
    );
    const running = { program, child, exited };
    [this.running, this.digest, this.child] = [running, digest, child];
    child.once("exit", (status, signal) => {
      if (this.running === running) this.onExit(signal ? `was killed by ${signal}` : `exited with status ${status}`);
    });
  }

  /** Ends it with no time to clean up, even while it is being stopped. */
  kill(): void {
    this.send("SIGKILL");
  }

  /** Returns when all its processes are gone, and so have let go of their ports. */
  async stop(signal: NodeJS.Signals): Promise<void> {
    const { running } = this;
    if (!running) return;
    this.running = this.digest = undefined;
    const { child, exited, program } = running;
    const deadline = Date.now() + GRACE_MS;
    this.send(signal);
    while (this.send(0) && hasLiveMember(child.pid!) && Date.now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
    this.kill();
    await exited;
    this.child = undefined;
    await removeScratch(program);
  }

  /** Whether any process was there to take it. */
  private send(signal: NodeJS.Signals | 0): boolean {
    const { child } = this;
    try {
      return !!child && (process.platform === "win32" ? child.kill(signal) : process.kill(-child.pid!, signal));
    } catch {
      return false;
    }
  }
}

/** In a container, nothing may ever collect an orphan that has ended. */
function hasLiveMember(group: number): boolean {
  if (process.platform !== "linux") return true;
  return readdirSync("/proc").some((name) => {
    try {
      const stat = /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, "utf8") : "";
      const [state, , own] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      return own === String(group) && state !== "Z";
    } catch {
      return false;
    }
  });
}

async function removeScratch({ scratch }: Program): Promise<void> {
  if (scratch !== undefined) (await import("./deferred/remove-tree.js")).removeTree(scratch);
}
