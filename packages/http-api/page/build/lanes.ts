import type { BuildRecord } from "@rbs/editor-sdk/schemas";

export interface Lane {
  readonly title: string;
  /** Indexes into the build's spans, by start. */
  readonly spans: readonly number[];
}

/** The critical path, then a lane for each slot that was used. */
export function lanesOf({ spans, criticalPath }: BuildRecord): Lane[] {
  const [jobs, fetches]: [number[][], number[][]] = [[], []];
  spans.forEach(({ kind, slot }, index) => {
    if (slot !== undefined) ((kind === "fetch" ? fetches : jobs)[slot] ??= []).push(index);
  });
  const named = (title: string, slots: number[][]): Lane[] =>
    slots.flatMap((indexes, slot) => ({ title: `${title} ${slot + 1}`, spans: indexes }));
  const lanes = [...named("Job", jobs), ...named("Fetch", fetches)];
  return lanes.length === 0 ? [] : [{ title: "Critical path", spans: criticalPath }, ...lanes];
}
