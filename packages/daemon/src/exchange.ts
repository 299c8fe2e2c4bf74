import { connect } from "node:net";
import type { FileMatches, Listener } from "@rbs/workspace";
import { type Call, type Ending, encode, LineReader, type Message } from "./protocol.js";

export interface CallListener extends Listener {
  readonly onFile?: ((file: FileMatches) => void) | undefined;
}

export type Exchange =
  /** Nothing listens. */
  | { readonly kind: "absent" }
  /** The connection closed before the whole answer came. `pid` is known if the daemon had taken the call. */
  | { readonly kind: "lost"; readonly pid: number | undefined }
  | { readonly kind: "ended"; readonly ending: Ending; readonly attachment: Buffer };

/** Makes one call. After an abort it still waits for the daemon's answer, which comes once the children are gone. */
export function exchange(path: string, call: Call, { signal, onEvent, onFile }: CallListener = {}): Promise<Exchange> {
  return new Promise((resolve, reject) => {
    const socket = connect(path);
    const lines = new LineReader();
    const attachment: Buffer[] = [];
    let received = 0;
    let connected = false;
    let pid: number | undefined;
    let ending: Ending | undefined;

    const cancel = (): void => void socket.write(encode("cancel"));
    const release = (): void => {
      signal?.removeEventListener("abort", cancel);
      socket.destroy();
    };
    const onLine = (line: string): boolean => {
      const message = JSON.parse(line) as Message;
      if (message.type === "accepted") pid = message.pid;
      else if (message.type === "events") for (const event of message.events) onEvent?.(event);
      else if (message.type === "file") onFile?.(message.file);
      else ending = message;
      return ending === undefined;
    };
    const onData = (chunk: Buffer): void => {
      const rest = ending ? chunk : lines.push(chunk, onLine);
      if (!ending || !rest) return;
      attachment.push(rest);
      received += rest.length;
      if (ending.type === "result" && received < ending.attachmentBytes) return;
      release();
      resolve({ kind: "ended", ending, attachment: Buffer.concat(attachment) });
    };

    socket.write(encode(call));
    signal?.addEventListener("abort", cancel);
    socket.on("connect", () => (connected = true));
    socket.on("data", (chunk) => {
      try {
        onData(chunk);
      } catch (error) {
        release();
        reject(error);
      }
    });
    // `close` follows every error, and says all that matters.
    socket.on("error", () => {});
    socket.on("close", () => {
      release();
      resolve(connected ? { kind: "lost", pid } : { kind: "absent" });
    });
  });
}
