import { paint, type Stream } from "./terminal.js";
import { byteSize, count, digits, duration, oneLine } from "./wording.js";

const MOST_ROWS = 10;
const BAR_WIDTH = 20;

/** What is under way. Maps keep the oldest first. */
export interface Activity {
  readonly startedAt: number;
  counts: { packages: number; done: number; total: number } | undefined;
  readonly actions: Map<number, { text: string; startedAt: number }>;
  readonly tasks: Map<string, { text: string; received?: number | undefined; total?: number | undefined }>;
}

export function headline({ counts, startedAt }: Activity, now: number): string {
  const elapsed = duration(now - startedAt);
  if (!counts) return `Working, ${elapsed}`;
  return `[${digits(counts.done)}/${digits(counts.total)}] ${count(counts.packages, "package")} loaded, ${elapsed}`;
}

/** A few lines at the foot of a terminal that are drawn over again. */
export class LiveSummary {
  private height = 0;

  constructor(private readonly stream: Stream) {}

  draw(activity: Activity, now: number): void {
    const { columns, rows } = this.stream.size() ?? { columns: 80, rows: 24 };
    const fit = (text: string): string =>
      text.length < columns ? text : `${text.slice(0, Math.max(0, columns - 2))}…`;
    const items = [
      ...[...activity.tasks.values()].map((task) => `  ${meter(task.received, task.total)}${oneLine(task.text)}`),
      ...[...activity.actions.values()].map(
        (action) => `  ${duration(now - action.startedAt).padStart(7)}  ${oneLine(action.text)}`,
      ),
    ];
    const room = Math.max(1, Math.min(MOST_ROWS, rows - 2));
    if (items.length > room) items.splice(room - 1, Infinity, `  ... and ${items.length - room + 1} more`);
    const lines = [paint(this.stream, "cyan", fit(headline(activity, now))), ...items.map(fit)];
    // Wrapping is off while drawing, so that wide characters cannot make the lines more than were counted.
    this.stream.write(`${this.rewind()}\x1b[?7l${lines.map((line) => `\x1b[2K${line}\n`).join("")}\x1b[?7h\x1b[J`);
    this.height = lines.length;
  }

  erase(): void {
    if (this.height > 0) this.stream.write(`${this.rewind()}\x1b[J`);
    this.height = 0;
  }

  private rewind(): string {
    return this.height > 0 ? `\r\x1b[${this.height}A` : "";
  }
}

function meter(received: number | undefined, total: number | undefined): string {
  if (received === undefined) return "";
  if (!total) return `${byteSize(received)}  `;
  const filled = Math.min(BAR_WIDTH, Math.round((BAR_WIDTH * received) / total));
  return `[${"=".repeat(filled).padEnd(BAR_WIDTH)}] ${byteSize(received).padStart(8)} of ${byteSize(total).padEnd(8)}  `;
}
