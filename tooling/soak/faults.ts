/** The things that can go wrong. Each is over when its function returns. */
import {
  chmodSync,
  lstatSync,
  readFileSync,
  rmSync,
  statfsSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { expect } from "vitest";
import { pathsUnder } from "../build/random-workspace.js";
import type { Disk } from "./machine.js";
import { PACKAGES } from "./project.js";
import { BRANCHES, CHECKOUTS, kill, MAIN, type Soak } from "./soak.js";

const YEAR_MS = 365 * 24 * 3600 * 1000;

/** False if the build had ended before the signal came. */
export async function killSomething(soak: Soak, victim: "cli" | "daemon"): Promise<boolean> {
  const { random, machine } = soak;
  const signal = random.pick(["SIGKILL", "SIGKILL", "SIGKILL", "SIGTERM", "SIGINT", "SIGHUP"] as const);
  const flags = victim === "cli" && random.oneIn(2) ? ["--no-daemon"] : [];
  soak.history.push(`${signal} to the ${victim} ${flags.join(" ")}`);
  // Unpacking and installing are then among the things that are cut short.
  if (random.oneIn(8)) machine.shell(".", "rm -rf cache/rbs/v1/trees work/a/.rbs/bin");
  soak.edit();
  const command = soak.build(MAIN, flags);
  await soak.someMoment();
  const daemon = victim === "daemon" ? soak.daemonOf(MAIN) : undefined;
  const landed =
    victim === "cli"
      ? command.child.kill(signal)
      : daemon !== undefined && kill(daemon, signal) && command.child.exitCode === null;
  await soak.tolerate(command);
  return landed;
}

export const HARMS = {
  cut: (path: string) => truncateSync(path, Math.floor(lstatSync(path).size / 2)),
  emptied: (path: string) => truncateSync(path),
  garbled: (path: string) =>
    writeFileSync(
      path,
      readFileSync(path).map((byte, at) => (at % 37 === 5 ? byte ^ 1 : byte)),
    ),
  zeroed: (path: string) => writeFileSync(path, Buffer.alloc(lstatSync(path).size)),
  deleted: (path: string) => rmSync(path),
};
export type Harm = keyof typeof HARMS;

/** Every file under `.rbs` and the cache, grouped by what it is. */
export function stateFiles({ machine }: Soak): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of [`${MAIN}/.rbs`, "cache/rbs"].flatMap((folder) => pathsUnder(machine.path("."), folder))) {
    if (!lstatSync(machine.path(path), { throwIfNoEntry: false })?.isFile()) continue;
    const kind = path
      .replace(/(\/(?:bin|testlogs|blobs|scratch|failures|trees\/\w+)\/).*/, "$1")
      .replace(/(?<!trees\/\w*)[\da-f-]{12,}/g, "");
    groups.set(kind, [...(groups.get(kind) ?? []), path]);
  }
  return groups;
}

/** A daemon that is left running may be writing meanwhile. */
export function damage(soak: Soak, paths: readonly string[], harm: Harm): void {
  soak.history.push(`${harm}: ${paths.length} files such as ${paths[0]}`);
  for (const path of paths.map((one) => soak.machine.path(one))) {
    try {
      const { mode } = lstatSync(path);
      if ((mode & 0o200) === 0) chmodSync(path, mode | 0o200);
      HARMS[harm](path);
      if (harm !== "deleted") chmodSync(path, mode);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    }
  }
}

async function damageState(soak: Soak): Promise<void> {
  const { random } = soak;
  if (random.oneIn(2)) await soak.shutdown();
  const groups = [...stateFiles(soak).values()].filter(() => random.oneIn(3));
  for (const paths of groups) damage(soak, paths, random.pick(Object.keys(HARMS) as Harm[]));
  if (random.oneIn(2)) soak.edit();
}

async function fillDisk(soak: Soak, disk: Disk): Promise<void> {
  const { machine, random } = soak;
  const room = random.pick([0, 4096, 20_000, 100_000, 1_300_000]) * (1 + random.below(2));
  const isDuring = random.oneIn(2);
  soak.history.push(`${room} bytes free on ${disk}${isDuring ? ", during a build" : ""}`);
  soak.edit();
  const fill = (): void => {
    const { bavail, bsize } = statfsSync(machine.path(disk));
    machine.shell(disk, `head -c ${Math.max(0, bavail * bsize - room)} /dev/zero > ballast || true`);
  };
  if (!isDuring) fill();
  const command = soak.build(MAIN, soak.someFlags());
  if (isDuring) await soak.someMoment().then(fill);
  await soak.tolerate(command);
  if (random.oneIn(3)) await soak.shutdown();
  machine.shell(disk, "rm -f ballast");
}

