import type { DebugFlags } from "@rbs/workspace";
import { badValue, type Flag, type Options, switchFlag } from "./flag.js";

const debugFlag = switchFlag({
  name: "debug",
  commandLineOnly: true,
  description: "Wait on loopback for a debugger to attach",
});

const portFlag: Flag<number> = {
  name: "debug-port",
  placeholder: "PORT",
  commandLineOnly: true,
  description: "As --debug, on this port and not the debugger's usual one; 0 takes a free one",
  fold(text) {
    if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
    throw badValue("debug-port", text, "give a number up to 65535, or 0 for any");
  },
};

export const DEBUG_FLAGS: readonly Flag[] = [debugFlag, portFlag];

/** Undefined unless the command line asks for a debugger. */
export async function debugOf(options: Options): Promise<DebugFlags | undefined> {
  const port = options.get(portFlag);
  if (!(options.get(debugFlag) ?? port !== undefined)) return undefined;
  return { port: port === 0 ? await (await import("../deferred/debug-port.js")).freePort(0) : port };
}
