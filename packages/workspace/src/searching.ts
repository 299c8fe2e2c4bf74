import { RbsError } from "@rbs/base";
import { parseQuery } from "@rbs/query";
import type { CallOptions, FolderSearch, SearchRequest, StreamOptions } from "@rbs/search";
import type {
  Listener,
  QueryRequest,
  QueryResult,
  SearchResponse,
  SearchSummary,
  WorkspaceOptions,
  WorkspaceSearchRequest,
} from "./api.js";

type Query = (request: QueryRequest, listener: Listener) => Promise<QueryResult>;

/** The part of a workspace that searches. Its code is loaded by the first call. */
export class Searching {
  private opened: Promise<FolderSearch> | undefined;
  private isClosed = false;

  constructor(
    private readonly options: WorkspaceOptions,
    private readonly query: Query,
  ) {}

  async search(request: WorkspaceSearchRequest, options: CallOptions = {}): Promise<SearchResponse> {
    const narrowed = await this.narrow(request, options);
    return (await this.folder()).search(narrowed, options);
  }

  async streamSearch(request: WorkspaceSearchRequest, options: StreamOptions): Promise<SearchSummary> {
    const narrowed = await this.narrow(request, options);
    return (await this.folder()).streamSearch(narrowed, options);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await (await this.opened)?.close();
  }

  /** For all that needs no query. */
  folder(): Promise<FolderSearch> {
    if (this.isClosed) throw new Error("the workspace is closed");
    const { root, watch, search } = this.options;
    this.opened ??= import("@rbs/search").then(({ openSearch }) => openSearch({ ...search, root, watch }));
    return this.opened;
  }

  private async narrow(
    { targets, targetsContext, ...request }: WorkspaceSearchRequest,
    { signal }: CallOptions,
  ): Promise<SearchRequest> {
    if (targets === undefined) return request;
    // On its own first, so that a mistake is shown in the user's own text.
    parseQuery(targets);
    const expression = `kind("^source file$", deps(${targets}\n, 1))`;
    const found = await this.query({ ...targetsContext, expression }, { signal });
    const [error] = found.errors;
    if (error && !(targetsContext?.keepGoing && found.targets.length > 0)) throw RbsError.fromJSON(error);
    const own = found.targets.filter(({ label }) => label.startsWith("//"));
    return { ...request, files: own.map(({ label }) => label.slice(2).replace(":", "/").replace(/^\//, "")) };
  }
}
