import type { Progress } from "@rbs/base";
import type { GraphKey } from "@rbs/graph/internal";
import type { Span } from "./api.js";

const MOST_CACHED_SPANS = 50_000;
const MOST_WITH_ALL_REASONS = 1000;

/** A span, with the key for which its work was done. */
export interface Work {
  readonly span: Omit<Span, "slot">;
  readonly key: GraphKey<unknown> | undefined;
}

/** When each action and fetch of one command took place. */
export class Timeline {
  /** Milliseconds since 1970. */
  readonly time = Date.now();
  /** As `performance.now` counts. */
  readonly origin = performance.now();
  private readonly works: Work[] = [];
  private explained = 0;
  private readonly fetching = new Map<string, Work>();

  /** In milliseconds, to a microsecond. */
  now(): number {
    return Math.round((performance.now() - this.origin) * 1000) / 1000;
  }

  add(span: Work["span"], key: Work["key"]): void {
    if (span.state === "cached" && this.works.length >= MOST_CACHED_SPANS) return;
    const first = span.reasons?.[0];
    const isCut = first && ++this.explained > MOST_WITH_ALL_REASONS && (first.causes || span.reasons.length > 1);
    const causes = first?.causes?.slice(0, 1).map(({ via: _via, ...cause }) => cause);
    this.works.push({ span: isCut ? { ...span, reasons: [{ ...first, causes }] } : span, key });
  }

  follow(progress: Progress, key: Work["key"]): void {
    if (progress.type !== "task") return;
    const { id, description, state } = progress;
    const begun = this.fetching.get(id);
    if (state === "running" && !begun) {
      const span = {
        kind: "fetch",
        label: "",
        description,
        state: "stopped",
        startMs: this.now(),
        durationMs: 0,
      } as const;
      this.fetching.set(id, { span, key });
    } else if (state === "done" && begun) {
      this.fetching.delete(id);
      this.works.push(this.ended(begun, "ran"));
    }
  }

  /** By start, each in the lowest slot that is free. */
  finish(): { spans: Span[]; keys: Work["key"][] } {
    const works = [...this.works, ...[...this.fetching.values()].map((work) => this.ended(work, "stopped"))];
    works.sort((a, b) => a.span.startMs - b.span.startMs);
    const ends = { fetches: [] as number[], actions: [] as number[] };
    const spans = works.map(({ span }): Span => {
      if (span.state === "cached") return span;
      const slots = span.kind === "fetch" ? ends.fetches : ends.actions;
      const free = slots.findIndex((end) => end <= span.startMs);
      const slot = free < 0 ? slots.length : free;
      slots[slot] = span.startMs + span.durationMs;
      return { ...span, slot };
    });
    return { spans, keys: works.map(({ key }) => key) };
  }

  private ended({ span, key }: Work, state: Span["state"]): Work {
    return { span: { ...span, state, durationMs: Math.round((this.now() - span.startMs) * 1000) / 1000 }, key };
  }
}
