import { DEBUG_VARIABLE, type Debugging } from "@rbs/graph/internal";
import type { BuildRequest, DebugFlags, Invocation } from "../api.js";

interface Start {
  readonly path: string;
  readonly runfiles: string | undefined;
  readonly env: Readonly<Record<string, string>>;
  readonly debugging?: Debugging | undefined;
}

/** Under `debug`, the request with the define that tells rules so. */
export function forDebugger(request: BuildRequest, root: string): BuildRequest {
  if (!request.debug) return request;
  const defines = { ...request.configuration?.defines, [DEBUG_VARIABLE]: root };
  return { ...request, configuration: { ...request.configuration, defines } };
}

/** The program that waits for a debugger, and where it will listen. Without `flags`, the program as it is. */
export function underDebugger<Program extends Start>(
  program: Program,
  flags: DebugFlags | undefined,
): { program: Program; listener?: Invocation["debugger"] } {
  const { debugging, runfiles } = program;
  if (!flags || !debugging) return { program };
  const port = flags.port ?? debugging.port;
  const path = debugging.program !== undefined && runfiles ? `${runfiles}/${debugging.program}` : program.path;
  return {
    program: { ...program, path, env: { ...program.env, [debugging.variable]: String(port) } },
    listener: { name: debugging.debugger, port },
  };
}
