import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Invocation } from "@rbs/workspace";
import type { Terminal } from "../terminal/terminal.js";

const HOST = "127.0.0.1";
const LISTENING = "0A";
const POLL_MS = 25;

/** Gives `wanted` if a program could listen there now. For 0, any such port. */
export function freePort(wanted: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().once("error", (cause) => {
      const code = systemErrorCode(cause);
      const reason = code === "EADDRINUSE" ? "another program does" : code;
      reject(
        new RbsError("DEBUG_PORT", `the debugger cannot listen on ${HOST}:${wanted}: ${reason}`, {
          hint: "choose a port with `--debug-port=PORT`, or any free one with `--debug-port=0`",
          cause,
        }),
      );
    });
    server.listen(wanted, HOST, () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/** Says when the debugger listens, until the function that it gives is called. */
export async function announceDebugger(
  { name, port }: NonNullable<Invocation["debugger"]>,
  terminal: Terminal,
): Promise<() => void> {
  await freePort(port);
  const timer = setInterval(() => {
    if (isListenedOn(port) === false) return;
    clearInterval(timer);
    terminal.stderr.write(`Waiting for a debugger on ${HOST}:${port} (${name})\n`);
  }, POLL_MS);
  return () => clearInterval(timer);
}

/** Undefined where the system does not tell. A trial connection would be taken for the debugger's client. */
function isListenedOn(port: number): boolean | undefined {
  const ending = `:${port.toString(16).toUpperCase().padStart(4, "0")}`;
  const tables = ["tcp", "tcp6"].flatMap((table) => {
    try {
      return [readFileSync(`/proc/net/${table}`, "latin1")];
    } catch {
      return [];
    }
  });
  if (tables.length === 0) return undefined;
  const rows = tables.flatMap((table) => table.split("\n")).map((line) => line.trim().split(/\s+/));
  return rows.some(([, local = "", , state]) => state === LISTENING && local.endsWith(ending));
}
