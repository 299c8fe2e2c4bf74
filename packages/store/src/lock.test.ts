import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { peers } from "../test/processes.js";
import { acquireLock } from "./index.js";

test("a lock excludes this process too, under any spelling, and makes no file", async () => {
  const folder = temporaryFolder();
  symlinkSync(".", join(folder, "alias"));
  const first = await acquireLock(join(folder, "not/yet/there"));
  const events: string[] = [];
  const onWait = (): void => {
    events.push("waiting");
    void first.release();
  };
  await (await acquireLock(join(folder, "alias/not/yet/there"), { onWait })).release();
  expect(events).toEqual(["waiting"]);
  expect(readdirSync(folder)).toEqual(["alias"]);
});

test("waiting ends with the signal's reason", async () => {
  const path = join(temporaryFolder(), "lock");
  const held = await acquireLock(path);
  const stop = new AbortController();
  const onWait = (): void => void setImmediate(() => stop.abort("enough"));
  await expect(acquireLock(path, { signal: stop.signal, onWait })).rejects.toBe("enough");
  await held.release();
});

test("a killed holder frees the lock", async () => {
  const path = join(temporaryFolder(), "lock");
  const peer = peers()('await rbs.acquireLock(path); console.log("held"); await forever();', { path });
  expect(await peer.line()).toBe("held");
  const lock = await acquireLock(path, { onWait: () => void peer.kill() });
  expect(await peer.status).toBeNull();
  await lock.release();
});

test("processes take turns", async () => {
  const path = join(temporaryFolder(), "counter");
  writeFileSync(path, "0");
  const start = peers();
  const program = `for (let turn = 0; turn < 50; turn++) {
    const lock = await rbs.acquireLock(path);
    await fs.promises.writeFile(path, String(Number(await fs.promises.readFile(path, "utf8")) + 1));
    await lock.release();
  }`;
  expect(await Promise.all([1, 2, 3].map(() => start(program, { path }).status))).toEqual([0, 0, 0]);
  expect(readFileSync(path, "utf8")).toBe("150");
});
