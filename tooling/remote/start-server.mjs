import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** Starts `tooling/remote-server`, and waits for its address. */
export async function startRemoteServer(flags) {
  const program = fileURLToPath(new URL("../remote-server", import.meta.url));
  const child = spawn(program, flags, { stdio: ["ignore", "pipe", "pipe"] });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  const closed = once(child, "close");
  for await (const address of createInterface(child.stdout)) return { address, child };
  await closed;
  throw new Error(`tooling/remote-server ended:\n${errors}`);
}
