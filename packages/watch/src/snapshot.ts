import { sha256 } from "@rbs/base";
import { factsOf, linkTarget, look, lookWithoutFollowing, type Stamp, sameStamp } from "./facts.js";
import { confirmListing } from "./listing.js";
import { absolutePath, type PathNode } from "./path-tree.js";

// A snapshot is the format's name, the SHA-256 of all that follows, the count of numbers, the numbers (doubles), and
// then texts with NUL between them. The first text is the root. Each record is a tag among the numbers and a path
// among the texts, and then whatever its tag calls for.
const FORMAT = "rbsdisk1";
const BODY_START = FORMAT.length + 64;

/** Followed by a stamp. */
const FILE = 0;
/** Followed by the name of its facts. */
const NOT_A_FILE = 1;
/** Added to either of those when a link must not be followed. */
const WRITTEN = 2;
/** Followed by its target. */
const LINK = 4;
/** Followed by its text and a stamp. */
const STAMPED_LISTING = 5;
/** Followed by its text. */
const LISTING = 6;

export function encodeSnapshot(root: string, nodes: Iterable<PathNode>): Uint8Array {
  const numbers: number[] = [0];
  const texts: string[] = [root];
  const add = (tag: number, path: string, text: string | undefined, stamp?: Stamp): void => {
    numbers.push(tag);
    texts.push(path);
    if (text !== undefined) texts.push(text);
    if (stamp !== undefined) numbers.push(stamp.mode, stamp.size, stamp.ino, stamp.mtimeMs, stamp.ctimeMs);
  };
  for (const { path, facts, written, listing } of nodes) {
    // Nothing can ever be at such a path.
    if (path.includes("\0")) continue;
    const flag = written === "" ? WRITTEN : 0;
    if (typeof facts === "object") add(FILE + flag, path, undefined, facts);
    else if (facts !== undefined) add(NOT_A_FILE + flag, path, facts);
    if (written) add(LINK, path, written);
    if (listing) add(listing.stamp ? STAMPED_LISTING : LISTING, path, listing.text, listing.stamp);
  }
  numbers[0] = numbers.length;
  const body = Buffer.concat([new Uint8Array(Float64Array.from(numbers).buffer), Buffer.from(texts.join("\0"))]);
  return Buffer.concat([Buffer.from(FORMAT + sha256(body)), body]);
}

/**
 * Whether everything in a snapshot is still so, by `stat` alone. False for damaged bytes, for a snapshot of another
 * root, and for one that was taken while a file was racy or a change was unreported.
 */
export function snapshotHolds(root: string, snapshot: Uint8Array): boolean {
  const bytes = Buffer.from(snapshot.buffer, snapshot.byteOffset, snapshot.byteLength);
  const body = bytes.subarray(BODY_START);
  if (body.length < 8 || bytes.toString("latin1", 0, BODY_START) !== FORMAT + sha256(body)) return false;
  // Copied, because doubles must be aligned.
  const doubles = (count: number): Float64Array => new Float64Array(new Uint8Array(body.subarray(0, count * 8)).buffer);
  const numbers = doubles(doubles(1)[0] ?? 0);
  const texts = body.toString("utf8", numbers.byteLength).split("\0");

  let numberIndex = 1;
  let textIndex = 0;
  const number = (): number => numbers[numberIndex++] ?? Number.NaN;
  const text = (): string => texts[textIndex++] ?? "";
  const stamp = (): Stamp => ({ mode: number(), size: number(), ino: number(), mtimeMs: number(), ctimeMs: number() });
  const holds = (tag: number, path: string): boolean => {
    if (tag === LINK) return linkTarget(path) === text();
    if (tag === LISTING || tag === STAMPED_LISTING) {
      const listing = { text: text(), stamp: tag === LISTING ? undefined : stamp(), hasLinks: false };
      return confirmListing(path, listing) !== undefined;
    }
    const sight = tag & WRITTEN ? lookWithoutFollowing(path) : look(path);
    if (tag & NOT_A_FILE) return factsOf(sight) === text();
    return typeof sight !== "string" && sameStamp(stamp(), sight);
  };

  if (text() !== root) return false;
  while (numberIndex < numbers.length) {
    if (!holds(number(), absolutePath(root, text()))) return false;
  }
  return true;
}
