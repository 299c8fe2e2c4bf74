import type { BuildRequest, RunResult } from "../api.js";
import type { WorkspaceHost } from "../host.js";
import type { BuildRecord, LastBuilds } from "./api.js";
import { criticalPath } from "./critical-path.js";
import { KeptBuild } from "./kept-build.js";
import { Recorder } from "./recorder.js";
import { Tracer } from "./trace.js";

/** Records builds, and keeps the last one and the last that ran tests. */
export class LastBuild {
  private readonly last: KeptBuild;
  private readonly tested: KeptBuild;
  /** What the last record says of the outcome, if this process made it. */
  private gist: string | undefined;

  constructor(path: string) {
    this.last = new KeptBuild(path);
    this.tested = new KeptBuild(`${path}-with-tests`);
  }

  /** Call it while it is the command's turn to write. */
  async record(
    { graph, command }: WorkspaceHost,
    name: BuildRecord["command"],
    { patterns, profile }: BuildRequest,
    build: () => Promise<RunResult>,
  ): Promise<RunResult> {
    const { timeline } = command;
    const tracer = profile ? new Tracer(graph.engine, timeline) : undefined;
    command.recorder = new Recorder(graph, command.configuration, timeline.time);
    let result: RunResult | undefined;
    try {
      return (result = await build());
    } finally {
      command.recorder = undefined;
      graph.actionLog.compact();
      graph.actionLog.close();
      const durationMs = timeline.now();
      const { spans, keys } = timeline.finish();
      const path = criticalPath(graph.engine, spans, keys);
      if (tracer) {
        const chain = path.map((index) => spans[index]!);
        const trace = tracer.finish(`rbs ${name} ${patterns.join(" ")}`, durationMs, spans, chain);
        command.emit({ type: "profile", trace, durationMs, criticalPath: chain });
      }
      if (result) {
        const { ok, errors, actions, tests } = result;
        const { time } = timeline;
        this.offer({
          ok,
          errors,
          command: name,
          patterns,
          time,
          durationMs,
          actions,
          spans,
          criticalPath: path,
          tests,
        });
      }
    }
  }

  read(): LastBuilds {
    const build = this.last.read();
    return { build, tested: build?.tests.length === 0 ? this.tested.read() : undefined };
  }

  save(): void {
    this.tested.save();
    this.last.save();
  }

  forget(): void {
    this.last.unsaved = this.tested.unsaved = this.gist = undefined;
  }

  /** A command with no work takes the last one's place only if it brings news: a mended error, or other tests. */
  private offer(build: BuildRecord): void {
    const gist = !build.ok ? "failed" : build.tests.length > 0 ? JSON.stringify(build.patterns) : "";
    const isNews =
      this.gist === undefined ? !this.last.isSaved : this.gist === "failed" || (gist !== "" && gist !== this.gist);
    if (build.spans.length === 0 && build.ok && !isNews) return;
    this.last.unsaved = build;
    if (build.tests.length > 0) this.tested.unsaved = { ...build, spans: [], criticalPath: [] };
    this.gist = gist;
  }
}
