import { statSync } from "node:fs";
import { leniently, RbsError } from "@rbs/base";
import { refuseOnWindows } from "@rbs/exec";
import { acquireLock, type Store } from "@rbs/store";
import type {
  AddRequest,
  AddResult,
  BuildRequest,
  BuildResult,
  CleanRequest,
  GenerateRequest,
  GenerateResult,
  Listener,
  Outcome,
  QueryRequest,
  QueryResult,
  Request,
  RunRequest,
  RunResult,
  SyncRequest,
  SyncResult,
  Workspace,
  WorkspaceFacts,
  WorkspaceOptions,
} from "./api.js";
import { buildAffected } from "./changes/changed-since.js";
import { Command } from "./command.js";
import { forDebugger } from "./commands/debugging.js";
import { build, NOTHING_BUILT } from "./commands/build.js";
import { clean } from "./commands/clean.js";
import { describe } from "./commands/describe.js";
import { type Drafts, openDrafts } from "./commands/drafts.js";
import { query } from "./commands/query.js";
import { sync } from "./commands/sync.js";
import type { WorkspaceEditor } from "./editor/api.js";
import { Editor } from "./editor/editor.js";
import { asUserError } from "./failures.js";
import type { ExplainRequest, Explanation, LastBuilds } from "./history/api.js";
import { explain } from "./history/explain.js";
import { LastBuild } from "./history/last-build.js";
import { Generating, NOTHING_GENERATED } from "./generating/generating.js";
import { WorkspaceHost } from "./host.js";
import { bytesOf } from "./keys/files.js";
import { achievementOf, goalFor, type Purpose } from "./keys/goals.js";
import { LOCK_FILE } from "./keys/lock-file.js";
import { LiveGraph } from "./live-graph.js";
import { RestartRecord } from "./restart-record.js";
import { Searching } from "./searching.js";
import { Upkeep } from "./upkeep.js";
import { Watching } from "./watching.js";

const LAST_BUILD_FILE = ".rbs/history/last-build";
const IDLE_BEFORE_SAVING_MS = 3000;

export function openWorkspace(options: WorkspaceOptions): Workspace {
  return new OpenWorkspace(options);
}

type Work<Result> = (host: WorkspaceHost) => Promise<Result>;

/** Commands that write take turns, across processes too. Those that only read run beside them. */
export class OpenWorkspace extends Searching implements Workspace {
  private readonly graph: LiveGraph;
  private readonly record: RestartRecord;
  private readonly last: LastBuild;
  private readonly upkeep: Upkeep;
  private readonly watching: Watching;
  private readonly generating: Generating;
  private readonly running = new Map<Promise<unknown>, AbortController>();
  private readonly editors = new Set<Editor>();
  private isWriting = false;
  /** How many commands that write have ended. */
  private writes = 0;
  private isClosed = false;
  private idleTimer: NodeJS.Timeout | undefined;
  private saving: Promise<void> = Promise.resolve();

  constructor(options: WorkspaceOptions, store?: Store) {
    super(options);
    this.graph = new LiveGraph(options, store);
    this.upkeep = new Upkeep(this.graph);
    this.record = new RestartRecord(this.graph, options.buildId);
    this.last = new LastBuild(this.graph.absolute(LAST_BUILD_FILE));
    this.watching = new Watching(this.graph);
    this.generating = new Generating(options);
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
    return { changed: await this.serve(request, listener, false, (host) => this.watching.awaitChange(host, id)) };
  }

  query(request: QueryRequest, listener: Listener = {}): Promise<QueryResult> {
    return this.serve(request, listener, false, (host) => query(host, request, !this.isWriting));
  }

  explain(request: ExplainRequest, listener: Listener = {}): Promise<Explanation> {
    return this.serve(request, listener, false, (host) => explain(host, request, !this.isWriting));
  }

  lastBuild(request: Request, listener: Listener = {}): Promise<LastBuilds> {
    return this.serve(request, listener, false, async () => this.last.read());
  }

  lastBuildStamp(): string {
    return `${this.writes} ${leniently(() => statSync(this.graph.absolute(LAST_BUILD_FILE)).mtimeMs)}`;
  }

  describe(request: Request, listener: Listener = {}): Promise<WorkspaceFacts> {
    return this.serve(request, listener, false, (host) => describe(host, request, !this.isWriting));
  }

  sync(request: SyncRequest, listener: Listener = {}): Promise<SyncResult> {
    return this.serve(
      request,
      listener,
      false,
      this.inTurn((host) => sync(host, request), { fetched: [] }),
    );
  }

  generate(request: GenerateRequest, listener: Listener = {}): Promise<GenerateResult> {
    const work = this.inTurn((host) => this.generating.generate(host, request), NOTHING_GENERATED);
    return this.serve(request, listener, false, work);
  }

  async add(request: AddRequest, listener: Listener = {}): Promise<AddResult> {
    const { add } = await import("./adding/add.js");
    return add(request, this.graph.root, {
      write: (work) => this.serve(request, listener, false, this.inTurn(work, {})),
      fetch: (patterns) => this.sync({ ...request, patterns }, listener),
    });
  }

