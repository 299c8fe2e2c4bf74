import type { Request } from "@rbs/workspace";
import type { Connection } from "./connection.js";
import { encodeEditorMessage } from "./protocol.js";

/** The language servers of a workspace, which the daemon loads for its first editor. */
export interface Editors {
  connect(
    request: Request,
    options: { send(text: string): void; isLocal: boolean },
  ): { receive(text: string): void; close(): Promise<void> };
}

/** Carries an editor's messages until it leaves or the daemon stops, and then waits for its servers to end. */
export async function serveEditor(connection: Connection, request: Request, editors: Promise<Editors>): Promise<void> {
  const early: string[] = [];
  connection.onLine = (line) => early.push(line);
  const send = (text: string): void => connection.write(encodeEditorMessage(text));
  const editor = (await editors).connect(request, { send, isLocal: true });
  connection.onLine = (line) => editor.receive(line);
  early.forEach(connection.onLine);
  const { signal } = connection;
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  await editor.close();
}
