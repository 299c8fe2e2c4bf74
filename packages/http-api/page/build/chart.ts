import type { BuildRecord, Span } from "@rbs/editor-sdk/schemas";
import { duration } from "../wording.js";
import type { Lane } from "./lanes.js";

export const GUTTER = 92;
const AXIS = 24;
const [TALLEST_LANE, ROOM_FOR_LANES] = [30, 270];

/** The time that is in sight. */
export interface Period {
  readonly start: number;
  readonly length: number;
}

/** The geometry of a timeline, and its picture. */
export class Chart {
  readonly height: number;
  private readonly laneHeight: number;

  constructor(
    private readonly build: BuildRecord,
    private readonly lanes: readonly Lane[],
    private readonly period: Period,
    readonly width: number,
  ) {
    this.laneHeight = Math.max(2, Math.min(TALLEST_LANE, ROOM_FOR_LANES / lanes.length));
    this.height = Math.ceil(this.topOf(lanes.length));
  }

  timeAt(x: number): number {
    return this.period.start + ((x - GUTTER) / (this.width - GUTTER)) * this.period.length;
  }

  spanAt(x: number, y: number): number | undefined {
    if (x < GUTTER || y > this.height) return undefined;
    const lane = this.lanes.findLast((_, index) => this.topOf(index) <= y);
    return lane?.spans.findLast((index) => {
      const [left, right] = this.extentOf(this.build.spans[index]!);
      return left <= x && x <= right + 2;
    });
  }

  paint(canvas: HTMLCanvasElement, selected: number | undefined): void {
    canvas.width = this.width * devicePixelRatio;
    canvas.height = this.height * devicePixelRatio;
    const pen = canvas.getContext("2d")!;
    const style = getComputedStyle(canvas);
    const colours = new Map<string, string>();
    const colour = (name: string): string =>
      colours.get(name) ?? colours.set(name, style.getPropertyValue(`--${name}`)).get(name)!;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `11px ${style.fontFamily}`;
    pen.textBaseline = "middle";
    this.paintAxis(pen, colour);
    this.lanes.forEach(({ title, spans }, lane) => {
      const gap = this.topOf(lane + 1) - this.topOf(lane) > 12 ? 4 : 1;
      const [top, height] = [this.topOf(lane), this.topOf(lane + 1) - this.topOf(lane) - gap];
      pen.fillStyle = colour("muted");
      if (height > 8) pen.fillText(title, 0, top + height / 2);
      let painted = -1;
      for (const index of spans) {
        const span = this.build.spans[index]!;
        const [left, right] = this.extentOf(span);
        // Thousands of spans may share a pixel.
        const isHidden = right < painted + 0.5 && index !== selected && span.state !== "failed";
        if (right <= GUTTER || left > this.width || isHidden) continue;
        painted = right;
        const x = Math.max(left, GUTTER);
        const width = Math.min(right, this.width) - x - (right - x > 4 ? 1 : 0);
        pen.fillStyle = colour(`span-${span.state === "failed" ? "failed" : lane === 0 ? "critical" : span.kind}`);
        pen.beginPath();
        pen.roundRect(x, top, width, height, width > 8 ? 4 : 0);
        pen.fill();
        if (index === selected) {
          pen.strokeStyle = colour("text");
          pen.lineWidth = 2;
          pen.stroke();
        }
        if (width < 64 || height < 14) continue;
        pen.fillStyle = colour("text");
        pen.fillText(fitted(pen, span.label || span.description, width - 12), x + 6, top + height / 2 + 0.5);
      }
    });
  }

  private paintAxis(pen: CanvasRenderingContext2D, colour: (name: string) => string): void {
    const { start, length } = this.period;
    const least = Math.max(1, (length * 90) / (this.width - GUTTER));
    const unit = 10 ** Math.floor(Math.log10(least));
    const step = unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
    for (let time = Math.ceil(start / step) * step; time <= start + length; time += step) {
      const x = Math.round(this.xOf(time));
      pen.fillStyle = colour("line");
      pen.fillRect(x, 2, 1, this.height);
      pen.fillStyle = colour("muted");
      const text = step >= 1000 || time < 1000 ? duration(time).replace(/\.0+ /, " ") : `${time / 1000} s`;
      if (x + 5 + pen.measureText(text).width < this.width) pen.fillText(text, x + 5, 9);
    }
  }

  /** The critical path keeps its height however many lanes follow. */
  private topOf(lane: number): number {
    return lane === 0 ? AXIS : AXIS + TALLEST_LANE + (lane - 1) * this.laneHeight;
  }

  private xOf(time: number): number {
    return GUTTER + ((time - this.period.start) / this.period.length) * (this.width - GUTTER);
  }

  private extentOf({ startMs, durationMs }: Span): [left: number, right: number] {
    const left = this.xOf(startMs);
    return [left, Math.max(left + 1, this.xOf(startMs + durationMs))];
  }
}

/** The end of a label says the most. */
function fitted(pen: CanvasRenderingContext2D, text: string, room: number): string {
  const { width } = pen.measureText(text);
  return width <= room ? text : `…${text.slice(-Math.max(1, Math.floor((text.length * room) / width) - 2))}`;
}
