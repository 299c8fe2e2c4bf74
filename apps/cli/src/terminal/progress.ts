import type { WorkspaceEvent } from "@rbs/workspace";
import { type Activity, headline, LiveSummary } from "./live-summary.js";
import { paint, type Stream, type Terminal } from "./terminal.js";
import { oneLine, titleOf } from "./wording.js";

const REDRAW_MS = 100;
/** A command that is over sooner shows no progress, and so does not flicker. */
const QUIET_MS = 250;
const PLAIN_REPORT_MS = 10_000;
const MOST_PLAIN_ACTIONS = 20;

/** Shows a command's events on stderr: as a live summary on a terminal, and elsewhere as a bounded number of lines. */
export class ProgressDisplay {
  /** The labels that ran a process. */
  readonly executed = new Set<string>();
  private readonly activity: Activity = {
    startedAt: Date.now(),
    counts: undefined,
    actions: new Map(),
    tasks: new Map(),
  };
  private readonly stream: Stream;
  private readonly live: LiveSummary | undefined;
  private readonly timer: NodeJS.Timeout | undefined;
  private actionsStarted = 0;

  /** `live` is false if something else writes to the terminal meanwhile. An `idle` command only waits. */
  constructor(terminal: Terminal, { live = true, idle = false } = {}) {
    this.stream = terminal.stderr;
    this.live = live && !idle && this.stream.size() ? new LiveSummary(this.stream) : undefined;
    if (!idle) this.timer = setInterval(() => this.report(), this.live ? REDRAW_MS : PLAIN_REPORT_MS).unref();
  }

  handle(event: WorkspaceEvent): void {
    const { actions, tasks } = this.activity;
    switch (event.type) {
      case "counts":
        this.activity.counts = event;
        break;
      case "task":
        if (!this.live && !tasks.has(event.id) && event.state === "running") this.print(oneLine(event.description));
        if (event.state === "done") tasks.delete(event.id);
        else tasks.set(event.id, { text: event.description, received: event.received, total: event.total });
        break;
      case "notice": {
        const prefix = event.severity === "warning" ? paint(this.stream, "yellow", "warning:") : "note:";
        this.print(`${prefix} ${event.message}`);
        break;
      }
      case "print":
        this.print(`${paint(this.stream, "dim", `${event.location}:`)} ${event.message}`);
        break;
      case "action-started": {
        const { id, label } = event;
        const text = titleOf(event);
        this.executed.add(label);
        actions.set(id, { text, startedAt: Date.now() });
        if (!this.live && ++this.actionsStarted <= MOST_PLAIN_ACTIONS) this.print(oneLine(text));
        break;
      }
      case "action-finished":
        if (event.output?.trim()) {
          const heading = paint(
            this.stream,
            "bold",
            `Output of ${oneLine(actions.get(event.id)?.text ?? "an action")}`,
          );
          this.print(`${heading}\n${event.output.trimEnd()}`);
        }
        actions.delete(event.id);
        break;
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.live?.erase();
  }

  private report(): void {
    const now = Date.now();
    if (now - this.activity.startedAt < QUIET_MS) return;
    if (this.live) return this.live.draw(this.activity, now);
    const [oldest] = [...this.activity.tasks.values(), ...this.activity.actions.values()];
    this.print(`${headline(this.activity, now)}${oldest ? `; ${oneLine(oldest.text)}` : ""}`);
  }

  private print(text: string): void {
    this.live?.erase();
    this.stream.write(`${text}\n`);
  }
}
