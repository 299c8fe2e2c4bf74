import { type Diagnostic, RbsError } from "@rbs/base";
import * as wire from "@rbs/editor-sdk/schemas";
import { jsonRoute, type Route } from "../route.js";
import { flagWords } from "./flag-words.js";

const ABSENT = ["NO_SUCH_TARGET", "NO_SUCH_PACKAGE", "NO_SUCH_FOLDER", "NO_SUCH_FILE", "UNKNOWN_REPOSITORY"];
const WILDCARD = /(?:^|\/)\.\.\.(?::|$)|:(?:\*|all-targets)$/;

const queryRoutes = (["GET", "POST"] as const).map((method) =>
  jsonRoute(
    {
      method,
      path: "/api/query",
      summary: "List the targets that an expression selects",
      input: wire.queryRequest,
      aliases: { q: "query", expression: "query" },
      output: wire.queryResponse,
      ...(method === "GET" && { alsoOpensTo: "pass" }),
    },
    async ({ query, details, ...flags }, { workspace, requests, signal }) => {
      const request = { ...requests.query(query, flagWords(flags)), details };
      const result = await workspace.query(request, { signal });
      const [error] = result.errors;
      if (error && result.targets.length === 0) throw RbsError.fromJSON(error);
      return result;
    },
  ),
);

export const GRAPH_ROUTES: readonly Route[] = [
  ...queryRoutes,
  jsonRoute(
    {
      method: "GET",
      path: "/api/target",
      summary: "One target's kind, location, attributes and dependencies",
      input: wire.targetRequest,
      output: wire.target,
      alsoOpensTo: "pass",
    },
    async ({ label }, { workspace, requests, signal }) => {
      const quote = ['"', "'"].find((mark) => !label.includes(mark));
      if (!quote || WILDCARD.test(label)) throw notOneLabel(label);
      const request = { ...requests.query(quote + label + quote, []), details: true };
      const { targets, errors } = await workspace.query(request, { signal });
      const [error] = errors;
      if (error) throw RbsError.fromJSON(asNotFound(error));
      // `:all` is a wildcard unless a target has that name.
      const target = targets.find((found) => !label.endsWith(":all") || found.label.endsWith(":all"));
      if (!target) throw notOneLabel(label);
      return target;
    },
  ),
];

export function asNotFound(error: Diagnostic): Diagnostic {
  return ABSENT.includes(error.code) ? { ...error, code: "NOT_FOUND" } : error;
}

function notOneLabel(label: string): RbsError {
  return new RbsError("INVALID_LABEL", `\`${label}\` does not name one target`, {
    hint: "give a label such as `//app:server`; `/api/query` takes patterns",
  });
}
