import { basename } from "node:path";
import * as wire from "@rbs/editor-sdk/schemas";
import { jsonRoute, type Route } from "../route.js";
import { flagWords } from "./flag-words.js";

const input = wire.noInput;

export const PAGE_ROUTES: readonly Route[] = [
  jsonRoute(
    {
      method: "GET",
      path: "/api/ui/graph",
      summary: "Every target that loads, with the dependencies that it declares",
      input,
      output: wire.graphResponse,
      alsoOpensTo: "pass",
    },
    async (_input, { root, workspace, requests, signal }) => {
      const request = requests.query("deps(//...)", flagWords({ keep_going: true, implicit_deps: false }));
      const { ok, errors, targets } = await workspace.query({ ...request, details: true }, { signal });
      const places = new Map(targets.map(({ label }, index) => [label, index]));
      const compact = targets.map(({ label, kind, deps = [] }) => ({
        label,
        kind,
        deps: [...new Set(deps)].flatMap((dependency) => places.get(dependency) ?? []),
      }));
      return { ok, errors, name: basename(root), targets: compact };
    },
  ),
  jsonRoute(
    {
      method: "POST",
      path: "/api/ui/ticket",
      summary: "A ticket that opens the page once",
      input,
      output: wire.ticketResponse,
    },
    (_input, { visitors }) => ({ ticket: visitors.issue("ticket") }),
  ),
  jsonRoute(
    {
      method: "POST",
      path: "/api/ui/pass",
      summary: "Trade a ticket, sent in place of the token, for a pass",
      input,
      output: wire.passResponse,
      alsoOpensTo: "ticket",
    },
    (_input, { visitors }) => ({ pass: visitors.issue("pass") }),
  ),
];
