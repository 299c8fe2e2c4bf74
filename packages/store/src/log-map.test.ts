import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { peers } from "../test/processes.js";
import { LogMap } from "./index.js";

function write(path: string, values: Record<string, unknown>): void {
  const log = new LogMap<unknown>(path);
  for (const [key, value] of Object.entries(values)) log.set(key, value);
  log.close();
}

function contents(log: LogMap<unknown>): Record<string, unknown> {
  return Object.fromEntries([...log.keys()].map((key) => [key, log.get(key)]));
}

test("any key and value come back, and deletions last", () => {
  const path = join(temporaryFolder(), "new/log");
  const values = { "": null, 'a\t"b"\n\\': { text: "x\ny\t\u2028" }, "é\ud800": [0, false], empty: "" };
  write(path, { ...values, gone: 1 });
  const log = new LogMap(path);
  log.delete("gone");
  expect(contents(log)).toEqual(values);
  log.close();
  expect(contents(new LogMap(path))).toEqual(values);
});

test("changes are written unasked", async () => {
  const path = join(temporaryFolder(), "log");
  new LogMap(path).set("a", 1);
  await vi.waitUntil(() => existsSync(path), { timeout: 60_000 });
  expect(new LogMap(path).get("a")).toBe(1);
});

test("a cut or a flipped byte anywhere loses only its own lines", () => {
  const path = join(temporaryFolder(), "log");
  const values = { a: 111, b: 222, c: 333 };
  write(path, values);
  const whole = readFileSync(path);
  for (let at = 0; at < whole.length; at++) {
    const flipped = Buffer.from(whole);
    flipped[at]! ^= 1;
    for (const bytes of [whole.subarray(0, at), flipped]) {
      writeFileSync(path, bytes);
      write(path, { later: 4 });
      const { later, ...rest } = contents(new LogMap(path));
      expect(later).toBe(4);
      expect(values).toMatchObject(rest);
      if (bytes === flipped) expect(Object.keys(rest).length).toBeGreaterThan(0);
    }
  }
});

test("refresh sees appends, a line that was half written, replacement and deletion", () => {
  const folder = temporaryFolder();
  const path = join(folder, "log");
  write(path, { a: 1 });
  const log = new LogMap(path);
  expect(contents(log)).toEqual({ a: 1 });
  write(join(folder, "other"), { b: 2 });
  const line = readFileSync(join(folder, "other"));
  for (const half of [line.subarray(0, 8), line.subarray(8)]) {
    appendFileSync(path, half);
    log.refresh();
  }
  expect(contents(log)).toEqual({ a: 1, b: 2 });
  rmSync(path);
  write(path, { x: 1, y: 2, z: 3 });
  log.refresh();
  expect(contents(log)).toEqual({ x: 1, y: 2, z: 3 });
  rmSync(folder, { recursive: true });
  log.set("pending", 0);
  log.refresh();
  log.close();
  expect([contents(log), contents(new LogMap(path))]).toEqual([{ pending: 0 }, { pending: 0 }]);
});

test("compact rewrites only a mostly dead file, and clear empties it", async () => {
  const path = join(temporaryFolder(), "log");
  write(path, { a: 0, b: 0 });
  const log = new LogMap(path);
  const { ino, size } = statSync(path);
  await log.compact();
  expect(statSync(path).ino).toBe(ino);
  for (let value = 1; value <= 9; value++) write(path, { a: value });
  await log.compact();
  expect(statSync(path).size).toBe(size);
  expect(contents(new LogMap(path))).toEqual({ a: 9, b: 0 });
  await log.clear();
  expect([contents(log), contents(new LogMap(path))]).toEqual([{}, {}]);
});

test("processes that append and compact at once lose nothing", async () => {
  const path = join(temporaryFolder(), "log");
  const program = `const log = new rbs.LogMap(path);
    for (let index = 0; index < 300; index++) {
      log.set(name + index, index);
      for (let dead = 0; dead < 4; dead++) log.flush(), log.set("churn", dead);
      await log.compact();
    }
    log.close();`;
  const start = peers();
  expect(await Promise.all(["a", "b", "c"].map((name) => start(program, { path, name }).status))).toEqual([0, 0, 0]);
  expect([...new LogMap(path).keys()]).toHaveLength(901);
});
