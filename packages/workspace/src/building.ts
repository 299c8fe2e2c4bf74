import { statSync } from "node:fs";
import { RbsError } from "@rbs/base";
import { leniently } from "@rbs/base/internal";
import type { BuildRequest, RunResult } from "./api.js";
import { buildAffected } from "./changes/changed-since.js";
import { build } from "./commands/build.js";
import { forDebugger } from "./commands/debugging.js";
import { LastBuild } from "./history/last-build.js";
import type { WorkspaceHost } from "./host.js";
import { achievementOf, goalFor, type Purpose } from "./keys/goals.js";
import type { LiveGraph } from "./live-graph.js";
import { RestartRecord } from "./restart-record.js";
import { Watching } from "./watching.js";

const LAST_BUILD_FILE = ".rbs/history/last-build";

/** Reaches goals, and keeps what later commands want to know of them. */
export class Building {
  readonly record: RestartRecord;
  readonly last: LastBuild;
  readonly watching: Watching;

  constructor(
    private readonly graph: LiveGraph,
    buildId: string,
  ) {
    this.record = new RestartRecord(graph, buildId);
    this.last = new LastBuild(graph.absolute(LAST_BUILD_FILE));
    this.watching = new Watching(graph);
  }

  /** Call it while it is the command's turn to write. */
  reach(host: WorkspaceHost, purpose: Purpose, request: BuildRequest): Promise<RunResult> {
    const { watch, changedSince } = request;
    const goal = goalFor(purpose, forDebugger(request, this.graph.root));
    refuseContradictions(purpose, request);
    const name = purpose === "build" || purpose === "run" ? purpose : "test";
    const narrowed = (patterns: readonly string[]): Promise<RunResult> =>
      build(host, this.record, goalFor(purpose, { ...request, patterns }), request);
    const once = (): Promise<RunResult> =>
      this.last.record(host, name, request, () =>
        changedSince ? buildAffected(host, goal, changedSince, narrowed) : build(host, this.record, goal, request),
      );
    return watch === undefined ? once() : this.watching.record(host, watch, achievementOf(goal), once);
  }

  /** When any process last saved its last build. */
  lastSavedAt(): number | undefined {
    return leniently(() => statSync(this.graph.absolute(LAST_BUILD_FILE)).mtimeMs);
  }

  async save(): Promise<void> {
    await this.record.save();
    if (!this.graph.hasStateFolder) return;
    this.last.save();
    await this.graph.outputs.compact();
  }
}

function refuseContradictions(purpose: Purpose, { watch, changedSince }: BuildRequest): void {
  if (changedSince && (watch !== undefined || purpose === "debug" || purpose === "run")) {
    const other = watch === undefined ? "a program that has the terminal" : "`--watch`";
    throw new RbsError("USAGE", `\`--changed-since\` cannot go with ${other}`, { hint: "leave one of them out" });
  }
  if (watch !== undefined && purpose === "debug")
    throw new RbsError("USAGE", "`--watch` cannot go with a test that has the terminal");
}
