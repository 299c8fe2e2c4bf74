import * as z from "zod";
import { queryResponse } from "./build.js";

export const graphResponse = queryResponse.pick({ ok: true, errors: true }).extend({
  name: z.string().describe("That of the workspace's folder."),
  targets: z
    .array(
      z.object({ label: z.string(), kind: z.string(), deps: z.array(z.int()).describe("Indexes into `targets`.") }),
    )
    .readonly(),
});
export type GraphResponse = z.infer<typeof graphResponse>;

export const ticketResponse = z.object({
  ticket: z.string().describe("Opens `/ui#?ticket=TICKET` once, within ten minutes."),
});
export type TicketResponse = z.infer<typeof ticketResponse>;

export const passResponse = z.object({
  pass: z.string().describe("Stands for the token on the routes that the page reads, until the server stops."),
});
export type PassResponse = z.infer<typeof passResponse>;
