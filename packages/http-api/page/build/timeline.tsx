import type { BuildRecord } from "@rbs/editor-sdk/schemas";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useSize } from "../parts/use-size.js";
import { duration } from "../wording.js";
import { Chart, GUTTER, type Period } from "./chart.js";
import type { Lane } from "./lanes.js";

const SHORTEST_MS = 5;
const LEGEND = { critical: "Critical path", action: "Action", test: "Test", fetch: "Fetch", failed: "Failed" };

interface Props {
  readonly build: BuildRecord;
  readonly lanes: readonly Lane[];
  readonly selected: number | undefined;
  readonly onSelect: (span: number) => void;
}

export function Timeline({ build, lanes, selected, onSelect }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width } = useSize(canvas);
  const whole = Math.max(SHORTEST_MS, build.durationMs);
  const [period, setPeriod] = useState<Period>({ start: 0, length: whole });
  const [pointed, setPointed] = useState<number>();
  const dragged = useRef(0);
  const chart = new Chart(build, lanes, period, width);

  const move = (change: (old: Period) => Period): void =>
    setPeriod((old) => {
      const { start, length } = change(old);
      return { start: Math.max(0, Math.min(whole - length, start)), length };
    });
  const pan = (fraction: number): void => move(({ start, length }) => ({ start: start + fraction * length, length }));
  const zoom = (factor: number, around = period.start + period.length / 2): void =>
    move((old) => {
      const length = Math.max(SHORTEST_MS, Math.min(whole, old.length * factor));
      return { start: around - ((around - old.start) * length) / old.length, length };
    });
  const keys: Readonly<Record<string, () => void>> = {
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    "0": () => zoom(Infinity),
    ArrowLeft: () => pan(-0.2),
    ArrowRight: () => pan(0.2),
  };

  useLayoutEffect(() => {
    if (width <= GUTTER) return undefined;
    const paint = (): void => chart.paint(canvas.current!, selected);
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", paint);
    paint();
    return () => scheme.removeEventListener("change", paint);
  }, [period, width, selected]);
  useEffect(() => {
    const { startMs = period.start, durationMs = 0 } = build.spans[selected ?? -1] ?? {};
    if (startMs > period.start + period.length || startMs + durationMs < period.start)
      move(({ length }) => ({ start: startMs - length / 4, length }));
  }, [selected]);

  const hovered = build.spans[pointed ?? -1];
  return (
    <section class="card">
      <div class="inline toolbar">
        <h2>Timeline</h2>
        {hovered ? (
          <small class="cut">{`${hovered.label} ${hovered.description} · ${duration(hovered.durationMs)}`}</small>
        ) : (
          Object.entries(LEGEND).map(([name, title]) => (
            <small key={name} class="inline muted legend">
              <i style={{ background: `var(--span-${name})` }} />
              {title}
            </small>
          ))
        )}
        <span class="inline end">
          <button type="button" aria-label="Zoom out" onClick={keys["-"]}>
            −
          </button>
          <button type="button" aria-label="Zoom in" onClick={keys["+"]}>
            +
          </button>
          <button type="button" onClick={keys["0"]}>
            Fit
          </button>
        </span>
      </div>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="img"
        aria-label={`Timeline from ${duration(period.start)} to ${duration(period.start + period.length)}`}
        style={{ height: chart.height, cursor: hovered ? "pointer" : "grab" }}
        onKeyDown={(event) => event.ctrlKey || event.metaKey || keys[event.key]?.()}
        onWheel={(event) => {
          event.preventDefault();
          if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX / width);
          else zoom(Math.exp(event.deltaY / 300), chart.timeAt(Math.max(GUTTER, event.offsetX)));
        }}
        onPointerDown={(event) => {
          dragged.current = 0;
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={({ buttons, movementX, offsetX, offsetY }) => {
          setPointed(chart.spanAt(offsetX, offsetY));
          if (buttons !== 1) return;
          dragged.current += Math.abs(movementX);
          pan(-movementX / (width - GUTTER));
        }}
        onPointerLeave={() => setPointed(undefined)}
        onClick={({ offsetX, offsetY }) => {
          const span = chart.spanAt(offsetX, offsetY);
          if (span !== undefined && dragged.current < 4) onSelect(span);
        }}
      />
    </section>
  );
}
