/** A file's text as UTF-8 with no byte order mark, valid until the next read. Undefined if it is too big or unreadable. */
export type Reader = (path: string, maxSize: number) => Buffer | undefined;

/** Self-contained: see `program.ts`. */
export function makeReader(): Reader {
  const { closeSync, constants, fstatSync, openSync, readSync } = process.getBuiltinModule("node:fs");
  // A file may have become a link or a pipe since it was listed.
  const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  const shared = Buffer.allocUnsafeSlow(2 ** 20 + 1);

  /** Most files take one call: a file system that gives less than it has does so in whole blocks. */
  function fill(descriptor: number, buffer: Buffer, from: number): number {
    for (let length = from; ; ) {
      const count = readSync(descriptor, buffer, length, buffer.length - length, length);
      length += count;
      if (count === 0 || count % 512 !== 0 || length === buffer.length) return length;
    }
  }

  function readBytes(descriptor: number, maxSize: number): Buffer | undefined {
    const length = fill(descriptor, shared, 0);
    if (length > maxSize) return undefined;
    if (length < shared.length) return shared.subarray(0, length);
    const { size } = fstatSync(descriptor);
    if (size > maxSize) return undefined;
    const own = Buffer.allocUnsafeSlow(size);
    return own.subarray(0, fill(descriptor, own, shared.copy(own)));
  }

  return (path, maxSize) => {
    let bytes: Buffer | undefined;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, flags);
      bytes = readBytes(descriptor, maxSize);
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    if (!bytes || bytes.length < 2) return bytes;
    const mark = (bytes[0]! << 8) | bytes[1]!;
    if (mark === 0xefbb && bytes[2] === 0xbf) return bytes.subarray(3);
    if (mark !== 0xfffe && mark !== 0xfeff) return bytes;
    const units = bytes.subarray(2, bytes.length - (bytes.length % 2));
    return Buffer.from((mark === 0xfeff ? units.swap16() : units).toString("utf16le"));
  };
}
