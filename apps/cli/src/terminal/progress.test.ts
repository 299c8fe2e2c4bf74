import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProgressDisplay } from "./progress.js";
import { Terminal } from "./terminal.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function display(
  size?: { columns: number; rows: number },
  idle = false,
): { progress: ProgressDisplay; writes: string[] } {
  const writes: string[] = [];
  const stream = {
    write: (data: string | Uint8Array) => void writes.push(String(data)),
    color: false,
    size: () => size,
  };
  return { progress: new ProgressDisplay(new Terminal(stream, stream), { idle }), writes };
}

function start(progress: ProgressDisplay, id: number, description = "Compiling"): void {
  progress.handle({ type: "action-started", id, label: `//p:t${id}`, description });
}

test("plain progress does not grow with the number of actions", () => {
  const { progress, writes } = display();
  for (let id = 0; id < 5000; id++) {
    start(progress, id);
    if (id < 4999) progress.handle({ type: "action-finished", id, ok: true, output: id === 4000 ? "careful\n" : "" });
  }
  progress.handle({ type: "counts", packages: 5000, done: 4999, total: 5000 });
  vi.advanceTimersByTime(10_000);
  expect(writes.slice(19)).toEqual([
    "//p:t19: Compiling\n",
    "Output of //p:t4000: Compiling\ncareful\n",
    "[4,999/5,000] 5,000 packages loaded, 10.0s; //p:t4999: Compiling\n",
  ]);
  expect(progress.executed.size).toBe(5000);
});

test("a wait for changes is not shown as work", () => {
  const { writes } = display(undefined, true);
  vi.advanceTimersByTime(60_000);
  expect(writes).toEqual([]);
});

test("a download is one plain line", () => {
  const { progress, writes } = display();
  const task = { type: "task", id: "a", description: "Downloading python", total: 9 } as const;
  for (const received of [0, 4]) progress.handle({ ...task, state: "running", received });
  progress.handle({ ...task, state: "done" });
  expect(writes).toEqual(["Downloading python\n"]);
});

test("a quick command draws nothing on a terminal", () => {
  const { progress, writes } = display({ columns: 80, rows: 24 });
  start(progress, 1);
  vi.advanceTimersByTime(200);
  progress.close();
  expect(writes).toEqual([]);
});

test("the live summary fits the terminal, and is erased at the end", () => {
  const { progress, writes } = display({ columns: 60, rows: 6 });
  progress.handle({ type: "task", id: "a", description: "python", state: "running", received: 5e6, total: 20e6 });
  start(progress, 1, `a\nb${"c".repeat(100)}`);
  for (const id of [2, 3, 4]) start(progress, id);
  vi.advanceTimersByTime(300);
  expect(writes[0]!.replace(/\p{Cc}\[[?\d]*[a-zA-Z]/gu, "").split("\n")).toEqual([
    "Working, 0.30s",
    "  [=====               ]   5.0 MB of 20.0 MB   python",
    `    0.30s  //p:t1: a b${"c".repeat(36)}…`,
    "    0.30s  //p:t2: Compiling",
    "  ... and 2 more",
    "",
  ]);
  progress.close();
  expect(writes.at(-1)).toBe("\r\x1b[5A\x1b[J");
});
