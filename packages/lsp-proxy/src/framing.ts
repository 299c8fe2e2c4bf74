const MOST_HEADER_BYTES = 8192;
const MOST_BODY_BYTES = 64 * 2 ** 20;

export function frame(text: string): string {
  return `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
}

/** Cuts a stream into the bodies of its messages. After a bad header it says so, and looks for the next good one. */
export class FrameReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the body that is being read. */
  private awaited: number | undefined;
  /** Bytes left of a body that is too long. */
  private skipped = 0;

  constructor(
    private readonly onBody: (text: string) => void,
    private readonly onFault: (problem: string) => void,
  ) {}

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size < (this.awaited ?? 0)) return;
    let rest = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    for (let used = this.read(rest); used !== undefined; used = this.read(rest)) rest = rest.subarray(used);
    this.chunks = rest.length > 0 ? [rest] : [];
    this.size = rest.length;
  }

  /** Takes one header or body, and gives its length. Undefined when more must come first. */
  private read(bytes: Buffer): number | undefined {
    if (this.skipped > 0) {
      const used = Math.min(this.skipped, bytes.length);
      this.skipped -= used;
      return used || undefined;
    }
    const length = this.awaited;
    if (length === undefined) return this.readHeader(bytes);
    if (bytes.length < length) return undefined;
    this.awaited = undefined;
    this.onBody(bytes.toString("utf8", 0, length));
    return length;
  }

  private readHeader(bytes: Buffer): number | undefined {
    const end = bytes.indexOf("\r\n\r\n");
    if (end === -1) return bytes.length > 2 * MOST_HEADER_BYTES ? bytes.length - MOST_HEADER_BYTES : undefined;
    const digits = /content-length: *(\d+) *(?:\r\n|$)/i.exec(bytes.toString("latin1", 0, end))?.[1];
    if (digits === undefined) {
      this.onFault("a message needs a `Content-Length` header with a number");
    } else if (Number(digits) > MOST_BODY_BYTES) {
      this.skipped = Number(digits);
      this.onFault(`a message may have ${MOST_BODY_BYTES} bytes at most, and this one has ${digits}`);
    } else {
      this.awaited = Number(digits);
    }
    return end + 4;
  }
}
