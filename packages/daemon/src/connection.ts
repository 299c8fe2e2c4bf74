import type { Socket } from "node:net";
import type { FileMatches, Listener, WorkspaceEvent } from "@rbs/workspace";
import { type Call, type Ending, encode, LineReader } from "./protocol.js";

const BATCH_MS = 40;
/** Twice the largest message that an editor may send. */
const MOST_LINE_BYTES = 128 * 2 ** 20;

/** The daemon's side of one call. It is also the listener that the workspace reports to. */
export class Connection implements Listener {
  private readonly controller = new AbortController();
  private events: WorkspaceEvent[] = [];
  private timer: NodeJS.Timeout | undefined;
  private hasEnded = false;
  /** For an editor, whose later lines are messages. */
  onLine: ((line: string) => void) | undefined;
  readonly signal: AbortSignal = this.controller.signal;
  readonly closed: Promise<void>;

  constructor(
    private readonly socket: Socket,
    onCall: (call: Call) => void,
  ) {
    const lines = new LineReader();
    let hasCalled = false;
    socket.on("data", (chunk) => {
      lines.push(chunk, (line) => {
        const call = hasCalled ? undefined : parseCall(line);
        if (this.onLine) this.onLine(line);
        else if (hasCalled) this.abort();
        else if (call) onCall(call);
        else socket.destroy();
        hasCalled = true;
        return true;
      });
      if (lines.pending > MOST_LINE_BYTES) socket.destroy();
    });
    socket.on("error", () => {});
    this.closed = new Promise((resolve) => {
      socket.on("close", () => {
        this.abort();
        resolve();
      });
    });
  }

  readonly onEvent = (event: WorkspaceEvent): void => {
    if (this.hasEnded) return;
    this.events.push(event);
    this.timer ??= setTimeout(() => this.flush(), BATCH_MS);
  };

  /** Makes a search wait while the client is behind. */
  readonly onFile = (file: FileMatches): Promise<void> | undefined => {
    if (this.socket.write(encode({ type: "file", file }))) return undefined;
    return new Promise((resolve) => this.socket.once("drain", resolve));
  };

  accept(): void {
    this.socket.write(encode({ type: "accepted", pid: process.pid }));
  }

  write(line: string): void {
    if (!this.hasEnded && this.socket.writable) this.socket.write(line);
  }

  /** A command that has ended is not aborted: work that it left in the background may share its signal. */
  abort(): void {
    if (!this.hasEnded) this.controller.abort();
  }

  end(ending: Ending, attachment?: Buffer): void {
    if (this.hasEnded) return;
    const line = encode(ending);
    this.hasEnded = true;
    this.socket.cork();
    this.flush();
    this.socket.write(line);
    if (attachment?.length) this.socket.write(attachment);
    this.socket.end();
  }

  /** Gives an answer that is on its way until `graceMs` to arrive. */
  async close(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.socket.destroy(), graceMs);
    this.socket.destroySoon();
    await this.closed;
    clearTimeout(timer);
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.events.length > 0 && this.socket.writable)
      this.socket.write(encode({ type: "events", events: this.events }));
    this.events = [];
  }
}

function parseCall(line: string): Call | undefined {
  try {
    const call = JSON.parse(line) as Call;
    return typeof call.method === "string" ? call : undefined;
  } catch {
    return undefined;
  }
}
