import type { ServerResponse } from "node:http";
import type { SlowReaders } from "./slow-readers.js";

/** Small enough that a slow reader is seen to make progress. */
const PIECE_BYTES = 64 * 1024;

export interface OutflowLimits {
  readonly stallMs: number;
  /** Shared by all of a server's answers. */
  readonly slowReaders: SlowReaders;
}

/** Writes a long answer no faster than its client reads, and drops a client that has stopped reading. */
export class Outflow {
  constructor(
    private readonly response: ServerResponse,
    private readonly contentType: string,
    private readonly limits: OutflowLimits,
  ) {}

  /** Until then, a failure can still have its own status. */
  get hasStarted(): boolean {
    return this.response.headersSent;
  }

  start(): void {
    if (this.hasStarted) return;
    // nginx would otherwise hold events back.
    this.response.writeHead(200, { "Content-Type": this.contentType, "X-Accel-Buffering": "no" }).flushHeaders();
  }

  /** Resolves when there is room for more, or the client has gone. The caller waits for that before it writes again. */
  async write(text: string): Promise<void> {
    this.start();
    const bytes = Buffer.from(text);
    let release: (() => void) | undefined;
    for (let offset = 0; offset < bytes.length && !this.response.destroyed; offset += PIECE_BYTES) {
      if (this.response.write(bytes.subarray(offset, offset + PIECE_BYTES))) continue;
      release ??= this.limits.slowReaders.hold(bytes.length, () => this.response.destroy());
      await this.drained();
    }
    release?.();
  }

  async end(text: string): Promise<void> {
    if (this.hasStarted || text.length > PIECE_BYTES) {
      await this.write(text);
      this.response.end();
    } else {
      // One packet, with its length.
      this.response.setHeader("Content-Type", this.contentType).end(text);
    }
  }

  private drained(): Promise<void> {
    const { response } = this;
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(timer);
        response.off("drain", done).off("close", done);
        resolve();
      };
      const timer = setTimeout(() => {
        response.destroy();
        done();
      }, this.limits.stallMs);
      response.on("drain", done).on("close", done);
    });
  }
}
