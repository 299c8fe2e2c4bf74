import * as wire from "@rbs/editor-sdk/schemas";
import type { WorkspaceSearchRequest } from "@rbs/workspace";
import { validate } from "../input.js";
import { type Call, type Exchange, failureOfCall, jsonRoute, type Route, streamRoute } from "../route.js";

/** Asking for more is no mistake: the answer says that it is truncated. A stream has no limit. */
const MOST_MATCHES = 100_000;
const MOST_FOUND_FILES = 10_000;
/** An answer up to this length is sent whole. */
const WHOLE_ANSWER_LENGTH = 1 << 20;

const aliases = {
  q: "query",
  regex: "is_regex",
  case: "case_sensitive",
  word: "whole_word",
  include: "include_glob",
  exclude: "exclude_glob",
  max: "max_results",
  context: "context_lines",
};

const searchRoutes = (["GET", "POST"] as const).flatMap((method): Route[] => [
  {
    method,
    path: "/api/search",
    summary: "Search the contents of files",
    input: wire.searchRequest,
    aliases,
    output: wire.searchResponse,
    contentType: "application/json",
    answer: (fields, exchange) => answerSearch(validate(fields, wire.searchRequest), exchange),
  },
  streamRoute(
    {
      method,
      path: "/api/search/stream",
      summary: "Search, with an event for each file and then the totals",
      input: wire.searchRequest,
      aliases,
      output: wire.searchEvent,
    },
    async (input, call, stream) => {
      const onFile = (file: wire.FileMatches): Promise<void> => stream.send(file);
      const summary = await call.workspace.streamSearch(requestOf(input, call), { signal: call.signal, onFile });
      return { type: "done" as const, ...summary };
    },
  ),
]);

export const SEARCH_ROUTES: readonly Route[] = [
  ...searchRoutes,
  jsonRoute(
    {
      method: "GET",
      path: "/api/files/fuzzy",
      summary: "Find files by some letters of their names",
      input: wire.fuzzyRequest,
      aliases: { q: "query" },
      output: wire.fuzzyResponse,
    },
    ({ query = "", types, path, max }, { workspace, signal }) => {
      const request = {
        query,
        types: extensionsOf(types),
        path: path || undefined,
        max: max && Math.min(max, MOST_FOUND_FILES),
      };
      return workspace.findFiles(request, { signal });
    },
  ),
  jsonRoute(
    {
      method: "POST",
      path: "/api/files/index/refresh",
      summary: "Compare the index with the disk now",
      input: wire.noInput,
      output: wire.refreshResponse,
    },
    async (_input, { workspace }) => ({ message: "file index refreshed", files_count: await workspace.refreshFiles() }),
  ),
];

/** Writes a long answer as it is found, so that the server never holds one for a slow reader. */
async function answerSearch(input: wire.SearchRequest, exchange: Exchange): Promise<void> {
  const outflow = exchange.outflow("application/json");
  const maxResults = input.max_results && Math.min(input.max_results, MOST_MATCHES);
  let pending = '{"results":[';
  let separator = "";
  const onFile = async (file: wire.FileMatches): Promise<void> => {
    pending += separator + JSON.stringify(file);
    separator = ",";
    if (pending.length < WHOLE_ANSWER_LENGTH) return;
    const text = pending;
    pending = "";
    await outflow.write(text);
  };
  let rest: object;
  try {
    const request = { ...requestOf(input, exchange), maxResults };
    rest = await exchange.workspace.streamSearch(request, { signal: exchange.signal, onFile });
  } catch (error) {
    if (!outflow.hasStarted) throw error;
    const { status, body } = failureOfCall(error, exchange);
    rest = { truncated: true, status, ...body };
  }
  await outflow.end(`${pending}],${JSON.stringify(rest).slice(1)}`);
}

function requestOf(input: wire.SearchRequest, { requests }: Call): WorkspaceSearchRequest {
  return {
    query: input.query,
    path: listOf(input.path),
    isRegex: input.is_regex,
    caseSensitive: input.case_sensitive,
    wholeWord: input.whole_word,
    invert: input.invert,
    includeGlob: listOf(input.include_glob),
    excludeGlob: listOf(input.exclude_glob),
    types: extensionsOf(input.types),
    maxResults: input.max_results,
    maxPerFile: input.max_per_file,
    contextLines: input.context_lines,
    maxFileSize: input.max_file_size,
    targets: input.targets || undefined,
    targetsContext: input.targets ? requests.query(input.targets, []) : undefined,
  };
}

function extensionsOf(value: string | readonly string[] | undefined): string[] | undefined {
  return listOf(listOf(value)?.flatMap((text) => text.split(",").map((item) => item.trim())));
}

/** A form sends a box that was left empty as empty text. */
function listOf(value: string | readonly string[] | undefined): string[] | undefined {
  const items = [value ?? []].flat().filter(Boolean);
  return items.length > 0 ? items : undefined;
}
