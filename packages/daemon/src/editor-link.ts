import { connect } from "node:net";
import { RbsError } from "@rbs/base";
import type { Request } from "@rbs/workspace";
import { socketPath, unavailable } from "./address.js";
import { type LaunchOptions, launchDaemon } from "./launch.js";
import { type CommandCall, type Ending, encode, encodeEditorMessage, LineReader, type Message } from "./protocol.js";

const MOST_ATTEMPTS = 8;

export interface EditorHandlers {
  onMessage(text: string): void;
  /** The daemon has gone, or has refused the editor with `error`. */
  onEnd(error?: RbsError): void;
}

export interface EditorLink {
  /** Takes valid JSON. */
  send(text: string): void;
  close(): Promise<void>;
}

/** Joins an editor to the workspace's daemon, which is started if none runs. Rejects with `DAEMON_UNAVAILABLE`. */
export async function linkEditor(
  options: LaunchOptions,
  request: Request,
  handlers: EditorHandlers,
): Promise<EditorLink> {
  const { root, buildId, entry, env } = options;
  const path = socketPath(root, env);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const answer = await offer(path, { method: "lsp", request, root, buildId, entry, env }, handlers);
    if (answer === "absent") await launchDaemon(options, path);
    else if (answer !== "retry") return answer;
  }
  throw unavailable("other commands keep replacing it");
}

function offer(path: string, call: CommandCall, handlers: EditorHandlers): Promise<EditorLink | "absent" | "retry"> {
  return new Promise((resolve, reject) => {
    const socket = connect(path);
    const lines = new LineReader();
    const closed = new Promise<void>((done) => socket.on("close", () => done()));
    let stage: "absent" | "retry" | "linked" = "absent";
    let ending: Ending | undefined;
    const onLine = (line: string): boolean => {
      const message = line.startsWith(" ") ? undefined : (JSON.parse(line) as Message);
      if (!message) handlers.onMessage(line.slice(1));
      else if (message.type === "accepted") {
        stage = "linked";
        resolve({ send: (text) => void socket.write(encodeEditorMessage(text)), close: () => (socket.end(), closed) });
      } else if (message.type !== "events" && message.type !== "file") ending = message;
      return true;
    };
    socket.write(encode(call));
    socket.on("connect", () => (stage = "retry")).on("data", (chunk) => lines.push(chunk, onLine));
    // `close` follows every error.
    socket.on("error", () => {});
    void closed.then(() => {
      const error = ending?.type === "error" ? RbsError.fromJSON(ending.error) : undefined;
      if (stage === "linked") handlers.onEnd(error);
      else if (error) reject(error);
      else resolve(stage);
    });
  });
}