  clean(request: CleanRequest, listener: Listener = {}): Promise<Outcome> {
    if (request.expunge) this.last.forget();
    return this.serve(
      request,
      listener,
      false,
      this.inTurn((host) => clean(host, this.record, request), {}),
    );
  }

  openDrafts(request: Request): Drafts {
    return openDrafts((listener, work) => this.serve(request, listener, false, (host) => work(host, !this.isWriting)));
  }

  openEditor(request: Request): WorkspaceEditor {
    if (this.isClosed) throw new Error("the workspace is closed");
    const onClose = (): void => void this.editors.delete(editor);
    const editor: Editor = new Editor(this.graph, request, { isWriting: () => this.isWriting, onClose });
    this.editors.add(editor);
    return editor;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const controller of this.running.values()) controller.abort(new Error("the workspace is closed"));
    await Promise.allSettled([
      ...this.running.keys(),
      this.closeSearch(),
      ...[...this.editors].map((one) => one.close()),
    ]);
    clearTimeout(this.idleTimer);
    await this.save();
    this.generating.close();
    await this.graph.close();
    await this.upkeep.close();
  }

  private reach(purpose: Purpose, request: BuildRequest, listener: Listener): Promise<RunResult> {
    const { watch, changedSince } = request;
    const work: Work<RunResult> = (host) => {
      const goal = goalFor(purpose, forDebugger(request, this.graph.root));
      const name = purpose === "build" || purpose === "run" ? purpose : "test";
      const narrowed = (patterns: readonly string[]): Promise<RunResult> =>
        build(host, this.record, goalFor(purpose, { ...request, patterns }), request);
      const once = (): Promise<RunResult> =>
        this.last.record(host, name, request, () =>
          changedSince ? buildAffected(host, goal, changedSince, narrowed) : build(host, this.record, goal, request),
        );
      if (changedSince && (watch !== undefined || purpose === "debug" || purpose === "run")) {
        const other = watch === undefined ? "a program that has the terminal" : "`--watch`";
        throw new RbsError("USAGE", `\`--changed-since\` cannot go with ${other}`, { hint: "leave one of them out" });
      }
      if (watch === undefined) return once();
      if (purpose === "debug") throw new RbsError("USAGE", "`--watch` cannot go with a test that has the terminal");
      return this.watching.record(host, watch, achievementOf(goal), once);
    };
    return this.serve(request, listener, true, this.inTurn(work, NOTHING_BUILT));
  }

  private async serve<Result>(
    request: Request,
    listener: Listener,
    hasEffects: boolean,
    work: Work<Result>,
  ): Promise<Result> {
    if (this.isClosed) throw new Error("the workspace is closed");
    listener.signal?.throwIfAborted();
    clearTimeout(this.idleTimer);
    const controller = new AbortController();
    const interrupt = (): void => controller.abort(listener.signal?.reason);
    listener.signal?.addEventListener("abort", interrupt);
    const command = new Command(request, { signal: controller.signal, onEvent: listener.onEvent }, hasEffects);
    const result = this.saving.then(() => work(new WorkspaceHost(this.graph, command)));
    this.running.set(result, controller);
    try {
      return await result;
    } catch (error) {
      controller.signal.throwIfAborted();
      throw error;
    } finally {
      command.end();
      listener.signal?.removeEventListener("abort", interrupt);
      // Otherwise a lock that is deleted again before the next command would look unchanged.
      if (command.wroteLockFile) this.graph.engine.invalidate([bytesOf(LOCK_FILE)]);
      if (hasEffects) this.writes++;
      this.running.delete(result);
      if (this.running.size === 0 && !this.isClosed)
        this.idleTimer = setTimeout(() => void this.save(), IDLE_BEFORE_SAVING_MS).unref();
    }
  }

  /** `empty` is the rest of the result when the system refuses a write. */
  private inTurn<Result extends Outcome>(work: Work<Result>, empty: Omit<Result, keyof Outcome>): Work<Result> {
    const { graph } = this;
    return async (host) => {
      const { command } = host;
      refuseOnWindows();
      const onWait = (): void => command.notify("info", "waiting for another command in this workspace");
      const lock = await acquireLock(graph.absolute(".rbs/build"), { signal: command.signal, onWait });
      this.isWriting = true;
      try {
        this.upkeep.begin(command.env);
        graph.makeStateFolder();
        graph.outputs.begin();
        try {
          return await work(host);
        } finally {
          graph.outputs.end();
          graph.digests.flush();
        }
      } catch (error) {
        command.throwIfInterrupted();
        return { ...empty, ok: false, errors: [asUserError(error).toJSON()] } as unknown as Result;
      } finally {
        this.isWriting = false;
        this.upkeep.end();
        await lock.release();
      }
    };
  }

  /** All of it only saves time later, so a refusal by the system is no error. */
  private save(): Promise<void> {
    this.saving = this.saving.then(async () => {
      try {
        await this.record.save();
        if (this.graph.hasStateFolder) this.last.save();
        if (this.graph.hasStateFolder) await this.graph.outputs.compact();
      } catch (error) {
        asUserError(error);
      }
    });
    return this.saving;
  }
}
