import { RbsError } from "@rbs/base";
import { parseQuery } from "@rbs/query";
import type { CallOptions, FolderSearch, SearchRequest, StreamOptions } from "@rbs/search";
import type {
  FileEvent,
  FindRequest,
  FindResponse,
  Listener,
  QueryRequest,
  QueryResult,
  SearchResponse,
  SearchStatus,
  SearchSummary,
  WorkspaceOptions,
  WorkspaceSearch,
  WorkspaceSearchRequest,
} from "./api.js";

/** The part of a workspace that searches. Its code is loaded by the first call. */
export abstract class Searching implements WorkspaceSearch {
  private opened: Promise<FolderSearch> | undefined;
  private isSearchClosed = false;

  constructor(private readonly searchOptions: WorkspaceOptions) {}

  abstract query(request: QueryRequest, listener?: Listener): Promise<QueryResult>;

  async search(request: WorkspaceSearchRequest, options: CallOptions = {}): Promise<SearchResponse> {
    const narrowed = await this.narrow(request, options);
    return (await this.folder()).search(narrowed, options);
  }

  async streamSearch(request: WorkspaceSearchRequest, options: StreamOptions): Promise<SearchSummary> {
    const narrowed = await this.narrow(request, options);
    return (await this.folder()).streamSearch(narrowed, options);
  }

  async findFiles(request: FindRequest, options?: CallOptions): Promise<FindResponse> {
    return (await this.folder()).findFiles(request, options);
  }

  async refreshFiles(): Promise<number> {
    return (await this.folder()).refreshFiles();
  }

  async watchFiles(onEvents: (events: readonly FileEvent[]) => void): Promise<() => void> {
    return (await this.folder()).watchFiles(onEvents);
  }

  async searchStatus(): Promise<SearchStatus> {
    return (await this.folder()).searchStatus();
  }

  protected async closeSearch(): Promise<void> {
    this.isSearchClosed = true;
    await (await this.opened)?.close();
  }

  private folder(): Promise<FolderSearch> {
    if (this.isSearchClosed) throw new Error("the workspace is closed");
    const { root, watch, search } = this.searchOptions;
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
    if (error && !(targetsContext?.keepGoing && found.targets.length > 0))
      throw new RbsError(error.code, error.message, error);
    const own = found.targets.filter(({ label }) => label.startsWith("//"));
    return { ...request, files: own.map(({ label }) => label.slice(2).replace(":", "/").replace(/^\//, "")) };
  }
}
