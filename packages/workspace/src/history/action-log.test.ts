import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ActionLog } from "./action-log.js";

const MOST_BYTES = 48_000;

function twoLogs() {
  const folder = mkdtempSync(join(tmpdir(), "rbs-history-"));
  const path = join(folder, "history", "actions");
  const [one, other] = [0, 1].map(() => new ActionLog<{ text: string }>(path, MOST_BYTES));
  onTestFinished(() => {
    for (const log of [one, other]) log!.close();
    rmSync(folder, { recursive: true });
  });
  return { path, one: one!, other: other! };
}

const textsOf = (log: ActionLog<{ text: string }>, label: string) =>
  log.stubsOf(label).map((stub) => log.read(stub)?.text);

test("two processes that take turns see each other's records, also across a compaction", () => {
  const { path, one, other } = twoLogs();
  for (let round = 0; round < 200; round++) {
    const log = round % 2 === 0 ? one : other;
    expect(textsOf(log, "//:a")).toEqual(round === 0 ? [] : [`${round - 1}`.repeat(2000)]);
    log.write({ label: "//:a", name: "a", version: "" }, { text: `${round}`.repeat(2000) });
    log.compact();
    log.close();
  }
  expect(statSync(path).size).toBeLessThan(2000);
});

test("past its limit, the oldest records go", () => {
  const { path, one } = twoLogs();
  for (let index = 0; index < 2000; index++) one.write({ label: `//:t${index}`, name: "", version: "" }, { text: "x" });
  one.compact();
  expect(statSync(path).size).toBeLessThan(MOST_BYTES);
  expect([textsOf(one, "//:t0"), textsOf(one, "//:t1999")]).toEqual([[], ["x"]]);
});
