import { existsSync, readFileSync } from "node:fs";
import { markOf } from "@rbs/exec";
import { writeFileAtomic } from "@rbs/store";
import type { BuildRequest, RunResult } from "../api.js";
import type { WorkspaceHost } from "../host.js";
import { leniently } from "./action-log.js";
import type { BuildRecord } from "./api.js";
import { criticalPath } from "./critical-path.js";
import { Recorder } from "./recorder.js";
import { Tracer } from "./trace.js";

const FORMAT = "rbs last build 1";

/** Records builds, and keeps the last: in memory until the workspace is idle, and from then on in a file. */
export class LastBuild {
  private unsaved: BuildRecord | undefined;
  /** What the last record says of the outcome, if this process made it. */
  private gist: string | undefined;

  constructor(private readonly path: string) {}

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

  read(): BuildRecord | undefined {
    const text = leniently(() => readFileSync(this.path, "utf8")) ?? "";
    const json = text.slice(text.indexOf("\n") + 1);
    const saved = text.startsWith(`${FORMAT} ${markOf(json)}\n`) ? (JSON.parse(json) as BuildRecord) : undefined;
    return saved && saved.time > (this.unsaved?.time ?? 0) ? saved : this.unsaved;
  }

  save(): void {
    const { unsaved } = this;
    // Another process may have built since.
    if (unsaved && this.read() === unsaved) {
      const json = JSON.stringify(unsaved);
      writeFileAtomic(this.path, `${FORMAT} ${markOf(json)}\n${json}`);
    }
    this.unsaved = undefined;
  }

  forget(): void {
    this.unsaved = this.gist = undefined;
  }

  /** A command with no work takes the last one's place only if it brings news: a mended error, or other tests. */
  private offer(build: BuildRecord): void {
    const gist = !build.ok ? "failed" : build.tests.length > 0 ? JSON.stringify(build.patterns) : "";
    const isNews =
      this.gist === undefined ? !existsSync(this.path) : this.gist === "failed" || (gist !== "" && gist !== this.gist);
    if (build.spans.length === 0 && build.ok && !isNews) return;
    this.unsaved = build;
    this.gist = gist;
  }
}
