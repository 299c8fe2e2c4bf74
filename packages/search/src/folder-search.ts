import { setMaxListeners } from "node:events";
import { realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { LiveTree } from "@rbs/watch";
import type {
  CallOptions,
  FileEvent,
  FileMatches,
  FindRequest,
  FindResponse,
  FolderSearch,
  SearchOptions,
  SearchRequest,
  SearchResponse,
  SearchStatus,
  SearchSummary,
  StreamOptions,
} from "./api.js";
import { Candidates, type Source } from "./candidates.js";
import { containedPath } from "./containment.js";
import { checkCount, searchError } from "./errors.js";
import { DEBOUNCE_MS, EventFeed } from "./event-feed.js";
import { Finder } from "./fuzzy/finder.js";
import { DEFAULT_SKIP } from "./ignore/defaults.js";
import { globalIgnoreFileOf } from "./ignore/git-repository.js";
import { RuleBook, type Rules } from "./ignore/rules.js";
import { listedSources } from "./listed-sources.js";
import { PathFilter } from "./path-filter.js";
import { compilePattern } from "./pattern/pattern.js";
import { scan } from "./scan.js";
import { ThreadPool } from "./threads/pool.js";
import { type Filter, filterTestOf, Indexer } from "./trigram-index.js";

const DEFAULTS = { maxResults: 1000, maxFileSize: 2 ** 20, regexDeadlineMs: 2000 } as const;
const MOST_THREADS = 4;
const MOST_CONTEXT_LINES = 1000;
/** A file is matched as one string, and V8 has none much longer. */
const LARGEST_FILE = 500e6;
/** In characters: what a search that is not streamed may gather. */
const HEAVIEST_RESPONSE = 2 ** 26;
const AUDIT_MS = 30_000;

/** Nothing is read, watched or started before the first search or subscriber. */
export function openSearch(options: SearchOptions): FolderSearch {
  let root: string | undefined;
  try {
    if (statSync(options.root).isDirectory()) root = realpathSync.native(options.root);
  } catch {
    // Reported below.
  }
  if (root === undefined) throw searchError("PATH_NOT_FOUND", `there is no folder \`${options.root}\` to search`);
  return new OpenSearch(root, options);
}

class OpenSearch implements FolderSearch {
  readonly #skip: ReadonlySet<string>;
  readonly #rules: RuleBook;
  readonly #tree: LiveTree<Filter, Rules>;
  readonly #pool = new ThreadPool(Math.min(availableParallelism(), MOST_THREADS));
  readonly #indexer: Indexer | undefined;
  readonly #finder: Finder;
  readonly #feed: EventFeed;
  readonly #closing = new AbortController();
  #prepared: Promise<void> | undefined;
  #audits: NodeJS.Timeout | undefined;
  #isUsed = false;
  #searches = 0;

  constructor(
    private readonly root: string,
    private readonly options: SearchOptions,
  ) {
    const { watch = true, skip = DEFAULT_SKIP, maxWatches, onNotice } = options;
    this.#skip = new Set(skip);
    this.#rules = new RuleBook(root, this.#skip);
    this.#tree = new LiveTree({
      root,
      watch,
      maxWatches,
      onNotice,
      rulesFor: (folder) => this.#rules.rulesFor(folder),
    });
    this.#indexer = watch ? new Indexer(root, this.#tree, this.#pool) : undefined;
    this.#finder = new Finder(root, this.#tree);
    this.#feed = new EventFeed(root, this.#tree);
    setMaxListeners(0, this.#closing.signal);
  }

  async search(request: SearchRequest, { signal }: CallOptions = {}): Promise<SearchResponse> {
    const results: FileMatches[] = [];
    const summary = await this.#search(
      request,
      { signal, onFile: (file) => void results.push(file) },
      HEAVIEST_RESPONSE,
    );
    return { results, ...summary };
  }

  streamSearch(request: SearchRequest, options: StreamOptions): Promise<SearchSummary> {
    return this.#search(request, options, Infinity);
  }

  async findFiles(request: FindRequest, { signal }: CallOptions = {}): Promise<FindResponse> {
    const start = performance.now();
    const cached = this.#tree.isStarted;
    await this.#prepare(signal);
    const { results, total } = await this.#finder.find(request);
    this.#check(signal);
    return { results, query: request.query, total, duration: since(start), cached };
  }

  async refreshFiles(): Promise<number> {
    await this.#prepare(undefined);
    await this.#tree.sync({ distrust: true });
    return this.#tree.files.length;
  }

  async watchFiles(onEvents: (events: readonly FileEvent[]) => void): Promise<() => void> {
    await this.#prepare(undefined);
    const unsubscribe = await this.#feed.subscribe(onEvents);
    if (this.#closing.signal.aborted) unsubscribe();
    return unsubscribe;
  }

  async searchStatus(): Promise<SearchStatus> {
    await this.#watchAll();
    const { isStarted, files, shortfall } = this.#tree;
    return {
      started: isStarted,
      files: files.length,
      indexed: files.reduce((count, { note }) => count + (note ? 1 : 0), 0),
      subscribers: this.#feed.subscribers,
      degraded: shortfall,
      debounceMs: DEBOUNCE_MS,
      skip: [...this.#skip],
    };
  }

  async close(): Promise<void> {
    this.#closing.abort(new Error("the search is closed"));
    clearInterval(this.#audits);
    this.#feed.close();
    this.#indexer?.close();
    this.#tree.close();
    await this.#pool.close();
  }

  async #search(request: SearchRequest, { signal, onFile }: StreamOptions, maxWeight: number): Promise<SearchSummary> {
    const start = performance.now();
    const { root } = this;
    const { invert = false } = request;
    const { forThreads, need, ignoreCase } = compilePattern(request);
    const limits = {
      maxResults: checkCount("the number of results", request.maxResults ?? DEFAULTS.maxResults, 1),
      maxPerFile: checkCount("the number of lines for each file", request.maxPerFile ?? Infinity, 1),
      contextLines: checkCount("the number of context lines", request.contextLines ?? 0, 0, MOST_CONTEXT_LINES),
      maxFileSize: Math.min(
        checkCount("the largest file size", request.maxFileSize ?? DEFAULTS.maxFileSize, 0),
        LARGEST_FILE,
      ),
    };
    const given = [request.path ?? []].flat();
    const paths = new PathFilter(request, given.length > 0 ? given.map((path) => containedPath(root, path)) : [""]);
    const mayMatch = filterTestOf(invert ? "" : need, ignoreCase);
    this.#check(signal);
    this.#pool.warm();
    await this.#prepare(signal);
    // A search on its own gets the threads to itself, and indexing follows it.
    if (this.#searches++ > 0) this.#indexer?.wake();
    try {
      const summary = await scan({
        pool: this.#pool,
        candidates: new Candidates(this.#sources(request, signal), {
          paths,
          mayMatch,
          maxFileSize: limits.maxFileSize,
        }),
        task: { kind: "search", root, pattern: forThreads, invert, ...limits },
        signals: signal ? [signal, this.#closing.signal] : [this.#closing.signal],
        deadlineMs: request.isRegex ? (this.options.regexDeadlineMs ?? DEFAULTS.regexDeadlineMs) : Infinity,
        maxWeight,
        onFile,
      });
      const { truncated, ...counts } = summary;
      return { ...counts, duration: since(start), truncated };
    } finally {
      this.#searches--;
      void this.#watchAll().then(() => this.#indexer?.wake());
    }
  }

  async *#sources({ files }: SearchRequest, signal: AbortSignal | undefined): AsyncGenerator<readonly Source[]> {
    if (!files) return yield* this.#tree.current();
    await this.#tree.sync();
    const secret = new Set([...this.#skip].filter((name) => name.startsWith(".")));
    yield await listedSources(files, { root: this.root, files: this.#tree.files, secret, signal });
  }

  async #prepare(signal: AbortSignal | undefined): Promise<void> {
    this.#check(signal);
    this.#isUsed = true;
    this.#audits ??= this.#indexer && setInterval(() => void this.#audit(), AUDIT_MS).unref();
    await (this.#prepared ??= this.#findGlobalRules());
    this.#check(signal);
  }

  /** The first search does not wait for the folders to be watched. */
  async #watchAll(): Promise<void> {
    if (this.#indexer && this.#tree.isProvisional) await this.#tree.sync();
  }

  async #findGlobalRules(): Promise<void> {
    const { env } = this.options;
    this.#rules.globalFile = env && (await globalIgnoreFileOf(this.root, env));
  }

  /** Catches the few kinds of change that give no event. It rests while nobody asks or listens. */
  async #audit(): Promise<void> {
    if (!this.#isUsed && this.#feed.subscribers === 0) return;
    this.#isUsed = false;
    await this.#tree.audit();
    await this.#tree.sync();
  }

  #check(signal: AbortSignal | undefined): void {
    signal?.throwIfAborted();
    this.#closing.signal.throwIfAborted();
  }
}

function since(start: number): string {
  return `${Math.round(performance.now() - start)}ms`;
}
