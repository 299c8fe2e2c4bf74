import { RbsError } from "@rbs/base";
import type { CallOptions, FolderSearch, SearchRequest, StreamOptions } from "@rbs/search";
import type {
  FileEvent,
  FindRequest,
  FindResponse,
  Listener,
  QueriedTarget,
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
    const found = await this.query({ ...targetsContext, expression: targets, details: true }, { signal });
    const [error] = found.errors;
    if (error && !(targetsContext?.keepGoing && found.targets.length > 0))
      throw new RbsError(error.code, error.message, error);
    return { ...request, files: sourcesOf(found.targets) };
  }
}

/** A label that a target names is a source unless it is some other target, and then no file has its path. */
function sourcesOf(targets: readonly QueriedTarget[]): string[] {
  const labels = targets.flatMap(({ label, kind, deps = [] }) => (kind === "source file" ? [label] : deps));
  return [...new Set(labels)]
    .filter((label) => label.startsWith("//"))
    .map((label) => label.slice(2).replace(":", "/").replace(/^\//, ""));
}
