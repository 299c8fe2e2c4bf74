import * as z from "zod";
import { errorEvent } from "./common.js";

const fileEvent = z.object({
  type: z.enum(["create", "write", "remove", "rename", "chmod"]),
  path: z.string(),
  name: z.string(),
  old_path: z.string().optional().describe("For `rename`."),
  is_dir: z.boolean(),
  timestamp: z.number().describe("In seconds."),
});
export type FileEvent = z.infer<typeof fileEvent>;

export const watcherMessage = z.union([
  z.object({ type: z.literal("connected"), workspace: z.string(), message: z.string() }),
  fileEvent,
  z.object({ type: z.literal("missed") }).describe("The client read too slowly, and events were dropped."),
  z.object({ type: z.literal("pong") }).describe('The answer to `{"type":"ping"}`.'),
  errorEvent,
]);
export type WatcherMessage = z.infer<typeof watcherMessage>;

export const watcherInfo = z.object({
  websocket: z.string().describe("The path of the socket."),
  workspace: z.string(),
  debounce_ms: z.int(),
  ignored: z.array(z.string()).readonly(),
});
export type WatcherInfo = z.infer<typeof watcherInfo>;

export const watcherStatus = z.object({
  running: z.boolean(),
  clients: z.int(),
  degraded: z.boolean().describe("Some folders are scanned in place of being watched, so their events come later."),
  warning: z.string().optional().describe("Why watching is degraded."),
  files: z.int().describe("0 until the first search or client."),
  indexed: z.int().describe("The files whose contents are in the index."),
});
export type WatcherStatus = z.infer<typeof watcherStatus>;
