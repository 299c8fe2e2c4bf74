import { spawn } from "node:child_process";
import { once } from "node:events";
import { type Environment, RbsError } from "@rbs/base";

const MOST_BYTES = 1024 * 1024;

interface Circumstances {
  readonly cwd: string;
  readonly env: Environment;
  readonly signal: AbortSignal;
}

/** Runs `--workspace_status_command` in a shell, outside the sandbox, and gives what it printed. */
export async function runStatusCommand(command: string, { cwd, env, signal }: Circumstances): Promise<string> {
  const child = spawn("/bin/sh", ["-c", command], {
    cwd,
    env: { ...env, PWD: cwd },
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const stop = (): void => {
    child.stdout.destroy();
    child.stderr.destroy();
    try {
      if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    } catch {
      // All of it has ended already.
    }
  };
  let size = 0;
  const [stdout = [], stderr = []] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => ((size += chunk.length) > MOST_BYTES ? stop() : chunks.push(chunk)));
    return chunks;
  });
  signal.addEventListener("abort", stop);
  const closed = once(child, "close").finally(() => signal.removeEventListener("abort", stop));
  const [code, killer] = (await closed) as [number | null, string | null];
  signal.throwIfAborted();
  if (code === 0 && size <= MOST_BYTES) return Buffer.concat(stdout).toString();

  const reason = size > MOST_BYTES ? "it printed more than 1 MB" : killer ? `signal ${killer}` : `exit status ${code}`;
  throw new RbsError("STATUS_COMMAND_FAILED", `the workspace status command \`${command}\` failed: ${reason}`, {
    detail: Buffer.concat(stderr).toString().slice(-4096) || undefined,
    hint:
      code === 126 || code === 127
        ? "it runs at the workspace root; name an executable file by its path from there, such as `./status.sh`"
        : "`--workspace_status_command` must print lines of `KEY value` and exit with 0",
  });
}
