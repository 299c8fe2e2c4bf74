import { closeSync, writeSync } from "node:fs";

/** The pipe on which a new daemon tells the client that started it to connect. */
export const READY_DESCRIPTOR = 3;

/** Call this in a daemon's program once `serveDaemon` has returned, whether this daemon or another has the socket. */
export function announceReady(): void {
  try {
    writeSync(READY_DESCRIPTOR, "ready");
    closeSync(READY_DESCRIPTOR);
  } catch {
    // The client has gone. Another may come.
  }
}
