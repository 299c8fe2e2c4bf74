import type { CallOptions, StreamOptions } from "@rbs/search";
import type { Store } from "@rbs/store";
import type {
  AddRequest,
  AddResult,
  BuildRequest,
  BuildResult,
  CleanRequest,
  FileEvent,
  FindRequest,
  FindResponse,
  GenerateRequest,
  GenerateResult,
  Listener,
  Outcome,
  QueryRequest,
  QueryResult,
  Request,
  RunRequest,
  RunResult,
  SearchResponse,
  SearchStatus,
  SearchSummary,
  SyncRequest,
  SyncResult,
  Workspace,
  WorkspaceFacts,
  WorkspaceOptions,
  WorkspaceSearchRequest,
} from "./api.js";
import { Building } from "./building.js";
import { NOTHING_BUILT } from "./commands/build.js";
import { clean } from "./commands/clean.js";
import { describe } from "./commands/describe.js";
import { type Drafts, openDrafts } from "./commands/drafts.js";
import { query } from "./commands/query.js";
import { sync } from "./commands/sync.js";
import type { WorkspaceEditor } from "./editor/api.js";
import { Editor } from "./editor/editor.js";
import { Generating, NOTHING_GENERATED } from "./generating/generating.js";
import type { ExplainRequest, Explanation, LastBuilds } from "./history/api.js";
import { explain } from "./history/explain.js";
import type { Purpose } from "./keys/goals.js";
import { LiveGraph } from "./live-graph.js";
import { Searching } from "./searching.js";
import { Turns } from "./turns.js";

export function openWorkspace(options: WorkspaceOptions): Workspace {
  return new OpenWorkspace(options);
}

/** Hands each call to the part that serves it. */
export class OpenWorkspace implements Workspace {
  private readonly graph: LiveGraph;
  private readonly turns: Turns;
  private readonly building: Building;
  private readonly generating: Generating;
  private readonly searching: Searching;
  private readonly editors = new Set<Editor>();

  constructor(options: WorkspaceOptions, store?: Store) {
    this.graph = new LiveGraph(options, store);
    this.turns = new Turns(this.graph, () => this.building.save());
    this.building = new Building(this.graph, options.buildId);
    this.generating = new Generating(options);
    this.searching = new Searching(options, (request, listener) => this.query(request, listener));
  }

  build(request: BuildRequest, listener: Listener = {}): Promise<BuildResult> {
    return this.reach("build", request, listener);
  }

  async test(request: BuildRequest, listener: Listener = {}): Promise<RunResult> {
    if (request.testing?.interactive || request.debug) return this.reach("debug", request, listener);
    const result = await this.reach("test", request, listener);
    return { ...result, ok: result.ok && (result.tests.length > 0 || result.changes !== undefined) };
  }

  prepareRun(request: RunRequest, listener: Listener = {}): Promise<RunResult> {
    return this.reach("run", { ...request, patterns: [request.label] }, listener);
  }

  async awaitChange(request: Request, listener: Listener = {}): Promise<{ changed: string[] }> {
    const id = request.watch ?? "";
    return {
      changed: await this.turns.read(request, listener, (host) => this.building.watching.awaitChange(host, id)),
    };
  }

  query(request: QueryRequest, listener: Listener = {}): Promise<QueryResult> {
    return this.turns.read(request, listener, (host, isAlone) => query(host, request, isAlone));
  }

  explain(request: ExplainRequest, listener: Listener = {}): Promise<Explanation> {
    return this.turns.read(request, listener, (host, isAlone) => explain(host, request, isAlone));
  }

  describe(request: Request, listener: Listener = {}): Promise<WorkspaceFacts> {
    return this.turns.read(request, listener, (host, isAlone) => describe(host, request, isAlone));
  }

  lastBuild(request: Request, listener: Listener = {}): Promise<LastBuilds> {
    return this.turns.read(request, listener, async () => this.building.last.read());
  }

  lastBuildStamp(): string {
    return `${this.turns.buildsEnded} ${this.building.lastSavedAt()}`;
  }

  sync(request: SyncRequest, listener: Listener = {}): Promise<SyncResult> {
    return this.turns.write(request, listener, (host) => sync(host, request), { empty: { fetched: [] } });
  }

  generate(request: GenerateRequest, listener: Listener = {}): Promise<GenerateResult> {
    return this.turns.write(request, listener, (host) => this.generating.generate(host, request), {
      empty: NOTHING_GENERATED,
    });
  }

  async add(request: AddRequest, listener: Listener = {}): Promise<AddResult> {
    const { add } = await import("./adding/add.js");
    return add(request, this.graph.root, {
      write: (work) => this.turns.write(request, listener, work, { empty: {} }),
      fetch: (patterns) => this.sync({ ...request, patterns }, listener),
    });
  }

  clean(request: CleanRequest, listener: Listener = {}): Promise<Outcome> {
    const { last, record } = this.building;
    if (request.expunge) last.forget();
    return this.turns.write(request, listener, (host) => clean(host, record, request), { empty: {} });
  }

  search(request: WorkspaceSearchRequest, options?: CallOptions): Promise<SearchResponse> {
    return this.searching.search(request, options);
  }

  streamSearch(request: WorkspaceSearchRequest, options: StreamOptions): Promise<SearchSummary> {
    return this.searching.streamSearch(request, options);
  }

  async findFiles(request: FindRequest, options?: CallOptions): Promise<FindResponse> {
    return (await this.searching.folder()).findFiles(request, options);
  }

  async refreshFiles(): Promise<number> {
    return (await this.searching.folder()).refreshFiles();
  }

  async watchFiles(onEvents: (events: readonly FileEvent[]) => void): Promise<() => void> {
    return (await this.searching.folder()).watchFiles(onEvents);
  }

  async searchStatus(): Promise<SearchStatus> {
    return (await this.searching.folder()).searchStatus();
  }

  openDrafts(request: Request): Drafts {
    return openDrafts((listener, work) => this.turns.read(request, listener, work));
  }

  openEditor(request: Request): WorkspaceEditor {
    this.turns.running.throwIfClosed();
    const onClose = (): void => void this.editors.delete(editor);
    const editor: Editor = new Editor(this.graph, request, { isWriting: () => this.turns.isWriting, onClose });
    this.editors.add(editor);
    return editor;
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.turns.running, this.searching, ...this.editors].map((part) => part.close()));
    this.generating.close();
    await this.turns.close();
  }

  private reach(purpose: Purpose, request: BuildRequest, listener: Listener): Promise<RunResult> {
    const writing = { empty: NOTHING_BUILT, hasEffects: true };
    return this.turns.write(request, listener, (host) => this.building.reach(host, purpose, request), writing);
  }
}
