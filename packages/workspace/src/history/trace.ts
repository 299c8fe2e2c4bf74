/** A command's work in the Trace Event Format, which Perfetto and Chrome open. */
import type { Engine } from "@rbs/engine";
import type { GraphKey, Host, TargetKey } from "@rbs/graph/internal";
import type { Span } from "./api.js";
import type { Timeline } from "./timeline.js";

const MOST_SLICES = 500_000;
const LANES = { command: 1, critical: 2, starlark: 3, cached: 4, slots: 10, fetches: 100_000 } as const;

const textOf = (argument: unknown): string => (argument as { text: string }).text;

/** For each kind of key that is shown, its category and its name. */
const SHOWN = new Map<string, readonly [category: string, name: (argument: unknown) => string]>([
  ["workspace file", ["loading", () => "load the workspace file"]],
  ["module", ["loading", (label) => `load ${textOf(label)}`]],
  ["package", ["loading", (id) => `load ${textOf(id)}`]],
  ["analysis", ["analysis", (key) => `analyse ${(key as TargetKey).label.text}`]],
]);

interface TraceEvent {
  readonly name: string;
  readonly ph: "X" | "i" | "M";
  readonly pid: 1;
  readonly tid: number;
  readonly [field: string]: unknown;
}

const microseconds = (milliseconds: number): number => Math.round(milliseconds * 1000);

/** Rounding both ends, and not the length, keeps slices that nest or touch from overlapping. */
function slice(name: string, cat: string, tid: number, [start, end]: readonly [number, number]): TraceEvent {
  return { name, cat, ph: "X", pid: 1, tid, ts: microseconds(start), dur: microseconds(end) - microseconds(start) };
}

export class Tracer {
  private readonly slices: TraceEvent[] = [];
  private readonly stop: () => void;

  /** Times loading and analysis until `finish`. They run on one thread, so their slices nest. */
  constructor(engine: Engine<Host>, { origin }: Timeline) {
    this.stop = engine.observe(({ definition, argument }: GraphKey<unknown>, start, end) => {
      const [category, nameOf] = SHOWN.get(definition.name) ?? [];
      if (category && nameOf && this.slices.length < MOST_SLICES)
        this.slices.push(slice(nameOf(argument), category, LANES.starlark, [start - origin, end - origin]));
    });
  }

  finish(title: string, durationMs: number, spans: readonly Span[], criticalPath: readonly Span[]): string {
    this.stop();
    const lanes = new Map<number, string>([
      [LANES.command, "Command"],
      [LANES.critical, "Critical path"],
      [LANES.starlark, "Loading and analysis"],
      [LANES.cached, "Cache hits"],
    ]);
    const eventOf = (span: Span, tid: number): TraceEvent => {
      const { kind, label, description, state, startMs, remote, reasons } = span;
      const name = description.includes(label) ? description : `${label}: ${description}`;
      const args = { label, state, remote, reasons: reasons?.map(({ text }) => text).join("; ") };
      if (state === "cached") return { name, cat: kind, ph: "i", s: "t", pid: 1, tid, ts: microseconds(startMs), args };
      return { ...slice(name, kind, tid, [startMs, startMs + span.durationMs]), args };
    };
    const work = spans.map((span) => {
      if (span.slot === undefined) return eventOf(span, LANES.cached);
      const [first, noun] = span.kind === "fetch" ? [LANES.fetches, "Fetch"] : [LANES.slots, "Slot"];
      lanes.set(first + span.slot, `${noun} ${span.slot + 1}`);
      return eventOf(span, first + span.slot);
    });
    let free = 0;
    const critical = criticalPath.flatMap((span) => {
      const [start, end] = [Math.max(free, span.startMs), span.startMs + span.durationMs];
      free = Math.max(free, end);
      return end < start ? [] : slice(eventOf(span, 0).name, "critical path", LANES.critical, [start, end]);
    });
    const about = (name: string, tid: number, args: object): TraceEvent => ({ name, ph: "M", pid: 1, tid, args });
    const traceEvents = [
      about("process_name", 0, { name: "rbs" }),
      ...[...lanes].flatMap(([tid, name]) => [
        about("thread_name", tid, { name }),
        about("thread_sort_index", tid, { sort_index: tid }),
      ]),
      slice(title, "command", LANES.command, [0, durationMs]),
      // They were noted as they ended, and a reader wants each before those within it.
      ...this.slices.reverse().sort((a, b) => Number(a.ts) - Number(b.ts)),
      ...work,
      ...critical,
    ];
    return `{"displayTimeUnit":"ms","traceEvents":[\n${traceEvents.map((event) => JSON.stringify(event)).join(",\n")}\n]}\n`;
  }
}
