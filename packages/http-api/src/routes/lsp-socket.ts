import { join } from "node:path";
import { RbsError } from "@rbs/base";
import * as wire from "@rbs/editor-sdk/schemas";
import type { LanguageServer } from "@rbs/language-server";
import type { WebSocket } from "ws";
import { failureOf } from "../failure.js";
import { validate } from "../input.js";
import type { SocketRoute } from "../route.js";
import type { Services } from "../services.js";
import { resolutionOf } from "./lsp.js";

/** A client that has left this much unread is dropped. */
const MOST_UNREAD_BYTES = 64 * 2 ** 20;
/** BUILD files, which RBS serves itself. */
const STARLARK = "starlark";

export const LSP_SOCKET: SocketRoute = {
  path: "/ws/lsp/:language",
  summary: "The Language Server Protocol, one message a frame",
  message: wire.lspSocketMessage,
  maxFrameBytes: 16 * 2 ** 20,
  async accept({ language = "" }, services) {
    if (services.readOnly)
      throw new RbsError("READ_ONLY", "this server is read-only, and a language server fetches and builds");
    const server = await services.languageServer();
    const { name } = language === STARLARK ? { name: STARLARK } : await server.provider(language);
    return (socket) => serveEditor(socket, { server, language, name }, services);
  },
};

function serveEditor(
  socket: WebSocket,
  { server, language, name }: { server: LanguageServer; language: string; name: string },
  { root, log }: Services,
): void {
  const send = (text: string): void =>
    socket.bufferedAmount > MOST_UNREAD_BYTES ? socket.terminate() : socket.send(text);
  const tell = (event: wire.LspSocketEvent): void => send(JSON.stringify(event));
  tell({ type: "connected", language, server: name });
  const connection = server.connect({ send, language });

  const open = async (path: unknown): Promise<void> => {
    try {
      const input = validate({ path }, wire.lspResolveInput);
      const { paths, ...resolution } = resolutionOf(await server.resolve(input.path));
      tell({ type: "file_resolved", ...resolution, paths_configured: paths.length });
      if (resolution.language === language || language === STARLARK) connection.follow(join(root, resolution.file));
    } catch (error) {
      const { status, body } = failureOf(error, log);
      tell({ type: "error", status, ...body, path: typeof path === "string" ? path : undefined });
    }
  };
  // The answers have no id, so they keep the order of the questions.
  let opening = Promise.resolve();
  socket.on("message", (data: Buffer) => {
    const text = data.toString();
    const opened = fileOpenedIn(text);
    if (opened) opening = opening.then(() => open(opened.path));
    else connection.receive(text);
  });
  socket.on("close", () => void connection.close());
}

function fileOpenedIn(text: string): { path?: unknown } | undefined {
  if (!text.includes("file_opened")) return undefined;
  try {
    const message = JSON.parse(text) as { type?: unknown; path?: unknown };
    return message.type === "file_opened" ? message : undefined;
  } catch {
    return undefined;
  }
}
