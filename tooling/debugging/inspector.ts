/** A scripted client of Node's inspector. As an editor does, it follows a script's source map before the script runs. */
import { once } from "node:events";
import { createRequire, SourceMap } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { REPOSITORY } from "../e2e/rig.js";
import { type Breakpoint, Inbox, type Stop } from "./clients.js";

type Socket = NodeJS.EventEmitter & { send(text: string): void; close(): void };
const WebSocket = createRequire(join(REPOSITORY, "packages/http-api/package.json"))("ws") as new (
  url: string,
) => Socket;

interface Script {
  scriptId: string;
  url: string;
  sourceMapURL?: string;
  endLine: number;
}

interface Message {
  id?: number;
  method?: string;
  error?: unknown;
  result: { result: { description: string } };
  params: Script & {
    hitBreakpoints?: string[];
    callFrames: { callFrameId: string; location: { scriptId: string; lineNumber: number } }[];
  };
}

/** The source and line that each line of a script ends in. */
function originsOf({ url, sourceMapURL = "", endLine }: Script): { source: string; line: number }[] {
  const data = /^data:.*base64,(.*)/.exec(sourceMapURL)?.[1];
  const map = data && new SourceMap(JSON.parse(Buffer.from(data, "base64").toString()));
  return Array.from({ length: endLine + 1 }, (_, line) => {
    const entry = map ? map.findEntry(line, 1e6) : { originalSource: url, originalLine: line };
    return "originalSource" in entry
      ? { source: entry.originalSource, line: entry.originalLine + 1 }
      : { source: "", line };
  });
}

/** Stops once at each breakpoint, and leaves. */
export async function stopWithInspector(port: number, ...breakpoints: Breakpoint[]): Promise<Stop[]> {
  const [target] = (await (await fetch(`http://127.0.0.1:${port}/json/list`)).json()) as {
    webSocketDebuggerUrl: string;
  }[];
  const socket = new WebSocket(target!.webSocketDebuggerUrl);
  const inbox = new Inbox<Message>();
  socket.on("message", (data: Buffer) => inbox.put(JSON.parse(data.toString()))).on("close", () => inbox.close());
  await once(socket, "open");
  let count = 0;
  const ask = async (method: string, params: object = {}) => {
    const id = ++count;
    socket.send(JSON.stringify({ id, method, params }));
    const { error, result } = await inbox.take((message) => message.id === id);
    if (error) throw new Error(JSON.stringify(error));
    return result;
  };
  const urlOf = ({ file }: Breakpoint): string => pathToFileURL(file).href;
  const scripts = new Map<string, Script>();
  const stops: Stop[] = [];
  try {
    await ask("Debugger.enable");
    await ask("NodeRuntime.notifyWhenWaitingForDisconnect", { enabled: true });
    await ask("Debugger.setInstrumentationBreakpoint", { instrumentation: "beforeScriptWithSourceMapExecution" });
    for (const at of breakpoints) await ask("Debugger.setBreakpointByUrl", { url: urlOf(at), lineNumber: at.line - 1 });
    await ask("Runtime.runIfWaitingForDebugger");
    while (stops.length < breakpoints.length) {
      const { method, params } = await inbox.take((message) => message.method !== undefined);
      if (method === "NodeRuntime.waitingForDisconnect") break;
      if (method === "Debugger.scriptParsed") {
        scripts.set(params.scriptId, params);
        const origins =
          params.sourceMapURL?.startsWith("data:") && !params.url.includes("node_modules") ? originsOf(params) : [];
        for (const at of breakpoints) {
          const lineNumber = origins.findIndex(({ source, line }) => source === urlOf(at) && line === at.line);
          if (lineNumber >= 0)
            await ask("Debugger.setBreakpoint", { location: { scriptId: params.scriptId, lineNumber } });
        }
      }
      if (method !== "Debugger.paused") continue;
      if (params.hitBreakpoints?.length) {
        const { callFrameId, location } = params.callFrames[0]!;
        const { source, line } = originsOf(scripts.get(location.scriptId)!)[location.lineNumber]!;
        const { expression } = breakpoints.find((at) => urlOf(at) === source && at.line === line) ?? {
          expression: "0",
        };
        const { result } = await ask("Debugger.evaluateOnCallFrame", { callFrameId, expression });
        stops.push({ file: fileURLToPath(source), line, value: result.description });
      }
      await ask("Debugger.resume");
    }
    return stops;
  } finally {
    socket.close();
  }
}
