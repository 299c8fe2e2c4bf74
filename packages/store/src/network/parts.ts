import type { FetchContext } from "@rbs/base";
import { exchange } from "./exchange.js";
import { statusFailure } from "./failure.js";

export interface ByteRange {
  /** Absent for the end of the file. */
  readonly start?: number | undefined;
  readonly length: number;
}

export interface FilePart {
  readonly start: number;
  /** Fewer than were asked for only where the file ends. */
  readonly bytes: Buffer;
}

/** How servers answer a range that they do not understand. */
const RANGE_REFUSALS: readonly number[] = [200, 400, 405, 416, 501];

export async function fetchBytes(address: URL, context: FetchContext): Promise<Buffer> {
  const response = await exchange(address, { compress: true, multiplex: true }, context);
  if (response.status === 200) return response.bytes();
  response.discard();
  throw statusFailure(response);
}

/** One attempt. Undefined if the answer is anything but the part that was asked for. */
export async function fetchPart(address: URL, range: ByteRange, context: FetchContext): Promise<FilePart | undefined> {
  const { start, length } = range;
  const headers = { range: start === undefined ? `bytes=-${length}` : `bytes=${start}-${start + length - 1}` };
  const response = await exchange(address, { headers, multiplex: true }, context);
  if (response.status !== 206) {
    response.discard();
    if (RANGE_REFUSALS.includes(response.status)) return undefined;
    throw statusFailure(response);
  }
  const [, first, total] = /^bytes (\d+)-\d+\/(\d+)$/.exec(response.header("content-range") ?? "") ?? [];
  const expectedStart = start ?? Math.max(0, Number(total) - length);
  if (Number(first) !== expectedStart) {
    response.discard();
    return undefined;
  }
  const bytes = await response.bytes();
  return bytes.length === Math.min(length, Number(total) - expectedStart) ? { start: expectedStart, bytes } : undefined;
}
