import type { Definition } from "./key.js";

/** Keys that were asked for together, and may therefore be checked together. */
export type Reads = readonly (Node | readonly Node[])[];

const NOTHING: Reads = [];
const MOST_READERS_IN_ARRAY = 24;

/** A computation that is blocked until all of `nodes` have settled. */
export interface Wait {
  readonly nodes: readonly Node[];
  remaining: number;
  resolve(): void;
  reject(error: unknown): void;
}

/** The part of a node that exists only while it is being brought up to date. */
export interface Update {
  /** Computations blocked on this node. */
  readonly waiters: Wait[];
  /** What this node is blocked on. */
  readonly waits: Set<Wait>;
}

/** One key's result, with what it read and who read it. Times are revisions of the engine. */
export class Node {
  readonly definition: Definition<unknown, unknown, unknown>;
  readonly argument: unknown;
  /** The value, or the error if `failed`. */
  result: unknown = undefined;
  failed = false;
  /** When false, the same is true of every reader that is not being updated. */
  fresh = false;
  changedAt = -1;
  verifiedAt = -1;
  /** Later than `verifiedAt` when the node must be computed again, whatever its reads say. */
  invalidatedAt = 0;
  reads: Reads = NOTHING;
  update: Update | undefined = undefined;
  /** Scratch space of graph walks. */
  mark = 0;
  /** Most nodes have one reader, and a Set each would double the engine's memory. */
  private readers: Node | Node[] | Set<Node> | undefined = undefined;

  constructor(definition: Definition<unknown, unknown, unknown>, argument: unknown) {
    this.definition = definition;
    this.argument = argument;
  }

  forEachReader(visit: (reader: Node) => void): void {
    if (this.readers instanceof Node) visit(this.readers);
    else if (this.readers) for (const reader of this.readers) visit(reader);
  }

  forEachRead(visit: (read: Node) => void): void {
    for (const group of this.reads) {
      if (group instanceof Node) visit(group);
      else for (const read of group) visit(read);
    }
  }

  /** Returns whether the new reads differ from the old. */
  replaceReads(reads: Reads): boolean {
    if (sameReads(this.reads, reads)) return false;
    this.forEachRead((read) => read.removeReader(this));
    // The copy drops the spare room of an array that grew by `push`.
    this.reads = reads.slice();
    this.forEachRead((read) => read.addReader(this));
    return true;
  }

  addReader(reader: Node): void {
    const { readers } = this;
    if (readers === undefined) this.readers = reader;
    else if (readers instanceof Set) readers.add(reader);
    else if (readers instanceof Node) this.readers = readers === reader ? reader : [readers, reader];
    else if (readers.length >= MOST_READERS_IN_ARRAY) this.readers = new Set(readers).add(reader);
    else if (!readers.includes(reader)) this.readers = readers.concat(reader);
  }

  removeReader(reader: Node): void {
    const { readers } = this;
    if (readers === reader) this.readers = undefined;
    else if (readers instanceof Set) readers.delete(reader);
    else if (Array.isArray(readers)) this.readers = readers.filter((other) => other !== reader);
  }
}

function sameReads(a: Reads, b: Reads): boolean {
  return (
    a.length === b.length &&
    a.every((group, index) => {
      const other = b[index]!;
      if (group instanceof Node || other instanceof Node) return group === other;
      return group.length === other.length && group.every((node, position) => node === other[position]);
    })
  );
}
