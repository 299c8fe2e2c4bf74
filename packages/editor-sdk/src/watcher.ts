import { RBSConnectionError, RBSError, RBSRequestError } from "./errors.js";
import { Listeners } from "./listeners.js";
import type { Socket, Transport } from "./transport.js";
import type { FileEvent, WatcherMessage } from "./wire/watcher.js";

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;
const PING_MS = 30_000;

export type WatcherState =
  | { readonly state: "connected"; readonly workspace: string }
  | { readonly state: "reconnecting"; readonly error: RBSError }
  /** For good. There is an `error` if the server refused the client. */
  | { readonly state: "closed"; readonly error?: RBSError };

/** Why the client should look at the files anew. */
export type MissedReason = "reconnected" | "too-slow";

/** Keeps a socket to the watcher open. */
export class Watcher {
  readonly changes = new Listeners<FileEvent>();
  readonly misses = new Listeners<MissedReason>();
  readonly states = new Listeners<WatcherState>();
  private session: { stop: AbortController; ready: Promise<void> } | undefined;

  constructor(private readonly transport: Transport) {}

  connect(signal?: AbortSignal): Promise<void> {
    this.session ??= this.start();
    const { stop, ready } = this.session;
    if (signal?.aborted) stop.abort(signal.reason);
    signal?.addEventListener("abort", () => stop.abort(signal.reason), { signal: stop.signal });
    return ready;
  }

  disconnect(): void {
    this.session?.stop.abort();
  }

  private start(): { stop: AbortController; ready: Promise<void> } {
    const stop = new AbortController();
    const ready = new Promise<void>((resolve, reject) => {
      const forget = this.states.add((change) => {
        forget();
        if (change.state === "connected") resolve();
        else reject(change.error ?? stop.signal.reason);
      });
    });
    // Callers need not await it.
    ready.catch(() => {});
    stop.signal.addEventListener("abort", () => {
      this.session = undefined;
      const reason: unknown = stop.signal.reason;
      this.states.tell(reason instanceof RBSError ? { state: "closed", error: reason } : { state: "closed" });
    });
    void this.keepConnected(stop);
    return { stop, ready };
  }

  private async keepConnected(stop: AbortController): Promise<void> {
    const { signal } = stop;
    let retryMs = FIRST_RETRY_MS;
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      const reported = await this.listen(signal, (workspace) => {
        retryMs = FIRST_RETRY_MS;
        this.states.tell({ state: "connected", workspace });
        if (!isFirst) this.misses.tell("reconnected");
      });
      if (signal.aborted) return;
      const error = reported ?? (await this.transport.diagnose(AbortSignal.timeout(LONGEST_RETRY_MS)));
      if (signal.aborted) return;
      if (isFinal(error)) return stop.abort(error);
      this.states.tell({ state: "reconnecting", error });
      // At random, so that a restarted server does not get all its clients at once.
      await pause(retryMs * (0.5 + Math.random() / 2), signal);
      retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
    }
  }

  /** Lasts as long as one connection, and gives the reason for its end if that is known. */
  private listen(signal: AbortSignal, onConnected: (workspace: string) => void): Promise<RBSError | undefined> {
    return new Promise((resolve) => {
      const attach = (socket: Socket): void => {
        let isOpen = false;
        let silentRounds = 0;
        const end = (error?: RBSError): void => {
          clearInterval(pinger);
          signal.removeEventListener("abort", onAbort);
          socket.onmessage = socket.onclose = null;
          socket.close();
          resolve(error);
        };
        const onAbort = (): void => end();
        // After a sleep or a change of network, a socket can stay open with nobody at its other end.
        const pinger = setInterval(() => {
          if (++silentRounds > 2) end(new RBSConnectionError("the server has stopped answering"));
          else if (isOpen) socket.send('{"type":"ping"}');
        }, PING_MS);
        socket.onopen = () => (isOpen = true);
        socket.onclose = () => end(isOpen ? new RBSConnectionError("the connection to the server closed") : undefined);
        socket.onmessage = ({ data }) => {
          silentRounds = 0;
          const message = parseMessage(data);
          if (!message) end(new RBSConnectionError("the socket does not answer as an RBS server"));
          else if (message.type === "connected") onConnected(message.workspace);
          else if (message.type === "missed") this.misses.tell("too-slow");
          else if (message.type === "error") end(new RBSRequestError(message.status, message));
          else if ("path" in message) this.changes.tell(message);
        };
        if (signal.aborted) end();
        else signal.addEventListener("abort", onAbort);
      };
      this.transport.openSocket("/ws/watcher", attach).catch((cause: unknown) => {
        resolve(cause instanceof RBSError ? cause : new RBSConnectionError("cannot open a socket", { cause }));
      });
    });
  }
}

function isFinal(error: RBSError): boolean {
  return error instanceof RBSRequestError ? [401, 403].includes(error.status) : !(error instanceof RBSConnectionError);
}

function parseMessage(data: unknown): WatcherMessage | undefined {
  try {
    const message = JSON.parse(String(data)) as WatcherMessage;
    return typeof message.type === "string" ? message : undefined;
  } catch {
    return undefined;
  }
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", end);
  });
}
