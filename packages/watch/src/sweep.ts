import type * as FileSystem from "node:fs";
import { DiskCrew } from "@rbs/base/internal";
import type { Stamp } from "./facts.js";
import { absolutePath, type PathNode } from "./path-tree.js";

/** A few milliseconds of work. */
const BATCH_SIZE = 1024;

/** Flat, so that it is cheap to send to another thread. */
interface Expectations {
  /** With NUL between them. */
  readonly paths: string;
  /** Five for each path. */
  readonly numbers: Float64Array;
}

class Batch {
  readonly stamps = new Map<PathNode, Stamp>();
  encoded: { readonly nodes: readonly PathNode[]; readonly expectations: Expectations } | undefined;
}

const crew = new DiskCrew();

/** Paths that no event will name, each with the stamp that it should still have. Two threads share the checking. */
export class Sweep {
  readonly #root: string;
  readonly #homes = new Map<PathNode, Batch>();
  readonly #batches = new Set<Batch>();
  #newest = new Batch();

  constructor(root: string) {
    this.#root = root;
  }

  add(node: PathNode, stamp: Stamp): void {
    this.delete(node);
    if (this.#newest.stamps.size === BATCH_SIZE) this.#newest = new Batch();
    const batch = this.#newest;
    batch.stamps.set(node, stamp);
    batch.encoded = undefined;
    this.#homes.set(node, batch);
    this.#batches.add(batch);
  }

  delete(node: PathNode): void {
    const batch = this.#homes.get(node);
    if (batch === undefined) return;
    this.#homes.delete(node);
    batch.stamps.delete(node);
    batch.encoded = undefined;
    if (batch.stamps.size === 0) this.#batches.delete(batch);
  }

  /** Those that have another stamp now, or none. A link counts among them, as it is not followed. */
  async differing(): Promise<PathNode[]> {
    const found = Array.from(this.#batches, async (batch) => {
      const { nodes, expectations } = (batch.encoded ??= this.#encode(batch));
      // If the other thread is lost, the caller compares the whole batch.
      const indexes = await crew.run(findDiffering, expectations).catch(() => nodes.keys());
      return Array.from(indexes, (index) => nodes[index]!);
    });
    return (await Promise.all(found)).flat();
  }

  #encode({ stamps }: Batch): NonNullable<Batch["encoded"]> {
    const nodes = [...stamps.keys()];
    const numbers = new Float64Array(new SharedArrayBuffer(nodes.length * 5 * Float64Array.BYTES_PER_ELEMENT));
    let at = 0;
    for (const { mode, size, ino, mtimeMs, ctimeMs } of stamps.values()) {
      numbers.set([mode, size, ino, mtimeMs, ctimeMs], at);
      at += 5;
    }
    const paths = nodes.map(({ path }) => absolutePath(this.#root, path)).join("\0");
    return { nodes, expectations: { paths, numbers } };
  }
}

/** A `DiskJob`. */
function findDiffering(files: typeof FileSystem, { paths, numbers }: Expectations): number[] {
  const indexes: number[] = [];
  const quiet = { throwIfNoEntry: false };
  paths.split("\0").forEach((path, index) => {
    const at = index * 5;
    try {
      const found = files.lstatSync(path, quiet);
      const isSame =
        found?.mode === numbers[at] &&
        found?.size === numbers[at + 1] &&
        found?.ino === numbers[at + 2] &&
        found?.mtimeMs === numbers[at + 3] &&
        found?.ctimeMs === numbers[at + 4];
      if (!isSame) indexes.push(index);
    } catch {
      indexes.push(index);
    }
  });
  return indexes;
}
