import { expect, onTestFinished, test } from "vitest";
import { compilePattern } from "../pattern/pattern.js";
import { ThreadPool } from "./pool.js";
import type { SearchTask } from "./protocol.js";

test("a newcomer does not wait for a crowd, which still moves on", async () => {
  const pool = new ThreadPool(1);
  onTestFinished(() => pool.close());
  const { forThreads: pattern } = compilePattern({ query: "a" });
  const limits = { contextLines: 0, maxPerFile: 1, maxFileSize: 1, maxResults: 1 };
  const task: SearchTask = { kind: "search", root: "", paths: [], pattern, invert: false, ...limits };
  const order: string[] = [];
  const send = (name: string, count: number): Promise<unknown>[] => {
    const client = { signal: new AbortController().signal, deadlineMs: Infinity };
    return Array.from({ length: count }, () => pool.search(task, client).then(() => order.push(name)));
  };
  const long = send("L", 6);
  expect(pool.isCrowded).toBe(true);
  await Promise.all([...long, ...send("a", 1), ...send("b", 1)]);
  expect(order.join("")).toBe("LaLbLLLL");
});
