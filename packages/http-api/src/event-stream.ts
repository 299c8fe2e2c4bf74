import type { Outflow } from "./outflow.js";

const HEARTBEAT_MS = 15_000;

/** Server-sent events. Nothing is sent before the first event or heartbeat, so an early failure has its own status. */
export class EventStream<Event> {
  /** The length of the events that wait for the client. */
  backlog = 0;
  private last: Promise<void> = Promise.resolve();
  private readonly heartbeat: NodeJS.Timeout;

  constructor(private readonly outflow: Outflow) {
    // Proxies close a connection that stays silent.
    this.heartbeat = setInterval(() => {
      if (this.backlog === 0) void this.enqueue(":\n\n");
    }, HEARTBEAT_MS);
  }

  open(): void {
    this.outflow.start();
  }

  /** Resolves when the client has room for more. A sender that cannot wait must watch `backlog`. */
  send(event: Event): Promise<void> {
    return this.enqueue(`data: ${JSON.stringify(event)}\n\n`);
  }

  /** Stops the heartbeat, and resolves once all events are written. */
  settle(): Promise<void> {
    clearInterval(this.heartbeat);
    return this.last;
  }

  private enqueue(text: string): Promise<void> {
    this.backlog += text.length;
    this.last = this.last.then(async () => {
      await this.outflow.write(text);
      this.backlog -= text.length;
    });
    return this.last;
  }
}
