/**
 * A machine that can be mistreated: a mount namespace with one small disk for checkouts and one for their cache, a
 * clock of its own, and no network.
 */
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, readlinkSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, isRunning, RunningCommand, type Variables } from "../e2e/rig.js";
import { skipBecause } from "../e2e/system-program.js";

export type Disk = "work" | "cache";

const UNSHARE = ["--map-root-user", "--mount", "--net"];

export function canMakeMachine(): boolean {
  const works = spawnSync("unshare", [...UNSHARE, "sh", "-c", "mount -t tmpfs none /tmp && nsenter -V"]).status === 0;
  if (!works) skipBecause("util-linux's `unshare` cannot make namespaces here");
  return works;
}

export class Machine implements AsyncDisposable {
  private constructor(
    private readonly holder: RunningCommand,
    readonly folder: string,
    private readonly env: Variables,
  ) {}

  /** The disks are mounted below `folder`. */
  static async start(folder: string, env: Variables): Promise<Machine> {
    const script =
      'for d in work cache; do mkdir "$0/$d"; mount -t tmpfs -o size=160m none "$0/$d"; done; echo up; cat';
    const holder = new RunningCommand(spawn("unshare", [...UNSHARE, "sh", "-ec", script, folder]));
    await holder.printed("up\n");
    const preload = `--require=${join(folder, "shifted-clock.cjs")}`;
    copyFileSync(join(import.meta.dirname, "shifted-clock.cjs"), join(folder, "shifted-clock.cjs"));
    const machine = new Machine(holder, folder, {
      ...env,
      RBS_CACHE_DIR: join(folder, "cache/rbs"),
      SOAK_CLOCK: join(folder, "clock"),
      NODE_OPTIONS: preload,
      RBS_DAEMON_NODE_OPTIONS: preload,
    });
    machine.shiftClock(0);
    return machine;
  }

  /** Where this process finds a path of the machine's, such as `work/a`. */
  path(path: string): string {
    return `/proc/${this.holder.child.pid}/root${join(this.folder, path)}`;
  }

  /** Runs a shell command in a folder of the machine. */
  shell(cwd: string, command: string): void {
    execFileSync("nsenter", this.enter(cwd, ["sh", "-ec", command]), { stdio: "pipe" });
  }

  rbs(cwd: string, words: readonly string[], env: Variables = {}): RunningCommand {
    const options = { env: { ...this.env, ...env }, detached: true };
    const child = spawn("nsenter", this.enter(cwd, [process.execPath, CLI, ...words]), options);
    child.stdin.end();
    return new RunningCommand(child);
  }

  shiftClock(milliseconds: number): void {
    writeFileSync(join(this.folder, "clock.new"), String(milliseconds));
    renameSync(join(this.folder, "clock.new"), join(this.folder, "clock"));
  }

  /** The processes that were started on the machine, sandboxed or not, with their command lines. */
  processes(marker: string): Map<number, string> {
    const own = readlinkSync(`/proc/${this.holder.child.pid}/ns/mnt`);
    const found = new Map<number, string>();
    for (const id of readdirSync("/proc").map(Number).filter(Boolean)) {
      try {
        const line = readFileSync(`/proc/${id}/cmdline`, "utf8").replaceAll("\0", " ");
        const isOurs =
          line.includes(this.folder) || line.includes(marker) || readlinkSync(`/proc/${id}/ns/mnt`) === own;
        const isHolder = line === "cat " || id === this.holder.child.pid;
        if (isOurs && !isHolder && isRunning(id)) found.set(id, line);
      } catch {
        // It has just ended, or is another user's.
      }
    }
    return found;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.holder.child.stdin.end();
    await this.holder.finished;
  }

  private enter(cwd: string, argv: readonly string[]): string[] {
    const namespaces = [
      "--target",
      String(this.holder.child.pid),
      "--user",
      "--mount",
      "--net",
      "--preserve-credentials",
    ];
    return [...namespaces, "env", "--chdir", join(this.folder, cwd), ...argv];
  }
}
