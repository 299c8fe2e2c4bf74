import * as z from "zod";
import { errorEvent, plainText } from "./common.js";

export const lspLanguage = z.strictObject({ language: plainText.min(1).describe("Such as `python`.") });

export const lspProvider = z.object({
  name: z.string(),
  language: z.string(),
  file_extensions: z.array(z.string()).readonly(),
  server: z.string().describe("As the provider names it."),
  root_markers: z.array(z.string()).readonly(),
});
export type LspProvider = z.infer<typeof lspProvider>;

export const lspProviders = z.object({ providers: z.array(lspProvider) });

export const lspServer = z.object({
  language: z.string(),
  provider: z.string(),
  server: z.string(),
  pid: z.int(),
  configured: z.int().describe("How many import paths the targets of its open files have."),
});
export type LspServer = z.infer<typeof lspServer>;

export const lspServers = z.object({ servers: z.array(lspServer) });

export const lspServerChange = lspServers.extend({ status: z.enum(["started", "stopped"]), language: z.string() });

export const lspResolveInput = z.strictObject({
  path: plainText.min(1).describe("From the workspace's root, such as `src/main.py`."),
});

const resolved = z.object({
  file: z.string(),
  language: z.string().nullable().describe("Null if no provider serves such files."),
  target: z.object({ name: z.string(), package: z.string(), kind: z.string() }).nullable(),
  deps: z.array(z.string()).readonly().describe("As the BUILD file has them."),
  notice: z.string().optional().describe("Says that the file has no owner, or that this is its last good scope."),
});

export const lspResolution = resolved.extend({ paths: z.array(z.string()).readonly() });
export type LspResolution = z.infer<typeof lspResolution>;

const fileResolved = resolved.extend({ type: z.literal("file_resolved"), paths_configured: z.int() });
export type FileResolved = z.infer<typeof fileResolved>;

export const lspSocketEvent = z.union([
  z.object({ type: z.literal("connected"), language: z.string(), server: z.string() }),
  fileResolved,
  errorEvent.extend({ path: z.string().optional() }).describe("The answer to a `file_opened` that failed."),
]);
export type LspSocketEvent = z.infer<typeof lspSocketEvent>;

export const lspSocketMessage = z.union([lspSocketEvent, z.looseObject({ jsonrpc: z.literal("2.0") })]);
