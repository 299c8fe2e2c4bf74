import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Files, Finished, TestWorkspace } from "../e2e/rig.js";

/** Spares each workspace the solving of its toolchains and debuggers. */
export const PINS: Files = { "rbs.lock": readFileSync(join(import.meta.dirname, "testdata/rbs.lock")) };

const WAITING = /^Waiting for a debugger on 127\.0\.0\.1:(\d+) \(.*\)$/m;

/** Runs `rbs COMMAND --debug-port=0 ...`, and `client` once that says where it waits. */
export async function debug<Result>(
  workspace: TestWorkspace,
  [name = "", ...words]: readonly string[],
  client: (port: number) => Promise<Result>,
): Promise<Finished & { stop: Result }> {
  const command = workspace.spawn(name, "--debug-port=0", ...words);
  await command.printed(WAITING);
  try {
    const stop = await client(Number(WAITING.exec(command.stderr)![1]));
    return { ...(await command.finished), stop };
  } catch (cause) {
    command.kill("SIGTERM");
    throw new Error(`${String(cause)}\n${command.stdout}${command.stderr}`, { cause });
  }
}
