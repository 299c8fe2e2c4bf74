import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Disk, type DiskOptions, snapshotHolds } from "./index.js";

const NAMES = ["a", "b"];
const below = (folders: string[]): string[] => folders.flatMap((folder) => NAMES.map((name) => `${folder}/${name}`));
const PATHS = [...NAMES, ...below(NAMES), ...below(below(NAMES))];
const MODES: Partial<DiskOptions>[] = [{}, {}, { maxWatches: 3 }, { watch: false }];

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function scanPath(path: string): string {
  const stats = attempt(() => fs.statSync(path));
  if (stats === undefined) return "missing";
  return stats.isFile() ? `${stats.mode} ${fs.readFileSync(path, "utf8")}` : "folder";
}

function scanListing(path: string): string | undefined {
  return attempt(() => fs.readdirSync(path, { withFileTypes: true }))
    ?.map((entry) => [entry.name, entry.isSymbolicLink(), attempt(() => fs.statSync(join(path, entry.name)).isFile())])
    .sort()
    .join();
}

test.each(Array.from({ length: 24 }, (_, seed) => seed))(
  "what is unreported equals a fresh scan, seed %i",
  async (seed) => {
    let state = seed + 1;
    const random = (limit: number): number => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return Math.floor((state / 2 ** 32) * limit);
    };
    const pick = <T>(items: readonly T[]): T => items[random(items.length)] as T;

    const base = fs.mkdtempSync(join(tmpdir(), "rbs-watch-"));
    const root = join(base, "root");
    fs.mkdirSync(root);
    const disk = new Disk({ root, watch: true, cookieDirectory: join(base, "cookies"), ...MODES[seed % MODES.length] });
    onTestFinished(() => {
      disk.close();
      fs.rmSync(base, { recursive: true, force: true });
    });

    const anywhere = (): string => join(random(5) === 0 ? join(base, "outside") : root, pick(PATHS));
    const fresh = (): string => {
      const path = anywhere();
      fs.mkdirSync(dirname(path), { recursive: true });
      return path;
    };
    const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true });
    const rewrite = (): void => {
      const path = fresh();
      fs.writeFileSync(path, String(1000 + random(9000)));
      fs.utimesSync(path, 1000, 1000);
    };
    const edits: (() => unknown)[] = [
      rewrite,
      rewrite,
      rewrite,
      () => fs.mkdirSync(fresh()),
      () => remove(anywhere()),
      () => remove(random(10) === 0 ? root : anywhere()),
      () => fs.renameSync(anywhere(), fresh()),
      () => fs.symlinkSync(anywhere(), fresh()),
      () => fs.chmodSync(anywhere(), pick([0o755, 0o700])),
    ];

    const paths = new Map<string, string>();
    const listings = new Map<string, string | undefined>();
    for (let step = 0; step < 1000; step++) {
      const path = pick([...PATHS, ""]);
      const choice = random(20);
      if (choice < 7) attempt(pick(edits));
      else if (choice < 13) {
        disk.stat(path);
        if (!paths.has(path)) paths.set(path, scanPath(join(root, path)));
      } else if (choice < 16) {
        disk.list(path);
        if (!listings.has(path)) listings.set(path, scanListing(join(root, path)));
      } else if (choice < 17) {
        disk.forget(path);
        paths.delete(path);
        listings.delete(path);
      } else if (choice < 18) await nextTurn();
      else {
        const compare = (): void => {
          for (const [known, seen] of paths) expect(scanPath(join(root, known)), `${known} at ${step}`).toBe(seen);
          for (const [known, seen] of listings)
            expect(scanListing(join(root, known)), `${known}/ at ${step}`).toBe(seen);
        };
        if (snapshotHolds(root, disk.snapshot())) compare();
        const changes = await disk.changes();
        for (const changed of changes.paths) expect(paths.delete(changed)).toBe(true);
        for (const changed of changes.listings) expect(listings.delete(changed)).toBe(true);
        compare();
      }
    }
  },
);