async function makeCacheReadOnly(soak: Soak): Promise<void> {
  const { machine, random } = soak;
  soak.history.push("a read-only cache");
  await soak.expectRight(soak.build());
  if (random.oneIn(2)) await soak.shutdown();
  machine.shell(".", "mount --bind cache cache; mount -o remount,bind,ro cache");
  // With nothing to run, it has nothing to write there.
  await soak.expectRight(soak.build());
  soak.edit();
  await soak.tolerate(soak.build(MAIN, soak.someFlags()));
  machine.shell(".", "mount -o remount,bind,rw cache; umount --lazy cache");
}

async function deleteCache(soak: Soak): Promise<void> {
  const part = soak.random.pick(["", "", "/v1/trees", "/v1/blobs", "/v1/scratch"]);
  soak.history.push(`delete cache/rbs${part} during a build`);
  soak.edit();
  const command = soak.build(MAIN, soak.someFlags());
  await soak.someMoment();
  soak.machine.shell(".", `rm -rf cache/rbs${part} || true`);
  await soak.tolerate(command);
}

async function jumpClock(soak: Soak): Promise<void> {
  const { machine, random } = soak;
  const shift = random.pick([-10 * YEAR_MS, -3_600_000, -5000, 5000, 3_600_000, 10 * YEAR_MS]);
  soak.history.push(`the clock jumps by ${shift} ms`);
  const source = machine.path(`${MAIN}/${random.pick(PACKAGES)}/in.txt`);
  const time = new Date(Date.now() + shift);
  for (const isDuring of [true, false]) {
    // The second edit has the size and the time of the first.
    writeFileSync(source, `text ${1e8 + random.below(9e8)}\n`);
    utimesSync(source, time, time);
    const command = soak.build(MAIN, soak.someFlags());
    if (isDuring) await soak.someMoment().then(() => machine.shiftClock(shift));
    await soak.expectRight(command);
  }
  machine.shiftClock(0);
}

async function switchBranch(soak: Soak): Promise<void> {
  soak.history.push("a branch switch during a build");
  soak.edit();
  const command = soak.build(MAIN, soak.someFlags());
  await soak.someMoment();
  const order = soak.random.oneIn(2) ? BRANCHES : BRANCHES.toReversed();
  for (const branch of order) soak.machine.shell(MAIN, `git checkout --quiet --force ${branch}`);
  await soak.tolerate(command, { sourcesMoved: true });
}

/** Every build must succeed, in each of the checkouts, however often the cache is emptied meanwhile. */
async function buildEverywhere(soak: Soak, { collecting }: { collecting: boolean }): Promise<void> {
  soak.history.push(`several checkouts at once${collecting ? ", with gc" : ""}`);
  for (const checkout of CHECKOUTS) soak.edit(checkout);
  const env = collecting ? { RBS_CACHE_MAX_SIZE: "0" } : {};
  const checkouts = collecting ? CHECKOUTS.slice(0, 2) : CHECKOUTS;
  const commands = checkouts.map((checkout) => soak.build(checkout, soak.someFlags(), env));
  let isBuilding = true;
  void Promise.all(commands.map(({ finished }) => finished)).then(() => (isBuilding = false));
  while (collecting && isBuilding) {
    const { status, stderr } = await soak.ended(soak.machine.rbs(".", ["cache", "gc"], env));
    expect(status, soak.story(stderr)).toBe(0);
  }
  for (const [index, command] of commands.entries()) await soak.expectRight(command, checkouts[index]);
}

export const FAULTS: Readonly<Record<string, (soak: Soak) => Promise<unknown>>> = {
  "the CLI is killed": (soak) => killSomething(soak, "cli"),
  "the daemon is killed": (soak) => killSomething(soak, "daemon"),
  "state files are damaged": damageState,
  "the cache's disk is full": (soak) => fillDisk(soak, "cache"),
  "the workspace's disk is full": (soak) => fillDisk(soak, "work"),
  "the cache is read-only": makeCacheReadOnly,
  "the cache is deleted": deleteCache,
  "the clock jumps": jumpClock,
  "the branch is switched": switchBranch,
  "several checkouts build at once": (soak) => buildEverywhere(soak, { collecting: false }),
  "the cache is collected during builds": (soak) => buildEverywhere(soak, { collecting: true }),
};
