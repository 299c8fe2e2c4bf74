import * as wire from "@rbs/editor-sdk/schemas";
import type { RawData, WebSocket } from "ws";
import { failureOf } from "../failure.js";
import { jsonRoute, type Route, type SocketRoute } from "../route.js";
import type { Services } from "../services.js";

/** Enough for a checkout of another branch. Clients share the events, so each costs a client only a reference. */
const MOST_WAITING = 50_000;
const MESSAGES_AT_ONCE = 256;

export const WATCHER_SOCKET: SocketRoute = {
  path: "/ws/watcher",
  summary: "Events about files",
  message: wire.watcherMessage,
  maxFrameBytes: 4096,
  accept: (_parameters, services) => (socket) => void serveWatcher(socket, services),
};

export const WATCHER_ROUTES: readonly Route[] = [
  jsonRoute(
    {
      method: "GET",
      path: "/api/watcher",
      summary: "The watcher's configuration",
      input: wire.noInput,
      output: wire.watcherInfo,
    },
    async (_input, { workspace, root }) => {
      const { debounceMs, skip } = await workspace.searchStatus();
      return { websocket: WATCHER_SOCKET.path, workspace: root, debounce_ms: debounceMs, ignored: skip };
    },
  ),
  jsonRoute(
    {
      method: "GET",
      path: "/api/watcher/status",
      summary: "The state of the watcher and of the index",
      input: wire.noInput,
      output: wire.watcherStatus,
    },
    async (_input, { workspace }) => {
      const { subscribers, degraded, files, indexed } = await workspace.searchStatus();
      return { running: true, clients: subscribers, degraded: Boolean(degraded), warning: degraded, files, indexed };
    },
  ),
];

async function serveWatcher(socket: WebSocket, { workspace, root, log }: Services): Promise<void> {
  const outbox = new Outbox(socket);
  const closed = new Promise((resolve) => socket.once("close", resolve));
  outbox.add([{ type: "connected", workspace: root, message: "File watcher connected" }]);
  socket.on("message", (data) => {
    if (isPing(data)) outbox.add([{ type: "pong" }]);
  });
  try {
    const unsubscribe = await workspace.watchFiles((events) => outbox.add(events));
    // `connected` promises that every later change is told.
    outbox.open();
    await closed;
    unsubscribe();
  } catch (error) {
    if (socket.readyState !== socket.OPEN) return;
    const { status, body } = failureOf(error, log);
    socket.send(JSON.stringify({ type: "error", status, ...body }));
    socket.close(1011);
  }
}

function isPing(data: RawData): boolean {
  return Buffer.isBuffer(data) && /^\s*\{\s*"type"\s*:\s*"ping"\s*\}\s*$/.test(data.toString());
}

/** The messages that wait for one client. If it falls far behind, they give way to one `missed`. */
class Outbox {
  private waiting: wire.WatcherMessage[] = [];
  private isHeld = true;

  constructor(private readonly socket: WebSocket) {}

  add(messages: readonly wire.WatcherMessage[]): void {
    if (this.waiting.length + messages.length > MOST_WAITING) {
      this.waiting = [...this.waiting.filter(({ type }) => type === "connected"), { type: "missed" }];
    } else {
      for (const message of messages) this.waiting.push(message);
    }
    if (!this.isHeld) this.open();
  }

  /** Sends some, and more once the system has taken those. */
  open(): void {
    const batch = this.waiting.splice(0, MESSAGES_AT_ONCE).map((message) => JSON.stringify(message));
    const last = batch.pop();
    this.isHeld = last !== undefined;
    for (const text of batch) this.socket.send(text);
    if (last === undefined) return;
    this.socket.send(last, (error) => {
      if (!error) this.open();
    });
  }
}
