import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

const DEFAULT_PORT = 7420;
const PORTS_TO_TRY = 100;

/** Gives the URL at which this machine reaches the server. With no `port`, takes the default or the next free one. */
export async function listen(server: Server, host: string, port: number | undefined): Promise<string> {
  for (let candidate = port ?? DEFAULT_PORT; ; candidate++) {
    try {
      await once(server.listen(candidate, host), "listening");
      return urlOf(server.address() as AddressInfo);
    } catch (cause) {
      const code = systemErrorCode(cause);
      if (!code) throw cause;
      // Windows reserves ranges of ports, and gives EACCES for those.
      const isTaken = code === "EADDRINUSE" || (code === "EACCES" && process.platform === "win32");
      if (isTaken && port === undefined && candidate < DEFAULT_PORT + PORTS_TO_TRY) continue;
      const [reason, hint] = explain(code);
      throw new RbsError("CANNOT_LISTEN", `cannot listen on port ${candidate} of \`${host}\`: ${reason}`, {
        hint,
        cause,
      });
    }
  }
}

function explain(code: string): [reason: string, hint: string] {
  if (code === "EADDRINUSE") return ["it is in use", "choose another with `--port`; 0 picks a free one"];
  if (code === "EACCES") return ["permission denied", "choose a port above 1023 with `--port`"];
  return [`that is no address of this machine (${code})`, "check `--host`; 0.0.0.0 stands for every address"];
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address === "0.0.0.0" || address === "::" ? "127.0.0.1" : address;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
