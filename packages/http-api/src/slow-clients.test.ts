import { text } from "node:stream/consumers";
import type { SearchResponse } from "@rbs/editor-sdk";
import type { FileEvent, Workspace } from "@rbs/workspace";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { eventsOf, Fixture, PATIENTLY } from "../test/fixture.js";

const FILE_COUNT = 100;
/** With context, each file gives about 400 kB: in all, far more than the system buffers for a socket. */
const HEAVY = "q=needle&context=20&max=100000";
const FILES = {
  ...Object.fromEntries(
    Array.from({ length: FILE_COUNT }, (_, index) => [`f${index}.txt`, `needle ${"x".repeat(200)}\n`.repeat(60)]),
  ),
  "runaway.txt": `${"a".repeat(60)}!\n`,
};

let fixture: Fixture;
beforeAll(async () => {
  fixture = await Fixture.start(FILES, { search: { regexDeadlineMs: 500 } });
});
afterEach(() => void vi.restoreAllMocks());
afterAll(() => fixture[Symbol.asyncDispose]());

/** Counts the files that the next search hands over, and tells how it ended. */
function followSearch({ workspace }: Fixture) {
  const streamSearch = (Object.getPrototypeOf(workspace) as Workspace).streamSearch.bind(workspace);
  const seen = { files: 0, ending: undefined as string | undefined };
  vi.spyOn(workspace, "streamSearch").mockImplementationOnce(async (request, options) => {
    const onFile: typeof options.onFile = (file) => {
      seen.files++;
      return options.onFile(file);
    };
    const result = streamSearch(request, { ...options, onFile });
    result.then(
      () => (seen.ending = "finished"),
      (error: Error) => (seen.ending = error.message),
    );
    return result;
  });
  return seen;
}

test.each(["/api/search", "/api/search/stream"])("%s waits for its reader, and stops when it leaves", async (path) => {
  const seen = followSearch(fixture);
  const unread = await fixture.open(`${path}?${HEAVY}`, { fresh: true });
  // Meanwhile, another client is given all of the same answer.
  const { body } = await fixture.ask<SearchResponse>(`/api/search?${HEAVY}`);
  expect([body.results.length, body.total_matches, body.truncated]).toEqual([FILE_COUNT, FILE_COUNT * 60, false]);
  expect(seen.files).toBeLessThan(FILE_COUNT / 2);
  unread.destroy();
  await expect.poll(() => seen.ending, PATIENTLY).toBe("the client has left");
  expect(seen.files).toBeLessThan(FILE_COUNT / 2);
  expect(fixture.log).toContainEqual(expect.stringContaining(`GET ${path} 499`));
});

test("a client that never reads is dropped", async () => {
  await using impatient = await Fixture.start(FILES, { stallMs: 50 });
  const seen = followSearch(impatient);
  const unread = await impatient.open(`/api/search/stream?${HEAVY}`);
  await expect.poll(() => seen.ending, PATIENTLY).toBe("the client has left");
  await expect(text(unread)).rejects.toThrow("aborted");
});

test("when slow readers hold too much in all, those that have waited longest are dropped", async () => {
  // Each holds over 2 MB, so there is room for one.
  await using small = await Fixture.start(FILES, { slowReaders: { patienceMs: 50, budgetBytes: 3 << 20 } });
  const searches = [followSearch(small), followSearch(small)];
  const unread = await Promise.all(searches.map(() => small.open("/api/search/stream?q=needle&context=20&max=3000")));
  await expect.poll(() => searches.some(({ ending }) => ending), PATIENTLY).toBe(true);
  const answers = await Promise.all(unread.map((response) => text(response).catch(() => undefined)));
  const whole = answers.filter((answer) => answer !== undefined);
  expect(whole.map((answer) => eventsOf(answer).at(-1))).toMatchObject([{ type: "done", total_matches: 3000 }]);
});

test("a silent stream gets a comment every 15 seconds", async () => {
  const build = fixture.workspace.build.bind(fixture.workspace);
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  vi.spyOn(fixture.workspace, "build").mockImplementationOnce((request) => released.then(() => build(request)));
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const response = await fixture.open("/api/build/stream", { body: {} });
  await vi.advanceTimersByTimeAsync(15_000);
  await vi.advanceTimersByTimeAsync(15_000);
  release();
  expect(await text(response)).toMatch(/^:\n\n:\n\ndata: \{"type":"done".*\n\n$/);
});

test("a runaway regex is stopped while other requests go on, and a stream that had begun says so", async () => {
  const query = (regex: string): string => `q=${encodeURIComponent(regex)}&regex=true&max=100000`;
  const runaway = fixture.ask(`/api/search?${query("^(a+)+\\1$")}`);
  expect((await fixture.ask("/api/search?q=needle&max=1")).body.total_matches).toBe(1);
  expect(await runaway).toMatchObject({ status: 422, body: { code: "SEARCH_TIMEOUT" } });

  const late = query("needle|^(a+)+\\1$");
  const [stream, whole] = await Promise.all([
    fixture.ask<object[]>(`/api/search/stream?${late}`),
    fixture.ask(`/api/search?${late}`),
  ]);
  expect(stream.body.at(-1)).toMatchObject({ type: "error", status: 422, code: "SEARCH_TIMEOUT" });
  expect(whole.body).toMatchObject({ code: "SEARCH_TIMEOUT" });
});

test("a build does not wait for a slow reader, who is told what it missed and gets the result", async () => {
  const build = fixture.workspace.build.bind(fixture.workspace);
  vi.spyOn(fixture.workspace, "build").mockImplementationOnce((request, listener) => {
    const message = "x".repeat(10_000);
    for (let index = 0; index < 1000; index++) listener?.onEvent?.({ type: "print", location: "", message });
    return build(request);
  });
  const events = eventsOf(await text(await fixture.open("/api/build/stream", { body: { patterns: ["//..."] } })));
  const [missed, done] = events.splice(-2);
  expect(events.length).toBeLessThan(200);
  expect(missed).toEqual({ type: "missed", count: 1000 - events.length });
  expect(done).toMatchObject({ type: "done" });
});

test("a watcher that falls behind is told that it missed events, and gets later ones", async () => {
  const watchFiles = vi.spyOn(fixture.workspace, "watchFiles");
  const { socket, messages } = await fixture.connect();
  const tell = watchFiles.mock.calls[0]![0];
  const event: FileEvent = { type: "write", path: "a", name: "a", is_dir: false, timestamp: 0 };
  for (let batch = 0; batch < 101; batch++) tell(Array.from({ length: 1000 }, () => event));
  await fixture.files.write("later.txt", "");
  await expect.poll(() => messages.at(-1), PATIENTLY).toMatchObject({ type: "create", path: "later.txt" });
  expect(messages).toContainEqual({ type: "missed" });
  expect(messages.length).toBeLessThan(5000);

  socket.send('{"type": "ping"}');
  await expect.poll(() => messages.at(-1), PATIENTLY).toEqual({ type: "pong" });
  socket.terminate();
  await expect.poll(async () => (await fixture.ask("/api/watcher/status")).body.clients, PATIENTLY).toBe(0);
});
