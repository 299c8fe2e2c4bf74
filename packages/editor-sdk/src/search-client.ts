import type { RBSError } from "./errors.js";
import type { CallOptions, EitherCase } from "./option-names.js";
import { type ServerAddress, Transport } from "./transport.js";
import { type MissedReason, Watcher, type WatcherState } from "./watcher.js";
import type {
  FileMatches,
  FuzzyRequest,
  FuzzyResponse,
  RefreshResponse,
  SearchEvent,
  SearchRequest,
  SearchResponse,
  SearchSummary,
} from "./wire/search.js";
import type { FileEvent, WatcherInfo, WatcherStatus } from "./wire/watcher.js";

export type SearchOptions = EitherCase<SearchRequest> & CallOptions;
export type FuzzyOptions = Omit<FuzzyRequest, "query"> & CallOptions;

/** Content search, fuzzy file search and file events. */
export class RBSSearchClient {
  private readonly transport: Transport;
  private readonly watcher: Watcher;

  constructor(address: ServerAddress) {
    this.transport = new Transport(address);
    this.watcher = new Watcher(this.transport);
  }

  search(query: string | SearchOptions): Promise<SearchResponse> {
    const { signal, ...fields } = optionsOf(query);
    return this.transport.json("/api/search", { method: "POST", fields, signal });
  }

  /** Yields each file as it is found, and returns the totals. Leaving the loop ends the search. */
  async *searchEach(query: string | SearchOptions): AsyncGenerator<FileMatches, SearchSummary> {
    const { signal, ...fields } = optionsOf(query);
    let summary!: SearchSummary;
    const events = this.transport.events<SearchEvent>("/api/search/stream", { method: "POST", fields, signal });
    for await (const event of events) {
      if ("type" in event) summary = event;
      else yield event;
    }
    return summary;
  }

  /**
   * Gives the function that cancels it, after which no callback is called. Without `onError`, a failure is an
   * unhandled rejection.
   */
  searchStream(
    query: string | SearchOptions,
    onResult: (result: FileMatches) => void,
    onDone?: (summary: SearchSummary) => void,
    onError?: (error: RBSError) => void,
  ): () => void {
    const options = optionsOf(query);
    const controller = new AbortController();
    const signal = options.signal ? AbortSignal.any([controller.signal, options.signal]) : controller.signal;
    const files = this.searchEach({ ...options, signal });
    const next = () =>
      files.next().catch((error: RBSError) => {
        if (!signal.aborted && !onError) throw error;
        if (!signal.aborted) onError?.(error);
      });
    const deliver = async (): Promise<void> => {
      for (let step = await next(); step && !signal.aborted; step = await next()) {
        if (step.done) return onDone?.(step.value);
        onResult(step.value);
      }
    };
    void deliver().finally(() => controller.abort());
    return () => controller.abort();
  }

  /** An empty query gives the most recently modified files. */
  fuzzySearch(query: string, { signal, ...options }: FuzzyOptions = {}): Promise<FuzzyResponse> {
    return this.transport.json("/api/files/fuzzy", { fields: { query, ...options }, signal });
  }

  refreshIndex({ signal }: CallOptions = {}): Promise<RefreshResponse> {
    return this.transport.json("/api/files/index/refresh", { method: "POST", signal });
  }

  watcherInfo({ signal }: CallOptions = {}): Promise<WatcherInfo> {
    return this.transport.json("/api/watcher", { signal });
  }

  watcherStatus({ signal }: CallOptions = {}): Promise<WatcherStatus> {
    return this.transport.json("/api/watcher/status", { signal });
  }

  /**
   * Stays connected until `disconnectWatcher`, the signal, or a refusal by the server. The promise need not be
   * awaited. It tells how the first attempt went: once it resolves, every later change will be told.
   */
  connectWatcher({ signal }: CallOptions = {}): Promise<void> {
    return this.watcher.connect(signal);
  }

  disconnectWatcher(): void {
    this.watcher.disconnect();
  }

  /** This and the other `on` methods give the function that removes the listener. */
  onFileChange(listener: (event: FileEvent) => void): () => void {
    return this.watcher.changes.add(listener);
  }

  /** Events may have been lost, so what the client knows of the files should be read again. */
  onMissedEvents(listener: (reason: MissedReason) => void): () => void {
    return this.watcher.misses.add(listener);
  }

  onWatcherState(listener: (change: WatcherState) => void): () => void {
    return this.watcher.states.add(listener);
  }
}

function optionsOf(query: string | SearchOptions): SearchOptions {
  return typeof query === "string" ? { query } : query;
}
