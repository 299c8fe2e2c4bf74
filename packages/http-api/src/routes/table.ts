import * as wire from "@rbs/editor-sdk/schemas";
import * as z from "zod";
import { describeApi } from "../openapi.js";
import { jsonRoute, type Route, type SocketRoute } from "../route.js";
import { BUILD_ROUTES } from "./build.js";
import { GRAPH_ROUTES } from "./graph.js";
import { HISTORY_ROUTES } from "./history.js";
import { LSP_ROUTES } from "./lsp.js";
import { LSP_SOCKET } from "./lsp-socket.js";
import { PAGE_ROUTES } from "./page.js";
import { SEARCH_ROUTES } from "./search.js";
import { WATCHER_ROUTES, WATCHER_SOCKET } from "./watcher.js";

const about = { method: "GET", input: wire.noInput } as const;

const SERVER_ROUTES: readonly Route[] = [
  jsonRoute(
    { ...about, path: "/healthz", summary: "Whether the server answers", output: wire.health },
    (_input, { version, readOnly }) => ({ status: "ok" as const, version, read_only: readOnly }),
  ),
  jsonRoute(
    { ...about, path: "/openapi.json", summary: "This document", output: z.looseObject({}) },
    (_input, { version }) => describeApi(ROUTES, SOCKETS, version),
  ),
];

/** Listing a route here serves it, guards it and puts it in the OpenAPI document. */
export const ROUTES: readonly Route[] = [
  ...SEARCH_ROUTES,
  ...WATCHER_ROUTES,
  ...GRAPH_ROUTES,
  ...BUILD_ROUTES,
  ...HISTORY_ROUTES,
  ...PAGE_ROUTES,
  ...LSP_ROUTES,
  ...SERVER_ROUTES,
];

export const SOCKETS: readonly SocketRoute[] = [WATCHER_SOCKET, LSP_SOCKET];
