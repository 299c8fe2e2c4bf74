/** Starts each record of a zip's directory. The length of its name is 28 bytes in, and the name 46. */
const RECORD = Buffer.from("PK\x01\x02", "latin1");

/** Whether a jar has the class `path`, or classes directly in the folder `path`. */
export function jarHolds(jar: Buffer, path: string): boolean {
  for (let at = jar.indexOf(path, 46); at >= 0; at = jar.indexOf(path, at + 1)) {
    if (!jar.subarray(at - 46, at - 42).equals(RECORD)) continue;
    const name = jar.toString("utf8", at, at + jar.readUInt16LE(at - 18));
    if (/^(?:\/[^/]+)?\.class$/.test(name.slice(path.length))) return true;
  }
  return false;
}

/** The names of all that a jar holds. */
export function namesIn(jar: Buffer): string[] {
  const names: string[] = [];
  // A jar that is stored inside this one has records too, but they come before the directory's start.
  const end = jar.lastIndexOf("PK\x05\x06", undefined, "latin1");
  const start = end < 0 || end + 20 > jar.length ? 0 : jar.readUInt32LE(end + 16);
  let at = jar.indexOf(RECORD, start < jar.length ? start : 0);
  for (; at >= 0 && at + 46 <= jar.length; at = jar.indexOf(RECORD, at + 46))
    names.push(jar.toString("utf8", at + 46, at + 46 + jar.readUInt16LE(at + 28)));
  return names;
}
